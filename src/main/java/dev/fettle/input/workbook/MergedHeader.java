package dev.fettle.input.workbook;

import dev.fettle.input.workbook.SheetRow.Cell;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A header of two rows with merged cells, such as "Date" down both rows beside "Temperature (°F)"
 * above "Inlet" and "Outlet". It is joined into one row.
 *
 * @param top the line of the upper row, which is left out
 */
record MergedHeader(int top, SheetRow joined) {
  private static final Pattern UNIT = Pattern.compile("[(\\[][^()\\[\\]]+[)\\]]$");
  private static final Pattern ONLY_UNIT =
      Pattern.compile("[(\\[].*[)\\]]|[°º].*|%|\\p{Ll}{1,3}(/\\p{Ll}{1,3})?|K");

  /** Finds such a header, one of whose rows is the row at {@code index}. */
  static Optional<MergedHeader> find(List<SheetRow> rows, int index, List<MergedCells> merged) {
    for (int upper = Math.max(0, index - 1); upper <= index && upper + 1 < rows.size(); upper++) {
      SheetRow top = rows.get(upper);
      SheetRow bottom = rows.get(upper + 1);
      List<MergedCells> own =
          merged.stream()
              .filter(range -> range.top() == top.line() && range.bottom() <= bottom.line())
              .toList();
      boolean down = own.stream().anyMatch(range -> range.bottom() == bottom.line());
      // A title is merged across the table too, but it is alone and starts in the first column.
      boolean title = top.filled() == 1 && first(top) <= first(bottom);
      boolean groups =
          own.stream()
              .anyMatch(range -> range.right() > range.left() && range.bottom() == top.line());
      boolean fits =
          upper < index ? down || (groups && !title) : groups && first(bottom) > first(top);
      if (fits && bottom.line() == top.line() + 1 && isText(top) && isText(bottom)) {
        return Optional.of(new MergedHeader(top.line(), join(top, bottom, own)));
      }
    }
    return Optional.empty();
  }

  private static int first(SheetRow row) {
    return IntStream.range(0, row.cells().size())
        .filter(column -> !row.cell(column).isEmpty())
        .findFirst()
        .orElse(0);
  }

  private static boolean isText(SheetRow row) {
    return row.cells().stream().allMatch(cell -> cell.isEmpty() || cell.isText());
  }

  private static SheetRow join(SheetRow top, SheetRow bottom, List<MergedCells> merged) {
    List<String> lower = bottom.cells().stream().map(cell -> cell.text().strip()).toList();
    List<Cell> cells = new ArrayList<>();
    for (int column = 0; column < Math.max(top.cells().size(), lower.size()); column++) {
      String above = top.cell(column).text().strip();
      String below = bottom.cell(column).text().strip();
      for (MergedCells range : merged) {
        if (range.left() < column && column <= range.right() && !below.isEmpty()) {
          above = top.cell(range.left()).text().strip();
        }
      }
      cells.add(Cell.of(name(above, below, Collections.frequency(lower, below) > 1)));
    }
    return new SheetRow(bottom.line(), false, cells);
  }

  /** The lower text, with the group's unit, and with the group's name if it is needed. */
  private static String name(String above, String below, boolean repeated) {
    if (above.isEmpty() || below.isEmpty()) {
      return above + below;
    }
    Matcher unit = UNIT.matcher(above);
    if (!unit.find()) {
      return ONLY_UNIT.matcher(below).matches() && !below.matches("min|max|avg|in|out|low|top")
          ? above + " (" + below.replaceAll("[()\\[\\]]", "") + ")"
          : repeated ? above + " " + below : below;
    }
    return (repeated ? above.substring(0, unit.start()).strip() + " " : "")
        + below
        + (UNIT.matcher(below).find() ? "" : " " + unit.group());
  }
}
