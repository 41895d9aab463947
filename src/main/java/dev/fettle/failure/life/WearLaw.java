package dev.fettle.failure.life;

import dev.fettle.base.Units;
import dev.fettle.failure.LifeLaw;
import org.apache.commons.math3.util.FastMath;

/**
 * A rate times the wear coefficient of Gubarevych et al.: h = rate exp((t / scale)^exponent), for
 * an exponent of 1 or more.
 */
public record WearLaw(double rate, double scale, double exponent) implements LifeLaw {
  @Override
  public double hazard(double age) {
    return rate * FastMath.exp(Maths.power(age / scale, exponent));
  }

  /** H = rate t sum over j of y^j / (j! (j m + 1)), with y = (t / scale)^m. */
  @Override
  public double cumulative(double age) {
    double y = Maths.power(age / scale, exponent);
    if (y > 700) {
      return Units.NEVER;
    }
    double sum = 1;
    double term = 1;
    for (int j = 1; j <= y || term > 1e-17 * sum; j++) {
      term *= y / j;
      sum += term / (j * exponent + 1);
    }
    return rate * age * sum;
  }

  @Override
  public double inverse(double cumulative) {
    return InverseTable.invert(this, cumulative, target -> Math.min(scale, target / rate));
  }
}
