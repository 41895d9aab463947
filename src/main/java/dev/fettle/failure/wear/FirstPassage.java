package dev.fettle.failure.wear;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.failure.life.GammaLaw;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/**
 * The law of the position at which the standard gamma process first reaches a height. It has not
 * done so just when it is still below that height, so this is the gamma law read by its shape.
 */
public final class FirstPassage {
  /** From this height on, the normal law of the cube root is as exact as the series, and quick. */
  private static final double NEARLY_NORMAL = 1e6;

  private FirstPassage() {}

  /** Minus the logarithm of the chance that the process is below a height at a position. */
  public static double cumulative(double position, double height) {
    if (height <= 0 || position == Units.NEVER) {
      return Units.NEVER;
    }
    if (position <= 0) {
      return 0;
    }
    if (height > NEARLY_NORMAL) {
      return byCubeRoot(position, height);
    }
    if (height >= position + 1) {
      return -FastMath.log1p(-Gamma.regularizedGammaQ(position, height));
    }
    // The series is summed here, because the chance itself may be too small for a double.
    double sum = 1;
    double term = 1;
    for (int n = 1; term > 1e-17 * sum; n++) {
      term *= height / (position + n);
      sum += term;
    }
    return Math.max(
        0,
        height
            + Gamma.logGamma(position + 1)
            - position * FastMath.log(height)
            - FastMath.log(sum));
  }

  /** The approximation of Wilson and Hilferty. */
  private static double byCubeRoot(double position, double height) {
    if (position < height / 2) {
      return 0;
    }
    double variance = 1 / (9 * position);
    double z = (1 - variance - FastMath.cbrt(height / position)) / Math.sqrt(variance);
    if (z > 30) {
      return z * z / 2 + FastMath.log(z * Math.sqrt(2 * Math.PI)) + 1 / (z * z);
    }
    double tail = Erf.erfc(Math.abs(z) / Math.sqrt(2)) / 2;
    return z < 0 ? -FastMath.log1p(-tail) : -FastMath.log(tail);
  }

  /**
   * The derivative of {@link #cumulative} by the position. At position 0, it is the rate of the
   * jumps that are larger than the height.
   */
  public static double hazard(double position, double height) {
    double reach = Math.min(1e-4 * Math.sqrt(1 + position), Math.max(1e-8, position / 100));
    double from = Math.max(0, position - reach);
    double after = cumulative(position + reach, height);
    return after == Units.NEVER
        ? after
        : (after - cumulative(from, height)) / (position + reach - from);
  }

  /** A quantile of the height at a position, among the paths that are between two heights there. */
  public static double heightBetween(double position, double least, double limit, double share) {
    double atLimit = cumulative(position, limit);
    double wanted =
        atLimit
            - FastMath.log1p((1 - share) * FastMath.expm1(atLimit - cumulative(position, least)));
    double low = least;
    double high = limit;
    for (int round = 0; round < 45; round++) {
      double middle = (low + high) / 2;
      if (cumulative(position, middle) > wanted) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Draws the height at a position, among the paths that are between two heights there. */
  public static double drawBetween(
      double position, double least, double limit, RandomStream random) {
    for (int attempt = 0; attempt < 20; attempt++) {
      double height = new GammaLaw(position, 1).sample(random);
      if (height >= least && height < limit) {
        return height;
      }
    }
    return heightBetween(position, least, limit, 1 - random.nextDouble());
  }
}
