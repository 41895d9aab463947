package dev.fettle.cli;

import dev.fettle.command.FettleCommand;
import dev.fettle.command.FinishedRun;
import dev.fettle.report.page.Json;
import picocli.CommandLine.Option;

/** Runs a command and prints its result. */
class TerminalRunner extends CommandRunner {
  @Option(
      names = "--brief",
      order = 91,
      description = "As --json, without breakdowns, curves and timings.")
  private boolean brief;

  TerminalRunner(FettleCommand<?> command) {
    super(command);
  }

  @Override
  public Integer call() {
    return print(compute());
  }

  /** Prints a result with its warnings, and returns the exit status. */
  final int print(FinishedRun<?> finished) {
    if (brief || json) {
      out().print(brief ? Json.brief(finished.outcome()) : Json.of(finished.outcome()));
    } else {
      printSummary(finished);
    }
    printWarnings(finished);
    return exitStatus(finished);
  }
}
