package dev.fettle.calibration.evidence;

import dev.fettle.calibration.likelihood.LifeRecords;
import dev.fettle.calibration.likelihood.Newton;
import dev.fettle.calibration.likelihood.WatchedLife;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.util.FastMath;

/**
 * A yardstick for the rules, fitted by maximum likelihood. All three are cases of the cumulative
 * hazard {@code exp(a + b x) (t / T)^k}, where x holds the conditions and T is the longest life.
 */
final class PlainLaw {
  /** The laws, by their keys in the result. */
  enum Kind {
    EXPONENTIAL,
    WEIBULL,
    WEIBULL_PH;

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** This much pull towards 0 keeps a parameter finite if the records do not bound it. */
  private static final double PULL = 1e-6;

  private final Covariates covariates;
  private final boolean hasShape;
  private final int terms;
  private final double longest;
  private final Newton fitted;

  PlainLaw(Kind kind, LifeRecords records, Covariates covariates) {
    this.covariates = covariates;
    hasShape = kind != Kind.EXPONENTIAL;
    terms = kind == Kind.WEIBULL_PH ? covariates.terms() : 0;
    longest = records.longestLife();
    double watched =
        records.lives().stream()
            .mapToDouble(life -> life.count() * (life.end() - life.entry()))
            .sum();
    double[] start = new double[(hasShape ? 2 : 1) + terms];
    start[0] = watched > 0 ? FastMath.log((records.failures() + 0.1) * longest / watched) : 0;
    fitted = Newton.maximise((x, slopes) -> sum(records.lives(), x, slopes), start, 1e-8);
  }

  private double sum(List<WatchedLife> lives, double[] x, double[] slopes) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum -= PULL * x[i] * x[i] / 2;
      slopes[i] = -PULL * x[i];
    }
    for (WatchedLife life : lives) {
      sum += life.count() * logLikelihood(life, x, slopes);
    }
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
  }

  /** The log-likelihood of one unit of a life, with times in hours. */
  double score(WatchedLife life) {
    double[] x = fitted.point();
    return logLikelihood(life, x, new double[x.length]);
  }

  /** Also adds the derivatives for all the units of the life to {@code slopes}. */
  private double logLikelihood(WatchedLife life, double[] x, double[] slopes) {
    double count = (double) life.count();
    double value = -accrued(life, life.entry(), life.lower(), x, slopes, -count);
    if (life.isExact()) {
      double shape = hasShape ? FastMath.exp(x[1]) : 1;
      double logAge = FastMath.log(life.lower() / longest);
      double[] conditions = covariates.at(life.duty(), life.lower());
      addSlopes(slopes, conditions, count, count * (1 + shape * logAge));
      return value + level(x, conditions) + FastMath.log(shape / longest) + (shape - 1) * logAge;
    }
    if (life.failed()) {
      double within = accrued(life, life.lower(), life.upper(), x, slopes, 0);
      accrued(life, life.lower(), life.upper(), x, slopes, count / FastMath.expm1(within));
      return value + FastMath.log(-FastMath.expm1(-within));
    }
    return value;
  }

  /** The cumulative hazard between two ages. Adds a multiple of its derivatives to the slopes. */
  private double accrued(
      WatchedLife life, double from, double to, double[] x, double[] slopes, double factor) {
    double shape = hasShape ? FastMath.exp(x[1]) : 1;
    double sum = 0;
    for (double start = from; start < to; ) {
      double end = terms == 0 ? to : Math.min(to, covariates.steadyUntil(life.duty(), start));
      double[] conditions = covariates.at(life.duty(), start);
      double level = level(x, conditions);
      double logEnd = shape * FastMath.log(end / longest);
      double logStart = start > 0 ? shape * FastMath.log(start / longest) : 0;
      double atEnd = FastMath.exp(level + logEnd);
      double atStart = start > 0 ? FastMath.exp(level + logStart) : 0;
      sum += atEnd - atStart;
      addSlopes(
          slopes,
          conditions,
          factor * (atEnd - atStart),
          factor * (atEnd * logEnd - atStart * logStart));
      start = end;
    }
    return sum;
  }

  private double level(double[] x, double[] conditions) {
    double level = x[0];
    for (int t = 0; t < terms; t++) {
      level += x[2 + t] * conditions[t];
    }
    return level;
  }

  private void addSlopes(double[] slopes, double[] conditions, double byLevel, double byShape) {
    slopes[0] += byLevel;
    if (hasShape) {
      slopes[1] += byShape;
    }
    for (int t = 0; t < terms; t++) {
      slopes[2 + t] += byLevel * conditions[t];
    }
  }
}
