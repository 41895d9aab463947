package dev.fettle.input.records;

import dev.fettle.input.dates.Clocks;
import dev.fettle.input.dates.MonthNames;
import dev.fettle.input.table.Table;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the columns that each hold one part of the time, such as the month or the hour. */
final class TimeParts {
  /** The parts, each with its usual headers. */
  enum Part {
    YEAR("year|yr|yy|yyyy|y|jahr|ann[ée]e|an|a[ñn]o|anno|jaar"),
    MONTH("month|mo|mon|mth|mm|m|monat|mois|mes|mese|maand|monthofyear"),
    DAY("day|dy|dd|d|dom|dayofmonth|tag|jour|d[ií]a|giorno|dag"),
    DAY_OF_YEAR("doy|dayofyear|dayoftheyear|yday|yearday|jday|jd|julian(day|date)?|daynumber"),
    WEEK("(iso|calendar)?week(no|number|ofyear)?|wk|kw"),
    QUARTER("quarter|qtr|quartal"),
    HOUR(
        "hours?|hrs?|hh|h|hourofday|hour(ending|beginning)|he|time|timeofday|localtime|hhmm(ss)?|hrmn"
            + "|hourminute|stunde|(uhr)?zeit|heure|hora|ora|uur|tijd|utc"),
    MINUTE("minutes?|mins?|mi|mn|mm|minuto"),
    SECOND("seconds?|secs?|ss|sekunde");

    private final String headers;

    Part(String headers) {
      this.headers = headers;
    }
  }

  private final Table table;
  private final Map<Part, Integer> columns = new EnumMap<>(Part.class);
  private @Nullable Boolean leap;

  /** {@code valueColumns} are known to hold values, and so no times. */
  TimeParts(Table table, Collection<Integer> valueColumns) {
    this.table = table;
    for (int column = 0; column < table.headers().size(); column++) {
      String header = table.headers().get(column);
      String title = Table.plain(Table.title(header)).replaceAll("^#", "");
      for (Part part : Part.values()) {
        if (!valueColumns.contains(column)
            && !columns.containsKey(part)
            && !columns.containsValue(column)
            && (title.matches(part.headers) || Table.plain(header).matches(part.headers))
            && fits(part, column)) {
          columns.put(part, column);
        }
      }
    }
    if (!table.hasHeader()) {
      findByOrder(valueColumns);
    }
  }

  /** Without a header, a year and a month at the start may be followed by ever finer parts. */
  private void findByOrder(Collection<Integer> valueColumns) {
    if (table.headers().size() < 3 || !isWhole(0, 1800, 2100) || !isWhole(1, 1, 12)) {
      return;
    }
    List<Part> order = List.of(Part.YEAR, Part.MONTH, Part.DAY, Part.HOUR, Part.MINUTE);
    int[] greatest = {2100, 12, 31, 24, 60};
    for (int column = 0; column < Math.min(order.size(), table.headers().size()); column++) {
      if (valueColumns.contains(column)
          || !isWhole(column, 0, greatest[column])
          || !repeatsBefore(column)) {
        return;
      }
      columns.put(order.get(column), column);
    }
  }

  /** Whether two neighbouring rows are alike in all the columns before this one. */
  private boolean repeatsBefore(int column) {
    return IntStream.range(1, Math.min(table.rows(), 50))
        .anyMatch(
            row ->
                IntStream.range(0, column)
                    .allMatch(c -> table.cell(row, c).equals(table.cell(row - 1, c))));
  }

  /** "Min" may be a least value, and "Hours" those that a machine has run. */
  private boolean fits(Part part, int column) {
    return switch (part) {
      case YEAR -> mostly(column, cell -> cell.matches("(19|2[01])?\\d\\d(\\.0)?|\\d"));
      case MONTH -> mostly(column, cell -> month(cell) >= 1 && month(cell) <= 12);
      case DAY, DAY_OF_YEAR -> isWhole(column, 1, 366);
      case WEEK -> isWhole(column, 1, 53) && !table.headers().get(column).equals("kW");
      case QUARTER -> mostly(column, cell -> cell.matches("[Qq]?[1-4]"));
      case HOUR ->
          mostly(column, cell -> Clocks.isClock(cell) || cell.matches("[\\d.,]+(E-\\d+)?"));
      case MINUTE -> column == column(Part.HOUR) + 1 && has(Part.HOUR) && isWhole(column, 0, 60);
      case SECOND ->
          has(Part.MINUTE) && mostly(column, cell -> cell.matches("[0-5]?\\d([.,]\\d+)?"));
    };
  }

  private boolean isWhole(int column, int least, int most) {
    return mostly(column, cell -> whole(cell) >= least && whole(cell) <= most);
  }

  /** A single bad cell is reported by the reader of the column, and does not hide the column. */
  private boolean mostly(int column, Predicate<String> test) {
    int rows = Math.min(table.rows(), 50);
    return 2 * IntStream.range(0, rows).filter(row -> test.test(table.cell(row, column))).count()
        > rows;
  }

  private static int whole(String cell) {
    int length = cell.endsWith(".0") ? cell.length() - 2 : cell.length();
    boolean digits = length > 0 && length < 7;
    for (int i = 0; digits && i < length; i++) {
      digits = cell.charAt(i) >= '0' && cell.charAt(i) <= '9';
    }
    return digits ? Integer.parseInt(cell, 0, length, 10) : -1;
  }

  private static int month(String cell) {
    return whole(cell) >= 0 ? whole(cell) : MonthNames.number(cell.replace(".", ""));
  }

  boolean has(Part part) {
    return columns.containsKey(part);
  }

  /** The part's column, or -1. */
  int column(Part part) {
    return columns.getOrDefault(part, -1);
  }

  /** The columns that together give the date, from the year down; empty if none do. */
  List<Integer> dateColumns() {
    List<Part> parts;
    if (has(Part.MONTH) && has(Part.DAY)) {
      parts = List.of(Part.YEAR, Part.MONTH, Part.DAY);
    } else if (has(Part.DAY_OF_YEAR)) {
      parts = List.of(Part.YEAR, Part.DAY_OF_YEAR);
    } else if (has(Part.YEAR) && (has(Part.MONTH) || has(Part.DAY))) {
      parts = List.of(Part.YEAR, Part.MONTH, Part.DAY);
    } else if (has(Part.YEAR) && (has(Part.WEEK) || has(Part.QUARTER))) {
      parts = List.of(Part.YEAR, has(Part.WEEK) ? Part.WEEK : Part.QUARTER);
    } else {
      parts = List.of();
    }
    return parts.stream().filter(this::has).map(this::column).toList();
  }

  /** A row's date, from the {@link #dateColumns}, in a form that can be read in one way only. */
  String date(int row) {
    int year = has(Part.YEAR) ? part(row, Part.YEAR, 0, 2199) : -1;
    String start = year < 0 ? "" : (year >= 100 ? year : year + (year < 69 ? 2000 : 1900)) + "-";
    if (has(Part.MONTH) && (has(Part.DAY) || !has(Part.DAY_OF_YEAR))) {
      int month = part(row, Part.MONTH, 1, 12);
      int day = has(Part.DAY) ? part(row, Part.DAY, 1, 31) : 1;
      return year < 0 ? day + " " + Month.of(month) : start + month + "-" + day;
    }
    if (!has(Part.DAY) && !has(Part.DAY_OF_YEAR)) {
      return has(Part.WEEK)
          ? LocalDate.parse(start + "01-04")
              .with(DayOfWeek.MONDAY)
              .plusWeeks(part(row, Part.WEEK, 1, 53) - 1L)
              .toString()
          : start + (3 * part(row, Part.QUARTER, 1, 4) - 2) + "-1";
    }
    int day = part(row, has(Part.DAY_OF_YEAR) ? Part.DAY_OF_YEAR : Part.DAY, 1, 366);
    if (year >= 0) {
      return start + String.valueOf(1000 + day).substring(1);
    }
    LocalDate date = LocalDate.ofYearDay(isLeap() ? 2000 : 2001, day);
    return date.getDayOfMonth() + " " + date.getMonth();
  }

  private boolean isLeap() {
    if (leap == null) {
      leap =
          IntStream.range(0, table.rows())
              .anyMatch(row -> whole(table.cell(row, column(Part.DAY_OF_YEAR))) == 366);
    }
    return leap;
  }

  private int part(int row, Part part, int least, int most) {
    String cell = table.cell(row, column(part));
    int value =
        part == Part.MONTH
            ? month(cell)
            : whole(part == Part.QUARTER ? cell.replaceFirst("^[Qq]", "") : cell);
    if (value < least || value > most) {
      throw table.error(
          row,
          column(part),
          "is not a possible "
              + part.name().toLowerCase(Locale.ROOT).replace('_', ' ')
              + ". Correct it.");
    }
    return value;
  }

  /** The columns that give the time of day, if {@code hours} is the first of them. */
  List<Integer> clockColumns(int hours) {
    List<Integer> all = new ArrayList<>(List.of(hours));
    if (hours == column(Part.HOUR) && !Clocks.isClock(table.cell(0, hours))) {
      List.of(Part.MINUTE, Part.SECOND).stream()
          .filter(this::has)
          .map(this::column)
          .forEach(all::add);
    } else if (hasHalfAfter(hours)) {
      all.add(hours + 1);
    }
    return all;
  }

  /** Whether the next column says AM or PM. */
  private boolean hasHalfAfter(int clocks) {
    return clocks + 1 < table.headers().size()
        && Clocks.isClock(table.cell(0, clocks) + " " + table.cell(0, clocks + 1))
        && mostly(clocks + 1, cell -> cell.matches("(?i)[ap]\\.?m\\.?"))
        // Beside a clock of 24 hours, such a column names the shift.
        && table.filledCells(clocks).noneMatch(cell -> cell.matches("(00?|1[3-9]|2\\d)\\D.*"));
  }

  /** Each row's time of day in milliseconds; null if the column's numbers cannot be such. */
  int @Nullable [] clocks(int hours) {
    if (mostly(hours, Clocks::isClock) || hasMinutesAfterPoint(hours)) {
      boolean halves = hasHalfAfter(hours);
      return IntStream.range(0, table.rows()).map(row -> clock(row, hours, halves)).toArray();
    }
    double[] numbers = table.numbers(hours);
    double greatest = Arrays.stream(numbers).filter(Double::isFinite).max().orElse(0);
    boolean whole = Arrays.stream(numbers).noneMatch(number -> number % 1 > 0);
    int digits = greatest > 2400 ? 10_000 : greatest > 24 ? 100 : 1;
    if (digits > 1
        && (!whole
            || greatest > 240_000
            || greatest < 100
            || Arrays.stream(numbers).anyMatch(n -> n % 100 > 59 || n / 100 % 100 > 59))) {
      return null;
    }
    // A spreadsheet keeps a time of day as a share of the day.
    double unit = greatest < 1 && !whole ? Clocks.DAY : Clocks.HOUR;
    int[] clocks = new int[numbers.length];
    for (int row = 0; row < clocks.length; row++) {
      double number = numbers[row];
      if (!(number >= 0)) {
        throw table.error(row, hours, "is not a time of day. Write it as 14:00.");
      }
      double fromDigits =
          Math.floor(number / digits)
              + Math.floor(number * 100 / digits) % 100 / 60
              + (digits > 100 ? number % 100 / 3600 : 0);
      clocks[row] = 1000 * (int) Math.round((digits == 1 ? number : fromDigits) * unit / 1000);
    }
    List<Integer> finer = clockColumns(hours);
    for (int i = 1; i < finer.size(); i++) {
      double[] values = table.numbers(finer.get(i));
      for (int row = 0; row < clocks.length; row++) {
        if (!(values[row] >= 0 && values[row] <= 60)) {
          throw table.error(row, finer.get(i), "is not from 0 to 60. Correct it.");
        }
        clocks[row] += (int) Math.round(values[row] * (i == 1 ? 60_000 : 1000));
      }
    }
    return clocks;
  }

  /** 18.30 is half past six, but among 18.25, 18.50 and 18.75 the point marks decimals. */
  private boolean hasMinutesAfterPoint(int column) {
    return IntStream.range(0, table.rows())
            .allMatch(row -> table.cell(row, column).matches("\\d\\d?\\.[0-5]\\d"))
        && IntStream.range(0, table.rows())
            .anyMatch(row -> !table.cell(row, column).matches(".*\\.(00|25|50)"))
        && IntStream.range(0, table.rows())
            .anyMatch(row -> !table.cell(row, column).startsWith("0."));
  }

  private int clock(int row, int column, boolean halves) {
    long millis =
        Clocks.elapsed(table.cell(row, column) + (halves ? table.cell(row, column + 1) : ""));
    if (millis < 0 || millis > Clocks.DAY) {
      throw table.error(row, column, "is not a time of day. Write it as 14:00.");
    }
    return (int) millis;
  }
}
