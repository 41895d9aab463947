package dev.fettle.command.compare;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.command.CommandCatalog;
import dev.fettle.command.CommandContext;
import dev.fettle.command.CommandType;
import dev.fettle.command.FettleCommand;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunRecorder;
import dev.fettle.report.view.study.ComparisonView;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Comparison;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * Sets stored results side by side, without simulating. The first is what the others are measured
 * from.
 */
@Command(
    name = CompareCommand.NAME,
    description = "Set stored results side by side, with what differed in their inputs.",
    footer =
        "%nExample: fettle compare results/feed-pump-seals/evaluate-1"
            + " results/feed-pump-seals/evaluate-2")
public final class CompareCommand implements FettleCommand<Comparison> {
  public static final String NAME = "compare";

  private static final int MOST_RESULTS = 26;

  @Parameters(
      arity = "1..*",
      paramLabel = "RESULT",
      description = "Two or more result folders. The others are measured from the first.")
  private List<Path> paths;

  private final CommandCatalog catalog;

  /** The catalog says how the results of each command are compared. */
  public CompareCommand(CommandCatalog catalog, List<Path> paths) {
    this.catalog = catalog;
    this.paths = new ArrayList<>(paths);
  }

  public static CommandType<Comparison> type(CommandCatalog catalog) {
    return CommandType.of(
        NAME,
        () -> new CompareCommand(catalog, List.of()),
        (outcome, result) -> new ComparisonView(result));
  }

  @Override
  public CommandType<Comparison> type() {
    return type(catalog);
  }

  @Override
  public FinishedRun<Comparison> run(CommandContext context) {
    if (paths.size() < 2 || paths.size() > MOST_RESULTS) {
      throw new InputException(
          Location.of("compare"), "name from 2 to " + MOST_RESULTS + " results, the oldest first.");
    }
    RunRecorder recorder = new RunRecorder();
    recorder.addArguments(paths.toArray());
    List<StoredResult> stored =
        paths.stream().map(path -> StoredResult.read(catalog, context.source(), path)).toList();
    recorder.read(stored.stream().map(StoredResult::json).toList());
    List<Comparison.Entry> entries = new ArrayList<>();
    List<PolicyResult> policies = new ArrayList<>();
    List<Difference> differences = new ArrayList<>();
    List<Comparison.Change> changes = new ArrayList<>();
    StoredResult first = stored.get(0);
    for (StoredResult result : stored) {
      String label = String.valueOf((char) ('A' + entries.size()));
      List<PolicyResult> own =
          result.policies().headline().stream()
              .map(policy -> labelled(label, policy).brief())
              .toList();
      if (!entries.isEmpty()) {
        warnOfTerms(first.terms(), result.terms(), label, recorder);
        if (first.terms().longRun() == result.terms().longRun()) {
          differences.addAll(differences(first, result, label));
        }
        changes.addAll(InputChanges.between(first, result, label, recorder::warn));
      }
      entries.add(
          new Comparison.Entry(
              label,
              result.path().toString().replaceFirst("[/\\\\]result\\.json$", ""),
              result.command(),
              result.name(),
              result.terms(),
              own.stream().map(PolicyResult::name).toList(),
              result.policies().background().stream().map(PolicyResult::brief).toList(),
              result.policies().paretoFront()));
      policies.addAll(own);
    }
    String stem =
        first.inputs().stream()
            .findFirst()
            .map(study -> study.file().replaceAll(".*/|\\.[^./]*$", ""))
            .orElse("comparison");
    return recorder.finish(
        type(),
        first.name(),
        stem,
        null,
        new Comparison(entries, policies, differences, changes),
        RunRecorder.Effort.NONE,
        true);
  }

  private static PolicyResult labelled(String label, PolicyResult policy) {
    return policy.named(label + ": " + policy.name());
  }

  /**
   * Compares each later policy with the policy of the same name in the first result. If the leading
   * policy has no such match, it is compared with the first result's leading policy.
   */
  private static List<Difference> differences(
      StoredResult first, StoredResult later, String label) {
    boolean sameStreams = first.terms().sharesStreams(later.terms());
    List<Difference> differences = new ArrayList<>();
    for (PolicyResult policy : later.policies().headline()) {
      first.policies().headline().stream()
          .filter(other -> other.name().equals(policy.name()))
          .findFirst()
          .or(
              () ->
                  Optional.of(first.policies().headline().get(0))
                      .filter(leading -> differences.isEmpty()))
          .ifPresent(
              other ->
                  differences.add(
                      Difference.of(labelled(label, policy), labelled("A", other), sameStreams)));
    }
    return differences;
  }

  private static void warnOfTerms(
      Outcome.Terms first, Outcome.Terms later, String label, RunRecorder recorder) {
    if (first.longRun() != later.longRun()) {
      recorder.warn(
          (first.longRun() ? "A" : label)
              + " is a long run, whose costs and failures are per year, and "
              + (first.longRun() ? label : "A")
              + " has totals over a mission that starts new. They do not compare.");
    } else if (first.mission() != later.mission()) {
      recorder.warn(
          "the missions differ: "
              + Numbers.hours(first.mission())
              + " in A and "
              + Numbers.hours(later.mission())
              + " in "
              + label
              + ". Costs and failures are totals over the mission, so they do not compare.");
    }
    if (!first.currency().equals(later.currency())) {
      recorder.warn(
          "the currencies differ: "
              + Spelling.quote(first.currency())
              + " in A and "
              + Spelling.quote(later.currency())
              + " in "
              + label
              + ". Nothing is converted, so the costs do not compare.");
    }
    if (first.partialOutput() != later.partialOutput()) {
      recorder.warn(
          "only "
              + (first.partialOutput() ? "A" : label)
              + " can lose a part of its output. In "
              + (first.partialOutput() ? label : "A")
              + ", the output lost is the share of time that the system is down.");
    }
    if (first.discountRate() != later.discountRate()
        || first.downtimeCost() != later.downtimeCost()
        || first.outageCost() != later.outageCost()) {
      recorder.warn(
          "A and "
              + label
              + " price downtime or discount money differently, which by itself changes the"
              + " costs.");
    }
  }
}
