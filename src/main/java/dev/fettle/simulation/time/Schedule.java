package dev.fettle.simulation.time;

import dev.fettle.base.Units;

/** A series of calendar times, one period apart. Multiplying keeps them free of summed rounding. */
public final class Schedule {
  private final double period;
  private final boolean whole;
  private double due = Units.NEVER;
  private double first;
  private long passed;

  public Schedule(double period) {
    this.period = period;
    whole = period == Math.rint(period);
  }

  /** The next time of the series. */
  public double due() {
    return due;
  }

  /** Starts the series again from this time. */
  public void restart(double firstTime) {
    first = firstTime;
    due = firstTime;
    passed = 0;
  }

  /** Goes on to the time after the one that is due. */
  public void pass() {
    double next = first + ++passed * period;
    due = whole ? next : Units.tidy(next);
  }
}
