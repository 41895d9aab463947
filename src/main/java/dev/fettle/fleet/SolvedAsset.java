package dev.fettle.fleet;

import dev.fettle.result.study.AssetResult;
import dev.fettle.result.study.Optimisation;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The little that must be known of an asset's search to try other policies on it. A policy is given
 * by its decisions, as results have them.
 *
 * @param own its recommendation
 * @param leastCosts the least total cost in each case; empty if the search allows for none
 * @param cost the total cost of its recommendation
 * @param kneePrice the price of an hour's downtime at which the knee is the best policy of the
 *     front; 0 unless the recommendation is a knee
 */
record SolvedAsset(
    FleetRequest.Asset asset,
    int histories,
    int scenarios,
    double mission,
    Map<String, Object> today,
    Map<String, Object> own,
    List<Double> leastCosts,
    double cost,
    double kneePrice)
    implements Serializable {
  static SolvedAsset of(FleetRequest.Asset asset, AssetResult result) {
    AssetResult.Option best = Objects.requireNonNull(result.best());
    return new SolvedAsset(
        asset,
        result.histories(),
        result.scenarios(),
        result.mission(),
        policy(Objects.requireNonNull(result.current())),
        policy(best),
        Objects.requireNonNullElse(result.cases(), List.<Optimisation.Case>of()).stream()
            .map(each -> each.leastTotalCost().mean())
            .toList(),
        best.totalCost().mean(),
        "knee".equals(result.rule()) ? kneePrice(result.options()) : 0);
  }

  /** An option's decisions with every number as a double, so that equal policies are equal maps. */
  static Map<String, Object> policy(AssetResult.Option option) {
    Map<String, Object> policy = new LinkedHashMap<>();
    option
        .decisions()
        .forEach(
            (path, value) ->
                policy.put(
                    path, value instanceof Number number ? (Object) number.doubleValue() : value));
    return policy;
  }

  /** The knee lies furthest from the line between the front's ends, so its slope is the price. */
  private static double kneePrice(List<AssetResult.Option> options) {
    AssetResult.Option cheapest = options.get(0);
    AssetResult.Option mostAvailable =
        Collections.min(options, Comparator.comparingDouble(each -> each.downtime().mean()));
    double hours = cheapest.downtime().mean() - mostAvailable.downtime().mean();
    return hours > 0 ? (mostAvailable.totalCost().mean() - cheapest.totalCost().mean()) / hours : 0;
  }

  /**
   * What the asset's own search makes least, in money, so that it can be summed over assets. That
   * is the total cost, the same with downtime priced as at the knee, or the least cost as written
   * plus the largest regret on it.
   */
  double measure(PolicyTrial.Figures figures) {
    return figures.largestRegret() == null
        ? figures.totals().totalCost().mean() + kneePrice * figures.totals().downtime().mean()
        : leastCosts.get(0) * (1 + figures.largestRegret());
  }
}
