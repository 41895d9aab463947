package dev.fettle.failure.life;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.failure.LifeLaw;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/** The gamma distribution. Its mean is the shape times the scale. */
public record GammaLaw(double shape, double scale) implements LifeLaw {
  @Override
  public double hazard(double age) {
    if (age <= 0) {
      return shape == 1 ? 1 / scale : shape < 1 ? Double.POSITIVE_INFINITY : 0;
    }
    return FastMath.exp(logKernel(age / scale) + cumulative(age)) / age;
  }

  @Override
  public double cumulative(double age) {
    double x = age / scale;
    if (x < shape + 1) {
      return x <= 0 ? 0 : -FastMath.log1p(-Math.min(1, Gamma.regularizedGammaP(shape, x)));
    }
    if (x == Units.NEVER) {
      return x;
    }
    double survival = Gamma.regularizedGammaQ(shape, x);
    if (survival > 1e-290) {
      return -FastMath.log(survival);
    }
    // Where the survival underflows, Legendre's continued fraction gives its logarithm.
    double fraction = 0;
    for (int n = 60; n > 0; n--) {
      fraction = n * (shape - n) / (x + 2 * n + 1 - shape + fraction);
    }
    return FastMath.log(x + 1 - shape + fraction) - logKernel(x);
  }

  /** ln(x^shape exp(-x) / Gamma(shape)). */
  private double logKernel(double x) {
    return shape * FastMath.log(x) - x - Gamma.logGamma(shape);
  }

  @Override
  public double inverse(double cumulative) {
    return InverseTable.invert(this, cumulative, target -> shape * scale);
  }

  /**
   * Draws a life. The library's sampler is not used because it calls {@link Math}, whose last bits
   * differ from machine to machine.
   */
  @Override
  public double sample(RandomStream random) {
    return shape < 1 ? sampleSmallShape(random) : sampleLargeShape(random);
  }

  /** Algorithm GS of Ahrens and Dieter (1974). */
  private double sampleSmallShape(RandomStream random) {
    double power = 1 / shape;
    double bound = 1 + shape / Math.E;
    while (true) {
      double p = bound * random.nextDouble();
      double x = p <= 1 ? FastMath.pow(p, power) : -FastMath.log((bound - p) * power);
      if (random.nextDouble() <= (p <= 1 ? FastMath.exp(-x) : FastMath.pow(x, shape - 1))) {
        return scale * x;
      }
    }
  }

  /** The method of Marsaglia and Tsang (2000). */
  private double sampleLargeShape(RandomStream random) {
    double d = shape - 1.0 / 3;
    double c = 1.0 / 3 / Math.sqrt(d);
    while (true) {
      double x = random.nextNormal();
      double root = 1 + c * x;
      double v = root * root * root;
      if (v > 0) {
        double square = x * x;
        double u = random.nextDouble();
        if (u < 1 - 0.0331 * square * square
            || FastMath.log(u) < 0.5 * square + d * (1 - v + FastMath.log(v))) {
          return scale * d * v;
        }
      }
    }
  }
}
