package dev.fettle.simulation.rare;

import java.util.Arrays;
import java.util.List;

/**
 * When each component's partners are stopped in the life without failures. A failure shortly before
 * such a time is likely to stop the system, so some chains start there.
 */
public final class PlannedStops {
  /** Each copy keeps at most its share of so many times. */
  private static final int MOST = 1_000_000;

  /** For each copy, in order. */
  private final double[][] times;

  /** A copy of a component goes down at a time. */
  public record Stop(int copy, double time) {}

  PlannedStops(Sources sources, List<Stop> inOrder) {
    times = new double[sources.copies()][];
    Arrays.setAll(
        times,
        copy ->
            inOrder.stream()
                .filter(stop -> sources.arePartners(copy, stop.copy))
                .limit(MOST / times.length)
                .mapToDouble(Stop::time)
                .toArray());
  }

  boolean hasAny(int copy) {
    return times[copy].length > 0;
  }

  /** One of a copy's times, for a uniform random number. */
  double at(int copy, double uniform) {
    return times[copy][(int) (uniform * times[copy].length)];
  }

  /** The probability density of a time that is a random lead before one of a copy's times. */
  double density(int copy, double time, Bins bins, Shares leads) {
    double[] own = times[copy];
    double density = 0;
    int passed = countUpTo(own, time);
    for (int bin = 0; bin < bins.count() && passed < own.length; bin++) {
      double end = time + bins.within(bin, 1);
      int upToEnd = own[passed] > end ? passed : countUpTo(own, end);
      density += (upToEnd - passed) * leads.of(bin) / bins.width(bin);
      passed = upToEnd;
    }
    return density / own.length;
  }

  /** Several stops may have one time, which the library's search does not allow for. */
  private static int countUpTo(double[] sorted, double time) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] <= time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
