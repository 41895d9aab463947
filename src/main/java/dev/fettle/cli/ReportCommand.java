package dev.fettle.cli;

import dev.fettle.Progress;
import dev.fettle.Result;
import dev.fettle.report.store.ResultFolder;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that writes a result folder. */
abstract class ReportCommand extends ConsoleCommand {
  static final Path RESULTS = Path.of("results");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 80,
      description = "A new or empty folder for the result. Default: results/STUDY/COMMAND-N.")
  private @Nullable Path out;

  /** Does the work. */
  abstract Result compute(Progress progress);

  /** For a command that can give a partial result: what that holds. */
  String keeps() {
    return "What was finished is";
  }

  /** How to get what a partial result lacks, as the end of a sentence. */
  String rest() {
    return "";
  }

  @Override
  public Integer call() {
    (out == null ? ResultFolder.numbered(RESULTS, "study", "run") : ResultFolder.named(out))
        .check();
    Result result;
    try (ProgressDisplay bar = new ProgressDisplay(err())) {
      result = compute(bar);
    }
    Interruption.finishFirst();
    Result written = out == null ? result.writeUnder(RESULTS) : result.write(out);
    Path folder = written.folder().orElseThrow();
    Interruption.say(
        written.partial()
            ? keeps()
                + " kept in "
                + folder
                + ", marked as partial. Run the command again"
                + (out == null ? "" : " with another --out")
                + " for the whole result"
                + rest()
                + "."
            : finished(folder));
    return print(written);
  }

  /** What to say if Ctrl-C comes too late to stop anything. */
  static String finished(Path folder) {
    return "The work was finished, and the whole result is in " + folder + ".";
  }
}
