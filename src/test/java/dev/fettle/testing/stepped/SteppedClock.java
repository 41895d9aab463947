package dev.fettle.testing.stepped;

import dev.fettle.base.Units;
import dev.fettle.model.Setup;
import dev.fettle.model.Shutdowns;
import dev.fettle.model.WorkingHours;
import java.util.ArrayList;
import java.util.List;

/** The time of {@link SteppedSimulator}, with its shifts and shutdowns written out as lists. */
final class SteppedClock {
  static final double INSTANT = 1e-8;

  /** The lists reach this far past the mission, for the jobs that end after it. */
  private static final double MARGIN = 2000;

  private record Span(double from, double to) {}

  double now;
  boolean isShutDown;

  private final List<Span> shifts = new ArrayList<>();

  /** Those that have not yet ended. */
  private final List<Span> shutdowns = new ArrayList<>();

  SteppedClock(Setup setup) {
    double end = setup.grid().mission() + MARGIN;
    WorkingHours hours = setup.crews().hours();
    if (hours == null) {
      shifts.add(new Span(0, Units.NEVER));
    }
    for (int day = -1; hours != null && 24 * day < end + hours.missionStart(); day++) {
      if (hours.days().contains(Math.floorMod(day, 7))) {
        double start = 24 * day + hours.from() - hours.missionStart();
        boolean joins = !shifts.isEmpty() && shifts.get(shifts.size() - 1).to == start;
        double from = joins ? shifts.remove(shifts.size() - 1).from : start;
        shifts.add(new Span(from, start + hours.length()));
      }
    }
    for (Shutdowns.Shutdown stop : setup.shutdowns().listed()) {
      for (double start = stop.start(); start < end; start += setup.shutdowns().period()) {
        shutdowns.add(new Span(start, start + stop.lasts()));
      }
    }
  }

  boolean isDue(double time) {
    return time <= now + INSTANT;
  }

  /** The shift that is under way, or else the next. */
  private Span shift() {
    while (isDue(shifts.get(0).to)) {
      shifts.remove(0);
    }
    return shifts.get(0);
  }

  boolean crewsWork() {
    return isDue(shift().from);
  }

  /** When crews next start or stop working. */
  double nextShiftChange() {
    return crewsWork() ? shift().to : shift().from;
  }

  /** When the plant is next shut down or started. */
  double nextPlantChange() {
    return shutdowns.isEmpty()
        ? Units.NEVER
        : isShutDown ? shutdowns.get(0).to : shutdowns.get(0).from;
  }

  /** Shuts the plant down or starts it, if that is due and has not been done. */
  boolean changePlantTo(boolean shutDown) {
    if (isShutDown == shutDown || !isDue(nextPlantChange())) {
      return false;
    }
    if (isShutDown) {
      shutdowns.remove(0);
    }
    isShutDown = shutDown;
    return true;
  }

  /** Whether a time in a shutdown and an earlier time lie in the same one. */
  boolean shareAShutdown(double inShutdown, double earlier) {
    return shutdowns.stream()
        .anyMatch(stop -> earlier >= stop.from - INSTANT && inShutdown <= stop.to + INSTANT);
  }

  /** The first time from this one on that lies in a shutdown. */
  double inShutdownFrom(double time) {
    return shutdowns.stream()
        .filter(stop -> time <= stop.from + INSTANT || time < stop.to - INSTANT)
        .mapToDouble(stop -> Math.max(time, stop.from))
        .findFirst()
        .orElse(Units.NEVER);
  }
}
