package dev.fettle.input.records;

import dev.fettle.base.InputException;
import dev.fettle.base.Units;
import dev.fettle.input.dates.Clocks;
import dev.fettle.input.dates.DateText;
import dev.fettle.input.dates.Dates;
import dev.fettle.input.dates.Moments;
import dev.fettle.input.records.TimeParts.Part;
import dev.fettle.input.table.DateColumn;
import dev.fettle.input.table.NumberColumn;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds the column or columns that hold the times of a record, and reads them. */
final class TimeColumns {
  private static final String DATE_WORDS =
      "(?s).*(dat[eau]|month|monat|mois|fecha|period|year|yy).*";

  private static final String COUNTERS =
      "|#|unnamed:0|id|index|idx|n|no\\.?|nr\\.?|(sample|record|scan|row|reading)(#|no\\.?|number|id)?";

  private final Table table;
  private final SeriesReader.Request request;

  /** The column of values, or -1. */
  private final int values;

  private final TimeParts parts;

  TimeColumns(Table table, SeriesReader.Request request, int values) {
    this.table = table;
    this.request = request;
    this.values = values;
    parts = new TimeParts(table, List.of(values));
  }

  /** Whether the table plainly has times, by a header or by its dates. */
  boolean arePlain() {
    return !request.timeColumn().isEmpty()
        || headed() >= 0
        || first(this::holdsDates) >= 0
        || afterCounter() >= 0
        || holdsUnixTimes(0)
        || Clocks.isClock(table.cell(0, 0))
        || !parts.dateColumns().isEmpty();
  }

  /** The column that is taken for the times, or for their main part. */
  int main() {
    int named = request.timeColumn().isEmpty() ? headed() : table.column(request.timeColumn());
    if (named >= 0 && (holdsDates(named) || (standsAlone(named) && !yieldsToDates(named)))) {
      return named;
    }
    int dates = first(this::holdsDates);
    if (dates >= 0) {
      return dates;
    }
    if (!parts.dateColumns().isEmpty()) {
      return parts.dateColumns().get(0);
    }
    int days = parts.column(Part.DAY);
    if (named >= 0) {
      return named == parts.column(Part.HOUR) && days >= 0 ? days : named;
    }
    int clocks = first(column -> Clocks.isClock(table.cell(0, column)));
    return clocks >= 0 ? clocks : Math.max(0, afterCounter());
  }

  /** Beside dates, hours that go up and down are those that a machine ran on each day. */
  private boolean yieldsToDates(int column) {
    int dates = request.timeColumn().isEmpty() ? first(this::holdsDates) : -1;
    return dates >= 0 && !repeat(List.of(dates)) && !isSorted(column);
  }

  /** A column headed T may hold temperatures. It does if something else gives the times. */
  private boolean isTemperature(int column) {
    String title = Table.title(table.headers().get(column));
    if (!title.equalsIgnoreCase("t")
        || holdsDates(column)
        || Units.secondsIn(table.unit(column)) > 0) {
      return false;
    }
    boolean dated = first(this::holdsDates) >= 0 || !parts.dateColumns().isEmpty();
    return TemperatureScale.named(table.unit(column)) != null
        || (dated && title.equals("T") && !Clocks.isClock(table.cell(0, column)))
        || (column > 0 && !isSorted(column) && isSorted(0) && !startsWithCounter());
  }

  private boolean startsWithCounter() {
    return Table.plain(table.headers().get(0)).matches(COUNTERS);
  }

  /** Where the first column only numbers the rows, the first that looks like times; or -1. */
  private int afterCounter() {
    return !startsWithCounter()
        ? -1
        : first(
            column ->
                column > 0
                    && (holdsUnixTimes(column) || NumberedTimes.namesTimes(table, column))
                    && isSorted(column));
  }

  private boolean holdsUnixTimes(int column) {
    return table.cell(0, column).matches("1\\d{9}(\\d{3}){0,3}(\\.\\d+)?")
        && Table.plain(table.headers().get(column)).matches("ts|dt|.*(time|epoch|unix|stamp).*");
  }

  /** Whether a column's numbers only rise or only fall, and are not all alike. */
  private boolean isSorted(int column) {
    double[] numbers =
        table
            .filledCells(column)
            .mapToDouble(cell -> NumberColumn.parse(cell, cell.matches(".*,\\d*") ? ',' : '.'))
            .limit(1000)
            .toArray();
    double way = numbers.length == 0 ? 0 : Math.signum(numbers[numbers.length - 1] - numbers[0]);
    return way != 0
        && IntStream.range(1, numbers.length)
            .allMatch(i -> way * (numbers[i] - numbers[i - 1]) >= 0);
  }

  private int headed() {
    return TableReader.TIME_HEADERS.stream()
        .mapToInt(table::find)
        .filter(found -> found >= 0 && found != values && !isTemperature(found))
        .findFirst()
        .orElse(-1);
  }

  private int first(IntPredicate test) {
    return IntStream.range(0, table.headers().size())
        .filter(column -> column != values && test.test(column))
        .findFirst()
        .orElse(-1);
  }

  /** A column of hours or days may count them from the start, or be one part of a date. */
  private boolean standsAlone(int column) {
    if (Clocks.isClock(table.cell(0, column))) {
      return first(this::holdsDates) < 0 && parts.dateColumns().isEmpty() && !parts.has(Part.DAY);
    }
    if (parts.dateColumns().contains(column)) {
      return false;
    }
    if (column != parts.column(Part.HOUR) || !request.timeUnit().isEmpty()) {
      return true;
    }
    int dates = first(this::holdsDates);
    List<Integer> days =
        dates >= 0
            ? List.of(dates)
            : parts.dateColumns().isEmpty() && parts.has(Part.DAY)
                ? List.of(parts.column(Part.DAY))
                : parts.dateColumns();
    if (days.isEmpty() || Units.secondsIn(table.unit(column)) < 3600) {
      return true;
    }
    if (!repeat(days) || Dates.hasTimeOfDay(table.cell(table.rows() - 1, days.get(0)))) {
      return dates >= 0 || rises(column);
    }
    return parts.clocks(column) == null;
  }

  private boolean rises(int column) {
    double[] numbers = table.numbers(column);
    return IntStream.range(1, numbers.length).allMatch(row -> numbers[row] > numbers[row - 1]);
  }

  /** Whether neighbouring rows have the same cells in these columns. */
  private boolean repeat(List<Integer> columns) {
    return IntStream.range(1, table.rows())
        .anyMatch(
            row ->
                columns.stream().allMatch(c -> table.cell(row, c).equals(table.cell(row - 1, c))));
  }

  private boolean holdsDates(int column) {
    List<String> cells =
        IntStream.range(0, Math.min(table.rows(), 50))
            .mapToObj(row -> table.cell(row, column))
            .filter(cell -> !cell.isEmpty())
            .toList();
    String header = Table.plain(table.headers().get(column));
    if (cells.isEmpty()) {
      return false;
    }
    if (2 * cells.stream().filter(DateText::isDate).count() > cells.size()) {
      // "18.00.00" and "09.30.00" have the shape of dates.
      return !cells.stream().allMatch(Clocks::isClock)
          || (column != parts.column(Part.HOUR) && cells.stream().allMatch(DateText::mayBeDate));
    }
    if (!request.timeUnit().isEmpty()
        || parts.dateColumns().contains(column)
        || Units.secondsIn(table.unit(column)) > 0
        || !cells.stream().allMatch(DateText::mayBeDate)) {
      return false;
    }
    // Numbers are dates only if they are too long to be anything else, or are headed so.
    if (cells.stream().allMatch(cell -> cell.matches("(19|20)\\d{6}(\\d\\d){0,3}"))) {
      return column == 0 || header.matches(DATE_WORDS + "|.*(time|stamp|day|zeit|utc).*");
    }
    if (header.matches(DATE_WORDS) || column == parts.column(Part.YEAR)) {
      return cells.stream().noneMatch(cell -> cell.matches("\\d\\d?\\.\\d\\d?"));
    }
    return column == 0 && cells.stream().noneMatch(cell -> cell.matches("[\\d.]+"));
  }

  RecordTimes read() {
    int column = main();
    if (column == values) {
      throw new InputException(
          table.header(),
          "no column of times was found. Head one \"time\" or \"date\", or name it with "
              + table.spelled("time_column", "NAME")
              + ".");
    }
    if (holdsDates(column)) {
      return dates(List.of(column), row -> table.cell(row, column));
    }
    if (parts.dateColumns().contains(column)) {
      return dates(parts.dateColumns(), parts::date);
    }
    NumberedTimes numbered = new NumberedTimes(table, request, column);
    if (Clocks.isClock(table.cell(0, column))) {
      return numbered.ofClocks();
    }
    int hours = numbered.countsDays() ? clockColumn(List.of(column)) : -1;
    int[] clocks = hours < 0 ? null : parts.clocks(hours);
    return numbered.read(clocks, clocks == null ? List.of() : parts.clockColumns(hours));
  }

  private RecordTimes dates(List<Integer> columns, IntFunction<String> texts) {
    boolean ownClock =
        IntStream.range(0, Math.min(table.rows(), 50))
            .anyMatch(row -> Dates.hasTimeOfDay(texts.apply(row)));
    int hours = ownClock ? -1 : clockColumn(columns);
    int[] clocks = hours < 0 ? null : parts.clocks(hours);
    List<Integer> used = new ArrayList<>(columns);
    used.addAll(clocks == null ? List.of() : parts.clockColumns(hours));
    Moments moments =
        new DateColumn(table, columns.get(columns.size() - 1), texts, clocks)
            .ofRecord(request.dateOrder(), request.zone());
    return new RecordTimes(
        moments.hours(), used, true, moments.first(), moments.last(), moments.notes(), List.of());
  }

  /**
   * The column with the time of day, or -1. Beside one row for each day, numbers that are headed
   * "hours" are more likely those that a machine ran.
   */
  private int clockColumn(List<Integer> days) {
    int headed = parts.column(Part.HOUR);
    if (headed >= 0
        && !days.contains(headed)
        && (Clocks.isClock(table.cell(0, headed))
            || repeat(days)
            || (days.size() > 1 && !Table.plain(table.headers().get(headed)).matches("h.*s.*")))) {
      return headed;
    }
    return first(
        column ->
            !days.contains(column)
                && Clocks.isClock(table.cell(0, column))
                && (Math.abs(column - days.get(days.size() - 1)) == 1 || repeat(days)));
  }
}
