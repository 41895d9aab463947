package dev.fettle.input.records;

import dev.fettle.base.InputException;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.dates.Clocks;
import dev.fettle.input.dates.Moments;
import dev.fettle.input.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads times that are not written as dates: numbers in some unit, or readings of a clock. */
final class NumberedTimes {
  /** The seconds since 1970 in the years 1979 and 2100. Nothing else counts so far. */
  private static final double EARLIEST_UNIX = 3e8;

  private static final double LATEST_UNIX = 4.1e9;

  /** Excel's number for 1 January 1970. */
  private static final int EXCEL_EPOCH = 25_569;

  private static final Pattern BETWEEN_WORDS = Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})");

  private final Table table;
  private final SeriesReader.Request request;
  private final int column;
  private final String header;
  private final String title;
  private final List<Problem> warnings = new ArrayList<>();

  NumberedTimes(Table table, SeriesReader.Request request, int column) {
    this.table = table;
    this.request = request;
    this.column = column;
    header = table.headers().get(column);
    title = Table.plain(Table.title(header));
  }

  /** The seconds in a unit of the times, or NaN. */
  static double secondsIn(String unit) {
    return unit.matches("(?i)ms|msec|millis(econds?)?") ? 0.001 : Units.secondsIn(unit);
  }

  /** Whether a column's header speaks of time that has passed. */
  static boolean namesTimes(Table table, int column) {
    String header = table.headers().get(column);
    return secondsIn(table.unit(column)) > 0
        || !unitAmongWords(header).isEmpty()
        || header.matches("(?is).*(elapsed|time).*");
  }

  /** The unit in a header such as "TimeSeconds" or "days since start"; empty if there is none. */
  private static String unitAmongWords(String header) {
    return BETWEEN_WORDS
        .splitAsStream(header)
        .filter(word -> word.matches("(?i).+s|m?sec") && secondsIn(word) > 0)
        .findFirst()
        .orElse("");
  }

  /** Whether the numbers are days, so that another column may have the time of day. */
  boolean countsDays() {
    return title.startsWith("date")
        || title.matches("days?")
        || request.timeUnit().equals(SeriesReader.EXCEL_DATE);
  }

  /** Reads 21:00, 22:00 and so on, which start again at midnight, or 30:15:00, which do not. */
  RecordTimes ofClocks() {
    boolean minutesFirst = header.matches("(?is).*[(\\[]\\s*m(m|in)?:s(s|ec)?.*");
    long[] millis = new long[table.rows()];
    for (int row = 0; row < millis.length; row++) {
      millis[row] = Clocks.elapsed((minutesFirst ? "0:" : "") + table.cell(row, column));
      if (millis[row] < 0) {
        throw table.error(row, column, "is not a time like the others. Write it as 14:00.");
      }
    }
    boolean ofDay = Arrays.stream(millis).allMatch(time -> time <= Clocks.DAY);
    long days = 0;
    double[] hours = new double[millis.length];
    for (int row = 0; row < millis.length; row++) {
      days += ofDay && row > 0 && millis[row - 1] - millis[row] >= Clocks.DAY / 2 ? 1 : 0;
      hours[row] = millis[row] + days * Clocks.DAY;
    }
    double earliest = Arrays.stream(hours).min().orElse(0);
    return numbered(
        Arrays.stream(hours).map(time -> (time - earliest) / Clocks.HOUR).toArray(),
        List.of(column),
        days == 0
            ? List.of()
            : List.of(
                "The times have no date, so a new day starts wherever the clock falls back."));
  }

  /** {@code clocks} has each row's time of day, if that stands in the further columns. */
  RecordTimes read(int @Nullable [] clocks, List<Integer> further) {
    List<Integer> columns = new ArrayList<>(List.of(column));
    columns.addAll(further);
    double[] times = numbers();
    double earliest = Arrays.stream(times).min().orElse(0);
    double latest = Arrays.stream(times).max().orElse(0);
    for (double perSecond = 1; perSecond <= 1e9; perSecond *= 1000) {
      if (earliest >= EARLIEST_UNIX * perSecond && latest <= LATEST_UNIX * perSecond) {
        double factor = 1000 / perSecond;
        return dated(
            Arrays.stream(times).mapToLong(time -> Math.round(time * factor)).toArray(),
            columns,
            "The times are read as Unix times, which count from 1970.");
      }
    }
    String unit = unit(earliest);
    if (unit.equals(SeriesReader.EXCEL_DATE)) {
      return dated(
          IntStream.range(0, times.length)
              .mapToLong(
                  row ->
                      1000 * Math.round((times[row] - EXCEL_EPOCH) * 86_400)
                          + (clocks == null ? 0 : clocks[row]))
              .toArray(),
          columns,
          "The times are read as Excel's day numbers.");
    }
    double seconds = secondsIn(unit);
    return numbered(
        IntStream.range(0, times.length)
            .mapToDouble(
                row ->
                    clocks == null
                        ? Units.inHours(times[row], seconds) + 0.0
                        : 24 * (times[row] - earliest) + (clocks[row] - clocks[0]) / 3.6e6)
            .toArray(),
        columns,
        List.of());
  }

  private double[] numbers() {
    String first = table.cell(0, column);
    if (!first.isEmpty() && !first.matches("[-+−]?[\\d.,'’\\h]+([eE][-+]?\\d+)?")) {
      throw table.error(
          0,
          column,
          "is neither a date nor a number. Write it as 2024-01-31 14:00, or name the column of"
              + " times with "
              + table.spelled("time_column", "NAME")
              + ".");
    }
    double[] times = table.numbers(column);
    for (int row = 0; row < times.length; row++) {
      if (Double.isNaN(times[row])) {
        throw new InputException(
            table.at(row), "this row has no time. Give it one, or remove the row.");
      }
    }
    return times;
  }

  private RecordTimes dated(long[] millis, List<Integer> columns, String note) {
    Moments moments = Moments.of(millis, note);
    return new RecordTimes(
        moments.hours(), columns, true, moments.first(), moments.last(), moments.notes(), warnings);
  }

  private RecordTimes numbered(double[] hours, List<Integer> columns, List<String> notes) {
    return new RecordTimes(
        hours,
        columns,
        false,
        Numbers.hours(Arrays.stream(hours).min().orElse(0)),
        Numbers.hours(Arrays.stream(hours).max().orElse(0)),
        notes,
        warnings);
  }

  private String unit(double earliest) {
    if (!request.timeUnit().isEmpty()) {
      return request.timeUnit();
    }
    String unit = table.unit(column);
    if (!unit.isEmpty() && Double.isNaN(secondsIn(unit)) && !title.startsWith("date")) {
      throw new InputException(
          table.header(),
          Spelling.quote(unit)
              + " in the header "
              + Spelling.quote(header)
              + " is not a unit of time that Fettle knows. Say what it is with "
              + table.spelled("time_unit", "s")
              + ", or with ms, min, h, d, weeks, months or years.");
    }
    if (secondsIn(unit) > 0 || secondsIn(title) > 0) {
      return secondsIn(unit) > 0 ? unit : title;
    }
    if (!unitAmongWords(header).isEmpty()) {
      return unitAmongWords(header);
    }
    if (table.filledCells(column).allMatch(cell -> cell.matches("([01]\\d|2[0-4])[0-5]\\d"))
        && table.filledCells(column).anyMatch(cell -> cell.matches("0[1-9].."))) {
      throw table.headerError(
          column,
          "may hold times of day, with 0930 for half past nine. If so, write them as 09:30, or add"
              + " a column of dates. If they are hours, say so with "
              + table.spelled("time_unit", "h")
              + ".");
    }
    // Excel counts days from 1900; these are the years 1954 to 2119.
    if (title.matches("dat[eu].*|timestamp") && earliest > 20_000 && earliest < 80_000) {
      return SeriesReader.EXCEL_DATE;
    }
    if (earliest > 20_000 && earliest < 80_000) {
      warnOfHours(
          "If they are Excel's day numbers, say so with "
              + table.spelled("time_unit", SeriesReader.EXCEL_DATE)
              + ".");
    } else if (request.timeColumn().isEmpty() && !title.equals("time") && !title.equals("t")) {
      warnOfHours("Confirm that with time_column, or correct it with time_unit.");
    }
    return "h";
  }

  private void warnOfHours(String remedy) {
    warnings.add(
        Problem.warning(
            "assumed",
            table.header(),
            "the numbers in column " + Spelling.quote(header) + " are taken for hours. " + remedy));
  }
}
