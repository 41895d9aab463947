package dev.fettle.result.study;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Details;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.PolicyResult;
import java.util.ArrayList;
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
 * @param mission in hours
 * @param current the policy that the search started from
 * @param options the policies that a budget may choose from, from cheapest to dearest
 */
public record AssetResult(
    String asset,
    List<String> overrides,
    @Nullable String error,
    double mission,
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
   * @param years for each year, its inspections, actions, repairs and maintenance cost
   */
  public record Option(
      String name,
      Map<String, Object> decisions,
      List<String> description,
      Estimated maintenanceCost,
      Estimated totalCost,
      Estimated downtime,
      double risk,
      double[][] years) {
    public static Option of(PolicyResult policy, double mission) {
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
          Stream.of("repairs", "downtime", "outages")
              .mapToDouble(kind -> Objects.requireNonNull(details.costByKind().get(kind)).mean())
              .sum(),
          years.stream().limit(MOST_YEARS).toArray(double[][]::new));
    }

    private static Estimated plain(Estimated value, double factor) {
      return new Estimated(factor * value.mean(), factor * value.standardError());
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
          risk,
          new double[0][]);
    }
  }

  /** A fleet's workload covers so many years at most. */
  public static final int MOST_YEARS = 100;

  /**
   * Whether an option costs more in total than today's policy, and than the recommendation where
   * the limits make that dearer. If downtime costs nothing, total cost is no measure: an option is
   * then worse only if it is down no less, too.
   */
  public boolean isWorseThanToday(Option option) {
    Option today = Objects.requireNonNull(current);
    Option chosen = Objects.requireNonNull(best);
    boolean priced =
        Stream.concat(Stream.of(today), options.stream())
            .anyMatch(each -> each.totalCost().mean() > each.maintenanceCost().mean());
    return Stream.of(today, chosen)
        .allMatch(
            other ->
                option.totalCost().mean() > other.totalCost().mean()
                    && (priced || option.downtime().mean() >= other.downtime().mean()));
  }

  /** The places of the options that are not worse than today's policy; one at least. */
  public int[] noWorseThanToday() {
    return IntStream.range(0, options.size())
        .filter(i -> !isWorseThanToday(options.get(i)))
        .toArray();
  }

  public static AssetResult refused(String asset, List<String> overrides, String error) {
    return new AssetResult(
        asset, overrides, error, 0, null, null, List.of(), null, null, List.of(), List.of(),
        List.of());
  }
}
