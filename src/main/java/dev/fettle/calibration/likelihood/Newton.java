package dev.fettle.calibration.likelihood;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;

/**
 * Finds the maximum of a smooth function of a few logarithms by Newton's method, and the curvature
 * there. Commons Math has this method only for least squares.
 */
public final class Newton {
  /** A function to maximise. */
  public interface Objective {
    /** Returns the value at {@code x}, and puts its derivatives into {@code slopes}. */
    double at(double[] x, double[] slopes);
  }

  private static final int MOST_STEPS = 300;
  private static final double LONGEST_STEP = 3;

  /** A direction with less than this share of the usual curvature counts as having this much. */
  private static final double LEAST_CURVATURE = 1e-7;

  private final Objective objective;
  private final double difference;
  private double[] x;
  private double[] slopes;
  private double value;

  /** {@code difference} is the step with which the curvature is measured. */
  private Newton(Objective objective, double[] start, double difference) {
    this.objective = objective;
    this.difference = difference;
    x = start.clone();
    slopes = new double[x.length];
    value = objective.at(x, slopes);
  }

  /** Climbs from a start until a step promises less than {@code tolerance}. */
  public static Newton maximise(Objective objective, double[] start, double tolerance) {
    return new Newton(objective, start, 1e-6).climb(tolerance);
  }

  /** The same for a function whose derivatives are not known. */
  public static Newton maximise(
      ToDoubleFunction<double[]> function, double[] start, double tolerance) {
    double step = 1e-4;
    Objective objective =
        (x, slopes) -> {
          for (int i = 0; i < x.length; i++) {
            slopes[i] =
                (function.applyAsDouble(moved(x, i, step))
                        - function.applyAsDouble(moved(x, i, -step)))
                    / (2 * step);
          }
          return function.applyAsDouble(x);
        };
    return new Newton(objective, start, 10 * step).climb(tolerance);
  }

  private static double[] moved(double[] x, int index, double by) {
    double[] moved = x.clone();
    moved[index] += by;
    return moved;
  }

  private Newton climb(double tolerance) {
    boolean climbing = x.length > 0 && Double.isFinite(value);
    for (int round = 0; climbing && round < MOST_STEPS; round++) {
      RealMatrix root = rootOfCovariance(false);
      double[] step = root.operate(root.preMultiply(slopes));
      double promise = MathArrays.linearCombination(step, slopes) / 2;
      climbing = promise > 0 && take(step) && promise > tolerance;
    }
    return this;
  }

  /** Takes as much of a step as brings a gain, and says whether any did. */
  private boolean take(double[] step) {
    double longest = Arrays.stream(step).map(Math::abs).max().orElse(0);
    double share = Math.min(1, LONGEST_STEP / longest);
    for (int halved = 0; halved < 12; halved++, share /= 3) {
      double[] next = MathArrays.ebeAdd(x, MathArrays.scale(share, step));
      double[] nextSlopes = new double[x.length];
      double reached = objective.at(next, nextSlopes);
      if (reached >= value && Arrays.stream(nextSlopes).allMatch(Double::isFinite)) {
        boolean gained = reached > value;
        x = next;
        slopes = nextSlopes;
        value = reached;
        return gained;
      }
    }
    return false;
  }

  public double[] point() {
    return x.clone();
  }

  public double value() {
    return value;
  }

  /** A matrix that turns independent standard normal draws into ones with the inverse curvature. */
  public RealMatrix rootOfCovariance() {
    return rootOfCovariance(true);
  }

  private RealMatrix rootOfCovariance(boolean bothSides) {
    int n = x.length;
    double[][] change = new double[n][];
    for (int i = 0; i < n; i++) {
      double[] above = new double[n];
      double[] below = bothSides ? new double[n] : slopes;
      objective.at(moved(x, i, difference), above);
      if (bothSides) {
        objective.at(moved(x, i, -difference), below);
      }
      change[i] =
          MathArrays.scale(
              (bothSides ? 0.5 : 1) / difference, MathArrays.ebeSubtract(below, above));
    }
    double[] scales = new double[n];
    Arrays.setAll(
        scales, i -> Math.abs(change[i][i]) > 1e-12 ? 1 / Math.sqrt(Math.abs(change[i][i])) : 1e6);
    RealMatrix curvature = MatrixUtils.createRealMatrix(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        // The slope along the flatter direction has the smaller rounding error.
        double both = (scales[i] > scales[j] ? change[j][i] : change[i][j]) * scales[i] * scales[j];
        curvature.setEntry(i, j, Double.isFinite(both) ? both : 0);
        curvature.setEntry(j, i, curvature.getEntry(i, j));
      }
    }
    EigenDecomposition parts = new EigenDecomposition(curvature);
    double[] widths =
        Arrays.stream(parts.getRealEigenvalues())
            .map(own -> 1 / Math.sqrt(Math.max(LEAST_CURVATURE, Math.abs(own))))
            .toArray();
    return MatrixUtils.createRealDiagonalMatrix(scales)
        .multiply(parts.getV())
        .multiply(MatrixUtils.createRealDiagonalMatrix(widths));
  }
}
