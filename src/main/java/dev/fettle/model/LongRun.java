package dev.fettle.model;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import dev.fettle.condition.Grid;

/**
 * Marks a setup whose plant runs on for ever. Such a setup has no mission. Its grid covers a few of
 * its {@link TimeScales#slowest slowest cycles}, which is the span that a trace shows.
 *
 * @param recordPeriod the longest time after which a record of conditions repeats; 0 if none does
 */
public record LongRun(double recordPeriod) {
  /** The grid of such a setup covers so many of its slowest cycles. */
  public static final int CYCLES_SHOWN = 4;

  /** The time over which physical models are worked out, where a mission would give it. */
  public static final double REFERENCE_SPAN = 100 * Units.YEAR;

  /** A long run's grid, lengthened up to a time that the user has asked for with a flag. */
  public static Grid gridUpTo(double time, Grid grid, String flag) {
    if (time / grid.step() > Grid.MOST_STEPS) {
      throw new InputException(
          Location.of(flag),
          "with a step of "
              + Numbers.hours(grid.step())
              + ", a long run can be followed up to "
              + Numbers.hours(Grid.MOST_STEPS * grid.step())
              + ". Give an earlier time.");
    }
    return new Grid(time, grid.step());
  }
}
