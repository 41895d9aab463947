package dev.fettle.failure.survival;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.failure.MultiStateModel;
import org.apache.commons.math3.util.FastMath;

/**
 * The life distribution of a multi-state model. The reliability is exact for given durations of the
 * states, and is averaged over a fixed Latin hypercube sample of those durations. The result is
 * accurate to a few parts in a thousand.
 */
final class MultiStateSurvival implements Survival {
  private static final int SAMPLE_SIZE = 10_000;

  private final double[] rates;
  private final double[][] durations;

  /**
   * The hazard rate is averaged over this many hours on each side of a time. That spreads out the
   * failures that occur with certainty at the end of the last state.
   */
  private final double window;

  MultiStateSurvival(MultiStateModel model) {
    rates = model.stages().stream().mapToDouble(MultiStateModel.Stage::rate).toArray();
    durations = new double[rates.length][SAMPLE_SIZE];
    RandomStream random = new RandomStream("stage lengths");
    for (int s = 0; s < rates.length; s++) {
      for (int i = 0; i < SAMPLE_SIZE; i++) {
        int other = random.nextInt(i + 1);
        durations[s][i] = durations[s][other];
        durations[s][other] = model.stages().get(s).lasts().quantile((i + 0.5) / SAMPLE_SIZE);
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
    for (int i = 0; i < SAMPLE_SIZE; i++) {
      double left = time;
      double accruedHazard = 0;
      for (int s = 0; s < rates.length && left >= 0; s++) {
        accruedHazard += rates[s] * Math.min(left, durations[s][i]);
        left -= durations[s][i];
      }
      if (left < 0) {
        least = Math.min(least, accruedHazard);
        survivors += accruedHazard == 0 ? 1 : FastMath.exp(-accruedHazard);
      }
    }
    return survivors > 0 ? Math.max(0, -FastMath.log(survivors / SAMPLE_SIZE)) : least;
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
