package dev.fettle.input.dates;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Allows for time zones, and for the hour that occurs twice when the clocks go back. */
final class ClockChanges {
  private final DateCells cells;
  private final long[] local;
  private final @Nullable ZoneOffset[] offsets;

  /** 1 if the oldest row comes first, and -1 if the newest does. */
  private final int direction;

  /** {@code local} has the milliseconds that the clock showed. */
  ClockChanges(DateCells cells, long[] local, @Nullable ZoneOffset[] offsets) {
    this.cells = cells;
    this.local = local;
    this.offsets = offsets;
    long rising = IntStream.range(1, local.length).filter(r -> local[r] > local[r - 1]).count();
    long falling = IntStream.range(1, local.length).filter(r -> local[r] < local[r - 1]).count();
    direction = rising >= falling ? 1 : -1;
  }

  /** The row that is at this place if the oldest comes first. */
  private int row(int place) {
    return direction > 0 ? place : local.length - 1 - place;
  }

  private LocalDateTime time(int row) {
    return LocalDateTime.ofEpochSecond(Math.floorDiv(local[row], 1000), 0, ZoneOffset.UTC);
  }

  /** The milliseconds in Universal Time. */
  long[] universal(@Nullable ZoneId zone) {
    long[] millis = new long[local.length];
    ZoneRules rules = zone == null ? null : zone.getRules();
    Map<ZoneOffsetTransition, Long> latest = new HashMap<>();
    Set<ZoneOffsetTransition> passed = new HashSet<>();
    for (int place = 0; place < local.length; place++) {
      int row = row(place);
      ZoneOffset offset = offsets[row];
      if (rules == null && (offset == null) != (offsets[0] == null)) {
        throw cells.error(
            row,
            "and the rows before it do not all have a time zone. Give one to all, or name that of"
                + " the others with time_zone.");
      }
      if (offset == null && rules != null) {
        ZoneOffsetTransition change = rules.getTransition(time(row));
        if (change == null) {
          offset = rules.getOffset(time(row));
        } else if (change.isGap()) {
          throw cells.error(
              row,
              "does not exist in "
                  + zone
                  + ", where the clocks went forward then. If the logger keeps one time all year,"
                  + " remove time_zone.");
        } else {
          // The second pass through the hour starts where the time fails to rise.
          Long before = latest.put(change, local[row]);
          if (before != null && local[row] <= before) {
            passed.add(change);
          }
          offset = passed.contains(change) ? change.getOffsetAfter() : change.getOffsetBefore();
        }
      }
      millis[row] = local[row] - (offset == null ? 0 : 1000L * offset.getTotalSeconds());
    }
    return millis;
  }

  /** Stops if rows that are otherwise in order go through an hour twice, on a day of change. */
  void refuseRepeatedHour() {
    int found = -1;
    for (int place = 1; place < local.length; place++) {
      long back = local[row(place - 1)] - local[row(place)];
      if (back < 0) {
        continue;
      }
      if (back >= Clocks.HOUR || offsets[row(place)] != null || !isHourOfChange(time(row(place)))) {
        if (back > 0 || isRepeatedOften(place)) {
          return;
        }
      } else if (found < 0) {
        found = row(place);
      }
    }
    if (found >= 0 && local.length > 2) {
      throw cells.error(
          found,
          "is not later than the row before it, on a night when the clocks go back in many"
              + " countries. Name the logger's zone, as in "
              + cells.spelled("time_zone", "Europe/Paris")
              + ", so that the repeated hour is counted twice. If its clock never changes, give "
              + cells.spelled("time_zone", "UTC")
              + ".");
    }
  }

  /** Rows that share their times all along are several series, or lack their time of day. */
  private boolean isRepeatedOften(int place) {
    return IntStream.range(place + 1, Math.min(local.length, place + 4))
        .anyMatch(next -> local[row(next)] == local[row(next - 1)]);
  }

  /** The clocks go back early on a Sunday in the autumn of either hemisphere. */
  private static boolean isHourOfChange(LocalDateTime time) {
    int month = time.getMonthValue();
    int day = time.getDayOfMonth();
    return time.getDayOfWeek() == DayOfWeek.SUNDAY
        && time.getHour() >= 1
        && time.getHour() <= 3
        && ((month == 10 && day >= 25) || ((month == 11 || month == 4) && day <= 7));
  }
}
