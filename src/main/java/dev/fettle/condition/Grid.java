package dev.fettle.condition;

import dev.fettle.base.Units;
import org.jspecify.annotations.Nullable;

/**
 * The times at which fuzzy rules are evaluated. They are the multiples of {@code step} from 0 up to
 * but excluding {@code mission}, in hours.
 */
public final class Grid {
  public static final int MOST_STEPS = 2_000_000;

  private final double mission;
  private final double step;
  private final double perStep;
  private final boolean whole;
  private final int size;

  public Grid(double mission, double step) {
    this.mission = mission;
    this.step = step;
    perStep = 1 / step;
    whole = step == Math.rint(step);
    size = Math.max(1, firstFrom(mission * (1 - 1e-14)));
  }

  public double mission() {
    return mission;
  }

  public double step() {
    return step;
  }

  /** The number of grid points. */
  public int size() {
    return size;
  }

  public double time(int point) {
    return whole ? point * step : Units.tidy(point * step);
  }

  /** The last point at or before {@code time}, which is finite and not negative. */
  public int lastUpTo(double time) {
    // The product can fall just short of a whole number. The small addition prevents that, and
    // the next line corrects a point that is then too late.
    int point = (int) (time * perStep + 1e-6);
    return time(point) > time ? point - 1 : point;
  }

  /** The first point at or after {@code time}. */
  public int firstFrom(double time) {
    int point = lastUpTo(time);
    return time(point) < time ? point + 1 : point;
  }

  /**
   * Rounds a duration to whole steps. A half is rounded up, even if a rounding error has left it
   * slightly below a half.
   */
  public int nearest(double hours) {
    return (int) (hours * perStep + (0.5 + 1e-9));
  }

  /** Does the same as {@link #nearest} for a duration that may be negative. */
  public int nearestSigned(double hours) {
    return (int) Math.floor(hours * perStep + (0.5 + 1e-9));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Grid grid && mission == grid.mission && step == grid.step;
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(mission) + Double.hashCode(step);
  }
}
