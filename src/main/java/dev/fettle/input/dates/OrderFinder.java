package dev.fettle.input.dates;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds from a whole column whether its dates start with the day, the month or the year. */
final class OrderFinder {
  /** A step is uneven if it is more than this many times the usual one. */
  private static final int LONG_STEP = 10;

  /** So many readings on the same day of successive years are too unlikely to be meant. */
  private static final int YEARS_BY_CHANCE = 5;

  /** The order, and the reason for it as a whole sentence. That is empty if there was no doubt. */
  record Found(DateOrder order, String reason) {}

  /** The times, in milliseconds, that one order gives. */
  private record Reading(DateOrder order, long[] times, long span, long uneven) {
    static Reading of(DateOrder order, long[] times) {
      long[] steps =
          IntStream.range(1, times.length)
              .mapToLong(row -> times[row] - times[row - 1])
              .filter(step -> step != 0)
              .toArray();
      long rising = Arrays.stream(steps).filter(step -> step > 0).count();
      int direction = 2 * rising >= steps.length ? 1 : -1;
      long[] sizes = Arrays.stream(steps).map(Math::abs).sorted().toArray();
      long usual = sizes.length == 0 ? 0 : sizes[(sizes.length - 1) / 2];
      return new Reading(
          order,
          times,
          Arrays.stream(times).max().orElse(0) - Arrays.stream(times).min().orElse(0),
          Arrays.stream(steps)
              .filter(step -> step * direction < 0 || Math.abs(step) > LONG_STEP * usual)
              .count());
    }

    /** Whether the steps are those of another reading, but for the lengths of the months. */
    boolean hasStepsOf(Reading other) {
      return IntStream.range(0, times.length)
          .allMatch(
              row -> {
                long own = times[row] - times[0];
                long apart = Math.abs(own - (other.times[row] - other.times[0]));
                return apart <= Math.min(Clocks.DAY, Math.abs(own) / 20);
              });
    }
  }

  private final DateCells cells;
  private final WrittenDate[] dates;
  private final int[] clocks;
  private final boolean dotted;

  OrderFinder(DateCells cells, WrittenDate[] dates, int[] clocks, boolean dotted) {
    this.cells = cells;
    this.dates = dates;
    this.clocks = clocks;
    this.dotted = dotted;
  }

  Found find() {
    int doubt =
        IntStream.range(0, dates.length).filter(r -> !dates[r].isPlain()).findFirst().orElse(-1);
    if (doubt < 0) {
      return new Found(DateOrder.DAY_FIRST, "");
    }
    List<Reading> readings = possibleReadings(doubt);
    if (readings.size() <= 1) {
      return new Found(readings.isEmpty() ? mostPossible() : readings.get(0).order(), "");
    }
    dropByYears(readings, dates[doubt].third() < 0);
    readings.sort(Comparator.comparingLong(Reading::uneven));
    Reading best = readings.get(0);
    if (readings.size() == 1 || (2 * best.uneven() < readings.get(1).uneven() && isEven(best))) {
      return because(best, "only then do the rows follow one another closely and evenly");
    }
    if (dotted
        && best.order() == DateOrder.DAY_FIRST
        && readings.stream().allMatch(other -> isLessUsual(other, best))) {
      return because(best, "that is the custom for dates with dots, and it suits the rows");
    }
    throw cells.error(
        doubt,
        "may be read "
            + readings.stream().map(r -> r.order().words()).collect(Collectors.joining(" or "))
            + ", and no row shows which. Write "
            + readings.stream()
                .map(reading -> cells.spelled("date_order", reading.order().key()))
                .collect(Collectors.joining(" or "))
            + ".");
  }

  private static boolean isLessUsual(Reading other, Reading dayFirst) {
    return other.order() == DateOrder.DAY_FIRST || 3 * other.span() > dayFirst.span();
  }

  private boolean isEven(Reading reading) {
    return dates.length > 2 && 4 * reading.uneven() < dates.length;
  }

  private static Found because(Reading reading, String reason) {
    return new Found(
        reading.order(),
        "The dates are read " + reading.order().words() + ", since " + reason + ".");
  }

  /** The orders in which every date exists, without those that give what an earlier one does. */
  private List<Reading> possibleReadings(int doubt) {
    List<Reading> readings = new ArrayList<>();
    // Of readings with the same steps, the first is kept: "Jan-23, Feb-23" are months of 2023.
    List<DateOrder> orders =
        dates[doubt].third() < 0
            ? List.of(DateOrder.YEAR_FIRST, DateOrder.DAY_FIRST, DateOrder.MONTH_FIRST)
            : List.of(DateOrder.values());
    for (DateOrder order : orders) {
      if (possible(order) < dates.length) {
        continue;
      }
      long[] times =
          IntStream.range(0, dates.length)
              .mapToLong(row -> (long) dates[row].day(order) * Clocks.DAY + clocks[row])
              .toArray();
      Reading reading = Reading.of(order, times);
      if (readings.stream().noneMatch(known -> known.hasStepsOf(reading))) {
        readings.add(reading);
      }
    }
    return readings;
  }

  /** If days are taken for years, the rows are scattered over decades. */
  private void dropByYears(List<Reading> readings, boolean twoParts) {
    Reading yearFirst =
        readings.stream().filter(r -> r.order() == DateOrder.YEAR_FIRST).findFirst().orElse(null);
    if (yearFirst == null) {
      return;
    }
    List<Reading> others = readings.stream().filter(r -> !r.equals(yearFirst)).toList();
    if (twoParts) {
      boolean monthly =
          Arrays.stream(clocks).allMatch(clock -> clock == 0) && isMonthly(yearFirst.times());
      if (!monthly || others.stream().anyMatch(other -> other.uneven() > 0)) {
        readings.removeAll(monthly ? others : List.of(yearFirst));
      }
    } else if (others.stream().anyMatch(other -> yearFirst.span() > 3 * other.span())) {
      readings.remove(yearFirst);
    } else if (Arrays.stream(dates).distinct().limit(YEARS_BY_CHANCE).count() == YEARS_BY_CHANCE
        && !isAtYearsEnd(others.get(0).times()[0])) {
      readings.removeIf(other -> other.span() > 3 * yearFirst.span());
    }
  }

  private static boolean isMonthly(long[] times) {
    return IntStream.range(1, times.length)
        .allMatch(
            row -> Math.abs(ChronoUnit.MONTHS.between(day(times[row - 1]), day(times[row]))) < 12);
  }

  private static boolean isAtYearsEnd(long time) {
    return day(time).getDayOfYear() == 1 || day(time).plusDays(1).getDayOfYear() == 1;
  }

  private static LocalDate day(long time) {
    return LocalDate.ofEpochDay(Math.floorDiv(time, Clocks.DAY));
  }

  private long possible(DateOrder order) {
    return Arrays.stream(dates).filter(date -> date.day(order) != WrittenDate.IMPOSSIBLE).count();
  }

  /** The order to name when the date that fits no order is reported. */
  private DateOrder mostPossible() {
    return Arrays.stream(DateOrder.values())
        .min(Comparator.comparingLong(order -> -possible(order)))
        .orElseThrow();
  }
}
