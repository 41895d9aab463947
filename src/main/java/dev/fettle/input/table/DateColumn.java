package dev.fettle.input.table;

import dev.fettle.base.InputException;
import dev.fettle.input.dates.DateCells;
import dev.fettle.input.dates.DateOrder;
import dev.fettle.input.dates.DateText;
import dev.fettle.input.dates.Dates;
import dev.fettle.input.dates.Moments;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A table's column of dates, with or without times and zones. */
public final class DateColumn implements DateCells {
  private static final Pattern DAY_NUMBER = Pattern.compile("[1-7]\\d{4}([.,]\\d{1,15})?");

  /** The seconds or milliseconds since 1970, from 1979 to 2030. Later ones look like stamps. */
  private static final Pattern UNIX_TIME = Pattern.compile("([3-9]\\d{8})|1[0-8]\\d{8}(\\d{3})?");

  private final Table table;
  private final int column;
  private final IntFunction<String> texts;
  private final int @Nullable [] clocks;

  /** The rows that are read; null for all. */
  private final int @Nullable [] rows;

  /**
   * @param column the one that errors name
   * @param texts each row's date
   * @param clocks each row's time of day in milliseconds, if that stands apart from the date
   */
  public DateColumn(Table table, int column, IntFunction<String> texts, int @Nullable [] clocks) {
    this(table, column, null, texts, clocks);
  }

  private DateColumn(
      Table table,
      int column,
      int @Nullable [] rows,
      IntFunction<String> texts,
      int @Nullable [] clocks) {
    this.rows = rows;
    this.table = table;
    this.column = column;
    this.texts = texts;
    this.clocks = clocks;
  }

  /** The hours since 1970 of some rows' dates, which are those of separate events. */
  public static double[] ofEvents(Table table, int column, int[] rows, String order) {
    // Among stamps such as 230514, five digits are a stamp that has lost its first 0.
    boolean stamps =
        Arrays.stream(rows)
            .mapToObj(row -> table.cell(row, column))
            .anyMatch(cell -> cell.length() == 6 && Cells.isNumber(cell) && cell.indexOf('.') < 0);
    IntFunction<String> texts =
        row -> stamps ? table.cell(row, column) : asDate(table.cell(row, column));
    DateColumn dates = new DateColumn(table, column, rows, texts, null);
    return Dates.ofEvents(dates, DateOrder.valueOf(order.toUpperCase(Locale.ROOT)));
  }

  /** Whether a cell may be Excel's number for a day, from 1927 to 2118. */
  public static boolean isDayNumber(String cell) {
    return DAY_NUMBER.matcher(cell).matches();
  }

  /** Whether a cell is a Unix time or a date such as 20230514, which are too long to be ages. */
  public static boolean isStamp(String cell) {
    return UNIX_TIME.matcher(cell).matches()
        || (cell.matches("(19|20)\\d{6}(\\d\\d){0,3}") && DateText.mayBeDate(cell));
  }

  /** Writes a day number or a Unix time as a date, and leaves other cells as they are. */
  private static String asDate(String cell) {
    if (cell.length() < 5 || !Character.isDigit(cell.charAt(4))) {
      return cell;
    }
    if (isDayNumber(cell)) {
      long seconds = Math.round(Double.parseDouble(cell.replace(',', '.')) * 86_400);
      return LocalDateTime.of(1899, 12, 30, 0, 0).plusSeconds(seconds).toString();
    }
    return UNIX_TIME.matcher(cell).matches()
        ? Instant.ofEpochMilli(Long.parseLong(cell) * (cell.length() > 10 ? 1 : 1000)).toString()
        : cell;
  }

  public static boolean isDate(String cell) {
    return DateText.isDate(cell);
  }

  /** {@code order} is a value of date_order or empty; {@code zone} is that of dates without one. */
  public Moments ofRecord(String order, @Nullable ZoneId zone) {
    return Dates.ofRecord(this, orderOf(order), zone);
  }

  private @Nullable DateOrder orderOf(String given) {
    return given.isEmpty()
        ? DateOrder.inHeader(table.headers().get(column))
        : DateOrder.valueOf(given.toUpperCase(Locale.ROOT));
  }

  @Override
  public int rows() {
    return rows == null ? table.rows() : rows.length;
  }

  @Override
  public String text(int row) {
    return texts.apply(rows == null ? row : rows[row]);
  }

  @Override
  public int @Nullable [] clocks() {
    return clocks;
  }

  @Override
  public InputException error(int row, String words) {
    return table.error(rows == null ? row : rows[row], column, words);
  }

  @Override
  public String spelled(String key, String value) {
    return table.spelled(key, value);
  }
}
