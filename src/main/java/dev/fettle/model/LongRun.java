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
 * @param tapered whether costs are counted from the start and fade out towards the grid's end, in
 *     place of being those of an average year. Only differences between such costs have a meaning.
 */
public record LongRun(double recordPeriod, boolean tapered) {
  /**
   * The place of the values with which advice lets a plant run on from today. Time then has a
   * start, so rules may read it and a list of shutdowns may be given.
   */
  public static final Location FROM_TODAY = Location.of("the plant as it runs on from today");

  /** The grid of such a setup covers so many of its slowest cycles. */
  public static final int CYCLES_SHOWN = 4;

  /** The time over which physical models are worked out, where a mission would give it. */
  public static final double REFERENCE_SPAN = 100 * Units.YEAR;

  /** A long run whose figures are those of an average year. */
  public LongRun(double recordPeriod) {
    this(recordPeriod, false);
  }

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
