package dev.fettle.input.dates;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads times of day. */
public final class Clocks {
  public static final int HOUR = 3_600_000;
  public static final int DAY = 24 * HOUR;

  private static final Pattern CLOCK =
      Pattern.compile(
          // A spreadsheet may put its first day before a time of day.
          "(?:(?:1899-12-3[01]|190[04]-01-0[01]|1970-01-01)[ T])?(\\d{1,6})(?:[:.h](\\d\\d)"
              + "(?:[:.](\\d\\d(?:[.,]\\d+)?))?)?\\h*(?:([ap])\\.?\\h?m\\.?)?\\h*(?:Z|UTC|GMT|Uhr|h)?"
              // A period such as 18:00-19:00 counts from its start.
              + "(?:\\h?[-–]\\h?\\d\\d?:\\d\\d)?",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern WITH_DAYS = Pattern.compile("(\\d{1,4}) days?,? (\\d\\d?)(:.*)");

  private Clocks() {}

  /** Python writes 30:15:00 as "1 days 06:15:00". */
  private static String withoutDays(String cell) {
    if (!cell.contains(" day")) {
      return cell;
    }
    Matcher days = WITH_DAYS.matcher(cell);
    return days.matches()
        ? (24 * Integer.parseInt(days.group(1)) + Integer.parseInt(days.group(2))) + days.group(3)
        : cell;
  }

  /** Whether a cell is a time such as 18:00, 18.00.00 or 6 PM, and cannot be a number. */
  public static boolean isClock(String cell) {
    Matcher clock = CLOCK.matcher(withoutDays(cell));
    return clock.matches()
        && (clock.group(3) != null
            || clock.group(4) != null
            || (clock.group(2) != null && !cell.matches("\\d+\\.\\d+\\h*h?")));
  }

  /** The milliseconds in a time such as 18:00 or 30:15:00, or -1 if it is not one. */
  public static long elapsed(String cell) {
    Matcher clock = CLOCK.matcher(withoutDays(cell));
    if (!clock.matches()) {
      return -1;
    }
    int hours = Integer.parseInt(clock.group(1));
    int days = clock.group(4) == null ? hours / 24 : 0;
    int millis =
        millis(
            hours - 24 * days,
            clock.group(2) == null ? 0 : Integer.parseInt(clock.group(2)),
            clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3).replace(',', '.')),
            clock.group(4) == null ? "" : clock.group(4));
    return millis < 0 ? -1 : (long) days * DAY + millis;
  }

  /** The milliseconds since midnight, or -1. {@code half} is "a", "p" or empty. */
  static int millis(int hour, int minute, double seconds, String half) {
    if (hour > (half.isEmpty() ? 24 : 12) || minute > 59 || seconds >= 61) {
      return -1;
    }
    int hours = half.isEmpty() ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    return (60 * hours + minute) * 60_000 + (int) Math.round(seconds * 1000);
  }
}
