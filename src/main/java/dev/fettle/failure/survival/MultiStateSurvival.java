package dev.fettle.failure.survival;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.failure.MultiStateModel;
import org.apache.commons.math3.util.FastMath;

/**
 * The life of a staged mode, averaged over a fixed Latin hypercube of stage lengths. Given those
 * the reliability is exact, so it is good to a few parts in a thousand.
 */
final class MultiStateSurvival implements Survival {
  private static final int UNITS = 10_000;

  private final double[] rates;
  private final double[][] lengths;

  /** Over how long a time certain failures are counted into a hazard. */
  private final double window;

  MultiStateSurvival(MultiStateModel model) {
    rates = model.stages().stream().mapToDouble(MultiStateModel.Stage::rate).toArray();
    lengths = new double[rates.length][UNITS];
    RandomStream random = new RandomStream("stage lengths");
    for (int s = 0; s < rates.length; s++) {
      for (int i = 0; i < UNITS; i++) {
        int other = random.nextInt(i + 1);
        lengths[s][i] = lengths[s][other];
        lengths[s][other] = model.stages().get(s).lasts().quantile((i + 0.5) / UNITS);
      }
    }
    window =
        model.stages().stream()
                .mapToDouble(stage -> stage.lasts().quantile(0.5))
                .filter(Double::isFinite)
                .sum()
            / 25;
  }

  @Override
  public double cumulative(double time) {
    double least = Units.NEVER;
    double survivors = 0;
    for (int i = 0; i < UNITS; i++) {
      double left = time;
      double met = 0;
      for (int s = 0; s < rates.length && left >= 0; s++) {
        met += rates[s] * Math.min(left, lengths[s][i]);
        left -= lengths[s][i];
      }
      if (left < 0) {
        least = Math.min(least, met);
        survivors += met == 0 ? 1 : FastMath.exp(-met);
      }
    }
    return survivors > 0 ? Math.max(0, -FastMath.log(survivors / UNITS)) : least;
  }

  @Override
  public double hazard(double time) {
    double from = Math.max(0, time - window);
    double before = cumulative(from);
    return window == 0
        ? rates[0]
        : before == Units.NEVER
            ? before
            : (cumulative(time + window) - before) / (time + window - from);
  }
}
