package dev.fettle.condition;

import dev.fettle.base.Units;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A time series of a condition, as rows of time and value. Unless it repeats, it keeps its first
 * value before the first row and its last value after the last row.
 */
public final class Series implements Condition {
  private final double[] times;
  private final double[] values;
  private final double spacing;

  /** The time after which it starts again; infinite if it does not. */
  private final double period;

  /**
   * The integral from the first row to each row. The last entry runs to where the series would
   * repeat.
   */
  private final double[] areas;

  private volatile @Nullable Sampled sampled;

  /**
   * Takes over the arrays, which must not change afterwards.
   *
   * @param times hours, strictly rising; at least two
   * @param repeats whether it starts again one row spacing after its last row
   */
  public Series(double[] times, double[] values, boolean repeats) {
    this.times = times;
    this.values = values;
    int rows = times.length;
    double[] gaps = IntStream.range(1, rows).mapToDouble(i -> times[i] - times[i - 1]).toArray();
    Arrays.sort(gaps);
    spacing = gaps[(gaps.length - 1) / 2];
    period = repeats ? times[rows - 1] + spacing - times[0] : Units.NEVER;
    areas = new double[rows + 1];
    for (int i = 1; i < rows; i++) {
      areas[i] = areas[i - 1] + (times[i] - times[i - 1]) * (values[i] + values[i - 1]) / 2;
    }
    areas[rows] = areas[rows - 1] + spacing * (values[rows - 1] + values[0]) / 2;
  }

  /** The usual (median) time between rows. */
  public double spacing() {
    return spacing;
  }

  /** The time after which it starts again; infinite if it does not. */
  public double period() {
    return period;
  }

  /** The time of the first row. */
  public double start() {
    return times[0];
  }

  /** Returns the time up to which the series is known. The last row counts for one row spacing. */
  public double end() {
    return period < Units.NEVER ? Units.NEVER : times[times.length - 1] + spacing;
  }

  /** The times of its rows, repeats included, that lie after 0 and before {@code until}. */
  public DoubleStream rowTimes(double until) {
    long first = (long) cycles(0);
    long last = (long) cycles(until);
    return LongStream.rangeClosed(first, last)
        .boxed()
        .flatMapToDouble(
            cycle -> Arrays.stream(times).map(t -> cycle == 0 ? t : Units.tidy(t + cycle * period)))
        .filter(t -> t > 0 && t < until);
  }

  /** About how many rows, repeats included, lie before {@code until}. */
  public double rowsBefore(double until) {
    return period < Units.NEVER ? until / period * times.length : row(until) + 1.0;
  }

  @Override
  public double value(double time) {
    double local = local(time);
    int row = row(local);
    if (row < 0 || (row == times.length - 1 && period == Units.NEVER)) {
      return values[Math.max(0, row)];
    }
    boolean wraps = row == times.length - 1;
    double length = wraps ? spacing : times[row + 1] - times[row];
    return values[row]
        + (values[wraps ? 0 : row + 1] - values[row]) * ((local - times[row]) / length);
  }

  @Override
  public double held(double time) {
    return values[Math.max(0, row(local(time)))];
  }

  /** The integral from the first row to a time. */
  private double integral(double time) {
    double local = local(time);
    int row = Math.max(0, row(local));
    return cycles(time) * areas[times.length]
        + areas[row]
        + (local - times[row]) * (values[row] + value(time)) / 2;
  }

  private double cycles(double time) {
    return period == Units.NEVER ? 0 : Math.floor((time - times[0]) / period);
  }

  private double local(double time) {
    return period == Units.NEVER ? time : time - cycles(time) * period;
  }

  private int row(double local) {
    int found = Arrays.binarySearch(times, local);
    return found >= 0 ? found : -found - 2;
  }

  @Override
  public OnGrid on(Grid grid) {
    Sampled last = sampled;
    if (last == null || !last.grid.equals(grid)) {
      last = new Sampled(grid, read(grid, this::value), read(grid, this::integral));
      sampled = last;
    }
    return last;
  }

  private static double[] read(Grid grid, DoubleUnaryOperator function) {
    return IntStream.range(0, grid.size())
        .mapToDouble(k -> function.applyAsDouble(grid.time(k)))
        .toArray();
  }

  private record Sampled(Grid grid, double[] values, double[] integrals) implements OnGrid {
    @Override
    public double value(int point) {
      return values[point];
    }

    @Override
    public double mean(int from, int to) {
      return to <= from
          ? values[to]
          : (integrals[to] - integrals[from]) / ((to - from) * grid.step());
    }
  }
}
