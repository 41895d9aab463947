package dev.fettle.input.dates;

import dev.fettle.base.InputException;
import org.jspecify.annotations.Nullable;

/** The cells of a column of dates, wherever they come from. */
public interface DateCells {
  int rows();

  String text(int row);

  /** The time of day in milliseconds for each row, if it stands apart from the date. */
  int @Nullable [] clocks();

  /** An error whose message starts with the row's cell, and goes on with these words. */
  InputException error(int row, String words);

  /** How the user gives a setting, such as "date_order: day_first". */
  String spelled(String key, String value);
}
