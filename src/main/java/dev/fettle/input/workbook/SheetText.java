package dev.fettle.input.workbook;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.workbook.SheetRow.Cell;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Gives a sheet's rows as text. The sheet is first surveyed as a whole, because the meaning of a
 * cell can depend on the rest of its column, and merged cells are listed after the last row.
 */
public final class SheetText {
  /** The header must be among this many first rows that are not empty. */
  private static final int HEAD = 100;

  private static final Pattern CLOCK_HEADER =
      Pattern.compile("(?i)(time( of day)?|hour|clock|(uhr)?zeit|heure|h?ora|tijd)\\b.*");
  private static final Pattern DURATION_FORMAT =
      Pattern.compile("(?i)[(\\[]{0,2}\\bh{1,3}]?:mm(?::ss)?[)\\]]?$");
  private static final Pattern LAST_WORD =
      Pattern.compile("(?s)(?:.*[(\\[,/_ ])?(\\p{Alpha}+)[)\\]]?");

  private final XlsxFile book;
  private final XlsxFile.Sheet sheet;
  private final List<ColumnSurvey> columns = new ArrayList<>();
  private final List<SheetRow> head = new ArrayList<>();
  private final SheetRow header;
  private final @Nullable MergedHeader joined;

  /** The merged cells under the header, from the top down. */
  private final List<MergedCells> merged;

  private int hiddenRows;

  /** {@code expected} tells whether a text is a header that the reader is looking for. */
  public SheetText(XlsxFile book, XlsxFile.Sheet sheet, Predicate<String> expected) {
    this.book = book;
    this.sheet = sheet;
    List<MergedCells> all = book.read(sheet, this::survey);
    int index = headerIndex(expected);
    joined = MergedHeader.find(head, index, all).orElse(null);
    header =
        joined != null
            ? joined.joined()
            : index < 0 ? new SheetRow(0, false, List.of()) : head.get(index);
    merged =
        all.stream()
            .filter(range -> range.top() > header.line())
            .sorted(Comparator.comparingInt(MergedCells::top))
            .toList();
    findFalseZeros();
    for (int column = 0; column < columns.size(); column++) {
      followHeader(column);
    }
  }

  private boolean survey(SheetRow row) {
    if (head.size() < HEAD) {
      head.add(row);
    }
    hiddenRows += row.hidden() ? 1 : 0;
    for (int column = 0; column < row.cells().size(); column++) {
      if (column == columns.size()) {
        columns.add(new ColumnSurvey());
      }
      columns.get(column).add(row.cell(column));
    }
    return true;
  }

  /** The first row with the most expected names and then the most texts, or -1. */
  private int headerIndex(Predicate<String> expected) {
    int best = -1;
    long bestScore = 0;
    for (int index = 0; index < head.size(); index++) {
      long score =
          head.get(index).cells().stream()
              .filter(Cell::isText)
              .mapToLong(cell -> expected.test(cell.text()) ? 100_000 : 1)
              .sum();
      if (score > bestScore) {
        best = index;
        bestScore = score;
      }
    }
    return best;
  }

  /**
   * Programs that cannot calculate store 0 as each formula's result. Most of them say so in the
   * file. Without that, zeros are doubted only if no formula of the sheet has another result.
   */
  private void findFalseZeros() {
    if (book.asksForCalculation()
        || (!book.wasCalculated() && columns.stream().allMatch(ColumnSurvey::hasOnlyZeroResults))) {
      columns.stream()
          .filter(ColumnSurvey::hasOnlyZeroResults)
          .forEach(ColumnSurvey::distrustZeros);
    }
  }

  private void followHeader(int column) {
    String name = header.cell(column).text().strip();
    if (CLOCK_HEADER.matcher(name).matches()
        && (holdsDates(column - 1) || holdsDates(column + 1))) {
      columns.get(column).standsBesideDates();
    }
    // The unit may be in the header, or in a row of units under it.
    for (SheetRow row : head) {
      if (row.line() > header.line() && row.cell(column).number() != null) {
        break;
      }
      String text = row.line() < header.line() ? "" : row.cell(column).text().strip();
      Matcher word = LAST_WORD.matcher(text);
      if (text.length() <= 200
          && word.matches()
          && Units.secondsIn(word.group(1)) > 0
          && !text.matches("(?is).*(\\b(of|per) |h ?[:/] ?)\\w+\\W?")) {
        columns.get(column).measureIn(Units.secondsIn(word.group(1)));
      }
    }
  }

  private boolean holdsDates(int column) {
    return column >= 0 && column < columns.size() && columns.get(column).holdsDates();
  }

  /** Gives each row's texts and its line to a visitor, for as long as that returns true. */
  public void visit(BiPredicate<List<String>, Integer> visitor) {
    MergeFiller filler = new MergeFiller();
    book.read(
        sheet,
        written -> {
          if (joined != null && written.line() == joined.top()) {
            return true;
          }
          SheetRow row = written.line() == header.line() ? header : written;
          List<String> texts = new ArrayList<>(row.cells().size());
          for (int column = 0; column < row.cells().size(); column++) {
            String text = columns.get(column).text(row.cell(column), book.countsFrom1904());
            // Durations are given in hours, so their header must say that.
            boolean inHours = row.line() == header.line() && columns.get(column).holdsDurations();
            texts.add(inHours ? DURATION_FORMAT.matcher(text).replaceFirst("(h)") : text);
          }
          filler.fill(row, texts);
          return visitor.test(texts, row.line());
        });
  }

  /** Gives the value of merged cells to each row and each named column that they cover. */
  private final class MergeFiller {
    private final Map<MergedCells, String> open = new LinkedHashMap<>();
    private int next;

    void fill(SheetRow row, List<String> texts) {
      open.keySet().removeIf(range -> range.bottom() < row.line());
      for (; next < merged.size() && merged.get(next).top() <= row.line(); next++) {
        MergedCells range = merged.get(next);
        // A text that is merged across a row of its own is a heading, and not a value.
        boolean heading = range.right() > range.left() && row.filled() == 1;
        if (range.top() == row.line() && !heading && !row.cell(range.left()).isEmpty()) {
          open.put(range, texts.get(range.left()));
        }
      }
      open.forEach(
          (range, text) -> {
            int last = Math.max(range.left(), Math.min(range.right(), header.cells().size() - 1));
            for (int column = range.left(); column <= last; column++) {
              if (column == range.left() || header.cell(column).isText()) {
                while (texts.size() <= column) {
                  texts.add("");
                }
                texts.set(column, text);
              }
            }
          });
    }
  }

  /** Whole sentences on what was understood of the sheet. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (joined != null) {
      notes.add("Rows " + joined.top() + " and " + header.line() + " are read as one header.");
    }
    if (!merged.isEmpty()) {
      notes.add(
          "The value of a merged cell counts for every row and column that it covers. The first is"
              + " in row "
              + merged.get(0).top()
              + ".");
    }
    if (hiddenRows > 0) {
      notes.add(
          "The sheet has "
              + Numbers.count(hiddenRows, "hidden row", "hidden rows")
              + ". Hidden rows are read like the others.");
    }
    if (book.countsFrom1904() && columns.stream().anyMatch(ColumnSurvey::holdsDates)) {
      notes.add("The workbook counts its dates from 1904.");
    }
    for (int column = 0; column < columns.size(); column++) {
      String name = Spelling.quote(header.cell(column).text().strip());
      if (columns.get(column).holdsDurations()) {
        notes.add("Column " + name + " holds lengths of time, in which 36:30 is 36.5 hours.");
      }
      if (columns.get(column).hasUncalculatedFormulas()) {
        notes.add("Column " + name + " has formulas that were never calculated.");
      }
    }
    return notes;
  }
}
