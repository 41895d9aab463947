package dev.fettle.failure.life;

import dev.fettle.failure.LifeLaw;
import org.apache.commons.math3.util.FastMath;

/**
 * Chalabi's law: a hazard that starts at {@code alpha} times {@code rate} and settles on {@code
 * rate}. With s = t - location, h = rate (1 + (alpha - 1) exp(-beta s)), and 0 before the location.
 */
public record Chalabi(double rate, double alpha, double beta, double location) implements LifeLaw {
  @Override
  public double hazard(double age) {
    double x = beta * (age - location);
    return x < 0 ? 0 : rate * (alpha * FastMath.exp(-x) - FastMath.expm1(-x));
  }

  @Override
  public double cumulative(double age) {
    double x = beta * (age - location);
    if (x <= 0) {
      return 0;
    }
    double settled = -FastMath.expm1(-x);
    // For small x, the difference x - (1 - exp(-x)) loses precision, so its Taylor series is
    // used.
    double risen = x < 1e-3 ? x * x / 2 * (1 - x / 3 * (1 - x / 4 * (1 - x / 5))) : x - settled;
    return rate / beta * (risen + alpha * settled);
  }

  @Override
  public double inverse(double cumulative) {
    return location
        + InverseTable.invert(
            location == 0 ? this : new Chalabi(rate, alpha, beta, 0),
            cumulative,
            target -> target / rate);
  }
}
