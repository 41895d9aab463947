package dev.fettle.fit;

import dev.fettle.failure.LifeLaw;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.FastMath;

/**
 * Finds the maximum-likelihood parameters of one family of laws. It applies the Nelder-Mead simplex
 * method to the logarithms of the parameters.
 */
final class LikelihoodMaximiser {
  /**
   * The best parameters found.
   *
   * @param atLimit which of them ran to the end of their range, or were known
   */
  record Maximum(
      double[] parameters,
      double logLikelihood,
      boolean converged,
      Estimate estimate,
      boolean[] atLimit) {}

  private static final double IMPOSSIBLE = Likelihood.IMPOSSIBLE;
  private static final int MOST_RESTARTS = 30;

  /** Condensed records whose log-likelihood is no further out than this need no correction. */
  private static final double NEGLIGIBLE_ERROR = 1e-3;

  /** If it is further out than this for each failure, the search uses the records themselves. */
  private static final double UNUSABLE_ERROR = 1e-3;

  private final LawFamily family;
  private final LifeData data;
  private final ToDoubleFunction<LifeLaw> quick;
  private final double knownShape;
  private final Likelihood likelihood = new Likelihood(this::value);
  private final double[][] ranges;
  private double[] best = {};
  private double bestValue = Double.NEGATIVE_INFINITY;

  /**
   * Takes records with at least one failure.
   *
   * @param quick the records' log-likelihood, or that of their {@link CondensedRecords}
   * @param knownShape NaN if the shape is to be fitted
   */
  LikelihoodMaximiser(
      LawFamily family, LifeData data, ToDoubleFunction<LifeLaw> quick, double knownShape) {
    this.quick = quick;
    this.family = family;
    this.data = data;
    this.knownShape = knownShape;
    ranges =
        IntStream.range(0, family.parameters().size())
            .mapToObj(
                i -> isKnown(i) ? new double[] {knownShape, knownShape} : family.range(i, data))
            .map(ends -> Arrays.stream(ends).map(FastMath::log).toArray())
            .toArray(double[][]::new);
  }

  boolean isKnown(int index) {
    return !Double.isNaN(knownShape) && family.parameters().get(index).equals("shape");
  }

  /** The quick likelihood, with nothing possible outside the parameters' ranges. */
  Likelihood withinRanges() {
    return new Likelihood(
        logs -> Arrays.equals(logs, withinRanges(logs)) ? value(logs) : IMPOSSIBLE);
  }

  Maximum maximise() {
    Maximum found = search();
    if (!CondensedRecords.areMany(data)) {
      return found;
    }
    double exact = value(best, data::logLikelihood);
    double error = Math.abs(exact - found.logLikelihood);
    if (error > UNUSABLE_ERROR * data.failures()) {
      return new LikelihoodMaximiser(family, data, data::logLikelihood, knownShape).search();
    }
    if (error > NEGLIGIBLE_ERROR) {
      exact = correct(found.estimate, exact);
    }
    return new Maximum(
        parameters(best), exact, found.converged, found.estimate.at(best), found.atLimit);
  }

  /**
   * Takes a Newton step from the maximum of the condensed records to that of the records
   * themselves, and returns the log-likelihood there. The condensed likelihood is level at its
   * maximum, so the slope of the difference between the two is the slope of the exact one.
   */
  private double correct(Estimate estimate, double exact) {
    int[] free = estimate.free();
    RealMatrix covariance = estimate.covariance();
    if (covariance == null) {
      return exact;
    }
    double[] slopes = new double[free.length];
    for (int a = 0; a < free.length; a++) {
      double[] moved = best.clone();
      double step = likelihood.stepFor(best, free[a]);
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
        likelihood.around(best, free(atLimit)),
        atLimit);
  }

  private void searchFrom(double[] start, double size, double tolerance) {
    try {
      Likelihood.simplex(this::penalisedLikelihood, start, size, tolerance);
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
}
