package dev.fettle.calibration.evidence;

import dev.fettle.calibration.likelihood.WatchedLife;
import dev.fettle.condition.Grid;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/** For the lives under one duty: the hours watched, and the failures expected and seen, by step. */
final class WatchedSteps {
  final double[] hours;
  final double[] expected;
  final double[] seen;

  private final HazardSteps hazard;
  private final Grid grid;

  WatchedSteps(HazardSteps hazard, Grid grid, int steps, List<WatchedLife> lives) {
    this.hazard = hazard;
    this.grid = grid;
    hours = new double[steps];
    expected = new double[steps];
    seen = new double[steps];
    for (WatchedLife life : lives) {
      addSurvival(life);
      if (life.isExact()) {
        seen[grid.lastUpTo(life.lower())] += (double) life.count();
      } else if (life.failed()) {
        addInterval(life);
      }
    }
  }

  private void addSurvival(WatchedLife life) {
    for (int k = grid.lastUpTo(life.entry()); grid.time(k) < life.lower(); k++) {
      double from = Math.max(life.entry(), grid.time(k));
      double to = Math.min(life.lower(), grid.time(k + 1));
      hours[k] += life.count() * (to - from);
      expected[k] += life.count() * (hazard.cumulative(k, to) - hazard.cumulative(k, from));
    }
  }

  /**
   * The failure is spread over its interval as the model would have it. So is the end of watching.
   */
  private void addInterval(WatchedLife life) {
    double start = hazard.cumulative(life.lower());
    double whole = hazard.cumulative(life.upper()) - start;
    double fails = -FastMath.expm1(-whole);
    for (int k = grid.lastUpTo(life.lower()); grid.time(k) < life.upper(); k++) {
      double from = Math.max(life.lower(), grid.time(k));
      double to = Math.min(life.upper(), grid.time(k + 1));
      double before = hazard.cumulative(k, from) - start;
      double within = hazard.cumulative(k, to) - start - before;
      double chance = (to - from) / (life.upper() - life.lower());
      double alive = 0.5;
      if (whole > 1e-6) {
        chance = -FastMath.exp(-before) * FastMath.expm1(-within) / fails;
        double outlives = FastMath.exp(-whole) / fails;
        alive = (within > 0 ? chance / within : FastMath.exp(-before) / fails) - outlives;
      }
      seen[k] += life.count() * chance;
      expected[k] += life.count() * alive * within;
      hours[k] += life.count() * alive * (to - from);
    }
  }
}
