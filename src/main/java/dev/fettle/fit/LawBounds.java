package dev.fettle.fit;

import dev.fettle.failure.LifeLaw;
import dev.fettle.result.study.Fits;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Works out what a plot on probability paper needs. */
final class LawBounds {
  /** The bounds are worked out at every so many of the times, since they are smooth. */
  private static final int STRIDE = 3;

  private LawBounds() {}

  /** The range in which 95% of the drawn laws lie, at each age by itself. */
  static Fits.Bounds of(List<LifeLaw> laws, double[] times) {
    double[] ages =
        IntStream.range(0, times.length)
            .filter(i -> (times.length - 1 - i) % STRIDE == 0 || i < 2 * STRIDE)
            .mapToDouble(i -> times[i])
            .toArray();
    double[] low = new double[ages.length];
    double[] high = new double[ages.length];
    for (int i = 0; i < ages.length; i++) {
      double age = ages[i];
      List<Double> ends = middle(laws, law -> law.cumulative(age));
      low[i] = ends.get(0);
      high[i] = ends.get(1);
    }
    return new Fits.Bounds(ages, low, high, middle(laws, law -> law.quantile(0.1)));
  }

  private static List<Double> middle(List<LifeLaw> laws, ToDoubleFunction<LifeLaw> figure) {
    double[] sorted = laws.stream().mapToDouble(figure).sorted().toArray();
    int outside = sorted.length / 40;
    return List.of(sorted[outside], sorted[sorted.length - 1 - outside]);
  }

  /**
   * The share that has failed at each point of the plot. An exact failure stands in the middle of
   * its step in the records' own curve, so that the last one has a place on the paper too.
   */
  static Fits.Observed positions(LifeData data, Fits.Observed reliability) {
    boolean exact = data.rows().stream().allMatch(row -> row.survived() || row.isExact());
    double[] alive = reliability.value();
    return new Fits.Observed(
        reliability.time(),
        IntStream.range(0, alive.length)
            .mapToDouble(i -> 1 - (exact ? (alive[i] + (i == 0 ? 1 : alive[i - 1])) / 2 : alive[i]))
            .toArray());
  }
}
