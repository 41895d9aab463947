package dev.fettle.search;

import dev.fettle.result.Batches;
import dev.fettle.result.Figure;
import dev.fettle.simulation.Sample;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A policy's figures on the search's first so many histories.
 *
 * @param sums for each compared figure, its sum in each batch; none where no race will need them
 */
record Score(Trial trial, int histories, double[] means, double[] errors, double[][] sums) {
  /** The score of a trial's earlier histories, if it has any, together with a new sample. */
  static Score of(Trial trial, @Nullable Score earlier, Sample sample, boolean keepSums) {
    int histories = sample.histories() + (earlier == null ? 0 : earlier.histories);
    double share = (double) sample.histories() / histories;
    double[] means =
        Figure.ALL.stream()
            .mapToDouble(
                f -> share * sample.mean(f) + (earlier == null ? 0 : (1 - share) * earlier.mean(f)))
            .toArray();
    double[] errors =
        Figure.ALL.stream().mapToDouble(f -> sample.standardError(f) * Math.sqrt(share)).toArray();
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
    return new Score(trial, histories, means, errors, sums);
  }

  double mean(Figure figure) {
    return means[figure.ordinal()];
  }

  /** The figure as it may well be at best. */
  double hopeful(Figure figure) {
    return mean(figure) - 2 * errors[figure.ordinal()];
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
