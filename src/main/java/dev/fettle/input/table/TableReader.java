package dev.fettle.input.table;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.file.InputFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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

  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.)\"?");

  private static final Pattern DATE_FORMAT =
      Pattern.compile("(?i)(?:dd|mm|yyyy)[-./](?:dd|mm)[-./](?:dd|yy)[yhmst:. ]*");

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
  private final Set<String> expected;

  private final @Nullable Table earlier;

  private TableReader(
      InputFile file, TableOptions options, Collection<String> expected, @Nullable Table earlier) {
    this.earlier = earlier;
    this.file = file;
    this.options = options;
    this.expected = expected.stream().map(Table::plain).collect(Collectors.toSet());
  }

  /** Reads a table whose header should have some of the {@code expected} names. */
  public static Table read(InputFile file, TableOptions options, Collection<String> expected) {
    return read(file, options, expected, null);
  }

  /** Reads a table, or reuses an earlier table of the file if it has the same header row. */
  public static Table read(
      InputFile file, TableOptions options, Collection<String> expected, @Nullable Table earlier) {
    TableReader reader = new TableReader(file, options, expected, earlier);
    if (Workbook.isOne(file)) {
      return reader.table(
          new Workbook(file, options)
              .sheet(rows -> sample(rows).stream().anyMatch(row -> reader.named(row) > 0)),
          WORKBOOK);
    }
    if (!options.sheet().isEmpty()) {
      throw new InputException(
          Location.of(file.name()),
          "this is a text file, which has no sheets. Remove "
              + options.spelled("sheet", options.sheet())
              + ".");
    }
    return reader.text();
  }

  private Table text() {
    InputFile.Encoding encoding = encoding();
    char best = ',';
    long bestScore = -1;
    // The comma is tried last, because files with other delimiters often have commas in cells.
    for (char delimiter : new char[] {'\t', ';', '|', ','}) {
      List<Row> sample = sample(delimited(encoding, delimiter, false));
      Row header = header(sample);
      long score =
          header == null
              ? 0
              : 1_000_000 * named(header)
                  + (header.filled() > 1
                      ? 1000
                          * sample.stream()
                              .filter(
                                  row ->
                                      row.cells().size() > 1
                                          && row.cells().size() <= header.cells().size())
                              .count()
                          / sample.size()
                      : 0);
      if (score > bestScore) {
        best = delimiter;
        bestScore = score;
      }
    }
    return table(delimited(encoding, best, true), best);
  }

  private InputFile.Encoding encoding() {
    InputFile.Encoding found = file.encoding();
    if (options.encoding().isEmpty() || found.markLength() > 0) {
      return found;
    }
    try {
      return new InputFile.Encoding(Charset.forName(options.encoding()), 0);
    } catch (IllegalArgumentException unknown) {
      throw new InputException(
          Location.of(file.name()),
          "unknown encoding "
              + Spelling.quote(options.encoding())
              + ". Use a name such as UTF-8, windows-1250 or Shift_JIS.");
    }
  }

  static List<Row> sample(Rows rows) {
    List<Row> sample = new ArrayList<>();
    rows.visit(row -> sample.add(row) && sample.size() < SAMPLE);
    return sample;
  }

  private long named(Row row) {
    return row.cells().stream()
        .limit(MOST_COLUMNS)
        .filter(
            cell ->
                expected.contains(Table.plain(cell))
                    || expected.contains(Table.plain(Table.title(cell))))
        .count();
  }

  /** The header has the most expected names. In a tie, it is the first row with most cells. */
  private @Nullable Row header(List<Row> sample) {
    Row best = null;
    long bestScore = -1;
    for (Row row : sample) {
      long score = named(row) * 100_000 + row.filled();
      if (score > bestScore && !EXCEL_HINT.matcher(String.join(",", row.cells())).matches()) {
        best = row;
        bestScore = score;
      }
    }
    return best;
  }

  private Table table(Rows rows, char delimiter) {
    List<Row> sample = sample(rows);
    Row header = header(sample);
    if (header == null) {
      throw new InputException(
          Location.of(file.name()),
          "the table is empty. It needs a header row and rows of values.");
    }
    Location at = new Location(file.name(), header.line(), 0);
    if (header.cells().size() > MOST_COLUMNS
        || header.cells().stream().anyMatch(cell -> cell.indexOf(0) >= 0)) {
      throw new InputException(
          at,
          "this is not a table of text, or it has more than "
              + Numbers.readable(MOST_COLUMNS)
              + " columns. Save what is needed as CSV or xlsx.");
    }
    int next = sample.indexOf(header) + 1;
    boolean dated =
        next + 1 < sample.size() && DateColumn.isDate(sample.get(next + 1).cells().get(0));
    Row units =
        next < sample.size() && isUnits(sample.get(next), header, dated) ? sample.get(next) : null;
    Table table =
        new Table(
            file.name(),
            options,
            delimiter,
            units == null ? header.cells() : withUnits(header, units),
            header.line());
    if (earlier != null && earlier.hasHeaderOf(table)) {
      return earlier;
    }
    int width = header.cells().size();
    int start = units == null ? header.line() : units.line();
    rows.visit(
        row -> {
          if (row.line() > start && !isRemark(row, width) && !row.cells().equals(header.cells())) {
            check(row, table);
            table.add(row.cells(), row.line());
          }
          return true;
        });
    return table;
  }

  private void check(Row row, Table table) {
    int width = table.headers().size();
    if (row.cells().size() > width) {
      throw new InputException(
          new Location(file.name(), row.line(), 0),
          "this row has "
              + row.cells().size()
              + " cells, but the header on line "
              + table.header().line()
              + " has "
              + width
              + ". Name every column, and put a number that has a comma in quotes.");
    }
    if (table.rows() >= MOST_ROWS
        || (long) table.rows() * width > Runtime.getRuntime().maxMemory() / 48) {
      throw new InputException(
          new Location(file.name(), row.line(), 0),
          "the table is too long: the limits are "
              + Numbers.readable(MOST_ROWS)
              + " rows, and a cell for every 48 bytes of Java's memory (-Xmx). Keep the rows and"
              + " columns that are needed.");
    }
  }

  private static boolean isRemark(Row row, int width) {
    return width > 1 && row.cells().size() == 1 && row.cells().get(0).startsWith("#");
  }

  /**
   * Loggers put a row of units under the header; it has no numbers, and a unit of time or a date's
   * format, or nothing, above the times.
   */
  private static boolean isUnits(Row row, Row header, boolean aboveDates) {
    return row.cells().size() <= header.cells().size()
        && ((aboveDates && Table.isMissing(row.cells().get(0)))
            || row.cells().stream()
                .map(cell -> cell.replaceAll("[\\[\\]()]", ""))
                .anyMatch(unit -> Units.secondsIn(unit) > 0 || DATE_FORMAT.matcher(unit).matches()))
        && row.cells().stream()
            .allMatch(
                cell ->
                    (cell.length() < 10 || DATE_FORMAT.matcher(cell).find())
                        && !cell.matches("[-+.,]?\\d.*"))
        && header.cells().stream().anyMatch(cell -> TIME_HEADERS.contains(Table.plain(cell)));
  }

  private static List<String> withUnits(Row header, Row units) {
    List<String> names = new ArrayList<>(header.cells());
    for (int i = 0; i < units.cells().size(); i++) {
      String unit = units.cells().get(i).replaceAll("[\\[\\]()]", "");
      names.set(i, names.get(i) + (unit.isEmpty() ? "" : " (" + unit + ")"));
    }
    return names;
  }

  /**
   * Unless {@code strict}, a row that cannot be read ends the table: the delimiter may be wrong.
   */
  private Rows delimited(InputFile.Encoding encoding, char delimiter, boolean strict) {
    return visitor -> {
      byte[] bytes = file.bytes();
      Reader text =
          new InputStreamReader(
              new ByteArrayInputStream(bytes, encoding.markLength(), bytes.length),
              encoding.charset());
      int line = 1;
      try (CsvParser parser = new CsvFactory().createParser(text)) {
        parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(delimiter));
        if (delimiter != '\t') {
          parser.enable(CsvParser.Feature.TRIM_SPACES);
        }
        List<String> cells = new ArrayList<>();
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
          if (token == JsonToken.END_ARRAY) {
            Row row = Row.of(cells, line);
            cells.clear();
            if (!row.cells().isEmpty() && !visitor.test(row)) {
              return;
            }
          } else if (token != JsonToken.START_ARRAY
              && (cells.size() <= MOST_COLUMNS || !parser.getText().isBlank())) {
            line = cells.isEmpty() ? parser.currentTokenLocation().getLineNr() : line;
            cells.add(parser.getText());
            if (cells.size() > 2 * MOST_COLUMNS) {
              throw new InputException(
                  new Location(file.name(), line, 0),
                  "this row has more than "
                      + Numbers.readable(MOST_COLUMNS)
                      + " cells. Save the columns that are needed as CSV.");
            }
          }
        }
      } catch (JsonProcessingException problem) {
        if (strict) {
          throw new InputException(
              new Location(file.name(), line, 0),
              "a quoted cell in this row or the next is not closed properly. Put whole cells in"
                  + " quotes, and double any quote inside one.");
        }
      } catch (IOException problem) {
        throw new UncheckedIOException(problem);
      }
    };
  }
}
