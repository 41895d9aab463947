package dev.fettle.failure;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import org.apache.commons.math3.util.FastMath;

/**
 * A lifetime distribution, whose hazard depends on the age alone. It has a hazard rate h(t), a
 * cumulative hazard H(t), which is the integral of h, and a reliability R(t) = exp(-H(t)).
 */
public interface LifeLaw extends Hazard, Distribution {
  /** Returns the hazard rate per hour at an age of 0 or more. It may be infinite at age 0. */
  double hazard(double age);

  /** Returns the cumulative hazard at an age of 0 or more. */
  double cumulative(double age);

  /**
   * Returns the age at which the cumulative hazard reaches a value above 0, or infinity if it never
   * does.
   */
  double inverse(double cumulative);

  /**
   * Returns the age at which the cumulative hazard is {@code hazardToFailure} more than it was at
   * {@code age}.
   */
  default double ageAfter(double age, double hazardToFailure) {
    if (hazardToFailure == Units.NEVER) {
      return Units.NEVER;
    }
    double accruedHazard = age == 0 ? 0 : cumulative(age);
    return hazardToFailure <= 0 || accruedHazard == Units.NEVER
        ? age
        : Math.max(age, inverse(accruedHazard + hazardToFailure));
  }

  @Override
  default double accruedHazard(double wear, double from, double to, double ageingRate) {
    return cumulative(wear + ageingRate * (to - from)) - cumulative(wear);
  }

  @Override
  default double timeOfFailure(
      double wear, double from, double ageingRate, double hazardToFailure) {
    return from + (ageAfter(wear, hazardToFailure) - wear) / ageingRate;
  }

  @Override
  default double rate(double wear, double time) {
    return hazard(wear);
  }

  @Override
  default double sample(RandomStream random) {
    return ageAfter(0, random.nextExponential());
  }

  @Override
  default double quantile(double probability) {
    return ageAfter(0, -FastMath.log1p(-probability));
  }

  @Override
  default <T> T accept(Visitor<T> visitor) {
    return visitor.lifeLaw(this);
  }
}
