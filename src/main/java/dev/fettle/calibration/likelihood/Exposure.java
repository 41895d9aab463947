package dev.fettle.calibration.likelihood;

import java.util.function.IntToDoubleFunction;

/**
 * For one path, the base hazard that has accrued in each state by any age. Without a base, that is
 * the hours in each state. Its product with the states' rates is the cumulative hazard.
 */
public final class Exposure {
  private final StatePath path;
  private final int states;

  /** The base's cumulative hazard at the start of each period. */
  private final double[] baseAtStart;

  /** The exposure of each state at the start of each period. */
  private final double[] atStart;

  Exposure(StatePath path, IntToDoubleFunction baseAtPoint) {
    this.path = path;
    int periods = path.starts().length;
    states = path.weights()[0].length;
    baseAtStart = new double[periods];
    atStart = new double[periods * states];
    for (int p = 1; p < periods; p++) {
      baseAtStart[p] = baseAtPoint.applyAsDouble(path.starts()[p]);
      for (int s = 0; s < states; s++) {
        atStart[p * states + s] =
            atStart[(p - 1) * states + s]
                + path.weights()[p - 1][s] * (baseAtStart[p] - baseAtStart[p - 1]);
      }
    }
  }

  public double share() {
    return path.share();
  }

  /** The weights of the states' rates from a grid point to the next. */
  public double[] weightsAt(int point) {
    return path.weights()[path.periodAt(point)];
  }

  /** Adds a multiple of each state's exposure by an age to {@code sums}, from an offset on. */
  public void addTo(double[] sums, int offset, DutyModel.Age age, double factor) {
    int p = path.periodAt(age.point());
    double[] weights = path.weights()[p];
    double since = age.base() - baseAtStart[p];
    for (int s = 0; s < states; s++) {
      sums[offset + s] += factor * (atStart[p * states + s] + weights[s] * since);
    }
  }
}
