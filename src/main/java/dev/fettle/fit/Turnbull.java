package dev.fettle.fit;

import dev.fettle.fit.LifeData.Observation;
import dev.fettle.result.study.Fits;
import java.util.Arrays;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Estimates the reliability from records without assuming a life law. It is the product-limit
 * estimate of Kaplan and Meier. Failures that are known only by interval are distributed over time
 * by Turnbull's self-consistency algorithm.
 */
public final class Turnbull {
  private static final int MOST_POINTS = 400;
  private static final int ROUNDS = 300;

  private Turnbull() {}

  public static Fits.Observed reliability(LifeData data) {
    double[] times =
        data.rows().stream()
            .filter(row -> !row.survived())
            .mapToDouble(Observation::upper)
            .sorted()
            .distinct()
            .toArray();
    // The number of failure times up to and including a time.
    ToIntFunction<Double> upTo =
        time -> {
          int found = Arrays.binarySearch(times, time);
          return found >= 0 ? found + 1 : -found - 1;
        };
    double[] failing = new double[times.length + 1];
    Arrays.fill(failing, 1.0 / (times.length + 1));
    double[] reliability = new double[times.length];
    boolean intervals = data.rows().stream().anyMatch(row -> !row.survived() && !row.isExact());
    int[] ends =
        data.rows().stream()
            .mapToInt(row -> upTo.applyAsInt(row.survived() ? row.lower() : row.upper()))
            .toArray();
    int[] starts =
        data.rows().stream()
            .mapToInt(row -> upTo.applyAsInt(row.lower()) - (row.isExact() ? 1 : 0))
            .toArray();
    double[] counts =
        data.rows().stream().mapToDouble(row -> row.survived() ? 0 : row.count()).toArray();
    // The change in the number at risk from one failure time to the next, apart from failures.
    double[] atRiskChanges = new double[times.length + 1];
    for (int i = 0; i < ends.length; i++) {
      Observation row = data.rows().get(i);
      atRiskChanges[Math.min(upTo.applyAsInt(row.entry()), starts[i])] += row.count();
      atRiskChanges[ends[i]] -= row.survived() ? row.count() : 0;
    }
    double[] before = new double[times.length + 1];
    // The change in the weight that turns a time's probability into expected failures.
    double[] weightChanges = new double[times.length + 1];
    for (int round = 0; round < (intervals ? ROUNDS : 1); round++) {
      for (int k = 0; k < times.length; k++) {
        before[k + 1] = before[k] + failing[k];
      }
      Arrays.fill(weightChanges, 0);
      for (int i = 0; i < counts.length; i++) {
        if (counts[i] > 0) {
          double weight = counts[i] / (before[ends[i]] - before[starts[i]]);
          weightChanges[starts[i]] += weight;
          weightChanges[ends[i]] -= weight;
        }
      }
      double atRisk = 0;
      double weight = 0;
      double alive = 1;
      for (int k = 0; k < times.length; k++) {
        atRisk += atRiskChanges[k];
        weight += weightChanges[k];
        double failed = weight * failing[k];
        double next = atRisk > 1e-9 ? alive * Math.max(0, 1 - failed / atRisk) : alive;
        failing[k] = Math.max(1e-9, alive - next);
        atRisk -= failed;
        alive = next;
        reliability[k] = alive < 1e-9 ? 0 : alive;
      }
    }
    int stride = times.length / MOST_POINTS + 1;
    int[] kept =
        IntStream.range(0, times.length)
            .filter(k -> (times.length - 1 - k) % stride == 0)
            .toArray();
    return new Fits.Observed(
        Arrays.stream(kept).mapToDouble(k -> times[k]).toArray(),
        Arrays.stream(kept).mapToDouble(k -> reliability[k]).toArray());
  }
}
