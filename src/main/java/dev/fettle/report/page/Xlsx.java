package dev.fettle.report.page;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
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
    return undated(bytes.toByteArray());
  }

  /** Takes the time of writing out of a workbook, so that equal tables give equal files. */
  private static byte[] undated(byte[] workbook) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile dated = ZipFile.builder().setByteArray(workbook).get();
        ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (ZipArchiveEntry entry : Collections.list(dated.getEntries())) {
        ZipEntry copy = new ZipEntry(entry.getName());
        copy.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(copy);
        byte[] content = dated.getInputStream(entry).readAllBytes();
        zip.write(
            entry.getName().equals("docProps/core.xml")
                ? new String(content, StandardCharsets.UTF_8)
                    .replaceAll("<dcterms:created.*</dcterms:created>", "")
                    .getBytes(StandardCharsets.UTF_8)
                : content);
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
