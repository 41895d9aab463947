package dev.fettle.analysis;

import dev.fettle.result.figures.Batches;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.PolicyResult;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * By what share a policy costs more than the best policy, in each of some cases.
 *
 * @param byCase the regret in each case; infinite where the policy's cost keeps rising
 * @param batches for each case, the same batch by batch, from which paired errors are taken
 */
public record Regret(double[] byCase, double[][] batches) {
  /** The regret of results against the best results of the same cases, on the same histories. */
  public static Regret of(List<PolicyResult> own, List<PolicyResult> best) {
    double[] byCase = new double[own.size()];
    double[][] batches = new double[own.size()][];
    for (int c = 0; c < byCase.length; c++) {
      double least = best.get(c).totalCost().mean();
      double regret = share(own.get(c).totalCost().mean(), least);
      double[] costs = Objects.requireNonNull(own.get(c).batches()).totalCost();
      double[] leastCosts = Objects.requireNonNull(best.get(c).batches()).totalCost();
      byCase[c] = own.get(c).totalCost().keepsRising() ? Double.POSITIVE_INFINITY : regret;
      // The first-order error of a ratio, which allows for the noise in both of its parts.
      batches[c] = new double[costs.length];
      Arrays.setAll(
          batches[c], b -> least > 0 ? (costs[b] - (1 + regret) * leastCosts[b]) / least : 0);
    }
    return new Regret(byCase, batches);
  }

  /** The share by which a cost exceeds the least cost. */
  public static double share(double cost, double least) {
    return cost == least ? 0 : cost / least - 1;
  }

  /** The index of the case in which it is largest. */
  public int worstCase() {
    int worst = 0;
    for (int c = 1; c < byCase.length; c++) {
      worst = byCase[c] > byCase[worst] ? c : worst;
    }
    return worst;
  }

  public double largest() {
    return byCase[worstCase()];
  }

  public double mean() {
    return Arrays.stream(byCase).average().orElseThrow();
  }

  /** Its largest regret less another policy's. */
  public Difference.Gap largestLess(Regret other) {
    return gap(largest(), other.largest(), batches[worstCase()], other.batches[other.worstCase()]);
  }

  /** Its mean regret less another policy's. */
  public Difference.Gap meanLess(Regret other) {
    return gap(mean(), other.mean(), meanBatches(), other.meanBatches());
  }

  private double[] meanBatches() {
    return IntStream.range(0, batches[0].length)
        .mapToDouble(b -> Arrays.stream(batches).mapToDouble(row -> row[b]).average().orElseThrow())
        .toArray();
  }

  private static Difference.Gap gap(double own, double other, double[] a, double[] b) {
    double mean = own == other ? 0 : own - other;
    double error = Batches.pairedError(a, b);
    double half = Batches.reach(a.length) * error;
    return new Difference.Gap(
        mean, error, mean - half, mean + half, Math.abs(mean) > Math.max(half, 1e-12));
  }
}
