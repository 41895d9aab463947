package dev.fettle.condition;

import dev.fettle.base.Units;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A step function of time, with values of 0 or more, and its running integral. After its last row
 * it starts again if it repeats, and otherwise continues at its mean value.
 */
public final class Steps {
  public static final int MOST_ROWS = 20_000_000;

  /** No life or mission lasts this many hours. */
  private static final double FAR_FUTURE = 1e18;

  /** Row {@code i} lasts from {@code edges[i]} to {@code edges[i + 1]}; the first edge is 0. */
  private final double[] edges;

  private final double[] values;
  private final double[] areas;
  private final boolean repeats;
  private final double length;
  private final double mean;

  private Steps(double[] edges, double[] values, boolean repeats) {
    this.edges = edges;
    this.values = values;
    this.repeats = repeats;
    areas = new double[edges.length];
    for (int i = 0; i < values.length; i++) {
      areas[i + 1] = areas[i] + values[i] * (edges[i + 1] - edges[i]);
    }
    length = edges[values.length];
    mean = areas[values.length] / length;
  }

  /**
   * Returns the period that all the series share. It is infinite if their periods differ, or if the
   * period is longer than the mission.
   */
  private static double commonPeriod(List<Condition> conditions, double mission) {
    double[] periods = series(conditions).mapToDouble(Series::period).distinct().toArray();
    return periods.length == 1 && periods[0] <= mission ? periods[0] : Units.NEVER;
  }

  private static Stream<Series> series(List<Condition> conditions) {
    return conditions.stream().filter(Series.class::isInstance).map(Series.class::cast).distinct();
  }

  /** About how many rows {@link #of} would make. */
  public static double rows(List<Condition> conditions, double mission) {
    double length = Math.min(mission, commonPeriod(conditions, mission));
    return 1 + series(conditions).mapToDouble(each -> each.rowsBefore(length)).sum();
  }

  /**
   * Builds the step function that results from applying a function to the conditions. It has a step
   * wherever any condition has a row, and each condition holds its value until its next row.
   */
  public static Steps of(
      List<Condition> conditions, double mission, ToDoubleFunction<double[]> function) {
    double period = commonPeriod(conditions, mission);
    double length = Math.min(mission, period);
    double[] times =
        DoubleStream.concat(
                DoubleStream.of(0, length),
                series(conditions).flatMapToDouble(each -> each.rowTimes(length)))
            .toArray();
    Arrays.sort(times);
    double[] edges =
        IntStream.range(0, times.length)
            .filter(i -> i == 0 || times[i] > times[i - 1])
            .mapToDouble(i -> times[i])
            .toArray();
    double[] held = new double[conditions.size()];
    double[] values = new double[edges.length - 1];
    for (int row = 0; row < values.length; row++) {
      for (int c = 0; c < held.length; c++) {
        held[c] = conditions.get(c).held((edges[row] + edges[row + 1]) / 2);
      }
      values[row] = function.applyAsDouble(held);
    }
    return new Steps(edges, values, period < Units.NEVER);
  }

  /** The function that always has this value. */
  public static Steps constant(double value) {
    return new Steps(new double[] {0, 1}, new double[] {value}, false);
  }

  /**
   * The function that holds each value from its grid point to the next. With {@code holdsLast}, it
   * keeps its last value after the mission.
   */
  public static Steps onGrid(Grid grid, double[] values, boolean holdsLast) {
    double[] edges = new double[values.length + 1];
    Arrays.setAll(edges, grid::time);
    edges[values.length] = holdsLast ? FAR_FUTURE : grid.mission();
    return new Steps(edges, values, false);
  }

  public int rows() {
    return values.length;
  }

  /** The mean length of a row. */
  public double spacing() {
    return length / values.length;
  }

  public double mean() {
    return mean;
  }

  public double min() {
    return Arrays.stream(values).min().orElseThrow();
  }

  public double max() {
    return Arrays.stream(values).max().orElseThrow();
  }

  /** Whether it has one value throughout. */
  public boolean isConstant() {
    return min() == max();
  }

  private double cycles(double time) {
    return repeats ? Math.floor(time / length) : 0;
  }

  /** The last index of a sorted array whose entry is at most {@code value}, among the rows. */
  private int rowIn(double[] sorted, double value) {
    int low = 0;
    for (int size = values.length; size > 1; size -= size >> 1) {
      low = sorted[low + (size >> 1)] <= value ? low + (size >> 1) : low;
    }
    return low;
  }

  public double value(double time) {
    return !repeats && time >= length ? mean : values[rowIn(edges, time - cycles(time) * length)];
  }

  /**
   * Returns the value just before a time. At the edge between two rows, that is the value of the
   * earlier row.
   */
  public double valueBefore(double time) {
    return value(Math.max(0, time * (1 - 1e-13)));
  }

  /** Returns the first edge after a time, or infinity if the value never changes again. */
  public double nextEdge(double time) {
    if (repeats ? values.length == 1 : time >= length) {
      return Units.NEVER;
    }
    double start = cycles(time) * length;
    for (int row = rowIn(edges, time - start) + 1; ; row++) {
      double edge = start + (row < edges.length ? edges[row] : length + edges[row - values.length]);
      if (edge > time) {
        return edge;
      }
    }
  }

  /** The integral from 0 to a time. */
  public double integral(double time) {
    if (!repeats && time >= length) {
      return mean * time;
    }
    double cycles = cycles(time);
    double local = time - cycles * length;
    int row = rowIn(edges, local);
    return cycles * areas[values.length] + areas[row] + values[row] * (local - edges[row]);
  }

  /** The last time at which the integral is {@code area}; infinite if it never passes that. */
  public double timeOf(double area) {
    double whole = areas[values.length];
    if (whole == 0 || area == Units.NEVER || (!repeats && area >= whole)) {
      return whole == 0 ? Units.NEVER : area / mean;
    }
    double cycles = Math.floor(area / whole);
    double local = Math.max(0, area - cycles * whole);
    int row = rowIn(areas, local);
    return cycles * length
        + (values[row] == 0 ? edges[row + 1] : edges[row] + (local - areas[row]) / values[row]);
  }

  /**
   * Returns an upper bound of this function with fewer rows, for thinning. In each of its rows,
   * either the bound is at most eight times this function's mean, or its integral is at most {@code
   * negligible}.
   */
  public Steps ceiling(double negligible) {
    DoubleStream.Builder coarseEdges = DoubleStream.builder().add(0);
    DoubleStream.Builder tops = DoubleStream.builder();
    cover(0, values.length, negligible, coarseEdges, tops);
    return new Steps(coarseEdges.build().toArray(), tops.build().toArray(), repeats);
  }

  private void cover(
      int from,
      int to,
      double negligible,
      DoubleStream.Builder coarseEdges,
      DoubleStream.Builder tops) {
    double top = Arrays.stream(values, from, to).max().orElseThrow();
    if (to - from == 1
        || top * (edges[to] - edges[from]) <= Math.max(negligible, 8 * (areas[to] - areas[from]))) {
      coarseEdges.add(edges[to]);
      tops.add(top);
    } else {
      cover(from, (from + to) / 2, negligible, coarseEdges, tops);
      cover((from + to) / 2, to, negligible, coarseEdges, tops);
    }
  }
}
