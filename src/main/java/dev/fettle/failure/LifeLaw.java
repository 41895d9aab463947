package dev.fettle.failure;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import org.apache.commons.math3.util.FastMath;

/** A hazard that depends on the age alone: h(t), its integral H(t), and R(t) = exp(-H(t)). */
public interface LifeLaw extends Hazard, Distribution {
  /** h at an age of 0 or more, per hour. May be infinite at 0. */
  double hazard(double age);

  /** H at an age of 0 or more. */
  double cumulative(double age);

  /** The age at which H reaches a value above 0; infinite if it never does. */
  double inverse(double cumulative);

  /** The age at which a unit that has reached {@code age} has met {@code budget} more hazard. */
  default double ageAfter(double age, double budget) {
    if (budget == Units.NEVER) {
      return Units.NEVER;
    }
    double met = age == 0 ? 0 : cumulative(age);
    return budget <= 0 || met == Units.NEVER ? age : Math.max(age, inverse(met + budget));
  }

  @Override
  default double met(double wear, double from, double to, double pace) {
    return cumulative(wear + pace * (to - from)) - cumulative(wear);
  }

  @Override
  default double exhausts(double wear, double from, double pace, double budget) {
    return from + (ageAfter(wear, budget) - wear) / pace;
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
