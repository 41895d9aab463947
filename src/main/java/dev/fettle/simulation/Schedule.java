package dev.fettle.simulation;

import dev.fettle.base.Units;

/** A series of calendar times, one period apart. Multiplying keeps them free of summed rounding. */
final class Schedule {
  double due = Units.NEVER;

  private final double period;
  private final boolean whole;
  private double first;
  private long passed;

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

  /** Passes the times before {@code now}, which fell during a job. */
  void skipTo(double now) {
    if (due < now) {
      skip(now);
    }
  }

  private void skip(double now) {
    if (period < Units.NEVER) {
      passed = Math.max(passed, (long) ((now - first) / period) - 1);
    }
    for (int tries = 0; due < now && tries < 4; tries++) {
      pass();
    }
    due = due < now ? now : due;
  }
}
