package dev.fettle.calibration;

import dev.fettle.base.RandomStream;
import dev.fettle.calibration.likelihood.GammaQuantiles;
import java.util.Arrays;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/**
 * The doubt in the states' rates while all else is held. Each rate has a gamma law that matches the
 * posterior's peak and curvature, and a normal copula joins them. With plain states and exact ages,
 * that is the posterior itself.
 */
final class RatePosterior {
  /** With no trust and no failure, a rate has Jeffreys' law, whose shape is this. */
  private static final double LEAST_SHAPE = 0.5;

  /** A rate that explains a failure or more, yet has a shape below this, is not determined. */
  private static final double UNDETERMINED = 0.02;

  /** A draw is corrected by as many Metropolis steps as this much work allows. */
  private static final long WORK = 40_000;

  private static final int MOST_STEPS = 30;

  private final RateFit fit;
  private final int[] free;
  private final double[] peak;
  private final double[][] root;

  /** The gamma law of each state's rate. The shape is NaN if the rate has no known law. */
  private final double[] shapes;

  private final double[] scales;

  RatePosterior(RateFit fit, Prior prior, boolean moves) {
    this.fit = fit;
    free = fit.free();
    peak = fit.rates();
    root = free.length == 0 ? new double[0][] : fit.maximum().rootOfCovariance().getData();
    shapes = new double[peak.length];
    scales = new double[peak.length];
    for (int s = 0; s < peak.length; s++) {
      shapes[s] = moves && prior.trust() > 0 && peak[s] > 0 ? prior.trust() : Double.NaN;
      scales[s] = peak[s] / shapes[s];
    }
    for (int i = 0; i < free.length; i++) {
      int s = free[i];
      double shape = 1 / MathArrays.linearCombination(root[i], root[i]);
      boolean open = shape < UNDETERMINED && peak[s] * fit.likelihood().exposure(s) > 1;
      shapes[s] = open ? Double.NaN : Math.max(shape, LEAST_SHAPE);
      scales[s] = peak[s] / shape;
    }
  }

  boolean hasLaw(int state) {
    return !Double.isNaN(shapes[state]);
  }

  /** The probability that a rate is at most this. */
  double cumulative(int state, double rate) {
    return hasLaw(state)
        ? Gamma.regularizedGammaP(shapes[state], rate / scales[state])
        : rate >= peak[state] ? 1 : 0;
  }

  double[] draw(RandomStream random) {
    double[] normal = normals(random, peak.length);
    double[] shared = normals(random, free.length);
    for (int i = 0; i < free.length; i++) {
      normal[free[i]] =
          MathArrays.linearCombination(root[i], shared) / MathArrays.safeNorm(root[i]);
    }
    double[] rates = peak.clone();
    for (int s = 0; s < rates.length; s++) {
      if (hasLaw(s)) {
        double probability = Erf.erfc(-normal[s] / Math.sqrt(2)) / 2;
        rates[s] = scales[s] * GammaQuantiles.of(shapes[s], probability);
      }
    }
    if (!fit.likelihood().isPoisson() && Arrays.stream(free).allMatch(this::hasLaw)) {
      correct(rates, random);
    }
    return rates;
  }

  static double[] normals(RandomStream random, int count) {
    double[] normals = new double[count];
    Arrays.setAll(normals, unused -> random.nextNormal());
    return normals;
  }

  /** Moves a draw towards the true posterior, where that is bent or skewed in another way. */
  private void correct(double[] rates, RandomStream random) {
    long steps = free.length == 0 ? 0 : Math.min(MOST_STEPS, WORK / fit.likelihood().size());
    double[] logs = Arrays.stream(free).mapToDouble(s -> FastMath.log(rates[s])).toArray();
    double[] unused = new double[free.length];
    double density = steps == 0 ? 0 : fit.logDensity(logs, unused);
    for (int step = 0; step < steps; step++) {
      double[] normal = normals(random, free.length);
      double[] next = logs.clone();
      for (int i = 0; i < free.length; i++) {
        boolean proper = MathArrays.safeNorm(root[i]) < 1 / Math.sqrt(LEAST_SHAPE);
        next[i] +=
            proper ? MathArrays.linearCombination(root[i], normal) / Math.sqrt(free.length) : 0;
      }
      double reached = fit.logDensity(next, unused);
      if (reached + random.nextExponential() > density) {
        logs = next;
        density = reached;
      }
    }
    for (int i = 0; i < free.length; i++) {
      rates[free[i]] = FastMath.exp(logs[i]);
    }
  }
}
