package dev.fettle.input.table;

import dev.fettle.input.table.TableReader.Content;
import dev.fettle.input.table.TableReader.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Works out from the first rows of a table what stands around its values: titles, rows of units and
 * notes under the header, comments, and the row names that R and pandas write.
 */
final class TableLayout {
  private static final Pattern ROW_NAMES = Pattern.compile("|Unnamed: 0|row\\.?names|\\.\\.\\.1");
  private static final Pattern NUMBERED_NAME = Pattern.compile("#\\s?\\d.*|#\\S*\\d\\S*");
  private static final Pattern FORMULA_ERROR = Pattern.compile("#[A-Z/0]+[!?]?");

  private final Content content;
  private final @Nullable Row header;
  private final int width;
  private final boolean spaced;

  /** The rows of the sample under the header, without comments. */
  private final List<Row> below;

  /** How many of those hold units or notes. */
  private final int described;

  private final int firstLine;

  /**
   * Whether each row starts with a name that R or pandas has added, and whether the header does.
   */
  private final boolean rowNames;

  private final boolean headerOmitsRowNames;
  private final boolean namesInFirstColumn;
  private final boolean hashesInNames;

  /** {@code quoted} tells whether a line starts with a quote. */
  TableLayout(
      List<Row> sample,
      HeaderFinder.Start start,
      Content content,
      char delimiter,
      IntPredicate quoted) {
    this.content = content;
    header = start.header();
    spaced = delimiter == DelimitedText.SPACES;
    List<Row> rest = sample.subList(start.next(), sample.size());
    firstLine = header != null ? header.line() + 1 : rest.get(0).line();
    below = rest.stream().filter(row -> !row.cell(0).startsWith("#") || isNamedRow(row)).toList();
    headerOmitsRowNames = header != null && omitsRowNames(header, delimiter, quoted);
    rowNames = headerOmitsRowNames || (header != null && labelsRowNames(header, quoted));
    width = start.width() + (headerOmitsRowNames ? 1 : 0);
    namesInFirstColumn = content != Content.OVER_TIME && !holds(0, Cells::isValue);
    hashesInNames = rest.stream().anyMatch(row -> row.cell(0).startsWith("#") && isNamedRow(row));
    described = header == null || headerOmitsRowNames ? 0 : describingRows();
  }

  /** Whether a row has values beside its first cell. */
  private static boolean isNamedRow(Row row) {
    return row.cells().stream().skip(1).anyMatch(Cells::isValue);
  }

  /** R's write.table names every column but the first, which holds the rows' names in quotes. */
  private boolean omitsRowNames(Row names, char delimiter, IntPredicate quoted) {
    return !below.isEmpty()
        && below.stream()
            .allMatch(
                row -> row.cells().size() == names.cells().size() + 1 && !Cells.isDate(row.cell(0)))
        && ((quoted.test(names.line()) && quoted.test(below.get(0).line()))
            // With commas, the further cell may as well be the decimals of a number.
            || (delimiter != ',' && countsRows() && below.get(0).cell(0).equals("1")));
  }

  /** R's write.csv and pandas put an empty name over the rows' numbers. */
  private boolean labelsRowNames(Row names, IntPredicate quoted) {
    if (below.isEmpty()
        || !ROW_NAMES.matcher(names.cell(0)).matches()
        || !below.stream().allMatch(row -> row.cell(0).matches("\\d+"))) {
      return false;
    }
    // In a record without another column of times, the numbers may be its hours.
    boolean needed =
        content == Content.OVER_TIME
            && IntStream.range(1, names.cells().size())
                .noneMatch(c -> isTimeHeader(names.cell(c)) || holds(c, Cells::isDate));
    return (quoted.test(below.get(0).line()) && names.cells().size() > 2) || !needed;
  }

  private boolean countsRows() {
    return IntStream.range(1, below.size())
        .allMatch(
            i ->
                Cells.number(below.get(i).cell(0), '.')
                    == Cells.number(below.get(i - 1).cell(0), '.') + 1);
  }

  private static boolean isTimeHeader(String name) {
    return TableReader.TIME_HEADERS.contains(Table.plain(Table.title(name)));
  }

  /** Whether a column's last rows in the sample are mostly of one kind. */
  private boolean holds(int column, Predicate<String> kind) {
    List<String> cells =
        below.stream()
            .skip(below.size() / 3)
            .map(row -> row.cell(column))
            .filter(cell -> !Table.isMissing(cell))
            .toList();
    return !cells.isEmpty() && 2 * cells.stream().filter(kind).count() >= cells.size();
  }

  private int describingRows() {
    int count = 0;
    while (count + 1 < below.size()
        && (content == Content.OVER_TIME
            ? lacksTime(below.get(count))
            : describes(below.get(count), count > 0))) {
      count++;
    }
    return count;
  }

  /** In a record, the values start with the first row that has a time. */
  private boolean lacksTime(Row row) {
    int times =
        IntStream.range(0, width)
            .filter(
                c -> holds(c, Cells::isDate) || (header != null && isTimeHeader(header.cell(c))))
            .findFirst()
            .orElse(0);
    String time = row.cell(times);
    // A row with values but an empty or misspelt time is left for the reader to refuse.
    return holds(times, Cells::isValue)
        && !Cells.isValue(time)
        && (row.cells().stream().noneMatch(Cells::isValue) || time.matches("\\p{L}[^\\d]{2,}"));
  }

  /** In a list, a row of words may be an item. So only units, and notes after them, are skipped. */
  private boolean describes(Row row, boolean afterUnits) {
    List<String> overValues =
        IntStream.range(0, width)
            .filter(c -> holds(c, Cells::isValue))
            .mapToObj(row::cell)
            .filter(cell -> !Table.isMissing(cell))
            .toList();
    boolean unnamed =
        !namesInFirstColumn
            || Table.isMissing(row.cell(0))
            || isUnitLabel(row.cell(0))
            || row.cell(0).matches("[(\\[].*");
    return !overValues.isEmpty()
        && unnamed
        && row.cells().stream().noneMatch(Cells::isValue)
        && ((afterUnits && content == Content.ITEMS)
            || overValues.stream().anyMatch(Cells::isUnit));
  }

  private static boolean isUnitLabel(String cell) {
    return cell.matches("(?i)units?:?|einheit(en)?:?|unités?:?");
  }

  /** The columns' names, each with its unit in brackets if a row under the header gives one. */
  List<String> headers() {
    if (header == null) {
      return IntStream.rangeClosed(1, width).mapToObj(c -> "column " + c).toList();
    }
    Row units = aligned(unitsRow());
    List<String> names = new ArrayList<>();
    for (int c = rowNames && !headerOmitsRowNames ? 1 : 0; c < header.cells().size(); c++) {
      String name = header.cell(c);
      String unit = unit(c, units);
      names.add(
          unit.isEmpty() || name.matches("(?s).*[(\\[]" + Pattern.quote(unit) + "[)\\]]")
              ? name
              : name + " (" + unit + ")");
    }
    return names;
  }

  /** Between spaces an empty cell leaves no trace, and it is the times that go without a unit. */
  private @Nullable Row aligned(@Nullable Row units) {
    if (units == null
        || !spaced
        || units.cells().size() >= width
        || Cells.isUnitOfTimes(units.cell(0))) {
      return units;
    }
    List<String> cells = new ArrayList<>(Collections.nCopies(width - units.cells().size(), ""));
    cells.addAll(units.cells());
    return new Row(cells, units.line());
  }

  private @Nullable Row unitsRow() {
    Row best = null;
    long most = 0;
    for (Row row : below.subList(0, described)) {
      long units =
          row.cells().stream().filter(cell -> Cells.isUnit(cell) || isUnitLabel(cell)).count();
      if (units > most) {
        best = row;
        most = units;
      }
    }
    return best;
  }

  /** A column's cell in the row of units. Over dates, only their format is of use. */
  private String unit(int column, @Nullable Row units) {
    String cell = units == null ? "" : units.cell(column);
    return Table.isMissing(cell)
            || isUnitLabel(cell)
            || (holds(column, Cells::isDate) && !Cells.isUnit(cell))
        ? ""
        : Cells.withoutBrackets(cell);
  }

  /** The line of the header, or of the first values if there is none. */
  int line() {
    return header == null ? firstLine : header.line();
  }

  boolean hasHeader() {
    return header != null;
  }

  boolean isHeader(Row row) {
    return header != null && row.line() == header.line();
  }

  /** What the user should know of the layout, in whole sentences. */
  List<String> notes() {
    if (header == null) {
      return List.of("The table has no header, so its columns go by their numbers.");
    }
    return rowNames
        ? List.of("The first cell of each row is the row's name or number, and is passed over.")
        : List.of();
  }

  /** A row's cells under the headers. */
  List<String> values(Row row) {
    return rowNames ? row.cells().subList(1, row.cells().size()) : row.cells();
  }

  /** Why a row holds no values, as a noun phrase; null if it holds some. */
  @Nullable String reasonToSkip(Row row) {
    if (row.line() < firstLine) {
      return header == null ? "a title above the values" : "a title above the header";
    }
    if (isComment(row)) {
      return "a comment";
    }
    if (described > 0 && row.line() <= below.get(described - 1).line()) {
      return "units or notes under the header";
    }
    return isRepeated(row) ? "a repeat of the header" : null;
  }

  /** Files that were joined end to end repeat their header, and the rows of units under it. */
  private boolean isRepeated(Row row) {
    for (int i = 0; i < described; i++) {
      if (row.cells().equals(below.get(i).cells())) {
        return true;
      }
    }
    return header != null && row.cells().equals(header.cells());
  }

  /** Among names, "#2 fan" is a name. Among numbers, "#REF!" is a fault to report. */
  private boolean isComment(Row row) {
    String first = row.cell(0);
    if (!first.startsWith("#") || FORMULA_ERROR.matcher(first).matches()) {
      return false;
    }
    return !namesInFirstColumn
        || (width > 1
            && row.cells().size() == 1
            && !NUMBERED_NAME.matcher(first).matches()
            && !(hashesInNames && first.matches("#\\S.*")));
  }
}
