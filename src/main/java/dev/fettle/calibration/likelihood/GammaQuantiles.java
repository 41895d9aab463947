package dev.fettle.calibration.likelihood;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Gamma;

/** Quantiles of laws of positive numbers, to the same relative precision however small they are. */
public final class GammaQuantiles {
  private GammaQuantiles() {}

  /** A quantile of the gamma law with this shape and a scale of 1. */
  public static double of(double shape, double probability) {
    return invert(x -> Gamma.regularizedGammaP(shape, x), probability, shape);
  }

  /** A quantile of any such law, within a factor of 1e20 of a typical value. */
  public static double invert(DoubleUnaryOperator cumulative, double probability, double typical) {
    double low = 1e-20 * typical;
    double high = 1e20 * typical;
    while (high > low * (1 + 1e-9)) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      if (cumulative.applyAsDouble(middle) < probability) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
