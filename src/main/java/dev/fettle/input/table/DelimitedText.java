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
import dev.fettle.input.file.InputFile;
import dev.fettle.input.table.TableReader.Row;
import dev.fettle.input.table.TableReader.Rows;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Finds the delimiter of a text file, and cuts it into rows and cells. */
final class DelimitedText {
  /** The delimiter that stands for any run of spaces. */
  static final char SPACES = ' ';

  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|\\S+");

  /** A date with its time of day after a space, as R writes it without quotes. */
  private static final Pattern STAMP_OR_WORD =
      Pattern.compile("\\d[-/.\\d]{7,9} \\d\\d?:\\S+|" + WORD.pattern());

  /** Below this score, a delimiter gives no expected name and splits few of the rows. */
  private static final int WEAK_SCORE = 500;

  private final InputFile file;
  private final TableOptions options;
  private final InputFile.Encoding encoding;
  private Pattern words = WORD;

  DelimitedText(InputFile file, TableOptions options) {
    this.file = file;
    this.options = options;
    encoding = encoding(file, options.encoding());
  }

  private static InputFile.Encoding encoding(InputFile file, String named) {
    InputFile.Encoding found = file.encoding();
    if (named.isEmpty() || found.markLength() > 0) {
      return found;
    }
    try {
      return new InputFile.Encoding(Charset.forName(named), 0);
    } catch (IllegalArgumentException unknown) {
      throw new InputException(
          Location.of(file.name()),
          "unknown encoding "
              + Spelling.quote(named)
              + ". Use a name such as UTF-8, windows-1250 or Shift_JIS.");
    }
  }

  /** Finds the delimiter that gives the expected header, or else the most rows of one width. */
  char delimiter(HeaderFinder headers) {
    char best = '\t';
    long bestScore = -1;
    // The comma is tried last, because files with other delimiters often have commas in cells.
    for (char delimiter : new char[] {'\t', ';', '|', ','}) {
      List<Row> sample = TableReader.sample(rows(delimiter, false));
      HeaderFinder.Start start = headers.find(sample);
      long score = start == null ? 0 : score(sample, start);
      if (start != null
          && score > bestScore
          && !(delimiter == ',' && hasCommasInNumbers(sample, start, headers))) {
        best = delimiter;
        bestScore = score;
      }
    }
    // A few titles with commas may stand over columns that are parted by spaces.
    boolean unfit = bestScore <= 0 || (bestScore < WEAK_SCORE && !hasValuesInCells(best));
    return unfit && hasColumnsBetweenSpaces(headers) ? SPACES : best;
  }

  private boolean hasValuesInCells(char delimiter) {
    return TableReader.sample(rows(delimiter, false)).stream()
        .anyMatch(row -> row.cells().stream().anyMatch(Cells::isValue));
  }

  private static long score(List<Row> sample, HeaderFinder.Start start) {
    // R leaves one name out of the header.
    int widest = start.width() + 1;
    long fitting =
        sample.stream()
            .filter(row -> row.cells().size() > 1 && row.cells().size() <= widest)
            .count();
    return 1_000_000 * start.names() + (start.width() > 1 ? 1000 * fitting / sample.size() : 0);
  }

  /** Without a header, "410,5" may be one number or two cells. */
  private boolean hasCommasInNumbers(
      List<Row> sample, HeaderFinder.Start start, HeaderFinder headers) {
    if (start.header() != null || start.width() == 1 || headers.expectsLaterColumn()) {
      return false;
    }
    List<String> lines =
        sample.stream()
            .skip(start.next())
            .map(row -> String.join(",", row.cells()))
            .filter(Cells::isValue)
            .toList();
    boolean thousands = lines.stream().noneMatch(line -> Double.isNaN(Cells.number(line, '.')));
    if (2 * lines.size() < sample.size() - start.next() + 1
        || !lines.stream().allMatch(Cells::isNumber)
        || sample.stream()
            .skip(start.next())
            .anyMatch(
                row ->
                    Cells.isValue(row.cell(0)) && !Cells.isNumber(String.join(",", row.cells())))) {
      return false;
    }
    if (!options.decimal().isEmpty()) {
      return options.decimal().equals("comma") || thousands;
    }
    // One name over the numbers is the header of one column.
    if (start.next() > 0 && !sample.get(start.next() - 1).cell(0).startsWith("#")) {
      return true;
    }
    Row example =
        sample.stream()
            .skip(start.next())
            .filter(row -> row.cells().size() > 1)
            .findFirst()
            .orElseThrow();
    throw new InputException(
        new Location(file.name(), example.line(), 0),
        Spelling.quote(String.join(",", example.cells()))
            + " may be one number or two cells, and the table has no header to tell. Add a first"
            + " row with the columns' names, or give "
            + options.spelled("decimal", "comma")
            + " for one number or "
            + options.spelled("decimal", "point")
            + " for two cells.");
  }

  /** Spaces separate the cells only if every row then has the same number of them. */
  private boolean hasColumnsBetweenSpaces(HeaderFinder headers) {
    List<Row> sample = TableReader.sample(rows(SPACES, false));
    HeaderFinder.Start start = headers.find(sample);
    if (start == null || start.width() < 2) {
      return false;
    }
    Row last = sample.get(sample.size() - 1);
    if (words.equals(WORD) && start.header() != null && last.cells().size() > start.width()) {
      // The header has one name for the date and its time.
      words = STAMP_OR_WORD;
      return hasColumnsBetweenSpaces(headers);
    }
    List<Row> values =
        sample.stream()
            .skip(start.next())
            .filter(
                row ->
                    !row.cell(0).startsWith("#") && row.cells().stream().anyMatch(Cells::isValue))
            .toList();
    return !values.isEmpty()
        && values.stream().allMatch(row -> row.cells().size() == values.get(0).cells().size())
        && !values.stream().allMatch(row -> Cells.isValue(String.join(" ", row.cells())))
        && (start.names() > 0 || values.get(0).cells().stream().filter(Cells::isValue).count() > 1);
  }

  /**
   * Unless {@code strict}, a row that cannot be read ends the table: the delimiter may be wrong.
   */
  Rows rows(char delimiter, boolean strict) {
    return visitor -> {
      try (Reader text = open()) {
        if (delimiter == SPACES) {
          visitWords(new BufferedReader(text), visitor);
        } else {
          visitCells(text, delimiter, strict, visitor);
        }
      } catch (IOException problem) {
        throw new UncheckedIOException(problem);
      }
    };
  }

  /** Whether the first cell of a line is in quotes. */
  boolean startsWithQuote(int line) {
    return new BufferedReader(open())
        .lines()
        .skip(line - 1)
        .limit(1)
        .anyMatch(text -> text.startsWith("\""));
  }

  private Reader open() {
    byte[] bytes = file.bytes();
    return new InputStreamReader(
        new ByteArrayInputStream(bytes, encoding.markLength(), bytes.length), encoding.charset());
  }

  private void visitWords(BufferedReader text, Predicate<Row> visitor) throws IOException {
    int line = 1;
    for (String next = text.readLine(); next != null; next = text.readLine()) {
      Row row =
          Row.of(
              words
                  .matcher(next)
                  .results()
                  .limit(2L * TableReader.MOST_COLUMNS)
                  .map(word -> unquoted(word.group()))
                  .toList(),
              line++);
      if (!row.cells().isEmpty() && !visitor.test(row)) {
        return;
      }
    }
  }

  private void visitCells(Reader text, char delimiter, boolean strict, Predicate<Row> visitor)
      throws IOException {
    // Only the factory's setting lets a quote follow a space. It would also swallow tabs.
    CsvFactory factory =
        CsvFactory.builder().configure(CsvParser.Feature.TRIM_SPACES, delimiter != '\t').build();
    int line = 1;
    try (CsvParser parser = factory.createParser(text)) {
      parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(delimiter));
      List<String> cells = new ArrayList<>();
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.END_ARRAY) {
          Row row = Row.of(cells, line);
          cells.clear();
          if (!row.cells().isEmpty() && !visitor.test(row)) {
            return;
          }
        } else if (token != JsonToken.START_ARRAY
            && (cells.size() <= TableReader.MOST_COLUMNS || !parser.getText().isBlank())) {
          line = cells.isEmpty() ? parser.currentTokenLocation().getLineNr() : line;
          String cell = parser.getText();
          cells.add(delimiter == '\t' && cell.startsWith(" ") ? unquoted(cell.strip()) : cell);
          if (cells.size() > 2 * TableReader.MOST_COLUMNS) {
            throw new InputException(
                new Location(file.name(), line, 0),
                "this row has more than "
                    + Numbers.readable(TableReader.MOST_COLUMNS)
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
    }
  }

  private static String unquoted(String cell) {
    return cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")
        ? cell.substring(1, cell.length() - 1)
        : cell;
  }
}
