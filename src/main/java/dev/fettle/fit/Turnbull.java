package dev.fettle.fit;

import dev.fettle.fit.LifeData.Observation;
import dev.fettle.result.study.Fits;
import java.util.Arrays;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * The reliability that records show without any law: the product-limit estimate of Kaplan and
 * Meier, with failures in intervals shared out by Turnbull's self-consistency.
 */
final class Turnbull {
  private static final int MOST_POINTS = 400;
  private static final int ROUNDS = 300;

  private Turnbull() {}

  static Fits.Observed reliability(LifeData data) {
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
    for (int round = 0; round < (intervals ? ROUNDS : 1); round++) {
      double[] before = new double[times.length + 1];
      Arrays.setAll(before, k -> k == 0 ? 0 : before[k - 1] + failing[k - 1]);
      // Changes from one failure time to the next: in units at risk, and in claims on the failures.
      double[] joining = new double[times.length + 1];
      double[] claims = new double[times.length + 1];
      for (Observation row : data.rows()) {
        int end = upTo.applyAsInt(row.survived() ? row.lower() : row.upper());
        int start = row.isExact() ? end - 1 : upTo.applyAsInt(row.lower());
        joining[Math.min(upTo.applyAsInt(row.entry()), row.survived() ? end : start)] +=
            row.count();
        if (row.survived()) {
          joining[end] -= row.count();
        } else {
          double claim = row.count() / (before[end] - before[start]);
          claims[start] += claim;
          claims[end] -= claim;
        }
      }
      double atRisk = 0;
      double claim = 0;
      double alive = 1;
      for (int k = 0; k < times.length; k++) {
        atRisk += joining[k];
        claim += claims[k];
        double failed = claim * failing[k];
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
