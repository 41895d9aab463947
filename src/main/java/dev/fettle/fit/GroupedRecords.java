package dev.fettle.fit;

import dev.fettle.failure.LifeLaw;
import dev.fettle.fit.LifeData.Observation;
import dev.fettle.result.study.Fits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Grouped failure records. One batch of items starts new at time 0, and its failures are counted in
 * consecutive intervals, called classes.
 *
 * @param edges the boundaries of the classes, of which there is one more than there are classes
 * @param survivors the number of items that still work at the last edge
 */
record GroupedRecords(double[] edges, long[] failures, long survivors) {
  /**
   * Returns the records as classes, or nothing if they are not grouped records. An interval without
   * a row had no failures.
   */
  static Optional<GroupedRecords> of(LifeData data) {
    List<Double> edges = new ArrayList<>(List.of(0.0));
    List<Long> failures = new ArrayList<>();
    long survivors = 0;
    for (Observation row : data.rows()) {
      double last = edges.get(edges.size() - 1);
      if (row.isExact() || row.entry() > 0 || row.lower() < last || survivors > 0) {
        return Optional.empty();
      }
      if (row.lower() > last) {
        edges.add(row.lower());
        failures.add(0L);
      }
      if (row.survived()) {
        survivors = row.count();
      } else {
        edges.add(row.upper());
        failures.add(row.count());
      }
    }
    return Optional.of(
        new GroupedRecords(
            edges.stream().mapToDouble(Double::doubleValue).toArray(),
            failures.stream().mapToLong(Long::longValue).toArray(),
            survivors));
  }

  private long units() {
    return Arrays.stream(failures).sum() + survivors;
  }

  /**
   * Tests the fit by chi-square. The last class runs to infinity, and is merged with those before
   * it until its expected count is at least five.
   */
  Fits.@Nullable ChiSquare test(LifeLaw law, int fitted) {
    IntToDoubleFunction alive = edge -> units() * FastMath.exp(-law.cumulative(edges[edge]));
    int last = survivors > 0 ? failures.length : failures.length - 1;
    while (last > 0 && alive.applyAsDouble(last) < 5) {
      last--;
    }
    double statistic = 0;
    long left = units();
    int classes = 0;
    for (int k = 0; k <= last; k++) {
      double expected = alive.applyAsDouble(k) - (k < last ? alive.applyAsDouble(k + 1) : 0);
      long seen = k < last ? failures[k] : left;
      left -= seen;
      if (seen > 0 || expected > 0) {
        statistic += (seen - expected) * (seen - expected) / expected;
        classes++;
      }
    }
    int freedom = classes - 1 - fitted;
    return freedom < 1 || !Double.isFinite(statistic)
        ? null
        : new Fits.ChiSquare(
            statistic, freedom, Gamma.regularizedGammaQ(freedom / 2.0, statistic / 2));
  }

  /**
   * Returns the observed failure rate at the middle of each class. It is the number of failures
   * divided by the total time at risk in that class.
   */
  Fits.Observed rates() {
    double[] rates = new double[failures.length];
    long alive = units();
    for (int k = 0; k < rates.length; k++) {
      rates[k] = failures[k] / ((alive - failures[k] / 2.0) * (edges[k + 1] - edges[k]));
      alive -= failures[k];
    }
    return new Fits.Observed(
        IntStream.range(0, rates.length).mapToDouble(k -> (edges[k] + edges[k + 1]) / 2).toArray(),
        rates);
  }
}
