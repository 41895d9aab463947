package dev.fettle.fleet;

import dev.fettle.model.study.SearchSpace;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.study.AssetResult;
import dev.fettle.result.study.Fleet;
import dev.fettle.result.study.Optimisation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sums a fleet from its journal, with one asset's full result in memory at a time. */
final class FleetSummary {
  /** Follows an asset's warnings in assets.csv, and means nothing without them. */
  static final String NOT_PICKED =
      "(Advice here is on the recommendation, which the budget did not pick.)";

  private static final int CURVE_POINTS = 300;

  private final TrialRunner runner;
  private final double budget;
  private final List<Fleet.Refusal> refused = new ArrayList<>();

  /** The rows of the assets that have a result. */
  private final List<Integer> solved = new ArrayList<>();

  /** The assets that have a recommendation. */
  private final List<SolvedAsset> advised = new ArrayList<>();

  /** The closest policies of the assets that have none. */
  private final List<AssetResult.Option> closest = new ArrayList<>();

  /** By row, the largest regret of each option, where a budget needs to know that. */
  private final Map<Integer, Map<Map<String, Object>, Double>> regrets = new HashMap<>();

  /** The sum of the recommendations' largest regrets, each times the asset's least cost. */
  private double ownRegret;

  private FleetSummary(TrialRunner runner, double budget) {
    this.runner = runner;
    this.budget = budget;
  }

  /** {@code budget} is NaN for none, and {@code space} is that of the study's search. */
  static Fleet of(
      TrialRunner runner, List<FleetRequest.Asset> assets, SearchSpace space, double budget) {
    FleetSummary summary = new FleetSummary(runner, budget);
    summary.findRegrets(summary.read(assets));
    return summary.fleet(
        new CommonPolicySearch(summary.advised, space, runner)
            .run()
            .map(summary::common)
            .orElse(null));
  }

  /** Sorts the assets, and gives the trials that a budget needs to know its options' regrets. */
  private List<PolicyTrial> read(List<FleetRequest.Asset> assets) {
    List<PolicyTrial> trials = new ArrayList<>();
    for (FleetRequest.Asset asset : assets) {
      AssetResult result = runner.journal().get(asset.index());
      if (result.error() != null) {
        refused.add(new Fleet.Refusal(result.asset(), result.error()));
        continue;
      }
      solved.add(asset.index());
      if (result.recommended() == null) {
        closest.add(Objects.requireNonNull(result.best()).brief());
        continue;
      }
      SolvedAsset own = SolvedAsset.of(asset, result);
      advised.add(own);
      if (result.largestRegret() != null) {
        ownRegret += own.leastCosts().get(0) * result.largestRegret();
        List<Map<String, Object>> open =
            Double.isNaN(budget) ? List.of() : withUnknownRegret(result);
        if (!open.isEmpty()) {
          trials.add(new PolicyTrial(own, open, false));
        }
      }
    }
    return trials;
  }

  /** The options that a budget might choose, were their regrets 0, or might be forced to. */
  private static List<Map<String, Object>> withUnknownRegret(AssetResult result) {
    double own = Objects.requireNonNull(result.best()).maintenanceCost().mean();
    return result.options().stream()
        .filter(option -> option.largestRegret() == null)
        .filter(
            option ->
                option.maintenanceCost().mean() <= own || result.allows(option.withRegret(0.0)))
        .map(SolvedAsset::policy)
        .toList();
  }

  private void findRegrets(List<PolicyTrial> trials) {
    List<PolicyTrial.Result> results =
        runner.run("Trying the budget's options in every case", trials);
    for (int t = 0; t < trials.size(); t++) {
      Map<Map<String, Object>, Double> byPolicy = new HashMap<>();
      for (int p = 0; p < trials.get(t).policies().size(); p++) {
        PolicyTrial.Figures figures = results.get(t).policies().get(p);
        if (figures != null && figures.largestRegret() != null) {
          byPolicy.put(trials.get(t).policies().get(p), figures.largestRegret());
        }
      }
      regrets.put(trials.get(t).asset().index(), byPolicy);
    }
  }

  /** An asset's result, with all that is known of its options' regrets. */
  private AssetResult result(int row) {
    AssetResult stored = runner.journal().get(row);
    Map<Map<String, Object>, Double> known = regrets.getOrDefault(row, Map.of());
    return stored.withOptions(
        stored.options().stream()
            .map(
                option ->
                    option.largestRegret() == null
                        ? option.withRegret(known.get(SolvedAsset.policy(option)))
                        : option)
            .toList());
  }

  private Fleet.Common common(CommonPolicySearch.Found found) {
    List<PolicyTrial.Figures> figures = found.byAsset();
    List<Fleet.Totals> totals =
        Stream.concat(
                figures.stream().map(PolicyTrial.Figures::totals),
                Stream.of(Fleet.Totals.of(closest)))
            .toList();
    Estimated further = Fleet.sum(figures.stream().map(PolicyTrial.Figures::furtherSaving));
    double least = 0;
    double regret = 0;
    for (int a = 0; a < advised.size(); a++) {
      Double largest = figures.get(a).largestRegret();
      if (largest != null) {
        least += advised.get(a).leastCosts().get(0);
        regret += advised.get(a).leastCosts().get(0) * largest;
      }
    }
    return new Fleet.Common(
        found.policy(),
        figures.get(0).description(),
        figures.stream().map(PolicyTrial.Figures::description).distinct().count() > 1
            ? advised.get(0).asset().name()
            : null,
        new Fleet.Totals(
            Fleet.sum(totals.stream().map(Fleet.Totals::totalCost)),
            Fleet.sum(totals.stream().map(Fleet.Totals::maintenanceCost)),
            Fleet.sum(totals.stream().map(Fleet.Totals::downtime))),
        Fleet.sum(
            Stream.concat(
                figures.stream().map(PolicyTrial.Figures::saving),
                closest.stream().map(option -> Objects.requireNonNull(option.saving())))),
        further,
        Math.abs(further.mean()) > Estimated.REACH * further.standardError(),
        least > 0 ? regret / least : null,
        least > 0 ? ownRegret / least : null,
        advised.stream().anyMatch(asset -> asset.kneePrice() > 0),
        found.tried());
  }

  private Fleet fleet(Fleet.@Nullable Common common) {
    double[][] costs = new double[solved.size()][];
    double[][] downtimes = new double[solved.size()][];
    int[][] allowed = new int[solved.size()][];
    for (int i = 0; i < solved.size(); i++) {
      AssetResult asset = result(solved.get(i));
      costs[i] =
          asset.options().stream().mapToDouble(option -> option.maintenanceCost().mean()).toArray();
      downtimes[i] =
          asset.options().stream().mapToDouble(option -> option.downtime().mean()).toArray();
      allowed[i] = asset.allowedOptions();
    }
    BudgetAllocator allocator = new BudgetAllocator(costs, downtimes);
    int[] picks = Double.isNaN(budget) ? null : allocator.pick(budget, allowed);
    List<Fleet.Row> rows = new ArrayList<>();
    List<AssetResult.Option> recommended = new ArrayList<>();
    List<double[]> years = new ArrayList<>();
    for (int i = 0; i < solved.size(); i++) {
      AssetResult asset = result(solved.get(i));
      AssetResult.Option best = Objects.requireNonNull(asset.best());
      AssetResult.Option planned = picks == null ? best : asset.options().get(picks[i]);
      recommended.add(best.brief());
      add(planned.years(), years);
      rows.add(row(asset, planned));
    }
    Map<String, Long> verdicts = new LinkedHashMap<>();
    for (Optimisation.Verdict verdict : Optimisation.Verdict.values()) {
      verdicts.put(verdict.word(), rows.stream().filter(row -> row.verdict() == verdict).count());
    }
    return new Fleet(
        budget,
        !(budget < allocator.leastCost()),
        Fleet.Totals.of(rows.stream().map(Fleet.Row::current).toList()),
        Fleet.Totals.of(rows.stream().map(Fleet.Row::planned).toList()),
        Fleet.Totals.of(recommended),
        Fleet.sum(rows.stream().map(Fleet.Row::gain)),
        common,
        verdicts,
        allocator.curve(CURVE_POINTS),
        years,
        rows,
        refused);
  }

  private static Fleet.Row row(AssetResult asset, AssetResult.Option planned) {
    AssetResult.Option today = Objects.requireNonNull(asset.current());
    boolean recommended = planned.isSameAs(Objects.requireNonNull(asset.best()));
    List<String> warnings = new ArrayList<>(asset.warnings());
    if (!warnings.isEmpty() && !recommended) {
      warnings.add(NOT_PICKED);
    }
    if (!asset.allows(planned)) {
      warnings.add(
          "The budget forces a policy on it "
              + (planned.totalCost().mean() > today.totalCost().mean()
                  ? "that costs more in total than today's."
                  : asset.isWorseThanToday(planned)
                      ? "whose largest regret is larger than that of today's."
                      : "other than today's, which it would do as well to keep."));
    }
    return new Fleet.Row(
        asset.asset(),
        Objects.requireNonNull(asset.verdict()),
        today.brief(),
        planned.brief(),
        recommended,
        asset.recommended() != null,
        warnings,
        asset.mission(),
        today.repairs(asset.mission()),
        planned.repairs(asset.mission()));
  }

  private static void add(double[][] own, List<double[]> years) {
    for (int year = 0; year < own.length; year++) {
      if (year == years.size()) {
        years.add(new double[own[year].length]);
      }
      for (int column = 0; column < own[year].length; column++) {
        years.get(year)[column] += own[year][column];
      }
    }
  }
}
