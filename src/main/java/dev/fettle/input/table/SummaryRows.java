package dev.fettle.input.table;

import dev.fettle.input.table.TableReader.Content;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Takes the rows of totals and averages out of a table. Such a row is known by its label and its
 * place, or because its numbers sum up the rows above it.
 */
final class SummaryRows {
  private static final String WORDS =
      "(?:grand |sub["
          + " -]?)?totals?|totale?|totaal|totaux|sums?|summe|somme|suma|gesamt\\w*|overall|Σ|∑"
          + "|averages?|avg|means?|median|mittel(?:wert)?|durchschnitt|moyenne|promedio|ø|st(?:d|andard)?\\.?"
          + " ?dev(?:iation)?|std|sd|variance|mt[bt]f";

  /** These may also be somebody's name or a machine's, so they need other evidence. */
  private static final String WEAK_WORDS = "min(?:imum)?|max(?:imum)?|count|all|n";

  private static final Pattern LABEL =
      Pattern.compile("(?iu)(?:" + WORDS + ")\\.?\\s*(?:\\(.*\\))?\\s*[:=]?");
  private static final Pattern PHRASE =
      Pattern.compile("(?iu)(?<![\\p{L}\\d])(?:" + WORDS + "|" + WEAK_WORDS + ")(?![\\p{L}\\d])");

  /** The sum of fewer rows may be the next row's value by chance. */
  private static final int ROWS_FOR_UNLABELLED_SUM = 5;

  /** How many rows of statistics without labels may stand under the items. */
  private static final int MOST_UNLABELLED = 5;

  private static final Pattern NOTE =
      Pattern.compile("(?is)(notes?|sources?|key|legend|remarks?)\\h?:\\h.*");

  private final Table table;
  private final BitSet summaries = new BitSet();

  private SummaryRows(Table table) {
    this.table = table;
  }

  static void remove(Table table, Content content) {
    if (content == Content.RULE_VALUES) {
      // A term may well be called "average" or "max".
      return;
    }
    SummaryRows rows = new SummaryRows(table);
    int end =
        content == Content.OVER_TIME ? rows.markRowsWithoutTime() : rows.markSummariesOfItems();
    for (int row = 0; row < table.rows(); row++) {
      if (rows.summaries.get(row) || row >= end) {
        table
            .skipped()
            .add(
                table.at(row).line(),
                rows.summaries.get(row) ? "a total or an average" : "a note under the values");
        table.skipped().remember(rows.cells(row).toList());
      }
    }
    rows.summaries.set(end, table.rows());
    table.remove(rows.summaries);
  }

  /**
   * In a record, such a row has a label where the others have their time. Returns the first row of
   * the notes at the end.
   */
  private int markRowsWithoutTime() {
    if (table.rows() == 0) {
      return 0;
    }
    boolean startsWithTime = !Cells.isText(firstCell(0));
    for (int row = 1; row < table.rows(); row++) {
      String first = firstCell(row);
      if (startsWithTime
          ? hasPhrase(first) && !Cells.isDate(first)
          : LABEL.matcher(first).matches() && !first.equals(firstCell(0))) {
        summaries.set(row);
      }
    }
    int end = table.rows();
    while (end > 1 && (summaries.get(end - 1) || isNote(end - 1))) {
      end--;
    }
    markUnlabelledSum(end - 1);
    return end;
  }

  private boolean isNote(int row) {
    return cells(row).noneMatch(Cells::isValue) && !Character.isDigit(firstCell(row).charAt(0));
  }

  private int markSummariesOfItems() {
    int notes = table.rows();
    while (notes > 1 && NOTE.matcher(firstCell(notes - 1)).matches() && isNote(notes - 1)) {
      notes--;
    }
    int end = notes;
    while (end > 1 && cells(end - 1).anyMatch(SummaryRows::hasPhrase)) {
      end--;
    }
    if (IntStream.range(0, table.rows()).anyMatch(row -> hasPhrase(firstCell(row)))
        || end < notes) {
      markByArithmetic(end);
    }
    boolean summarising = false;
    for (int row = end; row < notes; row++) {
      summarising |= summaries.get(row) || hasLabelOfItsOwn(row, end);
      summaries.set(row, summarising);
    }
    int last = summaries.previousClearBit(notes - 1);
    for (int row = last; row > last - MOST_UNLABELLED && isUnlabelled(row); row--) {
      markUnlabelledSum(row);
      if (summaries.get(row) || isUnnamedMean(row)) {
        // What follows a sum or a mean without a name is a further statistic.
        summaries.set(row, table.headers().size() > 1 ? last + 1 : row + 1);
      }
      if (table.headers().size() == 1) {
        break;
      }
    }
    return notes;
  }

  /**
   * Whether a row has a label such as "Total", which is not just a kind that the items have too.
   */
  private boolean hasLabelOfItsOwn(int row, int items) {
    return columns()
        .anyMatch(
            column ->
                LABEL.matcher(table.cell(row, column)).matches()
                    && (table.cell(row, column).equals(firstCell(row))
                        || cells(row).filter(Cells::isText).count() == 1)
                    && IntStream.range(0, items)
                        .noneMatch(
                            other ->
                                !summaries.get(other)
                                    && table.cell(other, column).equals(table.cell(row, column))));
  }

  /** Marks the labelled rows with a number that sums up all the rows above, or the last group. */
  private void markByArithmetic(int end) {
    char decimal =
        table.options().decimal().equals("comma") || table.delimiter() == ';' ? ',' : '.';
    DoubleSummaryStatistics[] all = statistics();
    DoubleSummaryStatistics[] group = statistics();
    for (int row = 0; row < table.rows(); row++) {
      String label =
          row >= end
              ? cells(row).filter(SummaryRows::hasPhrase).findFirst().orElse("")
              : firstCell(row);
      if (hasPhrase(label)
          && (sumsUp(row, label, all, decimal) || sumsUp(row, label, group, decimal))) {
        summaries.set(row);
        continue;
      }
      group = row > 0 && summaries.get(row - 1) ? statistics() : group;
      for (int column = 0; column < all.length; column++) {
        double value = number(row, column, decimal);
        if (!Double.isNaN(value)) {
          all[column].accept(value);
          group[column].accept(value);
        }
      }
    }
  }

  /** Most of the row's numbers must fit, since a column of codes such as 1 fits by chance. */
  private boolean sumsUp(int row, String label, DoubleSummaryStatistics[] above, char decimal) {
    boolean extreme = label.matches("(?i)(min|max)(imum)?\\W*");
    int fitting = 0;
    int others = 0;
    for (int column = 0; column < above.length; column++) {
      DoubleSummaryStatistics values = above[column];
      double value = number(row, column, decimal);
      if (Double.isNaN(value) || values.getCount() < 2 || values.getMin() == values.getMax()) {
        continue;
      }
      DoubleStream candidates =
          extreme
              ? DoubleStream.of(values.getMin(), values.getMax())
              : DoubleStream.of(values.getSum(), values.getAverage());
      double room = extreme ? 0 : Math.min(0.5, 0.005 * Math.abs(value));
      boolean fits = candidates.anyMatch(candidate -> Math.abs(candidate - value) <= room);
      fitting += fits ? 1 : 0;
      others += fits ? 0 : 1;
    }
    // A mean or an extreme is an ordinary value, so an item whose kind is "average" can have it.
    return fitting > 0
        && fitting >= others
        && (!isKind(row, label) || label.matches("(?i).*(total|sum).*"));
  }

  /** Whether an item above this row has the same label. */
  private boolean isKind(int row, String label) {
    return IntStream.range(0, row)
        .anyMatch(other -> !summaries.get(other) && firstCell(other).equals(label));
  }

  private boolean isUnlabelled(int row) {
    return row >= ROWS_FOR_UNLABELLED_SUM
        && cells(row).noneMatch(Cells::isText)
        && (table.headers().size() == 1 || cells(row).count() < cells(0).count());
  }

  /** Whether a row lacks the name that all rows above it have, and holds their mean. */
  private boolean isUnnamedMean(int row) {
    if (!table.cell(row, 0).isEmpty()
        || IntStream.range(0, row).anyMatch(other -> table.cell(other, 0).isEmpty())) {
      return false;
    }
    DoubleSummaryStatistics[] above = statistics();
    for (int other = 0; other < row; other++) {
      for (int column = 0; column < above.length; column++) {
        if (!summaries.get(other) && !Double.isNaN(number(other, column, '.'))) {
          above[column].accept(number(other, column, '.'));
        }
      }
    }
    return sumsUp(row, "mean", above, '.');
  }

  /** Marks a last row that has no name or time, and whose number is the sum of those above it. */
  private void markUnlabelledSum(int row) {
    if (!isUnlabelled(row)) {
      return;
    }
    boolean sums =
        columns()
            .filter(column -> mayBeSum(row, column))
            .anyMatch(
                column -> {
                  DoubleSummaryStatistics above =
                      IntStream.range(0, row)
                          .filter(other -> !summaries.get(other))
                          .mapToDouble(other -> number(other, column, '.'))
                          .filter(Double::isFinite)
                          .summaryStatistics();
                  double value = number(row, column, '.');
                  return value > 2 * above.getMax()
                      && Math.abs(above.getSum() - value) <= 1e-9 * value;
                });
    summaries.set(row, sums);
  }

  /** A quick test that spares adding up a long column. */
  private boolean mayBeSum(int row, int column) {
    double value = number(row, column, '.');
    return !Double.isNaN(value)
        && IntStream.range(Math.max(0, row - 50), row)
            .noneMatch(other -> !summaries.get(other) && 2 * number(other, column, '.') >= value);
  }

  private double number(int row, int column, char decimal) {
    String cell = table.cell(row, column);
    double value = Cells.number(cell, decimal);
    return Double.isNaN(value) ? Cells.number(cell, decimal == '.' ? ',' : '.') : value;
  }

  private DoubleSummaryStatistics[] statistics() {
    return columns()
        .mapToObj(column -> new DoubleSummaryStatistics())
        .toArray(DoubleSummaryStatistics[]::new);
  }

  private static boolean hasPhrase(String cell) {
    return !cell.isEmpty()
        && cell.length() <= 60
        // Numbers and most dates end in a digit, and a long record has millions of them.
        && !(Character.isDigit(cell.charAt(0)) && Character.isDigit(cell.charAt(cell.length() - 1)))
        && !Table.isMissing(cell)
        && !isCode(cell)
        && PHRASE.matcher(cell).find();
  }

  /** Whether a cell is a name such as P1042, in which no word of a summary can stand alone. */
  private static boolean isCode(String cell) {
    return Character.isDigit(cell.charAt(cell.length() - 1))
        && cell.chars().allMatch(Character::isLetterOrDigit);
  }

  private String firstCell(int row) {
    for (int column = 0; column < table.headers().size(); column++) {
      String cell = table.cell(row, column);
      if (!cell.isEmpty()) {
        return cell;
      }
    }
    return " ";
  }

  private IntStream columns() {
    return IntStream.range(0, table.headers().size());
  }

  /** A row's cells that are not empty. */
  private Stream<String> cells(int row) {
    return columns().mapToObj(column -> table.cell(row, column)).filter(cell -> !cell.isEmpty());
  }
}
