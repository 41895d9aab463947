package dev.fettle.failure.survival;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.condition.Steps;
import dev.fettle.failure.MeasuredWear;
import dev.fettle.failure.wear.GammaPath;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * The life distribution of measured wear whose pace depends on its state, from a sample of paths.
 */
final class SampledWearSurvival implements Survival {
  private static final int SAMPLE_SIZE = 20_000;

  /** In rising order. */
  private final double[] lives = new double[SAMPLE_SIZE];

  /** The hazard rate is averaged over this many hours on each side of a time. */
  private final double window;

  SampledWearSurvival(MeasuredWear model, IntFunction<Steps> paceIn) {
    List<Steps> paces =
        IntStream.range(0, Math.max(1, model.thresholds().size())).mapToObj(paceIn).toList();
    GammaPath path = new GammaPath(new RandomStream("wear"));
    for (int i = 0; i < SAMPLE_SIZE; i++) {
      path.restart(RandomStream.key(0, i));
      double reached = 0;
      for (int s = 0; s < paces.size() && lives[i] < Units.NEVER; s++) {
        double next = model.clockAt(path.passage(model.endOf(s) / model.scale()));
        if (next > reached) {
          lives[i] = paces.get(s).timeOf(paces.get(s).integral(lives[i]) + next - reached);
          reached = next;
        }
      }
    }
    Arrays.sort(lives);
    double spread = lives[SAMPLE_SIZE * 3 / 4] - lives[SAMPLE_SIZE / 4];
    window = (spread > 0 && spread < Units.NEVER ? spread : model.growth().per()) / 8;
  }

  @Override
  public double cumulative(double time) {
    int found = Arrays.binarySearch(lives, Math.nextUp(time));
    int failed = found >= 0 ? found : -found - 1;
    return failed == 0 ? 0 : -FastMath.log1p(-(double) failed / SAMPLE_SIZE);
  }

  @Override
  public double hazard(double time) {
    double from = Math.max(0, time - window);
    double after = cumulative(time + window);
    return after == Units.NEVER ? after : (after - cumulative(from)) / (time + window - from);
  }
}
