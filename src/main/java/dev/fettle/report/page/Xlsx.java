package dev.fettle.report.page;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes a table as an xlsx workbook. Text stays text, whatever it looks like. */
public final class Xlsx {
  private static final int LONGEST_SHEET_NAME = 31;

  private Xlsx() {}

  /** A workbook of one sheet. A cell is a {@link Number}, or else it is written as text. */
  public static byte[] of(String name, List<String> headers, List<? extends List<?>> rows) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "Fettle", null)) {
      Worksheet sheet = book.newWorksheet(sheetName(name));
      write(sheet, 0, headers);
      for (int column = 0; column < headers.size(); column++) {
        sheet.style(0, column).bold().set();
      }
      sheet.freezePane(0, 1);
      for (int row = 0; row < rows.size(); row++) {
        write(sheet, row + 1, rows.get(row));
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  private static void write(Worksheet sheet, int row, List<?> cells) {
    for (int column = 0; column < cells.size(); column++) {
      Object cell = cells.get(column);
      if (cell instanceof Number number) {
        if (Double.isFinite(number.doubleValue())) {
          sheet.value(row, column, number);
        }
      } else if (!cell.toString().isEmpty()) {
        sheet.value(row, column, cell.toString());
      }
    }
  }

  /** Excel refuses a workbook if a sheet's name is empty or long, or has certain signs. */
  private static String sheetName(String name) {
    String allowed = name.replaceAll("[\\\\/?*:'\\[\\]\\p{Cntrl}]", " ").strip();
    return allowed.isEmpty()
        ? "Table"
        : allowed.substring(0, Math.min(allowed.length(), LONGEST_SHEET_NAME));
  }
}
