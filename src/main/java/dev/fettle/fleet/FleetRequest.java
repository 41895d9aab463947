package dev.fettle.fleet;

import dev.fettle.base.InputException;
import dev.fettle.base.Monitor;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunOptions;
import dev.fettle.command.flags.SearchOptions;
import dev.fettle.command.study.OptimiseCommand;
import dev.fettle.input.StudyFile;
import dev.fettle.input.file.FileSource;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Limit;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.AssetResult;
import dev.fettle.result.study.Optimisation;
import dev.fettle.search.Optimiser;
import dev.fettle.search.SearchBudget;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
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

  RunOptions options(List<String> more, int threads, Monitor monitor) {
    return new RunOptions(
        Stream.concat(overrides.stream(), more.stream()).toList(),
        histories,
        seed,
        precision,
        threads,
        monitor);
  }

  /** Reads the study as an asset has it. */
  public StudyFile load(FileSource source, Asset asset) {
    return StudyFile.loadToSearch(
        source, Path.of(study), options(asset.overrides, 1, Monitor.NONE).settings());
  }

  /** Runs {@code optimise} with an asset's values set. */
  public AssetResult solve(FileSource source, Asset asset, int threads, Monitor monitor) {
    try {
      StudyFile file = load(source, asset);
      FinishedRun<Optimisation> finished =
          new OptimiseCommand(SearchOptions.of(strategy, new SearchBudget(evaluations, seconds)))
              .run(file, options(asset.overrides, threads, monitor));
      Outcome outcome = finished.outcome();
      Optimisation found = finished.result();
      double mission = outcome.terms().mission();
      PolicyResult current = found.today();
      List<AssetResult.Option> options =
          Stream.concat(
                  Stream.of(found.chosen()),
                  Stream.concat(
                          found.policies().stream(),
                          Stream.of(current).filter(today -> !found.search().keepsFromPolicy()))
                      .filter(policy -> found.standing(policy) == Limit.Standing.MET)
                      .filter(policy -> !policy.name().equals(found.chosen().name())))
              .map(policy -> AssetResult.Option.of(policy, mission))
              .sorted(Comparator.comparingDouble(option -> option.maintenanceCost().mean()))
              .toList();
      return new AssetResult(
          asset.name,
          asset.overrides,
          null,
          mission,
          found.recommended(),
          found.closest(),
          found.baselines().stream().map(PolicyResult::brief).toList(),
          AssetResult.Option.of(current, mission),
          AssetResult.Option.of(found.chosen(), mission),
          options,
          outcome.warnings(),
          file.files().stream()
              .map(input -> new Outcome.Source(input.name(), input.sha256()))
              .toList());
    } catch (InputException refused) {
      return refused(asset, refused);
    }
  }

  private static AssetResult refused(Asset asset, InputException cause) {
    return AssetResult.refused(
        asset.name,
        asset.overrides,
        asset.line
            + ": "
            + cause.problems().stream()
                .limit(3)
                .map(problem -> problem.headline().replaceFirst("^--set ", ""))
                .collect(Collectors.joining(" ")));
  }
}
