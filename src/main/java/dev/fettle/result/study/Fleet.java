package dev.fettle.result.study;

import dev.fettle.result.CommandResult;
import dev.fettle.result.figures.Estimated;
import java.util.List;
import java.util.stream.Stream;

/**
 * A fleet in sum. Assets share their random numbers, so a total's error is the sum of theirs, which
 * is an upper bound.
 *
 * @param budget NaN if there is none
 * @param planned the recommended policies or, with a budget, those that it picks
 * @param unbudgeted the recommended policies
 * @param curve maintenance cost and downtime of the best mixes of policies, from cheapest to
 *     dearest
 * @param years for each year of the plan, its inspections, actions, repairs and maintenance cost
 * @param plan a row for each asset that has a result
 */
public record Fleet(
    double budget,
    boolean withinBudget,
    Totals current,
    Totals planned,
    Totals unbudgeted,
    Estimated saving,
    List<double[]> curve,
    List<double[]> years,
    List<Row> plan,
    List<Refusal> refused)
    implements CommandResult {
  /** Sums over the assets that have a result. Downtime is in hours. */
  public record Totals(Estimated totalCost, Estimated maintenanceCost, Estimated downtime) {
    public static Totals of(List<AssetResult.Option> options) {
      return new Totals(
          sum(options.stream().map(AssetResult.Option::totalCost)),
          sum(options.stream().map(AssetResult.Option::maintenanceCost)),
          sum(options.stream().map(AssetResult.Option::downtime)));
    }
  }

  /** One asset's policy today and in the plan. */
  public record Row(
      String asset,
      AssetResult.Option current,
      AssetResult.Option planned,
      boolean meetsLimits,
      List<String> warnings) {
    /** Whether the plan leaves the asset as it is today. */
    public boolean unchanged() {
      return current.totalCost().equals(planned.totalCost())
          && current.downtime().equals(planned.downtime());
    }

    public Estimated gain() {
      return new Estimated(
          current.totalCost().mean() - planned.totalCost().mean(),
          current.totalCost().equals(planned.totalCost())
              ? 0
              : current.totalCost().standardError() + planned.totalCost().standardError());
    }
  }

  /** An asset with bad input. */
  public record Refusal(String asset, String error) {}

  public static Estimated sum(Stream<Estimated> values) {
    return values.reduce(
        new Estimated(0, 0),
        (a, b) -> new Estimated(a.mean() + b.mean(), a.standardError() + b.standardError()));
  }
}
