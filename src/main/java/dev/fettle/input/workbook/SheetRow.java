package dev.fettle.input.workbook;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of a sheet.
 *
 * @param line its number, from 1
 * @param cells by their columns, from 0
 */
public record SheetRow(int line, boolean hidden, List<Cell> cells) {
  /**
   * What a cell holds.
   *
   * @param text empty if it holds a number or nothing
   * @param number null if it holds none. Dates and times are numbers of days.
   * @param formula null if the value was typed in
   * @param stored false for a formula without any result
   */
  public record Cell(
      String text,
      @Nullable BigDecimal number,
      CellFormat format,
      @Nullable String formula,
      boolean stored) {
    public static final Cell EMPTY = of("");

    public static Cell of(String text) {
      return new Cell(text, null, CellFormat.NUMBER, null, true);
    }

    public boolean isEmpty() {
      return stored && number == null && text.isBlank();
    }

    public boolean isText() {
      return number == null && !text.isBlank();
    }
  }

  public Cell cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : Cell.EMPTY;
  }

  public long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }
}
