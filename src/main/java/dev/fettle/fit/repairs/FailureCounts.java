package dev.fettle.fit.repairs;

import dev.fettle.fit.Estimate;
import dev.fettle.fit.repairs.RepairHistory.Stretch;
import dev.fettle.result.fit.Repairs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;

/** Describes how failures pile up with age, without assuming a law. */
final class FailureCounts {
  private static final int MOST_POINTS = 300;

  private FailureCounts() {}

  /**
   * Laplace's test. Without a trend, an asset's failures fall evenly over the time for which it was
   * watched. Each asset is compared with itself, so assets that differ do not feign a trend.
   */
  static Repairs.@Nullable Trend trend(List<RepairHistory> histories) {
    double excess = 0;
    double variance = 0;
    for (RepairHistory history : histories) {
      double watched = 0;
      double sum = 0;
      long failures = 0;
      long last = 0;
      for (Stretch stretch : history.stretches()) {
        watched += stretch.count() * (stretch.to() - stretch.from());
        last = stretch.failures();
        failures += last;
        sum += last * watched;
      }
      // A failure that ends the watching is at the end whatever the trend.
      excess += sum - last * watched - (failures - last) * watched / 2;
      variance += (failures - last) * watched * watched / 12;
    }
    double statistic = excess / Math.sqrt(variance);
    return variance > 0
        ? new Repairs.Trend(statistic, Erf.erfc(Math.abs(statistic) / Math.sqrt(2)))
        : null;
  }

  /** Nelson's mean cumulative function. Its bounds take the failures for a Poisson process. */
  static Repairs.Curve curve(List<RepairHistory> histories) {
    Map<Double, Long> failures = new TreeMap<>();
    NavigableMap<Double, Long> changes = new TreeMap<>();
    for (RepairHistory history : histories) {
      for (Stretch stretch : history.stretches()) {
        changes.merge(stretch.from(), stretch.count(), Long::sum);
        changes.merge(stretch.to(), -stretch.count(), Long::sum);
        failures.merge(stretch.to(), stretch.failures(), Long::sum);
      }
    }
    List<double[]> points = new ArrayList<>(List.of(new double[4]));
    long watched = 0;
    double mean = 0;
    double variance = 0;
    for (Map.Entry<Double, Long> change : changes.entrySet()) {
      double failed = failures.getOrDefault(change.getKey(), 0L);
      if (failed > 0 || (mean > 0 && change.getKey().equals(changes.lastKey()))) {
        mean += failed / watched;
        variance += failed / watched / watched;
        List<Double> ends = Estimate.interval(mean, Math.sqrt(variance) / mean);
        points.add(new double[] {change.getKey(), mean, ends.get(0), ends.get(1)});
      }
      watched += change.getValue();
    }
    int stride = points.size() / MOST_POINTS + 1;
    IntFunction<double[]> column =
        place ->
            IntStream.range(0, points.size())
                .filter(i -> i == 0 || (points.size() - 1 - i) % stride == 0)
                .mapToDouble(i -> points.get(i)[place])
                .toArray();
    return new Repairs.Curve(column.apply(0), column.apply(1), column.apply(2), column.apply(3));
  }
}
