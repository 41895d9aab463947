package dev.fettle.result.study;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.fettle.result.CommandResult;
import dev.fettle.result.figures.Estimated;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A fleet in sum. Assets share their random numbers, so a total's error is the sum of theirs, which
 * is an upper bound.
 *
 * @param budget NaN if there is none
 * @param planned the recommended policies or, with a budget, those that it picks
 * @param unbudgeted the recommended policies
 * @param saving what the plan saves against today's policy
 * @param common null if no single policy was found that suits all assets
 * @param verdicts how many assets have each verdict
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
    @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Common common,
    Map<String, Long> verdicts,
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

  /**
   * The best single policy that was found for all assets, beside their own recommendations. An
   * asset for which no policy meets the limits has its closest policy on both sides.
   *
   * @param description as it reads for the first asset
   * @param describedFor that asset, if it reads otherwise for another, as with more copies
   * @param saving what it saves against today's policy
   * @param furtherSaving what the assets' own recommendations save against it
   * @param furtherSavingClear whether the 95% interval of that leaves out 0
   * @param largestRegret the mean of the assets' largest regrets under it, weighted by their least
   *     costs; null if the search allows for no cases
   * @param ownLargestRegret the same under their own recommendations
   * @param byKnee whether it was chosen for a trade-off, since downtime has no price
   * @param policiesTried how many policies were compared to find it
   */
  public record Common(
      Map<String, Object> decisions,
      List<String> description,
      @Nullable String describedFor,
      Totals totals,
      Estimated saving,
      Estimated furtherSaving,
      boolean furtherSavingClear,
      @Nullable Double largestRegret,
      @Nullable Double ownLargestRegret,
      boolean byKnee,
      int policiesTried) {}

  /**
   * One asset's policy today and in the plan.
   *
   * @param recommended whether the plan has the policy that the asset's own search chose
   * @param mission the hours that its totals are for
   * @param currentRepairs with {@code plannedRepairs}, how many failures are repaired in that time
   */
  public record Row(
      String asset,
      Optimisation.Verdict verdict,
      AssetResult.Option current,
      AssetResult.Option planned,
      boolean recommended,
      boolean meetsLimits,
      List<String> warnings,
      @JsonIgnore double mission,
      @JsonIgnore double currentRepairs,
      @JsonIgnore double plannedRepairs) {
    /** Whether the plan leaves the asset as it is today. */
    public boolean unchanged() {
      return planned.isSameAs(current);
    }

    public Estimated gain() {
      return Objects.requireNonNull(planned.saving());
    }
  }

  /** An asset with bad input. */
  public record Refusal(String asset, String error) {}

  /** A sum keeps rising if any of its parts does. */
  public static Estimated sum(Stream<Estimated> values) {
    return values.reduce(
        new Estimated(0, 0),
        (a, b) ->
            new Estimated(
                a.mean() + b.mean(),
                a.standardError() + b.standardError(),
                null,
                null,
                a.keepsRising() ? a.trend() : b.keepsRising() ? b.trend() : null));
  }
}
