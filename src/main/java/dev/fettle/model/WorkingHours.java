package dev.fettle.model;

import java.util.List;

/**
 * When crews work: one shift on some days of each week. Times are hours of the mission.
 *
 * @param days those on which the shift starts, rising, with 0 for Monday
 * @param from the hour of the day at which it starts
 * @param length at most 24, so a shift may end on the next day
 * @param missionStart the hours from Monday at 00:00 to the start of the mission
 */
public record WorkingHours(List<Integer> days, double from, double length, double missionStart) {
  private static final double WEEK = 168;

  /** A time this close to the start or the end of a shift counts as being at it. */
  private static double rounding(double time) {
    return 1e-9 + 1e-13 * Math.abs(time);
  }

  /** The start of a shift. Shift 0 is the first of the mission's first week. */
  private double startOf(long shift) {
    return Math.floorDiv(shift, days.size()) * WEEK
        + (24.0 * days.get(Math.floorMod(shift, days.size())) + from - missionStart);
  }

  /** The last shift that has started by a time. */
  private long shiftAt(double time) {
    long shift = ((long) Math.floor((time + missionStart) / WEEK) + 2) * days.size() - 1;
    while (startOf(shift) > time + rounding(time)) {
      shift--;
    }
    return shift;
  }

  /** Whether crews work at a time. They do at the start of a shift, but not at its end. */
  public boolean isWorking(double time) {
    return time + rounding(time) < startOf(shiftAt(time)) + length;
  }

  /** The next time after this one at which a shift starts or ends. */
  public double nextChange(double time) {
    long shift = shiftAt(time);
    return isWorking(time) ? startOf(shift) + length : startOf(shift + 1);
  }

  /** The working hours from the start of shift 0 to a time. */
  private double worked(double time) {
    long shift = shiftAt(time);
    return shift * length + Math.min(length, time - startOf(shift));
  }

  public double between(double earlier, double later) {
    return Math.max(0, worked(later) - worked(earlier));
  }

  /** Whether crews work all the time between two times. */
  public boolean cover(double earlier, double later) {
    return isWorking(earlier) && between(earlier, later) >= later - earlier - rounding(later);
  }

  /** When work of so many hours ends, if it starts at a time in working hours. */
  public double endOf(double start, double hours) {
    double total = worked(start) + hours;
    long shift = (long) Math.ceil((total - rounding(total)) / length) - 1;
    return shift <= shiftAt(start) ? start + hours : startOf(shift) + (total - shift * length);
  }

  /** The share of all time in which crews work. */
  public double share() {
    return days.size() * length / WEEK;
  }
}
