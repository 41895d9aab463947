package dev.fettle;

import dev.fettle.input.table.TableOptions;

/**
 * What cannot be told from a table's file. An empty text means "find out".
 *
 * @param sheet the sheet of a workbook
 * @param encoding a character set, such as {@code windows-1250}
 * @param decimal {@code point} or {@code comma}
 */
public record TableFormat(String sheet, String encoding, String decimal) {
  public static final TableFormat DETECT = new TableFormat("", "", "");

  TableOptions options() {
    return BadInputException.guard(() -> new TableOptions(sheet, encoding, decimal, true));
  }
}
