package dev.fettle.cli;

import dev.fettle.Progress;
import dev.fettle.Result;
import dev.fettle.report.ResultFolder;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that writes a result folder. */
abstract class Writing extends Printing {
  static final Path RESULTS = Path.of("results");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 80,
      description = "A new or empty folder for the result. Default: results/STUDY/COMMAND-N.")
  private @Nullable Path out;

  /** Does the work. */
  abstract Result compute(Progress progress);

  /** Whether Ctrl-C has been pressed, for a command that then winds up. */
  boolean interrupted() {
    return false;
  }

  @Override
  public Integer call() {
    (out == null ? ResultFolder.numbered(RESULTS, "study", "run") : ResultFolder.named(out))
        .check();
    Result result;
    try (Bar bar = new Bar(err(), this::interrupted)) {
      result = compute(bar);
    }
    return print(out == null ? result.writeUnder(RESULTS) : result.write(out));
  }
}
