package dev.fettle.cli;

import dev.fettle.Result;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that prints a result. */
abstract class ConsoleCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Option(names = "--json", order = 90, description = "Print the result as JSON, and nothing else.")
  private boolean json;

  @Option(
      names = "--brief",
      order = 91,
      description = "As --json, without breakdowns, curves and timings.")
  private boolean brief;

  final PrintWriter out() {
    return Objects.requireNonNull(spec).commandLine().getOut();
  }

  final PrintWriter err() {
    return Objects.requireNonNull(spec).commandLine().getErr();
  }

  static void warn(PrintWriter err, List<String> warnings) {
    warnings.forEach(warning -> err.println("warning: " + warning.replaceAll("\\p{Cntrl}", " ")));
  }

  /** Prints a result with its warnings, and gives the exit status. */
  final int print(Result result) {
    warn(err(), result.warnings());
    out().print(brief ? result.briefJson() : json ? result.json() : result.summary());
    if (!json && !brief) {
      result
          .folder()
          .ifPresent(folder -> out().println("\nReport: " + folder.resolve("report.html")));
    }
    return result.succeeded() ? 0 : Main.FOUND_ERRORS;
  }
}
