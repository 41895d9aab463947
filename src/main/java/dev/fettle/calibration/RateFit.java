package dev.fettle.calibration;

import dev.fettle.calibration.likelihood.Newton;
import dev.fettle.calibration.likelihood.RateLikelihood;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** The most probable rates of the states on a log scale, while all else is held. */
final class RateFit {
  private final RateLikelihood likelihood;
  private final Prior prior;
  private final double[] asWritten;

  /** The states whose rates are estimated, and the middle of the prior of each. */
  private final int[] free;

  private final double[] centres;
  private final Newton maximum;

  /**
   * Fits the rates from a start.
   *
   * @param moves false to keep the rates as written
   */
  RateFit(
      RateLikelihood likelihood, Prior prior, double[] asWritten, double[] start, boolean moves) {
    this.likelihood = likelihood;
    this.prior = prior;
    this.asWritten = asWritten;
    // A rate of 0 is kept unless the records cannot have happened with it.
    boolean zerosMove =
        Arrays.stream(asWritten).anyMatch(rate -> rate == 0)
            && likelihood.logLikelihood(asWritten, new double[asWritten.length])
                == Double.NEGATIVE_INFINITY;
    free =
        IntStream.range(0, moves ? asWritten.length : 0)
            .filter(s -> likelihood.exposure(s) > 0 && (asWritten[s] > 0 || zerosMove))
            .toArray();
    centres =
        Arrays.stream(free)
            .mapToDouble(s -> asWritten[s] > 0 ? asWritten[s] : 1 / likelihood.exposure(s))
            .toArray();
    // Near a rate of 0 the function is flat on a log scale, so no search starts there.
    double[] logs =
        Arrays.stream(free)
            .mapToDouble(s -> FastMath.log(Math.max(start[s], 0.01 / likelihood.exposure(s))))
            .toArray();
    maximum = Newton.maximise(this::logDensity, logs, 1e-9);
  }

  /** The logarithm of the posterior density of the free states' log rates. */
  double logDensity(double[] logs, double[] slopes) {
    double[] rates = rates(logs);
    double[] byRate = new double[rates.length];
    double sum = likelihood.logLikelihood(rates, byRate);
    for (int i = 0; i < free.length; i++) {
      double shape = prior.shape(asWritten[free[i]]);
      double ratio = rates[free[i]] / centres[i];
      sum += shape * (FastMath.log(ratio) - ratio + 1);
      slopes[i] = byRate[free[i]] * rates[free[i]] + shape * (1 - ratio);
    }
    return sum;
  }

  /** The rates of all states, given the logarithms of the free ones. */
  double[] rates(double[] logs) {
    double[] rates = asWritten.clone();
    for (int i = 0; i < free.length; i++) {
      rates[free[i]] = FastMath.exp(logs[i]);
    }
    return rates;
  }

  double[] rates() {
    return rates(maximum.point());
  }

  int[] free() {
    return free;
  }

  Newton maximum() {
    return maximum;
  }

  RateLikelihood likelihood() {
    return likelihood;
  }
}
