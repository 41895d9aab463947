package dev.fettle.input.records;

import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.input.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Names the long gaps of a record, and fills its missing values. */
final class RecordGaps {
  /** A gap is long if it spans more than this many usual spacings. */
  private static final int LONG_GAP = 10;

  private final Table table;
  private final String name;
  private final int[] rows;
  private final double[] times;
  private final double[] values;
  private final int[] known;
  private final List<Problem> warnings = new ArrayList<>();

  /** The arrays have the table's rows by rising time. {@code name} is that of their column. */
  RecordGaps(Table table, String name, int[] rows, double[] times, double[] values) {
    this.table = table;
    this.name = name;
    this.rows = rows;
    this.times = times;
    this.values = values;
    known = IntStream.range(0, rows.length).filter(i -> !Double.isNaN(values[i])).toArray();
  }

  int known() {
    return known.length;
  }

  /** The usual (median) time between rows. */
  static double spacing(double[] times) {
    double[] spacings =
        IntStream.range(1, times.length)
            .mapToDouble(i -> times[i] - times[i - 1])
            .sorted()
            .toArray();
    return spacings[(spacings.length - 1) / 2];
  }

  /** Fills the missing values in place, and returns the warnings. */
  List<Problem> close(double usual) {
    nameGaps(usual);
    bridge();
    return warnings;
  }

  private void nameGaps(double usual) {
    int[] gaps =
        IntStream.range(1, known.length)
            .filter(i -> times[known[i]] - times[known[i - 1]] > LONG_GAP * usual)
            .toArray();
    if (gaps.length > 0) {
      String named =
          Arrays.stream(gaps)
              .limit(3)
              .mapToObj(
                  i ->
                      Numbers.hours(times[known[i]] - times[known[i - 1]])
                          + " after line "
                          + table.at(rows[known[i - 1]]).line())
              .collect(Collectors.joining(", "));
      warnings.add(
          Problem.warning(
              "gap",
              table.at(rows[known[gaps[0]]]),
              "column "
                  + Spelling.quote(name)
                  + " has "
                  + Numbers.count(gaps.length, "long gap", "long gaps")
                  + ": "
                  + named
                  + (gaps.length > 3 ? ", ..." : "")
                  + ". Its rows are usually "
                  + Numbers.hours(usual)
                  + " apart. Check the times there. If they are right and the condition changed in"
                  + " between, add rows."));
    }
  }

  /** Fills missing values from the line between their neighbours, or from the nearest at an end. */
  private void bridge() {
    int next = 0;
    int first = -1;
    for (int i = 0; i < values.length; i++) {
      if (next < known.length && known[next] == i) {
        next++;
        continue;
      }
      first = first < 0 ? i : first;
      int before = known[Math.max(0, next - 1)];
      int after = known[Math.min(next, known.length - 1)];
      values[i] =
          before == after
              ? values[before]
              : values[before]
                  + (values[after] - values[before])
                      * (times[i] - times[before])
                      / (times[after] - times[before]);
    }
    if (first >= 0) {
      warnings.add(
          Problem.warning(
              "missing",
              table.at(rows[first]),
              "column "
                  + Spelling.quote(name)
                  + " lacks "
                  + Numbers.count(values.length - known.length, "value", "values")
                  + ", the first on this line. Each is bridged from its neighbours."));
    }
  }
}
