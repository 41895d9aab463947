package dev.fettle.failure.physics;

import dev.fettle.condition.Steps;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.life.Exponential;
import dev.fettle.failure.life.Maths;
import dev.fettle.failure.life.Weibull;
import org.apache.commons.math3.util.FastMath;

/**
 * Cumulative damage by Miner's rule. The damage D is the share of the characteristic life that the
 * component has used up, and the cumulative hazard is H = D^shape.
 *
 * @param damageRate the damage per running hour, which follows the conditions; with a shape of 1 it
 *     is the hazard rate
 */
public record CumulativeDamage(Steps damageRate, double shape) implements Hazard {
  /**
   * Returns the simplest equivalent model. A constant damage rate gives an exponential or a Weibull
   * law.
   */
  static Hazard of(Steps damageRate, double shape) {
    if (!damageRate.isConstant()) {
      return new CumulativeDamage(damageRate, shape);
    }
    return shape == 1 || damageRate.mean() == 0
        ? new Exponential(damageRate.max())
        : new Weibull(1 / damageRate.max(), shape, 0);
  }

  /**
   * The conditions before the mission are unknown, so they are taken to be the mission's average.
   */
  @Override
  public double initialWear(double age) {
    return age * damageRate.mean();
  }

  @Override
  public double wear(double wear, double from, double to, double ageingRate) {
    return wear + ageingRate * Math.max(0, damageRate.integral(to) - damageRate.integral(from));
  }

  @Override
  public double accruedHazard(double wear, double from, double to, double ageingRate) {
    return Maths.power(wear(wear, from, to, ageingRate), shape) - Maths.power(wear, shape);
  }

  @Override
  public double timeOfFailure(double wear, double from, double ageingRate, double hazardToFailure) {
    return damageRate.timeOf(
        damageRate.integral(from)
            + (Maths.power(Maths.power(wear, shape) + hazardToFailure, 1 / shape) - wear)
                / ageingRate);
  }

  @Override
  public double rate(double wear, double time) {
    double now = damageRate.valueBefore(time);
    return now == 0 ? 0 : shape * FastMath.pow(wear, shape - 1) * now;
  }
}
