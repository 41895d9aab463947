package dev.fettle.input.table;

import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.result.TableReading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Notes what one reader takes from a table. The result is the {@link TableReading} that the report
 * and the terminal show.
 */
public final class TableUse {
  /** The most points in the plot of a column. */
  private static final int POINTS = 120;

  private final Table table;
  private final Map<Integer, TableReading.Column> used = new TreeMap<>();
  private final SkippedRows skipped;
  private final Set<String> notes = new LinkedHashSet<>();
  private TableReading.@Nullable Times times;
  private int leftOut;

  public TableUse(Table table) {
    this.table = table;
    skipped = table.skipped().copy();
    notes.addAll(table.notes());
  }

  /** Notes a column whose cells are not numbers, or whose numbers are not worth showing. */
  public void column(int column, String role) {
    used.put(column, new TableReading.Column(table.headers().get(column), role, "", null));
  }

  /** Notes a column of numbers, in the order of its rows, with NaN for a missing value. */
  public void numbers(int column, String role, String unit, double[] values) {
    add(column, role, unit, null, values);
  }

  /** Notes a column of numbers at rising times in hours, with NaN for a missing value. */
  public void series(int column, String role, String unit, double[] hours, double[] values) {
    add(column, role, unit, hours, values);
  }

  public void times(TableReading.Times understood) {
    times = understood;
  }

  /** Notes a row that the reader leaves out. The reason is a noun phrase. */
  public void skip(int row, String reason) {
    skipped.add(table.at(row).line(), reason);
    leftOut++;
  }

  /** Adds a whole sentence on how a doubt was settled. */
  public void note(String sentence) {
    notes.add(sentence);
  }

  public boolean isUsed(int column) {
    return used.containsKey(column);
  }

  /**
   * One warning that names the columns which were not used, since each is no such {@code thing}.
   */
  public List<Problem> warnOfPassedOver(String thing) {
    List<String> names =
        IntStream.range(0, table.headers().size())
            .filter(column -> !isUsed(column))
            .filter(column -> table.filledCells(column).findAny().isPresent())
            .mapToObj(
                column ->
                    table.headers().get(column).isEmpty()
                        ? String.valueOf(column + 1)
                        : Spelling.quote(table.headers().get(column)))
            .toList();
    String listed = String.join(", ", names);
    return names.isEmpty()
        ? List.of()
        : List.of(
            Problem.warning(
                "unused",
                table.header(),
                names.size() == 1
                    ? "column " + listed + " is no " + thing + ", and is passed over."
                    : "columns " + listed + " are passed over, since each is no " + thing + "."));
  }

  public TableReading reading() {
    return new TableReading(
        table.header().file(),
        table.rows() - leftOut,
        List.copyOf(used.values()),
        IntStream.range(0, table.headers().size())
            .filter(column -> !isUsed(column))
            .mapToObj(table.headers()::get)
            .filter(header -> !header.isEmpty())
            .toList(),
        skipped.list(),
        times,
        List.copyOf(notes));
  }

  private void add(
      int column, String role, String unit, double @Nullable [] hours, double[] values) {
    DoubleSummaryStatistics all = statistics(values, 0, values.length);
    used.put(
        column,
        new TableReading.Column(
            table.headers().get(column),
            role,
            unit,
            all.getCount() == 0
                ? null
                : new TableReading.Values(
                    (int) all.getCount(),
                    values.length - (int) all.getCount(),
                    all.getMin(),
                    all.getAverage(),
                    all.getMax(),
                    outline(hours, values))));
  }

  private static TableReading.Outline outline(double @Nullable [] hours, double[] values) {
    int size = (values.length + POINTS - 1) / POINTS;
    List<Integer> starts = new ArrayList<>();
    List<DoubleSummaryStatistics> groups = new ArrayList<>();
    for (int from = 0; from < values.length; from += size) {
      DoubleSummaryStatistics group =
          statistics(values, from, Math.min(values.length, from + size));
      if (group.getCount() > 0) {
        starts.add(from);
        groups.add(group);
      }
    }
    return new TableReading.Outline(
        hours != null,
        starts.stream().mapToDouble(row -> hours == null ? row + 1 : hours[row]).toArray(),
        groups.stream().mapToDouble(DoubleSummaryStatistics::getMin).toArray(),
        groups.stream().mapToDouble(DoubleSummaryStatistics::getAverage).toArray(),
        groups.stream().mapToDouble(DoubleSummaryStatistics::getMax).toArray());
  }

  private static DoubleSummaryStatistics statistics(double[] values, int from, int to) {
    return Arrays.stream(values, from, to).filter(Double::isFinite).summaryStatistics();
  }

  /** The titles, comments and notes that stand around the table's values. */
  public List<String> remarks() {
    return table.skipped().remarks();
  }
}
