package dev.fettle.report.page;

import dev.fettle.base.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A table for people, in a page or in a terminal. */
public record Listing(String title, List<Column> columns, List<Row> rows) implements Part {
  /** A column; numbers are set flush right. */
  record Column(String label, boolean numeric) {
    String hint() {
      return Glossary.hint(label);
    }
  }

  /** A cell; {@code order} is the number by which it sorts, or empty to sort by its text. */
  public record Cell(String text, String order, boolean numeric) {
    public static Cell of(String text) {
      return new Cell(text, "", false);
    }

    public static Cell of(String text, double value) {
      return new Cell(text, Double.isFinite(value) ? Numbers.exact(value) : "1e300", true);
    }

    public static Cell of(double value, int digits) {
      return of(Numbers.significant(value, digits), value);
    }
  }

  /** A row; a click on it chooses the policy {@code key}, if that is not empty. */
  public record Row(List<Cell> cells, String key, boolean strong) {
    public static Row of(Cell... cells) {
      return new Row(List.of(cells), "", false);
    }
  }

  /** A table whose columns are numeric where its first row's cells are. */
  public static Listing of(String title, List<String> labels, List<Row> rows) {
    return new Listing(
        title,
        IntStream.range(0, labels.size())
            .mapToObj(
                c ->
                    new Column(
                        labels.get(c), !rows.isEmpty() && rows.get(0).cells().get(c).numeric()))
            .toList(),
        rows);
  }

  /** A table of text alone. */
  public static Listing ofText(String title, List<String> labels, List<List<String>> rows) {
    return of(
        title,
        labels,
        rows.stream().map(row -> new Row(row.stream().map(Cell::of).toList(), "", false)).toList());
  }

  /** Aligned lines, at most {@code most} of them below the header. */
  public String asText(int most) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(columns.stream().map(Column::label).toList());
    rows.stream()
        .limit(most)
        .forEach(
            row ->
                lines.add(
                    row.cells().stream()
                        .map(cell -> cell.text().replaceAll("\\p{Cntrl}", " "))
                        .toList()));
    int[] widths =
        IntStream.range(0, columns.size())
            .map(c -> lines.stream().mapToInt(line -> line.get(c).length()).max().orElse(0))
            .toArray();
    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      StringBuilder padded = new StringBuilder();
      for (int c = 0; c < widths.length; c++) {
        String room = " ".repeat(widths[c] - line.get(c).length());
        padded
            .append("  ")
            .append(columns.get(c).numeric() ? room + line.get(c) : line.get(c) + room);
      }
      text.append(padded.toString().stripTrailing()).append('\n');
    }
    return rows.size() > most
        ? text + "  ... and " + Numbers.readable(rows.size() - most) + " more\n"
        : text.toString();
  }
}
