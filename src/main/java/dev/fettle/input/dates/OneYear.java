package dev.fettle.input.dates;

import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lays out a record that describes a year but no particular one. Its dates have no year, or it is a
 * typical-year weather file, whose months were picked from different years.
 */
final class OneYear {
  private static final int COMMON_YEAR = 2001;
  private static final int LEAP_YEAR = 2000;
  private static final int FIRST_DAY_WITH_YEAR =
      (int) LocalDate.of(WrittenDate.NO_YEAR + 1, 1, 1).toEpochDay();

  /** A typical year has a row for every hour or day, and so never many more than this. */
  private static final int MOST_ROWS = 366 * 24 * 60 + 1;

  private OneYear() {}

  static boolean lacksYear(int day) {
    return day < FIRST_DAY_WITH_YEAR;
  }

  /** Moves the days into one year and says so, if the record is such. Returns whether it is. */
  static boolean arrange(int[] days, int[] clocks, List<String> notes) {
    if (days.length < 2) {
      return days.length == 1 && lacksYear(days[0]);
    }
    if (lacksYear(days[0])) {
      giveYears(days);
      notes.add("The dates have no year, so the rows are taken to follow one another.");
      return true;
    }
    if (days.length > MOST_ROWS) {
      return false;
    }
    int[] moved = inOneYear(days);
    if (!isTypicalYear(days, moved, clocks)) {
      return false;
    }
    System.arraycopy(moved, 0, days, 0, days.length);
    notes.add(
        "The months come from different years, as in a typical-year weather file. They are joined"
            + " into one year.");
    return true;
  }

  private static int[] inOneYear(int[] days) {
    MonthDay[] dates =
        Arrays.stream(days)
            .mapToObj(day -> MonthDay.from(LocalDate.ofEpochDay(day)))
            .toArray(MonthDay[]::new);
    int year = Arrays.asList(dates).contains(MonthDay.of(2, 29)) ? LEAP_YEAR : COMMON_YEAR;
    return Arrays.stream(dates).mapToInt(date -> (int) date.atYear(year).toEpochDay()).toArray();
  }

  /** A new year starts where the date falls back by half a year or more. */
  private static void giveYears(int[] days) {
    int[] moved = inOneYear(days);
    int length = LocalDate.ofEpochDay(moved[0]).lengthOfYear();
    long rising = IntStream.range(1, days.length).filter(r -> moved[r] > moved[r - 1]).count();
    long falling = IntStream.range(1, days.length).filter(r -> moved[r] < moved[r - 1]).count();
    int direction = rising >= falling ? 1 : -1;
    int years = 0;
    for (int row = 0; row < days.length; row++) {
      years += row > 0 && direction * (moved[row - 1] - moved[row]) > 182 ? direction : 0;
      days[row] = moved[row] + years * length;
    }
  }

  /**
   * Without their years the rows join up, and the year changes only between months. With them, the
   * record has gaps of many months.
   */
  private static boolean isTypicalYear(int[] days, int[] moved, int[] clocks) {
    long[] times = times(moved, clocks);
    Integer[] order = IntStream.range(0, days.length).boxed().toArray(Integer[]::new);
    Arrays.sort(order, (a, b) -> Long.compare(times[a], times[b]));
    long[] steps =
        IntStream.range(1, order.length)
            .mapToLong(i -> times[order[i]] - times[order[i - 1]])
            .toArray();
    long usual = Arrays.stream(steps).sorted().toArray()[(steps.length - 1) / 2];
    int changes = 0;
    for (int i = 1; i < order.length; i++) {
      LocalDate before = LocalDate.ofEpochDay(days[order[i - 1]]);
      LocalDate after = LocalDate.ofEpochDay(days[order[i]]);
      if (before.getYear() != after.getYear()) {
        boolean betweenMonths =
            before.getMonth() != after.getMonth()
                || after.getDayOfMonth() == 1
                || after.getDayOfMonth() == after.lengthOfMonth();
        if (!betweenMonths || steps[i - 1] > 2 * usual + Clocks.DAY) {
          return false;
        }
        changes++;
      }
    }
    long[] real = Arrays.stream(times(days, clocks)).sorted().toArray();
    boolean dense = usual > 0 && usual <= 16L * Clocks.DAY;
    return changes > 0
        && changes <= 13
        && (dense || (days.length == 12 && usual <= 31L * Clocks.DAY && !isInOrder(days)))
        && IntStream.range(1, real.length).anyMatch(i -> real[i] - real[i - 1] > 250L * Clocks.DAY);
  }

  private static boolean isInOrder(int[] days) {
    return IntStream.range(1, days.length).allMatch(row -> days[row] >= days[row - 1]);
  }

  private static long[] times(int[] days, int[] clocks) {
    return IntStream.range(0, days.length)
        .mapToLong(row -> (long) days[row] * Clocks.DAY + clocks[row])
        .toArray();
  }
}
