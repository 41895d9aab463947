package dev.fettle.failure.life;

import dev.fettle.base.Units;
import dev.fettle.failure.LifeLaw;
import org.apache.commons.math3.util.FastMath;

/** Numerical helpers. They use Commons Math's FastMath, which gives the same bits everywhere. */
public final class Maths {
  private Maths() {}

  /** {@code x} to a power above 0, for x of 0 or more. */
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
   * The age at which a law's H reaches {@code target}: Newton's method on ln H against ln t, where
   * life laws are nearly straight, kept inside a shrinking bracket.
   */
  static double invert(LifeLaw law, double target, double guess) {
    double low = 0;
    double high = Units.NEVER;
    double age = guess;
    for (int round = 0; round < 2000 && age > 0 && age < Units.NEVER; round++) {
      double met = law.cumulative(age);
      if (met < target) {
        low = age;
      } else {
        high = age;
      }
      double stride = FastMath.log(target / met) * met / (age * law.hazard(age));
      if (Math.abs(stride) < 1e-9 || high - low <= 1e-14 * low) {
        return Math.abs(stride) < 1e-9 ? age * FastMath.exp(stride) : age;
      }
      double next = age * FastMath.exp(Math.max(-8, Math.min(8, stride)));
      if (!(next > low && next < high)) {
        next =
            high == Units.NEVER ? 4 * age : low == 0 ? age / 4 : Math.sqrt(low) * Math.sqrt(high);
      }
      age = next;
    }
    return age;
  }
}
