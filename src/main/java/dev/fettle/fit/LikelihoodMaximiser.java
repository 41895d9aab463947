package dev.fettle.fit;

import dev.fettle.failure.LifeLaw;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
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

/**
 * Finds the maximum-likelihood parameters of one family of laws. It applies the Nelder-Mead simplex
 * method to the logarithms of the parameters.
 */
final class LikelihoodMaximiser {
  /**
   * The best parameters found.
   *
   * @param logErrors the standard errors of their logarithms; NaN where there is none
   * @param atLimit which of them ran to the end of their range
   */
  record Maximum(
      double[] parameters,
      double logLikelihood,
      boolean converged,
      double[] logErrors,
      boolean[] atLimit) {}

  private static final double IMPOSSIBLE = -1e300;
  private static final int MOST_RESTARTS = 30;

  /** Condensed records whose log-likelihood is no further out than this need no correction. */
  private static final double NEGLIGIBLE_ERROR = 1e-3;

  /** If it is further out than this for each failure, the search uses the records themselves. */
  private static final double UNUSABLE_ERROR = 1e-3;

  private final LawFamily family;
  private final LifeData data;
  private final ToDoubleFunction<LifeLaw> quick;
  private final double[][] ranges;
  private double[] best = {};
  private double bestValue = Double.NEGATIVE_INFINITY;

  /** {@code quick} is the records' log-likelihood, or that of their {@link CondensedRecords}. */
  LikelihoodMaximiser(LawFamily family, LifeData data, ToDoubleFunction<LifeLaw> quick) {
    this.quick = quick;
    this.family = family;
    this.data = data;
    ranges =
        IntStream.range(0, family.parameters().size())
            .mapToObj(i -> Arrays.stream(family.range(i, data)).map(FastMath::log).toArray())
            .toArray(double[][]::new);
  }

  Maximum maximise() {
    Maximum found = search();
    if (!CondensedRecords.areMany(data)) {
      return found;
    }
    double exact = value(best, data::logLikelihood);
    double error = Math.abs(exact - found.logLikelihood);
    if (error > UNUSABLE_ERROR * data.failures()) {
      return new LikelihoodMaximiser(family, data, data::logLikelihood).search();
    }
    if (error > NEGLIGIBLE_ERROR) {
      exact = correct(found.atLimit, exact);
    }
    return new Maximum(parameters(best), exact, found.converged, found.logErrors, found.atLimit);
  }

  /**
   * Takes a Newton step from the maximum of the condensed records to that of the records
   * themselves, and returns the log-likelihood there. The condensed likelihood is level at its
   * maximum, so the slope of the difference between the two is the slope of the exact one.
   */
  private double correct(boolean[] atLimit, double exact) {
    int[] free = free(atLimit);
    RealMatrix covariance = covariance(free);
    if (covariance == null) {
      return exact;
    }
    double[] slopes = new double[free.length];
    for (int a = 0; a < free.length; a++) {
      double[] moved = best.clone();
      double step = stepFor(free[a]);
      moved[free[a]] += step;
      slopes[a] = (value(moved, data::logLikelihood) - value(moved) - exact + value(best)) / step;
    }
    double[] steps = covariance.operate(slopes);
    double[] next = best.clone();
    IntStream.range(0, free.length).forEach(a -> next[free[a]] += steps[a]);
    double reached = value(withinRanges(next), data::logLikelihood);
    if (reached > exact) {
      best = withinRanges(next);
    }
    return Math.max(reached, exact);
  }

  private static double[] parameters(double[] logs) {
    return Arrays.stream(logs).map(FastMath::exp).toArray();
  }

  private static int[] free(boolean[] atLimit) {
    return IntStream.range(0, atLimit.length).filter(i -> !atLimit[i]).toArray();
  }

  private double[] withinRanges(double[] logs) {
    return IntStream.range(0, logs.length)
        .mapToDouble(i -> Math.max(ranges[i][0], Math.min(ranges[i][1], logs[i])))
        .toArray();
  }

  private Maximum search() {
    for (double[] start : family.starts(data)) {
      searchFrom(Arrays.stream(start).map(FastMath::log).toArray(), 0.5, 1e-7);
    }
    // A simplex can collapse on a ridge, so the search restarts until a restart brings no gain.
    boolean converged = false;
    for (int restart = 0; restart < MOST_RESTARTS && !converged; restart++) {
      double before = bestValue;
      searchFrom(best, restart % 2 == 0 ? 0.3 : 0.01, 1e-15);
      converged = restart > 0 && bestValue - before <= 1e-11 * (1 + Math.abs(before));
    }
    boolean[] atLimit = new boolean[best.length];
    for (int i = 0; i < best.length; i++) {
      for (double end : ranges[i]) {
        double[] there = best.clone();
        there[i] = end;
        if (!atLimit[i] && value(there) >= bestValue - 1e-7) {
          atLimit[i] = true;
          best = there;
        }
      }
    }
    return new Maximum(
        parameters(best),
        value(best),
        converged && bestValue > IMPOSSIBLE,
        logErrors(atLimit),
        atLimit);
  }

  private void searchFrom(double[] start, double size, double tolerance) {
    double[] steps = new double[start.length];
    Arrays.fill(steps, size);
    try {
      new SimplexOptimizer(new SimpleValueChecker(tolerance, tolerance, 1500))
          .optimize(
              new MaxEval(Integer.MAX_VALUE),
              new ObjectiveFunction(this::penalisedLikelihood),
              GoalType.MAXIMIZE,
              new InitialGuess(start),
              new NelderMeadSimplex(steps));
    } catch (MathIllegalStateException lost) {
      // The best point so far is kept. The restarts show whether the search has converged.
      penalisedLikelihood(start);
    }
  }

  /**
   * Returns the log-likelihood at the nearest point within the bounds, and remembers the best
   * point. Outside the bounds, the distance to them is subtracted to lead the search back.
   */
  private double penalisedLikelihood(double[] logs) {
    double[] allowed = withinRanges(logs);
    double value = value(allowed);
    if (value > bestValue) {
      bestValue = value;
      best = allowed;
    }
    return value
        - IntStream.range(0, logs.length).mapToDouble(i -> Math.abs(logs[i] - allowed[i])).sum();
  }

  private double value(double[] logs) {
    return value(logs, quick);
  }

  private double value(double[] logs, ToDoubleFunction<LifeLaw> logLikelihood) {
    try {
      double value = logLikelihood.applyAsDouble(family.law(parameters(logs), 0));
      return Double.isFinite(value) ? value : IMPOSSIBLE;
    } catch (MathIllegalStateException unreachable) {
      return IMPOSSIBLE;
    }
  }

  /**
   * Returns the standard errors of the logarithms, from the inverse of the observed information
   * matrix. Parameters that are on a bound are left out.
   */
  private double[] logErrors(boolean[] atLimit) {
    double[] errors = new double[best.length];
    Arrays.fill(errors, Double.NaN);
    int[] free = free(atLimit);
    RealMatrix covariance = covariance(free);
    for (int a = 0; covariance != null && a < free.length; a++) {
      errors[free[a]] = Math.sqrt(covariance.getEntry(a, a));
    }
    return errors;
  }

  /** The covariance of some parameters' logarithms; null if the likelihood is flat. */
  private @Nullable RealMatrix covariance(int[] free) {
    if (free.length == 0) {
      return null;
    }
    double[] steps = Arrays.stream(free).mapToDouble(this::stepFor).toArray();
    RealMatrix information = new Array2DRowRealMatrix(free.length, free.length);
    for (int a = 0; a < free.length; a++) {
      for (int b = 0; b <= a; b++) {
        double curvature = 0;
        for (int signs = 0; signs < 4; signs++) {
          double[] moved = best.clone();
          moved[free[a]] += (signs & 1) == 0 ? steps[a] : -steps[a];
          moved[free[b]] += (signs & 2) == 0 ? steps[b] : -steps[b];
          curvature += (signs == 0 || signs == 3 ? -1 : 1) * value(moved) / 4;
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
  private double stepFor(int index) {
    double step = 1e-6;
    for (double[] moved = best.clone(); step < 0.1; step *= 2) {
      moved[index] = best[index] + step;
      if (value(best) - value(moved) > 1e-5 + 1e-11 * Math.abs(bestValue)) {
        break;
      }
    }
    return step;
  }
}
