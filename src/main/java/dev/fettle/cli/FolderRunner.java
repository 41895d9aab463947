package dev.fettle.cli;

import dev.fettle.command.CommandType;
import dev.fettle.command.FettleCommand;
import dev.fettle.command.FinishedRun;
import dev.fettle.report.store.ResultFolder;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Runs a command, writes its result to a folder, and prints it. */
final class FolderRunner extends TerminalRunner {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 80,
      description = "A new or empty folder for the result. Default: results/STUDY/COMMAND-N.")
  private @Nullable Path out;

  FolderRunner(FettleCommand<?> command) {
    super(command);
  }

  @Override
  public Integer call() {
    // A folder that cannot be written is reported before the work, which may take long.
    (out == null
            ? ResultFolder.numbered(CommandType.RESULTS, "study", "run")
            : ResultFolder.named(out))
        .check();
    FinishedRun<?> finished = compute();
    Interruption.finishBeforeExit();
    FinishedRun<?> written =
        finished.write(out == null ? finished.under(CommandType.RESULTS) : ResultFolder.named(out));
    Interruption.setMessage(
        written.result().partial()
            ? partialMessage(folder(written))
            : finishedMessage(folder(written)));
    return print(written);
  }

  private String partialMessage(Path folder) {
    CommandType.PartialResult words =
        Objects.requireNonNullElse(
            command.type().partialResult(),
            new CommandType.PartialResult("What was finished is", ""));
    return words.kept()
        + " kept in "
        + folder
        + ", marked as partial. Run the command again"
        + (out == null ? "" : " with another --out")
        + " for the whole result"
        + words.remedy()
        + ".";
  }
}
