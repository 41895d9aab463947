package dev.fettle.fit.repairs;

import dev.fettle.fit.Estimate;
import dev.fettle.fit.Likelihood;
import dev.fettle.fit.repairs.RepairHistory.Stretch;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.util.FastMath;

/**
 * The best Weibull law for one effect of a repair, in Kijima's models of virtual age. An age factor
 * of 0 gives the renewal process, and one of 1 gives the power-law process.
 */
final class VirtualAgeFit {
  static final int SCALE = 0;
  static final int SHAPE = 1;
  private static final double LEAST_SHAPE = 0.01;
  private static final double MOST_SHAPE = 100;

  private final double factor;
  private final int kijima;
  private final boolean shapeIsKnown;

  /** The logarithms of the virtual ages at each stretch's ends, less {@link #logOldest}. */
  private final double[] from;

  private final double[] to;
  private final double[] counts;
  private final double logOldest;
  private final long failures;
  private final double sumOfLogAges;
  private final double[] best;
  private final double logLikelihood;

  /** {@code knownShape} is NaN if the shape is to be fitted. */
  VirtualAgeFit(List<RepairHistory> histories, double factor, int kijima, double knownShape) {
    this.factor = factor;
    this.kijima = kijima;
    shapeIsKnown = !Double.isNaN(knownShape);
    List<Stretch> all = histories.stream().flatMap(own -> own.stretches().stream()).toList();
    logOldest = FastMath.log(all.stream().mapToDouble(Stretch::to).max().orElseThrow());
    counts = all.stream().mapToDouble(Stretch::count).toArray();
    failures = all.stream().mapToLong(Stretch::failures).sum();
    from = new double[all.size()];
    to = new double[all.size()];
    int next = 0;
    for (RepairHistory history : histories) {
      double repaired = 0;
      double age = 0;
      for (Stretch stretch : history.stretches()) {
        if (stretch.repaired() > repaired) {
          age = factor * (kijima == 1 ? stretch.repaired() : age + stretch.repaired() - repaired);
          repaired = stretch.repaired();
        }
        from[next] = FastMath.log(age + Math.max(0, stretch.from() - repaired)) - logOldest;
        to[next++] = FastMath.log(age + (stretch.to() - repaired)) - logOldest;
      }
    }
    sumOfLogAges =
        IntStream.range(0, to.length).mapToDouble(i -> all.get(i).failures() * to[i]).sum();
    best = withBestScale(shapeIsKnown ? FastMath.log(knownShape) : bestLogShape());
    logLikelihood = logLikelihood(best);
  }

  private double bestLogShape() {
    return new BrentOptimizer(1e-10, 1e-9)
        .optimize(
            new MaxEval(1000),
            new UnivariateObjectiveFunction(this::profile),
            GoalType.MAXIMIZE,
            new SearchInterval(FastMath.log(LEAST_SHAPE), FastMath.log(MOST_SHAPE), 0))
        .getPoint();
  }

  /** The log-likelihood of a shape with its best scale, apart from a constant. */
  private double profile(double logShape) {
    double shape = FastMath.exp(logShape);
    double value = failures * (logShape - FastMath.log(exposure(shape))) + shape * sumOfLogAges;
    return Double.isFinite(value) ? value : -Double.MAX_VALUE;
  }

  /** The expected number of failures, if the scale is the oldest age. */
  private double exposure(double shape) {
    double sum = 0;
    for (int i = 0; i < to.length; i++) {
      sum -= counts[i] * FastMath.exp(shape * to[i]) * FastMath.expm1(shape * (from[i] - to[i]));
    }
    return sum;
  }

  private double[] withBestScale(double logShape) {
    double shape = FastMath.exp(logShape);
    return new double[] {logOldest + FastMath.log(exposure(shape) / failures) / shape, logShape};
  }

  private double logLikelihood(double[] logs) {
    double shape = FastMath.exp(logs[SHAPE]);
    double logRate = shape * (logOldest - logs[SCALE]);
    return failures * (logs[SHAPE] + logRate - logOldest)
        + (shape - 1) * sumOfLogAges
        - FastMath.exp(logRate) * exposure(shape);
  }

  double logLikelihood() {
    return logLikelihood;
  }

  double factor() {
    return factor;
  }

  int kijima() {
    return kijima;
  }

  int stretches() {
    return to.length;
  }

  Likelihood likelihood() {
    return new Likelihood(this::logLikelihood);
  }

  Estimate estimate() {
    return shapeIsKnown
        ? likelihood().around(best, SCALE)
        : likelihood().around(best, SCALE, SHAPE);
  }
}
