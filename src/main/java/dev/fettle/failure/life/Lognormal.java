package dev.fettle.failure.life;

import dev.fettle.base.RandomStream;
import dev.fettle.failure.LifeLaw;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/** A life whose logarithm is normal, with mean ln(median) and standard deviation sigma. */
public record Lognormal(double median, double sigma) implements LifeLaw {
  /** The law with this mean and standard deviation of the life itself. */
  public static Lognormal withMean(double mean, double sd) {
    double variance = FastMath.log1p(sd / mean * (sd / mean));
    return new Lognormal(mean * FastMath.exp(-variance / 2), Math.sqrt(variance));
  }

  @Override
  public double hazard(double age) {
    if (age <= 0) {
      return 0;
    }
    double z = FastMath.log(age / median) / sigma;
    return FastMath.exp(cumulative(age) - z * z / 2 - Maths.LOG_ROOT_TWO_PI) / (sigma * age);
  }

  @Override
  public double cumulative(double age) {
    return Maths.normalCumulativeHazard(FastMath.log(age / median) / sigma);
  }

  @Override
  public double inverse(double cumulative) {
    double z = Math.sqrt(2) * Erf.erfInv(1 - 2 * FastMath.exp(-cumulative));
    if (Math.abs(z) < 4) {
      return median * FastMath.exp(sigma * z);
    }
    return Maths.invert(this, cumulative, median * FastMath.exp(4 * Math.signum(z) * sigma));
  }

  @Override
  public double sample(RandomStream random) {
    return median * FastMath.exp(sigma * random.nextNormal());
  }
}
