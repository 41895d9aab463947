package dev.fettle.result.study;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.fettle.base.Units;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Details;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.PolicyResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One asset of a fleet: what its search found or, with an {@code error}, nothing.
 *
 * @param overrides what was set for it, each as {@code PATH=VALUE}
 * @param verdict null if it has an error
 * @param largestRegret of its recommendation; null unless the search allows for cases and has one
 * @param fragility the case that makes the verdict {@code fragile}; otherwise null
 * @param cases its recommendation in each case; null whenever {@code largestRegret} is
 * @param mission in hours; one year in a long run
 * @param histories with {@code scenarios}, how many its figures rest on
 * @param rule by which its recommendation was chosen, as in {@link Optimisation.Method}
 * @param current the policy that the search started from
 * @param options the policies that a budget may choose from, from cheapest to dearest
 */
public record AssetResult(
    String asset,
    List<String> overrides,
    @Nullable String error,
    Optimisation.@Nullable Verdict verdict,
    @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Double largestRegret,
    Advice.@Nullable Check fragility,
    @Nullable List<Optimisation.Case> cases,
    double mission,
    int histories,
    int scenarios,
    @Nullable String rule,
    @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable PolicyResult recommended,
    @Nullable PolicyResult closest,
    List<PolicyResult> baselines,
    @Nullable Option current,
    @Nullable Option best,
    List<Option> options,
    List<String> warnings,
    List<Outcome.Source> inputs) {
  /**
   * What a fleet needs to know of a policy.
   *
   * @param risk the cost of repairs, downtime and outages
   * @param downtime in hours
   * @param saving today's total cost less its own, with the error of that paired difference
   * @param largestRegret null if the search allows for no cases, if the policy was not tried in
   *     them, or if its cost keeps rising in one
   * @param years for each year, its inspections, actions, repairs and maintenance cost
   */
  public record Option(
      String name,
      Map<String, Object> decisions,
      List<String> description,
      Estimated maintenanceCost,
      Estimated totalCost,
      Estimated downtime,
      @Nullable Estimated saving,
      @Nullable Double largestRegret,
      double risk,
      double[][] years) {
    public static Option of(PolicyResult policy, PolicyResult today, double mission) {
      Difference.Gap saving = Difference.of(today, policy, true).totalCost();
      Details details = Objects.requireNonNull(policy.details());
      List<double[]> years = new ArrayList<>();
      for (Details.Year row : details.years()) {
        int count = row.lastYear() - row.firstYear() + 1;
        years.addAll(
            Collections.nCopies(
                count,
                Stream.of(row.inspections(), row.actions(), row.repairs(), row.maintenanceCost())
                    .mapToDouble(value -> value.mean() / count)
                    .toArray()));
      }
      return new Option(
          policy.name(),
          policy.decisions(),
          policy.description(),
          plain(policy.maintenanceCost(), 1),
          plain(policy.totalCost(), 1),
          plain(policy.unavailability(), mission),
          new Estimated(saving.mean(), saving.standardError()),
          null,
          Stream.of("repairs", "downtime", "outages")
              .mapToDouble(kind -> Objects.requireNonNull(details.costByKind().get(kind)).mean())
              .sum(),
          years.stream().limit(MOST_YEARS).toArray(double[][]::new));
    }

    private static Estimated plain(Estimated value, double factor) {
      return new Estimated(
          factor * value.mean(), factor * value.standardError(), null, null, value.trend());
    }

    /** The repairs over a mission. Years past those that it holds are taken to be like them. */
    public double repairs(double mission) {
      return Arrays.stream(years).mapToDouble(year -> year[2]).sum()
          * Math.max(1, mission / (MOST_YEARS * Units.YEAR));
    }

    /** The same with its largest regret. */
    public Option withRegret(@Nullable Double largest) {
      return new Option(
          name,
          decisions,
          description,
          maintenanceCost,
          totalCost,
          downtime,
          saving,
          largest == null || Double.isInfinite(largest) ? null : largest,
          risk,
          years);
    }

    /** Whether both have the same figures, as one policy has under two names. */
    public boolean isSameAs(Option other) {
      return totalCost.equals(other.totalCost) && downtime.equals(other.downtime);
    }

    private double regretOrEndless() {
      return largestRegret == null ? Double.POSITIVE_INFINITY : largestRegret;
    }

    /** The same without its years, which a summary has no room for. */
    public Option brief() {
      return new Option(
          name,
          decisions,
          description,
          maintenanceCost,
          totalCost,
          downtime,
          saving,
          largestRegret,
          risk,
          new double[0][]);
    }
  }

  /** A fleet's workload covers so many years at most. */
  public static final int MOST_YEARS = 100;

  /** The same with other options. */
  public AssetResult withOptions(List<Option> others) {
    return new AssetResult(
        asset,
        overrides,
        error,
        verdict,
        largestRegret,
        fragility,
        cases,
        mission,
        histories,
        scenarios,
        rule,
        recommended,
        closest,
        baselines,
        current,
        best,
        others,
        warnings,
        inputs);
  }

  /**
   * Whether an option is worse than today's policy, and than the recommendation too. It is worse
   * than a policy if it costs more in total or has a larger largest regret. If downtime costs
   * nothing, those are no measure: an option is then worse only if it is down no less, too.
   */
  public boolean isWorseThanToday(Option option) {
    boolean priced = pricesDowntime();
    return Stream.of(Objects.requireNonNull(current), Objects.requireNonNull(best))
        .allMatch(
            other ->
                (option.totalCost().mean() > other.totalCost().mean()
                        || option.regretOrEndless() > other.regretOrEndless())
                    && (priced || option.downtime().mean() >= other.downtime().mean()));
  }

  private boolean pricesDowntime() {
    return Stream.concat(Stream.of(Objects.requireNonNull(current)), options.stream())
        .anyMatch(each -> each.totalCost().mean() > each.maintenanceCost().mean());
  }

  /**
   * Whether a budget that is large enough may choose an option. It may not make the asset worse
   * off, or change it when the verdict is to keep, unless it buys downtime that has no price.
   */
  public boolean allows(Option option) {
    Option chosen = Objects.requireNonNull(best);
    if (verdict == Optimisation.Verdict.KEEP) {
      return option.isSameAs(chosen)
          || (!pricesDowntime() && option.downtime().mean() < chosen.downtime().mean());
    }
    return !isWorseThanToday(option);
  }

  /** The places of the options that it {@link #allows}; one at least. */
  public int[] allowedOptions() {
    return IntStream.range(0, options.size()).filter(i -> allows(options.get(i))).toArray();
  }

  public static AssetResult refused(String asset, List<String> overrides, String error) {
    return new AssetResult(
        asset, overrides, error, null, null, null, null, 0, 0, 0, null, null, null, List.of(), null,
        null, List.of(), List.of(), List.of());
  }
}
