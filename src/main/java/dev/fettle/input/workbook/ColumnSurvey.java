package dev.fettle.input.workbook;

import dev.fettle.input.workbook.SheetRow.Cell;
import java.math.BigDecimal;

/** What the cells of one column have in common. It settles how each of them is written as text. */
final class ColumnSurvey {
  private static final long DAY = 86_400_000;

  /** No date lies this many days from the first, since that is past the year 9999. */
  private static final double MOST_DAYS = 2_950_000;

  /** A time of day that holds more days than this (the year 1927) is a date, and not a duration. */
  private static final double LONGEST_DURATION = 10_000;

  private boolean dates;
  private boolean times;
  private boolean durations;
  private boolean timesOfDay;
  private boolean withinSeconds;
  private double mostDays;
  private long lastMillis = Long.MIN_VALUE;
  private int formulas;
  private int zeros;
  private int withoutResult;

  private boolean zerosAreFalse;
  private boolean besideDates;
  private double unitSeconds = 3600;

  void add(Cell cell) {
    BigDecimal number = cell.number();
    if (cell.formula() != null) {
      formulas++;
      withoutResult += cell.stored() ? 0 : 1;
      zeros += number != null && number.signum() == 0 ? 1 : 0;
    }
    if (number != null && isTime(cell.format(), number)) {
      long millis = Math.round(number.doubleValue() * DAY);
      long rounded = toSecond(millis);
      times = true;
      dates |= cell.format() == CellFormat.DATE;
      durations |= cell.format() == CellFormat.DURATION;
      timesOfDay |= rounded % DAY != 0;
      // Times that were filled down drift by some milliseconds, so those count only if needed.
      withinSeconds |=
          lastMillis != Long.MIN_VALUE
              && millis != lastMillis
              && Math.abs(millis - lastMillis) < 990;
      lastMillis = millis;
      mostDays = Math.max(mostDays, (double) rounded / DAY);
    }
  }

  private static boolean isTime(CellFormat format, BigDecimal number) {
    return format != CellFormat.NUMBER
        && format != CellFormat.PERCENT
        && Math.abs(number.doubleValue()) < MOST_DAYS;
  }

  private static long toSecond(long millis) {
    return 1000 * Math.round(millis / 1000.0);
  }

  /** Whether no formula of the column has any result but 0. */
  boolean hasOnlyZeroResults() {
    return zeros + withoutResult == formulas;
  }

  void distrustZeros() {
    zerosAreFalse = true;
  }

  boolean hasUncalculatedFormulas() {
    return withoutResult > 0 || (zerosAreFalse && zeros > 0);
  }

  boolean holdsDates() {
    return times && !holdsDurations() && mostDays > 1;
  }

  /** A format without brackets shows 36 hours as 12:00, but the cell still holds 36 hours. */
  boolean holdsDurations() {
    return (durations || (times && !dates && mostDays > 1 && mostDays < LONGEST_DURATION))
        && !(besideDates && mostDays <= 1);
  }

  /** Says that the column is headed as the time of day of the dates beside it. */
  void standsBesideDates() {
    besideDates = true;
  }

  /** Says that the header names this unit of time, in which durations are then given. */
  void measureIn(double seconds) {
    unitSeconds = seconds;
  }

  String text(Cell cell, boolean from1904) {
    BigDecimal number = cell.number();
    String formula = cell.formula();
    if (formula != null && (zerosAreFalse || !cell.stored())) {
      return CellText.neverCalculated(formula);
    }
    if (number == null) {
      return cell.text();
    }
    if (cell.format() == CellFormat.PERCENT) {
      return CellText.number(number.movePointRight(2)) + "%";
    }
    if (!isTime(cell.format(), number)) {
      return CellText.number(number);
    }
    long exact = Math.round(number.doubleValue() * DAY);
    long millis = withinSeconds ? exact : toSecond(exact);
    if (holdsDurations() && cell.format() != CellFormat.DATE) {
      return CellText.number(BigDecimal.valueOf(millis / (1000 * unitSeconds)));
    }
    if (besideDates && !dates && mostDays >= LONGEST_DURATION) {
      // The cell holds the date too, but shows only its time of day.
      return CellText.clock(Math.floorMod(millis, DAY));
    }
    if (mostDays <= 1 && millis >= 0 && (timesOfDay || !dates)) {
      return CellText.clock(millis);
    }
    return timesOfDay || withinSeconds
        ? CellText.moment(millis, from1904)
        : CellText.day(millis, from1904);
  }
}
