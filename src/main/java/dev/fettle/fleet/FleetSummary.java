package dev.fettle.fleet;

import dev.fettle.result.study.AssetResult;
import dev.fettle.result.study.Fleet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Sums a fleet from its journal, with one asset's full result in memory at a time. */
final class FleetSummary {
  private static final int CURVE_POINTS = 300;

  private FleetSummary() {}

  static Fleet of(Journal journal, int assets, double budget) {
    List<Integer> solved = new ArrayList<>();
    List<Fleet.Refusal> refused = new ArrayList<>();
    List<double[]> costs = new ArrayList<>();
    List<double[]> downtimes = new ArrayList<>();
    List<int[]> noWorse = new ArrayList<>();
    for (int index = 0; index < assets; index++) {
      AssetResult asset = journal.get(index);
      if (asset.error() != null) {
        refused.add(new Fleet.Refusal(asset.asset(), asset.error()));
      } else {
        solved.add(index);
        costs.add(
            asset.options().stream()
                .mapToDouble(option -> option.maintenanceCost().mean())
                .toArray());
        downtimes.add(
            asset.options().stream().mapToDouble(option -> option.downtime().mean()).toArray());
        noWorse.add(asset.noWorseThanToday());
      }
    }
    BudgetAllocator allocator =
        new BudgetAllocator(costs.toArray(double[][]::new), downtimes.toArray(double[][]::new));
    int[] picks =
        Double.isNaN(budget) ? null : allocator.pick(budget, noWorse.toArray(int[][]::new));
    List<Fleet.Row> rows = new ArrayList<>();
    List<AssetResult.Option> recommended = new ArrayList<>();
    List<double[]> years = new ArrayList<>();
    for (int i = 0; i < solved.size(); i++) {
      AssetResult asset = journal.get(solved.get(i));
      AssetResult.Option best = Objects.requireNonNull(asset.best());
      AssetResult.Option planned = picks == null ? best : asset.options().get(picks[i]);
      recommended.add(best.brief());
      List<String> warnings = new ArrayList<>(asset.warnings());
      if (!warnings.isEmpty() && !planned.name().equals(best.name())) {
        warnings.add("(Advice here is on the recommendation, which the budget did not pick.)");
      }
      if (picks != null && asset.isWorseThanToday(planned)) {
        warnings.add("The budget forces a policy on it that costs more in total than today's.");
      }
      add(planned.years(), years);
      rows.add(
          new Fleet.Row(
              asset.asset(),
              Objects.requireNonNull(asset.current()).brief(),
              planned.brief(),
              asset.recommended() != null,
              warnings));
    }
    return new Fleet(
        budget,
        !(budget < allocator.leastCost()),
        Fleet.Totals.of(rows.stream().map(Fleet.Row::current).toList()),
        Fleet.Totals.of(rows.stream().map(Fleet.Row::planned).toList()),
        Fleet.Totals.of(recommended),
        Fleet.sum(rows.stream().map(Fleet.Row::gain)),
        allocator.curve(CURVE_POINTS),
        years,
        rows,
        refused);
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
