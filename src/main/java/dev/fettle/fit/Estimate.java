package dev.fettle.fit;

import dev.fettle.base.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/** The logarithms of the best parameters, and the normal law that approximates their errors. */
public final class Estimate {
  public static final double NORMAL_QUANTILE_975 = 1.959964;

  private static final double STEP = 1e-5;

  private final double[] logs;
  private final int[] free;
  private final @Nullable RealMatrix covariance;

  /** A square root of the covariance. */
  private final double[][] root;

  Estimate(double[] logs, int[] free, @Nullable RealMatrix covariance) {
    this.logs = logs.clone();
    this.free = free.clone();
    this.covariance = covariance;
    root =
        covariance == null
            ? new double[0][]
            : new CholeskyDecomposition(
                    covariance.add(covariance.transpose()).scalarMultiply(0.5), 1, 0)
                .getL()
                .getData();
  }

  /** The same errors around a point close by. */
  public Estimate at(double[] corrected) {
    return new Estimate(corrected, free, covariance);
  }

  /**
   * The same estimate with Huber's sandwich errors, which hold even if the likelihood has the wrong
   * form. With few terms they tend to be too small, so they never replace larger plain errors.
   *
   * @param terms the log-likelihood's independent terms at some logarithms
   */
  public Estimate robust(UnaryOperator<double[]> terms) {
    if (covariance == null) {
      return this;
    }
    double[][] slopes = new double[free.length][];
    for (int a = 0; a < free.length; a++) {
      double[] moved = logs.clone();
      moved[free[a]] += STEP;
      double[] above = terms.apply(moved);
      moved[free[a]] -= 2 * STEP;
      double[] below = terms.apply(moved);
      slopes[a] =
          IntStream.range(0, above.length)
              .mapToDouble(i -> (above[i] - below[i]) / (2 * STEP))
              .toArray();
    }
    RealMatrix influence = covariance.multiply(new Array2DRowRealMatrix(slopes, false));
    RealMatrix sandwich = influence.multiply(influence.transpose());
    for (int a = 0; a < free.length; a++) {
      sandwich.setEntry(
          a, a, Math.max(sandwich.getEntry(a, a) * (1 + STEP), covariance.getEntry(a, a)));
    }
    return new Estimate(logs, free, sandwich);
  }

  public double[] logs() {
    return logs;
  }

  /** The places of the parameters that were fitted, and are not on a bound. */
  int[] free() {
    return free;
  }

  @Nullable RealMatrix covariance() {
    return covariance;
  }

  /** Whether the likelihood falls off in every direction, so that there are errors. */
  public boolean isDetermined() {
    return covariance != null;
  }

  public double value(int index) {
    return FastMath.exp(logs[index]);
  }

  /** The standard error of a logarithm; NaN if it has none. */
  public double logError(int index) {
    double[] weights = new double[logs.length];
    weights[index] = 1;
    return Arrays.binarySearch(free, index) < 0 ? Double.NaN : logError(weights);
  }

  /** The standard error of a weighted sum of the logarithms; NaN if it has none. */
  public double logError(double[] weights) {
    if (covariance == null) {
      return Double.NaN;
    }
    double variance = 0;
    for (int a = 0; a < free.length; a++) {
      for (int b = 0; b < free.length; b++) {
        variance += weights[free[a]] * weights[free[b]] * covariance.getEntry(a, b);
      }
    }
    return Math.sqrt(variance);
  }

  /** The 95% interval of a parameter; empty if it has none. */
  public List<Double> interval(int index) {
    return interval(value(index), logError(index));
  }

  /** The 95% interval of a value whose logarithm has this error; empty if that is NaN. */
  public static List<Double> interval(double value, double logError) {
    return Double.isNaN(logError)
        ? List.of()
        : List.of(
            value * FastMath.exp(-NORMAL_QUANTILE_975 * logError),
            value * FastMath.exp(NORMAL_QUANTILE_975 * logError));
  }

  /** A point moved by a random error, which is {@code size} times as large as the estimate's. */
  double[] moved(double[] from, double size, RandomStream random) {
    double[] to = from.clone();
    for (int b = 0; b < root.length; b++) {
      double normal = size * random.nextNormal();
      for (int a = b; a < root.length; a++) {
        to[free[a]] += root[a][b] * normal;
      }
    }
    return to;
  }

  /** One draw of the logarithms from the normal law. */
  public double[] draw(RandomStream random) {
    return moved(logs, 1, random);
  }

  /** Draws from the normal law, which is close enough if the records are many. */
  public List<double[]> draws(RandomStream random) {
    return Stream.generate(() -> draw(random)).limit(Likelihood.DRAWS).toList();
  }
}
