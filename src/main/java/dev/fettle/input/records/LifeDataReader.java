package dev.fettle.input.records;

import dev.fettle.base.InputException;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.fit.LifeData;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableOptions;
import dev.fettle.input.table.TableReader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads failure records: {@code time} with {@code event}, or {@code lower} and {@code upper}; also
 * {@code entry} and {@code count}.
 */
public final class LifeDataReader {
  /** The records, their unit of time if a header names one, and what was doubtful. */
  public record Records(LifeData data, String unit, List<Problem> warnings) {}

  static final int MOST_ROWS = 1_000_000;

  private static final List<String> TIME =
      List.of("time", "age", "life", "hours", "days", "weeks", "months", "years");
  private static final List<String> EVENT =
      List.of("event", "status", "state", "failed", "failure");
  private static final List<String> CENSORED = List.of("censored", "suspended");
  private static final List<String> COUNT = List.of("count", "quantity", "number", "n");
  private static final Set<String> FAILED_WORDS = Set.of("f", "fail", "failed", "failure");
  private static final Set<String> SURVIVED_WORDS =
      Set.of("s", "c", "suspended", "suspension", "censored", "survived", "running");
  private static final Set<String> YES = Set.of("1", "true", "yes", "y");
  private static final Set<String> NO = Set.of("0", "false", "no", "n");

  private final Table table;
  private final Set<Integer> used = new HashSet<>();
  private final List<Problem> warnings = new ArrayList<>();
  private String unit = "";

  private LifeDataReader(Table table) {
    this.table = table;
  }

  public static Records read(InputFile file, TableOptions options) {
    List<String> expected =
        Stream.of(TIME, EVENT, CENSORED, COUNT, List.of("lower", "upper", "entry"))
            .flatMap(List::stream)
            .filter(
                name ->
                    name.length() > 1
                        && !FAILED_WORDS.contains(name)
                        && !SURVIVED_WORDS.contains(name))
            .toList();
    return new LifeDataReader(TableReader.read(file, options, expected)).records();
  }

  private int find(List<String> names) {
    int column =
        names.stream().mapToInt(table::find).filter(found -> found >= 0).findFirst().orElse(-1);
    used.add(column);
    return column;
  }

  /** A column's times, in the unit of the first header that names one; NaN where there is none. */
  private double[] times(int column) {
    if (column < 0) {
      return DoubleStream.generate(() -> Double.NaN).limit(table.rows()).toArray();
    }
    String title = Table.plain(table.headers().get(column));
    String own =
        Units.secondsIn(title) > 0
            ? title
            : Units.secondsIn(table.unit(column)) > 0
                ? table.unit(column).toLowerCase(Locale.ROOT)
                : "";
    unit = unit.isEmpty() ? own : unit;
    double factor = own.isEmpty() ? 1 : Units.secondsIn(own) / Units.secondsIn(unit);
    double[] times = table.numbers(column, Set.of("inf", "infinity", "∞"));
    for (int row = 0; row < times.length; row++) {
      times[row] *= factor;
      if (times[row] < 0 || times[row] > 1e30) {
        throw table.error(row, column, "is not a possible age. Ages run from 0.");
      }
    }
    return times;
  }

  private Records records() {
    int timeColumn = find(TIME);
    int lowerColumn = find(List.of("lower"));
    int upperColumn = find(List.of("upper"));
    if ((timeColumn < 0 && lowerColumn < 0) || (lowerColumn < 0) != (upperColumn < 0)) {
      throw new InputException(
          table.header(),
          "failure records need a column \"time\", or the two columns \"lower\" and \"upper\". This"
              + " table has: "
              + String.join(", ", table.headers())
              + ".");
    }
    if (table.rows() > MOST_ROWS) {
      throw new InputException(
          table.header(),
          "there are more than "
              + Numbers.readable(MOST_ROWS)
              + " rows. Join equal ones with a \"count\" column.");
    }
    int entryColumn = find(List.of("entry"));
    int eventColumn = find(EVENT);
    int censoredColumn = eventColumn < 0 ? find(CENSORED) : -1;
    int countColumn = find(COUNT);
    double[] time = times(timeColumn);
    double[] lower = times(lowerColumn);
    double[] upper = times(upperColumn);
    double[] entry = times(entryColumn);
    double[] counts = countColumn < 0 ? null : table.numbers(countColumn);
    List<LifeData.Observation> rows = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      if (counts != null
          && !(counts[row] >= 0 && counts[row] <= 1e12 && counts[row] == Math.rint(counts[row]))) {
        throw table.error(row, countColumn, "is not a number of units. Write a whole number.");
      }
      boolean interval = Double.isNaN(time[row]);
      if (interval == (Double.isNaN(lower[row]) && Double.isNaN(upper[row]))) {
        throw new InputException(
            table.at(row),
            interval
                ? "this row has no time. Give it one, or remove the row."
                : "this row has both a time and an interval. Keep one.");
      }
      int statusColumn = Math.max(eventColumn, censoredColumn);
      boolean unsaid = statusColumn < 0 || (interval && table.cell(row, statusColumn).isEmpty());
      boolean failed =
          unsaid
              ? !interval || !Double.isNaN(upper[row])
              : failed(row, statusColumn, eventColumn >= 0);
      if (interval && failed == Double.isNaN(upper[row])) {
        throw table.error(
            row,
            statusColumn,
            "contradicts the interval: an empty \"upper\" means that the unit did not fail.");
      }
      double start = Double.isNaN(entry[row]) ? 0 : entry[row];
      double from = !interval ? time[row] : Double.isNaN(lower[row]) ? start : lower[row];
      rows.add(
          checked(
              new LifeData.Observation(
                  from,
                  !failed ? Units.NEVER : interval ? upper[row] : from,
                  start,
                  counts == null ? 1 : (long) counts[row]),
              row));
    }
    warnOfOtherColumns(Math.max(eventColumn, censoredColumn) < 0 && lowerColumn < 0);
    return new Records(withFailures(rows), unit, warnings);
  }

  private LifeData withFailures(List<LifeData.Observation> rows) {
    LifeData data = new LifeData(rows);
    if (data.failures() == 0) {
      double watched =
          rows.stream().mapToDouble(row -> row.count() * (row.lower() - row.entry())).sum();
      throw new InputException(
          table.header(),
          "these records have no failure, so no law can be fitted."
              + (watched > 0
                  ? " They only show that a constant rate is below "
                      + Numbers.rounded(3 / watched, 2)
                      + " per "
                      + (unit.isEmpty() ? "unit of time" : unit)
                      + ", with 95% confidence."
                  : " Add a row for each unit."));
    }
    return data;
  }

  private LifeData.Observation checked(LifeData.Observation unitLife, int row) {
    String fault =
        unitLife.upper() < unitLife.lower()
            ? "\"upper\" is below \"lower\". Swap them."
            : unitLife.entry() > unitLife.lower()
                ? "the unit was first seen (\"entry\") after it ended. Check the two ages."
                : unitLife.upper() == 0
                    ? "no life law has failures at age 0. Leave out units that were dead on"
                        + " arrival, or give an interval with \"lower\" and \"upper\"."
                    : "";
    if (!fault.isEmpty()) {
      throw new InputException(table.at(row), fault);
    }
    return unitLife;
  }

  private boolean failed(int row, int column, boolean yesMeansFailed) {
    String word =
        table.cell(row, column).toLowerCase(Locale.ROOT).replaceFirst("^([01])[.,]0+$", "$1");
    if (YES.contains(word) || NO.contains(word)) {
      return YES.contains(word) == yesMeansFailed;
    }
    if (!FAILED_WORDS.contains(word) && !SURVIVED_WORDS.contains(word)) {
      throw table.error(
          row,
          column,
          "does not say whether the unit failed. Write 1, F or failed; or 0, S or suspended.");
    }
    return FAILED_WORDS.contains(word);
  }

  /** If there is no event column, a column that looks like one must not be ignored silently. */
  private void warnOfOtherColumns(boolean allFailed) {
    for (int column = 0; column < table.headers().size(); column++) {
      if (used.contains(column)) {
        continue;
      }
      int other = column;
      String header = Spelling.quote(table.headers().get(column));
      boolean likeStatus =
          IntStream.range(0, table.rows())
              .mapToObj(row -> table.cell(row, other).toLowerCase(Locale.ROOT))
              .allMatch(
                  word ->
                      Stream.of(YES, NO, FAILED_WORDS, SURVIVED_WORDS)
                          .anyMatch(words -> words.contains(word)));
      if (allFailed && likeStatus && table.rows() > 0) {
        throw new InputException(
            table.header(),
            "column "
                + header
                + " may say which units failed. If so, head it \"event\" (1 for a failure) or"
                + " \"censored\" (1 for a survivor); if not, remove it.");
      }
      warnings.add(
          Problem.warning(
              "unused",
              table.header(),
              "column "
                  + header
                  + " is not read. "
                  + Spelling.hint(
                      table.headers().get(column),
                      List.of("time", "event", "entry", "lower", "upper", "count"))));
    }
  }
}
