package dev.fettle.condition;

import dev.fettle.base.RandomStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * A condition that wanders about a mean: an Ornstein-Uhlenbeck process, drawn exactly at the grid's
 * points from its stationary distribution. Values beyond {@code min} and {@code max} are read as
 * those.
 */
public record MeanReverting(
    double mean, double sd, double correlationTime, double min, double max) {
  /** One course of it, up to the mission's end. */
  public Series draw(Grid grid, RandomStream random) {
    double kept = FastMath.exp(-grid.step() / correlationTime);
    double fresh = Math.sqrt(-FastMath.expm1(-2 * grid.step() / correlationTime));
    double[] values = new double[grid.size() + 1];
    double deviation = random.nextNormal();
    for (int point = 0; point < values.length; point++) {
      values[point] = Math.max(min, Math.min(max, mean + sd * deviation));
      deviation = kept * deviation + fresh * random.nextNormal();
    }
    return new Series(
        IntStream.range(0, values.length).mapToDouble(grid::time).toArray(), values, false);
  }
}
