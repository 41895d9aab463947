package dev.fettle.fleet;

import dev.fettle.base.InputException;
import dev.fettle.base.Numbers;
import dev.fettle.base.words.PasteLine;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.flags.SearchOptions;
import dev.fettle.command.study.OptimiseCommand;
import dev.fettle.input.StudyFile;
import dev.fettle.input.file.FileSource;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Study;
import dev.fettle.report.page.Json;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Limit;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Advice;
import dev.fettle.result.study.AssetResult;
import dev.fettle.result.study.Optimisation;
import dev.fettle.search.SearchBudget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs {@code optimise} with one asset's values set. Its result is an {@link AssetResult}.
 *
 * @param longRun whether the fleet's figures are per year, as the asset's must then be too
 */
record AssetSearch(FleetRequest.Asset asset, boolean longRun) implements FleetTask {
  @Override
  public String run(FleetRequest request, FileSource source, int threads) {
    try {
      StudyFile file = request.load(source, asset);
      if (isLongRun(file.study()) != longRun) {
        return Json.compact(
            refused(
                "its mission is "
                    + (longRun ? "a length of time" : "long_run")
                    + ", but the study's is "
                    + (longRun ? "long_run" : "a length of time")
                    + ". Costs per year cannot be added to costs over a mission, so use one kind"
                    + " for the study and all assets."));
      }
      SearchOptions search =
          SearchOptions.of(
              request.strategy(), new SearchBudget(request.evaluations(), request.seconds()));
      return Json.compact(
          result(
              file,
              OptimiseCommand.withWarningsOnly(search)
                  .run(file, request.options(asset.overrides(), threads))));
    } catch (InputException cause) {
      return Json.compact(
          refused(
              cause.problems().stream()
                  .limit(3)
                  .map(problem -> problem.headline().replaceFirst("^--set ", ""))
                  .collect(Collectors.joining(" "))));
    }
  }

  static boolean isLongRun(Study study) {
    return study.nominal(Candidate.of(study.policies().get(0))).longRun() != null;
  }

  private AssetResult refused(String cause) {
    return AssetResult.refused(asset.name(), asset.overrides(), asset.line() + ": " + cause);
  }

  private AssetResult result(StudyFile file, FinishedRun<Optimisation> finished) {
    Outcome.Terms terms = finished.outcome().terms();
    Optimisation found = finished.result();
    Function<PolicyResult, AssetResult.Option> option =
        policy -> AssetResult.Option.of(policy, found.today(), terms.mission());
    AssetResult.Option best = option.apply(found.chosen()).withRegret(found.largestRegret());
    AssetResult.Option current =
        option
            .apply(found.today())
            .withRegret(found.caution() == null ? null : found.caution().todayLargestRegret());
    List<AssetResult.Option> options = new ArrayList<>(List.of(best));
    found.policies().stream()
        .filter(policy -> found.standing(policy) == Limit.Standing.MET)
        .filter(policy -> !policy.name().equals(best.name()))
        .map(option)
        .forEach(options::add);
    if (found.isTodayAcceptable() && !found.search().keepsFromPolicy()) {
      options.add(current);
    }
    options.sort(Comparator.comparingDouble(each -> each.maintenanceCost().mean()));
    return new AssetResult(
        asset.name(),
        asset.overrides(),
        null,
        found.verdict(),
        found.largestRegret(),
        found.fragility(),
        found.cases(),
        terms.mission(),
        terms.histories(),
        terms.scenarios(),
        found.search().rule(),
        found.recommended(),
        found.closest(),
        found.baselines().stream().map(PolicyResult::brief).toList(),
        current,
        best,
        options,
        Stream.concat(
                Stream.ofNullable(found.fragility()).map(AssetSearch::warning),
                finished.outcome().warnings().stream())
            .toList(),
        file.files().stream()
            .map(input -> new Outcome.Source(input.name(), input.sha256()))
            .toList());
  }

  private static String warning(Advice.Check failed) {
    return "the recommendation is fragile: it costs "
        + Numbers.significant(100 * failed.change(), 2)
        + "% more than today's policy if "
        + failed.meaning()
        + ". Before you run the fleet again, "
        + PasteLine.allowing(failed.line());
  }
}
