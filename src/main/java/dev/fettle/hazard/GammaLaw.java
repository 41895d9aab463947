package dev.fettle.hazard;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/** The gamma law, with mean shape times scale. */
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
    return InverseTable.invert(this, cumulative, met -> shape * scale);
  }

  @Override
  public double sample(RandomStream random) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, scale).sample();
  }
}
