package dev.fettle.input.table;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.workbook.CellText;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table of text cells under a header, stored by column so that millions of rows fit. */
public final class Table {
  private static final Pattern UNIT =
      Pattern.compile("(.*?)\\s*(?:\\(([^()]*)\\)|\\[([^\\[\\]]*)]|(?:,|/|\\sin\\s)\\s*(\\S+))");
  private static final Pattern SUFFIX = Pattern.compile("(.+)[_ ](\\p{Alpha}+)");
  private static final Pattern SPACING = Pattern.compile("[\\s_-]");
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", "-", "—", "–", "#nv");

  private final String file;
  private final TableOptions options;
  private final char delimiter;
  private final List<String> headers;
  private final int headerLine;
  private final boolean hasHeader;
  private final StringBuilder[] texts;
  private final int[][] ends;
  private final SkippedRows skipped = new SkippedRows();
  private final List<String> notes = new ArrayList<>();
  private int[] lines = new int[64];
  private int rows;

  Table(
      String file,
      TableOptions options,
      char delimiter,
      List<String> headers,
      int headerLine,
      boolean hasHeader) {
    this.hasHeader = hasHeader;
    this.file = file;
    this.options = options;
    this.delimiter = delimiter;
    this.headers = List.copyOf(headers);
    this.headerLine = headerLine;
    texts = Stream.generate(StringBuilder::new).limit(headers.size()).toArray(StringBuilder[]::new);
    ends = new int[headers.size()][lines.length];
  }

  void add(List<String> cells, int line) {
    if (rows == lines.length) {
      lines = Arrays.copyOf(lines, rows + rows / 2);
      Arrays.setAll(ends, column -> Arrays.copyOf(ends[column], lines.length));
    }
    for (int column = 0; column < texts.length; column++) {
      ends[column][rows] =
          texts[column].append(column < cells.size() ? cells.get(column) : "").length();
    }
    lines[rows++] = line;
  }

  /** Takes rows out, and moves those below them up. */
  void remove(BitSet removed) {
    int first = removed.nextSetBit(0);
    if (first < 0) {
      return;
    }
    int[] kept = IntStream.range(first, rows).filter(row -> !removed.get(row)).toArray();
    for (int column = 0; column < texts.length; column++) {
      int start = first == 0 ? 0 : ends[column][first - 1];
      StringBuilder rest = new StringBuilder();
      int[] restEnds = new int[kept.length];
      for (int i = 0; i < kept.length; i++) {
        restEnds[i] = start + rest.append(cell(kept[i], column)).length();
      }
      texts[column].setLength(start);
      texts[column].append(rest);
      System.arraycopy(restEnds, 0, ends[column], first, kept.length);
    }
    for (int i = 0; i < kept.length; i++) {
      lines[first + i] = lines[kept[i]];
    }
    rows = first + kept.length;
  }

  /** Whether another table starts at the same place of the same file, read in the same way. */
  boolean hasHeaderOf(Table other) {
    return header().equals(other.header())
        && options.equals(other.options)
        && delimiter == other.delimiter
        && headers.equals(other.headers);
  }

  /** The rows of the file that are not rows of values. */
  SkippedRows skipped() {
    return skipped;
  }

  /** Whole sentences on how doubts about the file's layout were settled. */
  List<String> notes() {
    return notes;
  }

  /** Whether the file has a header. If not, the columns are named "column 1" and so on. */
  public boolean hasHeader() {
    return hasHeader;
  }

  /** Whether a column's header says that its numbers are percentages. */
  public boolean isHeadedPercent(int column) {
    return headers.get(column).matches("(?is).*(%|\\bper ?cent(age)?\\b|[_ (\\[]pct\\b).*");
  }

  /** Whether cells of a column are written as percentages, such as 88%. */
  public boolean hasPercentCells(int column) {
    return IntStream.range(0, rows).anyMatch(row -> cell(row, column).endsWith("%"));
  }

  /** Whether a column has more numbers than words. */
  public boolean holdsNumbers(int column) {
    long numbers = cells(column).filter(Cells::isNumber).count();
    return 2 * numbers > cells(column).filter(cell -> !isMissing(cell)).count();
  }

  /** A few of the different cells of a column that are neither numbers nor plainly missing. */
  public List<String> words(int column) {
    return cells(column)
        .filter(cell -> !isMissing(cell) && !Cells.isNumber(cell))
        .distinct()
        .limit(20)
        .toList();
  }

  private Stream<String> cells(int column) {
    return IntStream.range(0, rows).mapToObj(row -> cell(row, column));
  }

  public int rows() {
    return rows;
  }

  public List<String> headers() {
    return headers;
  }

  TableOptions options() {
    return options;
  }

  /** How the user gives a setting for this table, as a key of a study or as a flag. */
  public String spelled(String key, String value) {
    return options.spelled(key, value);
  }

  public char delimiter() {
    return delimiter;
  }

  /** A cell's text, without the spaces round it. */
  public String cell(int row, int column) {
    return texts[column].substring(row == 0 ? 0 : ends[column][row - 1], ends[column][row]);
  }

  /** A column's cells that are not empty. */
  public Stream<String> filledCells(int column) {
    return IntStream.range(0, rows)
        .mapToObj(row -> cell(row, column))
        .filter(cell -> !cell.isEmpty());
  }

  /** Whether a cell is empty or says that there is no value. */
  public static boolean isMissing(String cell) {
    return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  public Location at(int row) {
    return new Location(file, lines[row], 0);
  }

  public Location header() {
    return new Location(file, headerLine, 0);
  }

  /** An error in one cell. */
  public InputException error(int row, int column, String message) {
    return new InputException(
        at(row),
        Spelling.quote(shown(row, column))
            + " in column "
            + Spelling.quote(headers.get(column))
            + " "
            + Workbook.complaint(cell(row, column), message));
  }

  /** An error in one column's header. */
  public InputException headerError(int column, String message) {
    return new InputException(
        header(), "the column " + Spelling.quote(headers.get(column)) + " " + message);
  }

  private String shown(int row, int column) {
    return delimiter == TableReader.WORKBOOK
        ? CellText.asShown(cell(row, column))
        : cell(row, column);
  }

  /** A cell that is taken as a name or a word, as the user would know it. */
  public String text(int row, int column) {
    if (CellText.isNeverCalculated(cell(row, column))) {
      throw error(row, column, "has no value.");
    }
    return shown(row, column);
  }

  /**
   * The column with this header: exactly, else in any letter case, else without its unit; or -1.
   */
  public int find(String name) {
    List<Predicate<String>> tests =
        List.of(
            name::equals,
            header -> plain(header).equals(plain(name)),
            header -> plain(title(header)).equals(plain(name)),
            header -> plain(title(title(header))).equals(plain(name)),
            header -> !hasHeader && header.equals("column " + name));
    for (Predicate<String> test : tests) {
      int[] found =
          IntStream.range(0, headers.size())
              .filter(column -> test.test(headers.get(column)))
              .toArray();
      if (found.length > 1) {
        throw new InputException(
            header(),
            "columns "
                + (found[0] + 1)
                + " and "
                + (found[1] + 1)
                + " both answer to "
                + Spelling.quote(name)
                + ". Rename one of them.");
      }
      if (found.length == 1) {
        return found[0];
      }
    }
    return -1;
  }

  /** Finds a column that must be there. */
  public int column(String name) {
    int column = find(name);
    if (column < 0) {
      throw new InputException(
          header(),
          "there is no column "
              + Spelling.quote(name)
              + (hasHeader
                  ? ". " + Spelling.hint(name, headers)
                  : ", because the table has no header. Add a first row with the columns' names, or"
                      + " give the column's number, from 1 to "
                      + headers.size()
                      + "."));
    }
    return column;
  }

  /**
   * A column's numbers, with NaN for a missing value. The cell 88% is 88 under a header that says
   * (%), and otherwise 0.88.
   */
  public double[] numbers(int column) {
    return numbers(column, Set.of());
  }

  /** Reads a column's numbers, given further words in lower case that mean a missing value. */
  public double[] numbers(int column, Set<String> alsoMissing) {
    return new NumberColumn(this, column).read(alsoMissing);
  }

  /** Reads a column of amounts as {@link #numbers} does. They may all have one currency's sign. */
  public double[] money(int column, Set<String> alsoMissing) {
    return NumberColumn.ofMoney(this, column).read(alsoMissing);
  }

  /** A column's numbers, with NaN for every cell that is no number with either decimal mark. */
  public double[] numbersAmongWords(int column) {
    return numbers(
        column,
        filledCells(column)
            .filter(cell -> !Cells.isNumber(cell) && !CellText.isNeverCalculated(cell))
            .map(cell -> cell.toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet()));
  }

  /** The unit in a column's header, as in "Time (h)"; empty if there is none. */
  public String unit(int column) {
    Matcher unit = split(headers.get(column));
    return unit == null
        ? ""
        : IntStream.rangeClosed(2, unit.groupCount())
            .mapToObj(unit::group)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse("")
            .strip();
  }

  /** A header without its unit. */
  public static String title(String header) {
    Matcher unit = split(header);
    return unit == null ? header : unit.group(1);
  }

  private static @Nullable Matcher split(String header) {
    if (header.length() > 200) {
      return null;
    }
    Matcher unit = UNIT.matcher(header);
    if (unit.matches()) {
      return unit;
    }
    Matcher suffix = SUFFIX.matcher(header);
    return suffix.matches()
            && Units.secondsIn(suffix.group(2)) > 0
            && !suffix.group(2).equalsIgnoreCase("y")
        ? suffix
        : null;
  }

  /** Makes names comparable, by ignoring letter case, spaces, hyphens and underscores. */
  public static String plain(String name) {
    return SPACING
        .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
        .replaceAll("");
  }
}
