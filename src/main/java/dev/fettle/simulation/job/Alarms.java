package dev.fettle.simulation.job;

import dev.fettle.base.Units;
import dev.fettle.simulation.time.EventKind;
import dev.fettle.simulation.time.EventList;
import java.util.NavigableSet;
import java.util.TreeSet;

/** The coming times at which a waiting job may become able to start. */
final class Alarms {
  private final NavigableSet<Double> times = new TreeSet<>();
  private final EventList events;
  private final int slot;
  private double first = Units.NEVER;

  Alarms(EventList events, int slot) {
    this.events = events;
    this.slot = slot;
  }

  void clear() {
    if (!times.isEmpty()) {
      times.clear();
      plan();
    }
  }

  void add(double time) {
    if (time < Units.NEVER && times.add(time)) {
      plan();
    }
  }

  double first() {
    return first;
  }

  /** Forgets the first, whose time has come. */
  void pass() {
    times.remove(times.first());
    plan();
  }

  private void plan() {
    first = times.isEmpty() ? Units.NEVER : times.first();
    events.set(slot, first, EventKind.WAIT_END);
  }
}
