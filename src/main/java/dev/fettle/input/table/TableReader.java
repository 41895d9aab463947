package dev.fettle.input.table;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.input.file.InputFile;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The one reader of tables. It finds the encoding, the delimiter and the header row. */
public final class TableReader {
  /** The headers of a column of times, plain, in the order in which they are looked for. */
  public static final List<String> TIME_HEADERS =
      List.of(
          "datetime",
          "date/time",
          "timestamp",
          "date",
          "time",
          "hours",
          "hour",
          "t",
          "days",
          "day");

  /** Stands for the delimiter of a table that came from a workbook. */
  public static final char WORKBOOK = 0;

  static final int MOST_ROWS = 20_000_000;
  static final int MOST_COLUMNS = 2_000;

  /** The header must be among this many first rows that are not empty. */
  private static final int SAMPLE = 100;

  /** What a table's rows stand for. It decides which rows can be units, notes or totals. */
  public enum Content {
    /** Each row has a time. */
    OVER_TIME,
    /** Each row is a thing, such as an asset or a life. */
    ITEMS,
    /** Each row has values or terms for a rule block, so any word may be meant. */
    RULE_VALUES
  }

  /** A row's cells, stripped, without the empty ones at its end. */
  record Row(List<String> cells, int line) {
    static Row of(List<String> raw, int line) {
      List<String> cells = new ArrayList<>(raw.size());
      for (String cell : raw) {
        cells.add(
            cell.replace('\u00a0', ' ')
                .replace('\ufeff', ' ')
                .replace('\u200b', ' ')
                .replace('\u001a', ' ')
                .strip());
      }
      while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
        cells.remove(cells.size() - 1);
      }
      return new Row(cells, line);
    }

    /** A cell's text, which is empty beyond the row's end. */
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  /** Gives the rows that are not empty to a visitor, for as long as that returns true. */
  interface Rows {
    void visit(Predicate<Row> visitor);
  }

  private final InputFile file;
  private final TableOptions options;
  private final HeaderFinder headers;
  private final Content content;
  private final @Nullable Table earlier;

  private TableReader(
      InputFile file,
      TableOptions options,
      Collection<String> expected,
      Content content,
      @Nullable Table earlier) {
    this.file = file;
    this.options = options;
    this.content = content;
    this.earlier = earlier;
    headers = new HeaderFinder(expected);
  }

  /** Reads a list of items whose header should have some of the {@code expected} names. */
  public static Table read(InputFile file, TableOptions options, Collection<String> expected) {
    return readAs(Content.ITEMS, file, options, expected);
  }

  /** Reads a record over time, or reuses an earlier table of the file if it has the same header. */
  public static Table read(
      InputFile file, TableOptions options, Collection<String> expected, @Nullable Table earlier) {
    return new TableReader(file, options, expected, Content.OVER_TIME, earlier).read();
  }

  public static Table readAs(
      Content content, InputFile file, TableOptions options, Collection<String> expected) {
    return new TableReader(file, options, expected, content, null).read();
  }

  private Table read() {
    if (Workbook.isOne(file)) {
      Workbook book = new Workbook(file, options);
      Rows sheet = book.sheet(row -> headers.names(row) > 0);
      return book.noted(table(sheet, WORKBOOK, line -> false));
    }
    if (!options.sheet().isEmpty()) {
      throw new InputException(
          Location.of(file.name()),
          "this is a text file, which has no sheets. Remove "
              + options.spelled("sheet", options.sheet())
              + ".");
    }
    DelimitedText text = new DelimitedText(file, options);
    char delimiter = text.delimiter(headers);
    return table(text.rows(delimiter, true), delimiter, text::startsWithQuote);
  }

  static List<Row> sample(Rows rows) {
    List<Row> sample = new ArrayList<>();
    rows.visit(row -> sample.add(row) && sample.size() < SAMPLE);
    return sample;
  }

  private Table table(Rows rows, char delimiter, IntPredicate quoted) {
    List<Row> sample = sample(rows);
    HeaderFinder.Start start = headers.find(sample);
    if (start == null) {
      throw new InputException(
          Location.of(file.name()),
          "the table is empty. It needs a header row and rows of values.");
    }
    Row first = start.header() == null ? sample.get(start.next()) : start.header();
    if (start.width() > MOST_COLUMNS
        || first.cells().stream().anyMatch(cell -> cell.indexOf(0) >= 0)) {
      throw new InputException(
          new Location(file.name(), first.line(), 0),
          "this is not a table of text, or it has more than "
              + Numbers.readable(MOST_COLUMNS)
              + " columns. Save what is needed as CSV or xlsx.");
    }
    TableLayout layout = new TableLayout(sample, start, content, delimiter, quoted);
    Table table =
        new Table(
            file.name(), options, delimiter, layout.headers(), layout.line(), layout.hasHeader());
    if (earlier != null && earlier.hasHeaderOf(table)) {
      return earlier;
    }
    table.notes().addAll(layout.notes());
    rows.visit(
        row -> {
          if (!layout.isHeader(row)) {
            add(row, layout, table);
          }
          return true;
        });
    SummaryRows.remove(table, content);
    return table;
  }

  private void add(Row row, TableLayout layout, Table table) {
    String reason = layout.reasonToSkip(row);
    if (reason != null) {
      table.skipped().add(row.line(), reason);
      table.skipped().remember(row.cells());
      return;
    }
    List<String> cells = layout.values(row);
    check(cells, row.line(), table);
    table.add(cells, row.line());
  }

  private void check(List<String> cells, int line, Table table) {
    int width = table.headers().size();
    if (cells.size() > width) {
      throw new InputException(
          new Location(file.name(), line, 0),
          "this row has "
              + cells.size()
              + " cells, but "
              + (table.hasHeader() ? "the header" : "the first row")
              + " on line "
              + table.header().line()
              + " has "
              + width
              + ". Name every column, and put a number that has a comma in quotes.");
    }
    if (table.rows() >= MOST_ROWS
        || (long) table.rows() * width > Runtime.getRuntime().maxMemory() / 48) {
      throw new InputException(
          new Location(file.name(), line, 0),
          "the table is too long: the limits are "
              + Numbers.readable(MOST_ROWS)
              + " rows, and a cell for every 48 bytes of Java's memory (-Xmx). Keep the rows and"
              + " columns that are needed.");
    }
  }
}
