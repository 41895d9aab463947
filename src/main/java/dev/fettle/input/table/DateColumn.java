package dev.fettle.input.table;

import dev.fettle.base.InputException;
import dev.fettle.input.dates.DateCells;
import dev.fettle.input.dates.DateOrder;
import dev.fettle.input.dates.DateText;
import dev.fettle.input.dates.Dates;
import dev.fettle.input.dates.Moments;
import java.time.ZoneId;
import java.util.Locale;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A table's column of dates, with or without times and zones. */
public final class DateColumn implements DateCells {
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
    DateColumn dates = new DateColumn(table, column, rows, row -> table.cell(row, column), null);
    return Dates.ofEvents(dates, DateOrder.valueOf(order.toUpperCase(Locale.ROOT)));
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
