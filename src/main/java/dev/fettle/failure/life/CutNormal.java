package dev.fettle.failure.life;

import dev.fettle.failure.LifeLaw;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/**
 * A normal life, given that it is above 0. The parameters are those of the law before it is cut
 * off.
 */
public record CutNormal(double mean, double sd) implements LifeLaw {
  @Override
  public double hazard(double age) {
    double z = (age - mean) / sd;
    return FastMath.exp(Maths.normalCumulativeHazard(z) - z * z / 2 - Maths.LOG_ROOT_TWO_PI) / sd;
  }

  @Override
  public double cumulative(double age) {
    if (age * (1 + mean / sd) < 1e-4 * sd) {
      // The difference below would lose its digits.
      return age * (hazard(0) + 4 * hazard(age / 2) + hazard(age)) / 6;
    }
    return Maths.normalCumulativeHazard((age - mean) / sd) - cutOff();
  }

  private double cutOff() {
    return Maths.normalCumulativeHazard(-mean / sd);
  }

  @Override
  public double inverse(double cumulative) {
    double z = Math.sqrt(2) * Erf.erfInv(1 - 2 * FastMath.exp(-cumulative - cutOff()));
    double age = mean + sd * z;
    if (Math.abs(z) < 4 && age > 0.01 * sd) {
      return age;
    }
    return Maths.invert(this, cumulative, Math.max(0.01 * sd, mean + 4 * Math.signum(z) * sd));
  }
}
