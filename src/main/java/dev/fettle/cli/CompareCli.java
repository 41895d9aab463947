package dev.fettle.cli;

import java.util.ArrayList;
import dev.fettle.Fettle;
import picocli.CommandLine.Parameters;
import dev.fettle.Progress;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import java.util.List;
import dev.fettle.Result;
@Command(name = "compare", description = "Set stored results side by side, with what differed in their inputs.", footer = "%nExample: fettle compare results/feed-pump-seals/evaluate-1 results/feed-pump-seals/evaluate-2")
final class CompareCli extends Writing {
  @Parameters(arity = "1..*", paramLabel = "RESULT", description = "Two or more result folders. The others are measured from the first.")
  private List<Path> results = new ArrayList<>();

  @Override
  Result compute(Progress progress) {
    return Fettle.compare(results.toArray(Path[]::new));
  }
}
