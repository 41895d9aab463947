package dev.fettle.simulation;

import dev.fettle.base.Units;
/** A series of calendar times, one period apart. Multiplying keeps them free of summed rounding. */
final class Schedule {
  double due = Units.NEVER;

  private final double period;
  private final boolean whole;
  private double first;
  private int passed;

  Schedule(double period) {
    this.period = period;
    whole = period == Math.rint(period);
  }

  void restart(double firstTime) {
    first = firstTime;
    due = firstTime;
    passed = 0;
  }

  void pass() {
    double next = first + ++passed * period;
    due = whole ? next : Units.tidy(next);
  }
}
