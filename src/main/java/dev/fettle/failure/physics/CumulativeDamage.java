package dev.fettle.failure.physics;

import dev.fettle.condition.Steps;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.life.Exponential;
import dev.fettle.failure.life.Maths;
import dev.fettle.failure.life.Weibull;
import org.apache.commons.math3.util.FastMath;

/**
 * Cumulative damage (Miner's rule): the unit uses up a share D of its characteristic life at a pace
 * that follows the conditions, and H = D^shape. With shape 1, the pace is the hazard.
 */
public record CumulativeDamage(Steps pace, double shape) implements Hazard {
  /** The simplest model that behaves so. */
  static Hazard of(Steps pace, double shape) {
    if (!pace.isConstant()) {
      return new CumulativeDamage(pace, shape);
    }
    return shape == 1 || pace.mean() == 0
        ? new Exponential(pace.max())
        : new Weibull(1 / pace.max(), shape, 0);
  }

  /** Its past is unknown, so it is taken to have lived in the mission's average conditions. */
  @Override
  public double initialWear(double age) {
    return age * pace.mean();
  }

  @Override
  public double wear(double wear, double from, double to, double running) {
    return wear + running * Math.max(0, pace.integral(to) - pace.integral(from));
  }

  @Override
  public double met(double wear, double from, double to, double running) {
    return Maths.power(wear(wear, from, to, running), shape) - Maths.power(wear, shape);
  }

  @Override
  public double exhausts(double wear, double from, double running, double budget) {
    return pace.timeOf(
        pace.integral(from)
            + (Maths.power(Maths.power(wear, shape) + budget, 1 / shape) - wear) / running);
  }

  @Override
  public double rate(double wear, double time) {
    double now = pace.valueBefore(time);
    return now == 0 ? 0 : shape * FastMath.pow(wear, shape - 1) * now;
  }
}
