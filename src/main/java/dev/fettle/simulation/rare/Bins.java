package dev.fettle.simulation.rare;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Intervals from 0 up. With {@link Shares} they make a distribution that is uniform in each. */
final class Bins {
  private static final double SHORTEST_DELAY = 1.0 / 16;
  private static final int PARTS = 8;
  private static final int SPLITS_OF_FIRST = 6;

  private final double[] edges;

  /** Whether each edge after the first is twice the last. */
  private final boolean doubles;

  private Bins(boolean doubles, DoubleStream upperEdges) {
    this.doubles = doubles;
    edges = DoubleStream.concat(DoubleStream.of(0), upperEdges).toArray();
  }

  /** Hours, from minutes up to a mission. Each bin is twice as wide as the last. */
  static Bins ofDelays(double mission) {
    double end = 2 * Math.max(SHORTEST_DELAY, mission);
    return new Bins(
        true, DoubleStream.iterate(SHORTEST_DELAY, edge -> edge < end, edge -> 2 * edge));
  }

  /** Shares of a mission. The start is divided finely, because early failures crowd there. */
  static Bins ofMission() {
    return new Bins(
        false,
        IntStream.rangeClosed(1 - SPLITS_OF_FIRST, PARTS)
            .mapToDouble(i -> (i > 0 ? i : Math.scalb(1.0, 2 * (i - 1))) / PARTS));
  }

  int count() {
    return edges.length - 1;
  }

  double width(int bin) {
    return edges[bin + 1] - edges[bin];
  }

  /** The value that lies this share of the way through a bin. */
  double within(int bin, double share) {
    return edges[bin] + share * width(bin);
  }

  /** {@link #count} for a value beyond the last bin. */
  private int binOf(double value) {
    if (doubles) {
      return Math.max(0, Math.min(count(), Math.getExponent(value / SHORTEST_DELAY) + 1));
    }
    int bin = count();
    while (edges[bin] > value) {
      bin--;
    }
    return bin;
  }

  double density(Shares shares, double value) {
    int bin = binOf(value);
    return bin == count() ? 0 : shares.of(bin) / width(bin);
  }

  /** The probability of more than a value. */
  double beyond(Shares shares, double value) {
    int bin = binOf(value);
    return bin == count()
        ? 0
        : Math.max(0, 1 - shares.before(bin) - shares.of(bin) * (value - edges[bin]) / width(bin));
  }
}
