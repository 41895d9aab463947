package dev.fettle.fit.wear;

import dev.fettle.fit.Estimate;
import dev.fettle.fit.Likelihood;
import dev.fettle.fit.wear.WearReadings.Step;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/**
 * The likelihood of the growth between readings. Its parameters are the mean and the standard
 * deviation of a new unit's growth in the time {@code per}, the exponent of the age, and the
 * standard deviation of a reading's error.
 */
final class GrowthLikelihood {
  static final int MEAN = 0;
  static final int SD = 1;
  static final int EXPONENT = 2;
  static final int ERROR = 3;

  /** How the readings are taken. */
  enum Readings {
    /** Exact readings of a gamma process, each of which is above the one before. */
    EXACT,
    /** Exact readings of a normal process with the gamma process's mean and variance. */
    NORMAL,
    /** Such readings with independent errors, so that a reading may fall. */
    WITH_ERRORS
  }

  private final List<Step> steps;
  private final double per;
  private final Readings readings;
  private final Likelihood likelihood = new Likelihood(this::value);

  GrowthLikelihood(List<Step> steps, double per, Readings readings) {
    this.steps = steps;
    this.per = per;
    this.readings = readings;
  }

  Likelihood likelihood() {
    return likelihood;
  }

  double at(Estimate estimate) {
    return likelihood.at(estimate.logs());
  }

  /** Finds the best parameters, with an exponent of 1 if the growth is {@code steady}. */
  Estimate maximise(boolean steady) {
    double time = steps.stream().mapToDouble(step -> length(step, 1)).sum();
    double mean = steps.stream().mapToDouble(Step::growth).sum() / time;
    double squares =
        steps.stream().mapToDouble(s -> FastMath.pow(s.growth() - mean * length(s, 1), 2)).sum();
    double[] start = {
      FastMath.log(mean),
      FastMath.log(squares / time) / 2,
      0,
      FastMath.log(squares / steps.size() / 4) / 2
    };
    int[] free =
        IntStream.of(MEAN, SD, EXPONENT, ERROR)
            .filter(i -> i == EXPONENT ? !steady : i != ERROR || readings == Readings.WITH_ERRORS)
            .toArray();
    UnaryOperator<double[]> whole =
        some -> {
          double[] all = start.clone();
          IntStream.range(0, free.length).forEach(i -> all[free[i]] = some[i]);
          return all;
        };
    double[] best =
        whole.apply(
            new Likelihood(some -> likelihood.at(whole.apply(some)))
                .maximumFrom(Arrays.stream(free).mapToDouble(i -> start[i]).toArray()));
    // The error, or the scatter that is left beside it, may run towards 0, where it has no
    // interval.
    for (int vanishing :
        readings == Readings.WITH_ERRORS ? List.of(ERROR, SD) : List.<Integer>of()) {
      double[] lower = best.clone();
      lower[vanishing] -= 5;
      if (likelihood.at(lower) > likelihood.at(best) - 1e-4) {
        best[vanishing] = start[vanishing] - 10;
        return around(best, Arrays.stream(free).filter(i -> i != vanishing).toArray());
      }
    }
    return around(best, free);
  }

  /** The growth is more skewed than the normal law, whose own errors would be too small. */
  private Estimate around(double[] best, int[] free) {
    Estimate plain = likelihood.around(best, free);
    return readings == Readings.EXACT ? plain : plain.robust(this::normalTerms);
  }

  /**
   * Raises an sd that ran to 0 until the likelihood has fallen as it does in one standard error.
   */
  Estimate withSomeScatter(Estimate found) {
    if (readings != Readings.WITH_ERRORS || !Double.isNaN(found.logError(SD))) {
      return found;
    }
    double least = at(found) - 0.5;
    double[] logs = found.logs().clone();
    for (int step = 0; step < 2000 && likelihood.at(logs) > least; step++) {
      logs[SD] += 0.02;
    }
    return found.at(logs);
  }

  /** A step's length on the process's own clock. */
  private double length(Step step, double exponent) {
    return exponent == 1
        ? (step.to() - step.from()) / per
        : FastMath.pow(step.to() / per, exponent) - FastMath.pow(step.from() / per, exponent);
  }

  private double value(double[] logs) {
    // These are the exponents that a study allows.
    if (Math.abs(logs[EXPONENT]) > FastMath.log(10)) {
      return Double.NaN;
    }
    return readings == Readings.EXACT ? ofGamma(logs) : Arrays.stream(normalTerms(logs)).sum();
  }

  private double ofGamma(double[] logs) {
    double exponent = FastMath.exp(logs[EXPONENT]);
    double shape = FastMath.exp(2 * (logs[MEAN] - logs[SD]));
    double scale = FastMath.exp(2 * logs[SD] - logs[MEAN]);
    double sum = 0;
    for (Step step : steps) {
      double own = shape * length(step, exponent);
      double size = step.growth() / scale;
      sum += own * FastMath.log(size) - size - Gamma.logGamma(own) - FastMath.log(step.growth());
    }
    return sum;
  }

  /** Neighbouring steps share a reading's error, so their covariance matrix is tridiagonal. */
  private double[] normalTerms(double[] logs) {
    double exponent = FastMath.exp(logs[EXPONENT]);
    double mean = FastMath.exp(logs[MEAN]);
    double variance = FastMath.exp(2 * logs[SD]);
    double noise = readings == Readings.WITH_ERRORS ? FastMath.exp(2 * logs[ERROR]) : 0;
    double[] terms = new double[steps.size()];
    int next = 0;
    double pivot = 1;
    double surprise = 0;
    for (Step step : steps) {
      double length = length(step, exponent);
      double carried = step.follows() ? noise / pivot : 0;
      pivot = variance * length + (2 - carried) * noise;
      surprise = step.growth() - mean * length + carried * surprise;
      terms[next++] = -(FastMath.log(2 * Math.PI * pivot) + surprise * surprise / pivot) / 2;
    }
    return terms;
  }
}
