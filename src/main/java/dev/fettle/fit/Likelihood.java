package dev.fettle.fit;

import dev.fettle.base.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/** A log-likelihood, as a function of the logarithms of positive parameters. */
public final class Likelihood {
  static final double IMPOSSIBLE = -1e300;
  private static final int MOST_RESTARTS = 30;

  /** The number of joint draws, and so of rows in a table of scenarios. */
  public static final int DRAWS = 1000;

  /**
   * A draw stays within a factor of 10,000 of the estimate, or within four standard errors if that
   * is wider. With one or two failures, the likelihood alone would not hold it.
   */
  private static final double REACH = FastMath.log(1e4);

  private final ToDoubleFunction<double[]> function;

  public Likelihood(ToDoubleFunction<double[]> function) {
    this.function = function;
  }

  /** The value at a point. It is finite even where the records are impossible. */
  public double at(double[] logs) {
    double value = function.applyAsDouble(logs);
    return Double.isFinite(value) ? value : IMPOSSIBLE;
  }

  /** Climbs from a point to the nearest maximum. */
  public double[] maximumFrom(double... start) {
    double[] best = start.clone();
    for (int restart = 0; restart < MOST_RESTARTS; restart++) {
      double before = at(best);
      best = simplex(this::at, best, restart % 2 == 0 ? 0.5 : 0.05, 1e-14);
      if (restart > 0 && at(best) - before <= 1e-11 * (1 + Math.abs(before))) {
        break;
      }
    }
    return best;
  }

  /** One search for a maximum by the method of Nelder and Mead. */
  static double[] simplex(
      ToDoubleFunction<double[]> objective, double[] start, double size, double tolerance) {
    double[] steps = new double[start.length];
    Arrays.fill(steps, size);
    return new SimplexOptimizer(new SimpleValueChecker(tolerance, tolerance, 1500))
        .optimize(
            new MaxEval(Integer.MAX_VALUE),
            new ObjectiveFunction(objective::applyAsDouble),
            GoalType.MAXIMIZE,
            new InitialGuess(start),
            new NelderMeadSimplex(steps))
        .getPoint();
  }

  /** The normal law that approximates the likelihood, in which the {@code free} places vary. */
  public Estimate around(double[] best, int... free) {
    return new Estimate(best, free, covariance(best, free));
  }

  /** The inverse of the observed information; null if the likelihood is flat. */
  private @Nullable RealMatrix covariance(double[] best, int[] free) {
    if (free.length == 0) {
      return null;
    }
    double[] steps = Arrays.stream(free).mapToDouble(index -> stepFor(best, index)).toArray();
    RealMatrix information = new Array2DRowRealMatrix(free.length, free.length);
    for (int a = 0; a < free.length; a++) {
      for (int b = 0; b <= a; b++) {
        double curvature = 0;
        for (int signs = 0; signs < 4; signs++) {
          double[] moved = best.clone();
          moved[free[a]] += (signs & 1) == 0 ? steps[a] : -steps[a];
          moved[free[b]] += (signs & 2) == 0 ? steps[b] : -steps[b];
          curvature += (signs == 0 || signs == 3 ? -1 : 1) * at(moved) / 4;
        }
        information.setEntry(a, b, curvature);
        information.setEntry(b, a, curvature);
      }
    }
    if (!(information.getNorm() < 1e100)) {
      return null;
    }
    EigenDecomposition parts = new EigenDecomposition(information);
    if (Arrays.stream(parts.getRealEigenvalues()).allMatch(value -> value > 1e-12)
        && parts.getSolver().isNonSingular()) {
      RealMatrix scale = MatrixUtils.createRealDiagonalMatrix(steps);
      return scale.multiply(parts.getSolver().getInverse()).multiply(scale);
    }
    return null;
  }

  /**
   * Chooses the step for finite differences. It must lower the log-likelihood by much more than the
   * rounding error, yet be small enough to measure the curvature at the maximum.
   */
  double stepFor(double[] best, int index) {
    double top = at(best);
    double step = 1e-6;
    for (double[] moved = best.clone(); step < 0.1; step *= 2) {
      moved[index] = best[index] + step;
      if (top - at(moved) > 1e-5 + 1e-11 * Math.abs(top)) {
        break;
      }
    }
    return step;
  }

  /**
   * Draws the logarithms jointly from their posterior under a flat prior, by a Metropolis walk. Few
   * failures give the likelihood a skewed and bent shape, which the normal law would miss.
   *
   * @param terms the number of terms in the likelihood. The more there are, the shorter the walk.
   */
  public List<double[]> draws(Estimate estimate, int terms, RandomStream random) {
    int stride = Math.max(4, Math.min(25, 400 / terms));
    List<double[]> draws = new ArrayList<>();
    double[] here = estimate.logs();
    double height = at(here);
    for (int step = -50 * stride; draws.size() < DRAWS; step++) {
      // Short steps follow a bend, and long ones reach into a tail.
      double[] next = estimate.moved(here, FastMath.scalb(0.45, random.nextInt(4)), random);
      double nextHeight = isInReach(next, estimate) ? at(next) : IMPOSSIBLE;
      if (nextHeight - height > -random.nextExponential()) {
        here = next;
        height = nextHeight;
      }
      if (step >= 0 && step % stride == 0) {
        draws.add(here);
      }
    }
    // A study may read only the first rows, so they must not be neighbours on the walk.
    for (int i = draws.size() - 1; i > 0; i--) {
      Collections.swap(draws, i, random.nextInt(i + 1));
    }
    return draws;
  }

  private static boolean isInReach(double[] logs, Estimate estimate) {
    for (int index : estimate.free()) {
      if (Math.abs(logs[index] - estimate.logs()[index])
          > Math.max(REACH, 4 * estimate.logError(index))) {
        return false;
      }
    }
    return true;
  }
}
