package dev.fettle.fit;

import dev.fettle.result.study.Fits;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.FastMath;

/**
 * Chalabi's own methods to estimate the parameters of his law from observed failure rates. Times
 * are counted from the location parameter.
 */
final class ChalabiEstimators {
  private ChalabiEstimators() {}

  /**
   * Returns the observed failure rate at the first failure, the second and so on, averaged over the
   * samples. Each sample starts with {@code units} items, and its failure times must rise strictly.
   */
  static Fits.Observed rankRates(List<double[]> samples, long units) {
    int ranks = samples.stream().mapToInt(times -> times.length).min().orElse(0);
    IntFunction<DoubleStream> rates =
        k ->
            samples.stream()
                .mapToDouble(times -> 1 / ((units - k) * (times[k] - (k == 0 ? 0 : times[k - 1]))));
    return new Fits.Observed(
        IntStream.range(0, ranks)
            .mapToDouble(
                k -> samples.stream().mapToDouble(times -> times[k]).average().orElseThrow())
            .toArray(),
        IntStream.range(0, ranks)
            .mapToDouble(k -> rates.apply(k).average().orElseThrow())
            .toArray());
  }

  /**
   * Estimates the parameters from the first rate and the first plateau. A plateau is where two
   * neighbouring rates agree within 5%.
   */
  static Optional<double[]> quick(Fits.Observed seen) {
    double[] rates = seen.value();
    for (int f = 0; f + 1 < rates.length; f++) {
      if (rates[f + 1] > 0 && Math.abs(rates[f] - rates[f + 1]) <= 0.05 * rates[f + 1]) {
        return Optional.of(fromPlateau(rates[0], rates[f + 1], seen.time()[f]));
      }
    }
    return Optional.empty();
  }

  /** Returns the rate, alpha and beta. Alpha is 1 if the first rate is already on the plateau. */
  static double[] fromPlateau(double first, double plateau, double reached) {
    double gap = Math.abs(first / plateau - 1);
    return gap <= FastMath.exp(-4)
        ? new double[] {plateau, 1, 4 / reached}
        : new double[] {plateau, first / plateau, (4 + FastMath.log(gap)) / reached};
  }

  /** The law whose hazard passes through three rates at rising times, if there is one. */
  static Optional<double[]> threePoint(double[] times, double[] rates) {
    if (rates[0] == rates[1] && rates[1] == rates[2]) {
      return rates[0] > 0
          ? Optional.of(new double[] {rates[0], 1, 4 / times[0]})
          : Optional.empty();
    }
    double ratio = (rates[0] - rates[1]) / (rates[1] - rates[2]);
    double early = times[1] - times[0];
    double late = times[2] - times[1];
    if (!Double.isFinite(ratio) || ratio <= early / late * (1 + 1e-9)) {
      return Optional.empty();
    }
    double beta =
        new BrentSolver(1e-14, 1e-14)
                .solve(
                    10_000,
                    x ->
                        (x == 0
                                ? early / late
                                : FastMath.expm1(x) / -FastMath.expm1(-x * late / early))
                            - ratio,
                    0,
                    FastMath.log1p(ratio) + 1e-9)
            / early;
    double excess =
        (rates[0] - rates[1]) / (FastMath.exp(-beta * times[0]) - FastMath.exp(-beta * times[1]));
    double rate = rates[0] - excess * FastMath.exp(-beta * times[0]);
    double alpha = 1 + excess / rate;
    return rate > 0 && alpha >= 0 && Double.isFinite(alpha)
        ? Optional.of(new double[] {rate, alpha, beta})
        : Optional.empty();
  }
}
