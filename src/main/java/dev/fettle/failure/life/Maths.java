package dev.fettle.failure.life;

import dev.fettle.base.Units;
import dev.fettle.failure.LifeLaw;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/** Numerical helpers. They use Commons Math's FastMath, which gives the same bits everywhere. */
public final class Maths {
  static final double LOG_ROOT_TWO_PI = 0.9189385332046728;

  private Maths() {}

  /** Minus the logarithm of the chance that a standard normal value is above {@code z}. */
  static double normalCumulativeHazard(double z) {
    if (z > 30) {
      // This far into the tail erfc is about to underflow, so its asymptotic series is used.
      double w = 1 / (z * z);
      return z * z / 2
          + LOG_ROOT_TWO_PI
          + FastMath.log(z)
          - FastMath.log1p(-w * (1 - 3 * w * (1 - 5 * w * (1 - 7 * w))));
    }
    double tail = Erf.erfc(Math.abs(z) / Math.sqrt(2)) / 2;
    return z > 0 ? -FastMath.log(tail) : -FastMath.log1p(-tail);
  }

  /** Raises {@code x}, which is 0 or more, to a power above 0. */
  public static double power(double x, double exponent) {
    if (exponent == 0.5) {
      return Math.sqrt(x);
    }
    if (exponent == 1 || exponent == 2) {
      return exponent == 1 ? x : x * x;
    }
    return FastMath.exp(exponent * FastMath.log(x));
  }

  /**
   * Returns the age at which a law's cumulative hazard H reaches {@code target}. It applies
   * Newton's method to ln H as a function of ln t, because life laws are nearly straight on those
   * axes. A step that would leave the bracket around the root is replaced by bisection.
   */
  static double invert(LifeLaw law, double target, double guess) {
    double low = 0;
    double high = Units.NEVER;
    double age = guess;
    for (int round = 0; round < 2000 && age > 0 && age < Units.NEVER; round++) {
      double cumulativeHazard = law.cumulative(age);
      if (cumulativeHazard < target) {
        low = age;
      } else {
        high = age;
      }
      double logStep =
          FastMath.log(target / cumulativeHazard) * cumulativeHazard / (age * law.hazard(age));
      if (Math.abs(logStep) < 1e-9 || high - low <= 1e-14 * low) {
        return Math.abs(logStep) < 1e-9 ? age * FastMath.exp(logStep) : age;
      }
      double next = age * FastMath.exp(Math.max(-8, Math.min(8, logStep)));
      if (!(next > low && next < high)) {
        next =
            high == Units.NEVER ? 4 * age : low == 0 ? age / 4 : Math.sqrt(low) * Math.sqrt(high);
      }
      age = next;
    }
    return age;
  }
}
