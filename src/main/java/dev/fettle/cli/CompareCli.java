package dev.fettle.cli;

import dev.fettle.Fettle;
import dev.fettle.Progress;
import dev.fettle.Result;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = "Set stored results side by side, with what differed in their inputs.",
    footer =
        "%nExample: fettle compare results/feed-pump-seals/evaluate-1"
            + " results/feed-pump-seals/evaluate-2")
final class CompareCli extends ReportCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "RESULT",
      description = "Two or more result folders. The others are measured from the first.")
  private List<Path> results = new ArrayList<>();

  @Override
  Result compute(Progress progress) {
    return Fettle.compare(results.toArray(Path[]::new));
  }
}
