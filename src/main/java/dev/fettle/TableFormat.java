package dev.fettle;

import dev.fettle.input.table.TableOptions;

/**
 * Says how to read a table, where its file does not show that. An empty text lets Fettle detect the
 * setting.
 *
 * @param sheet the sheet of a workbook
 * @param encoding a character set, such as {@code windows-1250}
 * @param decimal {@code point} or {@code comma}
 */
public record TableFormat(String sheet, String encoding, String decimal) {
  /** Lets Fettle detect every setting from the file. */
  public static final TableFormat DETECT = new TableFormat("", "", "");

  /** Refuses an unknown encoding or decimal mark. */
  void check() {
    options();
  }

  TableOptions options() {
    return BadInputException.guard(() -> new TableOptions(sheet, encoding, decimal, true));
  }
}
