package dev.fettle.search;

import dev.fettle.analysis.Limits;
import dev.fettle.result.figures.Batches;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.simulation.Sample;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * A policy's figures on the search's first so many histories.
 *
 * @param seen for each figure, how many histories had any of it
 * @param sums for each compared figure, its sum in each batch; none where no race will need them
 * @param limited the estimates of the figures that limits are judged by
 * @param outlook how many times as many histories the confirmation will have
 */
record Score(
    Trial trial,
    int histories,
    double[] means,
    long[] seen,
    double[][] sums,
    Map<Figure, Estimated> limited,
    double outlook) {
  /**
   * The score of a trial's earlier histories, if it has any, together with a new sample.
   *
   * @param all the histories of the last level
   */
  static Score of(
      Trial trial,
      @Nullable Score earlier,
      Sample sample,
      boolean keepSums,
      Limits limits,
      int all) {
    int histories = sample.histories() + (earlier == null ? 0 : earlier.histories);
    double share = (double) sample.histories() / histories;
    double[] means =
        Figure.ALL.stream()
            .mapToDouble(
                f -> share * sample.mean(f) + (earlier == null ? 0 : (1 - share) * earlier.mean(f)))
            .toArray();
    long[] seen =
        Figure.ALL.stream()
            .mapToLong(f -> sample.seen(f) + (earlier == null ? 0 : earlier.seen[f.ordinal()]))
            .toArray();
    Map<Figure, Estimated> limited = new EnumMap<>(Figure.class);
    for (Figure figure : limits.figures().toList()) {
      double mean = means[figure.ordinal()];
      double earlierError = earlier == null ? 0 : earlier.estimate(figure).standardError();
      double error =
          FastMath.hypot(share * sample.standardError(figure), (1 - share) * earlierError);
      limited.put(
          figure,
          new Estimated(mean, error, null, sample.rare(figure, mean, seen[figure.ordinal()])));
    }
    double[][] sums =
        Figure.COMPARED.stream()
            .filter(f -> keepSums)
            .map(sample::batchSums)
            .toArray(double[][]::new);
    for (int f = 0; earlier != null && f < sums.length; f++) {
      for (int batch = 0; batch < sums[f].length; batch++) {
        sums[f][batch] += earlier.sums[f][batch];
      }
    }
    return new Score(trial, histories, means, seen, sums, limited, (double) all / histories);
  }

  double mean(Figure figure) {
    return means[figure.ordinal()];
  }

  /** A limited figure on the histories so far. */
  Estimated estimate(Figure figure) {
    return Objects.requireNonNull(limited.get(figure));
  }

  /**
   * A limited figure as all the histories are expected to show it. The wide bounds of a first look
   * would rule out the very policies that lie just within a limit.
   */
  Estimated expected(Figure figure) {
    return estimate(figure).enlarged(outlook);
  }

  /** Whether a compared figure is at least the other's, beyond the noise of their difference. */
  boolean isClearlyNoBetter(Score other, Figure figure) {
    double gap = mean(figure) - other.mean(figure);
    int f = Figure.COMPARED.indexOf(figure);
    return gap >= 0
        && (sums.length == 0
            || gap
                >= 2.5 * Batches.pairedError(sums[f], other.sums[f]) * sums[f].length / histories);
  }

  /** A key that is equal for policies which did the very same in every history so far. */
  List<Double> fingerprint() {
    return Arrays.stream(means).boxed().toList();
  }
}
