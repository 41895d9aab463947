package dev.fettle.fleet;

import dev.fettle.base.Monitor;
import dev.fettle.command.RunOptions;
import dev.fettle.input.StudyFile;
import dev.fettle.input.file.FileSource;
import dev.fettle.search.Optimiser;
import dev.fettle.search.SearchBudget;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is the same for all of a fleet's assets. It travels to other machines, so it holds plain
 * values only.
 *
 * @param precision 0 for none
 * @param seconds the search's time limit
 */
public record FleetRequest(
    String study,
    List<String> overrides,
    @Nullable Integer histories,
    @Nullable Long seed,
    double precision,
    Optimiser.Strategy strategy,
    int evaluations,
    double seconds)
    implements Serializable {
  /** One row of the table. {@code line} is its place there, for messages. */
  public record Asset(int index, String name, String line, List<String> overrides)
      implements Serializable {}

  public static FleetRequest of(
      Path study, RunOptions options, Optimiser.Strategy strategy, SearchBudget budget) {
    return new FleetRequest(
        study.toString(),
        options.overrides(),
        options.histories(),
        options.seed(),
        options.precision(),
        strategy,
        budget.evaluations(),
        budget.seconds());
  }

  RunOptions options(List<String> more, int threads) {
    return new RunOptions(
        Stream.concat(overrides.stream(), more.stream()).toList(),
        histories,
        seed,
        precision,
        threads,
        Monitor.NONE);
  }

  /** Reads the study as an asset has it. */
  public StudyFile load(FileSource source, Asset asset) {
    return StudyFile.loadToSearch(source, Path.of(study), options(asset.overrides, 1).settings());
  }
}
