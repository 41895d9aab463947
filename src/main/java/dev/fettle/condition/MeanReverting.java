package dev.fettle.condition;

import dev.fettle.base.RandomStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * A condition that varies at random about a mean, as an Ornstein-Uhlenbeck process. It starts from
 * its stationary distribution and is sampled exactly at the grid points. Values are clipped to the
 * range from {@code min} to {@code max}.
 */
public record MeanReverting(
    double mean, double sd, double correlationTime, double min, double max) {
  private static final int MOST_ENDLESS_POINTS = 100_000;

  /** A grid that resolves the process, for a path that starts again within {@code span}. */
  public Grid endlessGrid(double span) {
    double step = Math.min(span / 100, Math.max(correlationTime / 4, span / MOST_ENDLESS_POINTS));
    return new Grid(span - 3 * step, step);
  }

  /** Draws one sample path, up to the end of the grid. If it repeats, it then starts again. */
  public Series draw(Grid grid, boolean repeats, RandomStream random) {
    double correlation = FastMath.exp(-grid.step() / correlationTime);
    double innovationSd = Math.sqrt(-FastMath.expm1(-2 * grid.step() / correlationTime));
    double[] values = new double[grid.size() + 1];
    double deviation = random.nextNormal();
    for (int point = 0; point < values.length; point++) {
      values[point] = Math.max(min, Math.min(max, mean + sd * deviation));
      deviation = correlation * deviation + innovationSd * random.nextNormal();
    }
    return new Series(
        IntStream.range(0, values.length).mapToDouble(grid::time).toArray(), values, repeats);
  }
}
