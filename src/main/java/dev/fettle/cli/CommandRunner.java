package dev.fettle.cli;

import dev.fettle.base.Monitor;
import dev.fettle.base.words.PasteLine;
import dev.fettle.command.CommandContext;
import dev.fettle.command.FettleCommand;
import dev.fettle.command.FinishedRun;
import dev.fettle.input.file.FileSource;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs a command from the command line. Each subclass adds the flags for one kind of output. */
abstract class CommandRunner implements Callable<Integer> {
  final FettleCommand<?> command;

  @Spec private @Nullable CommandSpec spec;

  @Option(names = "--json", order = 90, description = "Print the result as JSON, and nothing else.")
  boolean json;

  CommandRunner(FettleCommand<?> command) {
    this.command = command;
  }

  /** Joins a command's own help and flags to those of the runner that its type asks for. */
  static CommandLine commandLine(FettleCommand<?> command) {
    CommandRunner runner =
        switch (command.type().output()) {
          case TERMINAL -> new TerminalRunner(command);
          case FOLDER -> new FolderRunner(command);
          case OWN_FOLDER -> new OwnFolderRunner(command);
        };
    CommandSpec own = CommandSpec.forAnnotatedObject(command);
    return new CommandLine(
        CommandSpec.forAnnotatedObject(runner).addMixin("command", own).aliases(own.aliases()));
  }

  final PrintWriter out() {
    return Objects.requireNonNull(spec).commandLine().getOut();
  }

  final PrintWriter err() {
    return Objects.requireNonNull(spec).commandLine().getErr();
  }

  /** Does the command's work, with a progress bar. */
  final FinishedRun<?> compute() {
    try (ProgressDisplay bar = new ProgressDisplay(err())) {
      return command.run(new Context(bar));
    }
  }

  /** Prints the warnings, which follow the answer. */
  final void printWarnings(FinishedRun<?> finished) {
    out().flush();
    for (String warning : finished.outcome().warnings()) {
      err().println("warning: " + PasteLine.in(warning.replaceAll("\\p{Cntrl}", " ")).asText());
    }
  }

  /** Prints the summary and, if the result has been written, the path of its report. */
  final void printSummary(FinishedRun<?> finished) {
    err().print(finished.report().aside());
    out().print(finished.report().summary());
    if (finished.outcome().run().folder() != null) {
      out().println("\nReport: " + folder(finished).resolve(FinishedRun.REPORT));
    }
  }

  static Path folder(FinishedRun<?> written) {
    return Path.of(Objects.requireNonNull(written.outcome().run().folder()));
  }

  static int exitStatus(FinishedRun<?> finished) {
    return finished.succeeded() ? 0 : Main.FOUND_ERRORS;
  }

  /** The message for a Ctrl-C that comes too late to stop anything. */
  static String finishedMessage(Path folder) {
    return "The work was finished, and the whole result is in " + folder + ".";
  }

  private record Context(Monitor monitor) implements CommandContext {
    @Override
    public FileSource source() {
      return FileSource.DISK;
    }

    @Override
    public void finishBeforeExit() {
      Interruption.finishBeforeExit();
    }

    @Override
    public void setInterruptionMessage(String message) {
      Interruption.setMessage(message);
    }
  }
}
