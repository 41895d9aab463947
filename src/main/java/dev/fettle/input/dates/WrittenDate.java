package dev.fettle.input.dates;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;

/**
 * The parts of a date in the order in which they were written. A part that is absent is -1.
 *
 * @param named the place of the month's name, from 0; -1 if the month is a number
 */
record WrittenDate(int first, int second, int third, int named) {
  /** Stands for a date that cannot exist. */
  static final int IMPOSSIBLE = Integer.MIN_VALUE;

  /** The year of dates that name none. It has a 29 February. */
  static final int NO_YEAR = 1600;

  /** Whether every order that can read it gives the same day. */
  boolean isPlain() {
    return first >= 100 || (third >= 100 ? named >= 0 : third < 0 && second >= 100) || second < 0;
  }

  /** The days since 1970, if it is read in this order. */
  int day(DateOrder order) {
    if (second < 0) {
      return named == 0 ? of(NO_YEAR, first, 1) : of(first, 1, 1);
    }
    if (third < 0) {
      return dayOfTwoParts(order);
    }
    if (first >= 100) {
      return of(first, second, third);
    }
    if (named == 0) {
      return of(year(third), first, second);
    }
    if (order == DateOrder.YEAR_FIRST && !isPlain()) {
      return third >= 100 ? IMPOSSIBLE : of(year(first), second, third);
    }
    return order == DateOrder.MONTH_FIRST && named < 0
        ? of(year(third), first, second)
        : of(year(third), second, first);
  }

  /** With two parts, the order that has a year reads "Jan-23" and "01/23" as months too. */
  private int dayOfTwoParts(DateOrder order) {
    if (first >= 100) {
      return of(first, second, 1);
    }
    if (second >= 100) {
      return of(second, first, 1);
    }
    if (order == DateOrder.YEAR_FIRST) {
      return named == 0 || second > 12 ? of(year(second), first, 1) : of(year(first), second, 1);
    }
    return named == 0 || (order == DateOrder.MONTH_FIRST && named < 0)
        ? of(NO_YEAR, first, second)
        : of(NO_YEAR, second, first);
  }

  static int year(int written) {
    return written >= 100 ? written : written + (written < 69 ? 2000 : 1900);
  }

  static int of(int year, int month, int day) {
    return year < NO_YEAR
            || year > 9999
            || month < 1
            || month > 12
            || day < 1
            || day > Month.of(month).length(Year.isLeap(year))
        ? IMPOSSIBLE
        : (int) LocalDate.of(year, month, day).toEpochDay();
  }
}
