package dev.fettle.input.records;

import dev.fettle.base.InputException;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.table.DateColumn;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableOptions;
import dev.fettle.input.table.TableReader;
import dev.fettle.input.table.TableUse;
import dev.fettle.result.TableReading;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one column of a table as a series over time. */
public final class SeriesReader {

  /** The unit of time that stands for Excel's day numbers. */
  public static final String EXCEL_DATE = "excel_date";

  /** A gap is long if it spans more than this many usual spacings. */
  private static final int LONG_GAP = 10;

  /** What the study says about the series; an empty text means "find out". */
  public record Request(
      String column,
      String timeColumn,
      String timeUnit,
      String dateOrder,
      @Nullable ZoneId zone,
      TableOptions options) {}

  /** The rows, by rising time in hours, with no value missing. */
  public record Rows(
      double[] times, double[] values, List<Problem> warnings, TableReading reading) {}

  /** Reads series one after another. Those of one file share the work on its table and times. */
  public static final class Pass {
    private @Nullable Table table;
    private final Map<List<Object>, double[]> dates = new HashMap<>();

    public Rows read(InputFile file, Request request) {
      List<String> expected =
          new ArrayList<>(
              request.timeColumn().isEmpty()
                  ? TableReader.TIME_HEADERS
                  : List.of(request.timeColumn()));
      expected.add(request.column());
      Table found = TableReader.read(file, request.options(), expected, table);
      if (!found.equals(table)) {
        dates.clear();
      }
      table = found;
      return new SeriesReader(found, request, dates).rows();
    }
  }

  private final Table table;
  private final Map<List<Object>, double[]> dates;
  private final Request request;
  private final int column;
  private final List<Problem> warnings = new ArrayList<>();
  private int timeColumn;
  private boolean dated;

  private SeriesReader(Table table, Request request, Map<List<Object>, double[]> dates) {
    this.table = table;
    this.request = request;
    this.dates = dates;
    column = table.column(request.column());
  }

  private Rows rows() {
    if (table.rows() < 2) {
      throw new InputException(
          table.header(),
          "a series needs two rows or more under its header. For a fixed condition, write the"
              + " number in the study.");
    }
    double[] times = times();
    double[] values = table.numbers(column);
    int[] order = IntStream.range(0, times.length).toArray();
    if (IntStream.range(1, times.length).anyMatch(row -> times[row] < times[row - 1])) {
      order = byTime(times);
    }
    int[] kept = withoutRepeats(order, times, values);
    double[] keptTimes = Arrays.stream(kept).mapToDouble(row -> times[row]).toArray();
    double[] keptValues = Arrays.stream(kept).mapToDouble(row -> values[row]).toArray();
    int[] known =
        IntStream.range(0, kept.length).filter(i -> !Double.isNaN(keptValues[i])).toArray();
    if (known.length < 2) {
      throw new InputException(
          table.header(),
          "column "
              + Spelling.quote(request.column())
              + " has values at fewer than two times. For a fixed condition, write the number in"
              + " the study.");
    }
    TableUse use = new TableUse(table);
    use.column(timeColumn, "time");
    use.series(column, "condition", table.unit(column), keptTimes, keptValues);
    nameGaps(kept, keptTimes, known);
    bridge(kept, keptTimes, keptValues, known);
    return new Rows(keptTimes, keptValues, List.copyOf(warnings), use.reading());
  }

  /** The rows by time, and in the file's order within one time, sorted without boxing them. */
  private static int[] byTime(double[] times) {
    double[] sorted = times.clone();
    Arrays.sort(sorted);
    long[] keys =
        IntStream.range(0, times.length)
            .mapToLong(row -> (long) Arrays.binarySearch(sorted, times[row]) << 32 | row)
            .toArray();
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }

  private double[] times() {
    timeColumn =
        request.timeColumn().isEmpty()
            ? TableReader.TIME_HEADERS.stream()
                .mapToInt(table::find)
                .filter(found -> found >= 0 && found != column)
                .findFirst()
                .orElse(0)
            : table.column(request.timeColumn());
    if (timeColumn == column) {
      throw new InputException(
          table.header(),
          "no column of times was found. Head one \"time\" or \"date\", or name it with"
              + " time_column.");
    }
    dated = DateColumn.isDate(table.cell(0, timeColumn));
    if (dated) {
      int clock =
          IntStream.range(0, table.headers().size())
              .filter(
                  c ->
                      Math.abs(c - timeColumn) == 1 && table.cell(0, c).matches("\\d\\d?:\\d\\d.*"))
              .findFirst()
              .orElse(-1);
      String date = table.cell(0, timeColumn);
      int apart = date.contains(":") ? -1 : clock;
      return dates.computeIfAbsent(
          List.of(timeColumn, request.dateOrder(), String.valueOf(request.zone())),
          unused ->
              new DateColumn(table, timeColumn, apart, request.dateOrder(), request.zone())
                  .hours());
    }
    double[] times = table.numbers(timeColumn);
    for (int row = 0; row < times.length; row++) {
      if (Double.isNaN(times[row])) {
        throw new InputException(
            table.at(row), "this row has no time. Give it one, or remove the row.");
      }
    }
    double earliest = Arrays.stream(times).min().orElse(0);
    String unit = timeUnit(earliest);
    double seconds = Units.secondsIn(unit);
    return unit.equals(EXCEL_DATE)
        ? Arrays.stream(times).map(day -> Math.rint((day - earliest) * 86_400) / 3600).toArray()
        : Arrays.stream(times).map(time -> Units.inHours(time, seconds) + 0.0).toArray();
  }

  private String timeUnit(double earliest) {
    String header = table.headers().get(timeColumn);
    String title = Table.plain(Table.title(header));
    if (!request.timeUnit().isEmpty()) {
      return request.timeUnit();
    }
    String unit = table.unit(timeColumn);
    if (!unit.isEmpty() && Double.isNaN(Units.secondsIn(unit)) && !title.startsWith("date")) {
      throw new InputException(
          table.header(),
          Spelling.quote(unit)
              + " in the header "
              + Spelling.quote(header)
              + " is not a unit of time that Fettle knows. Say what it is with time_unit: s, min,"
              + " h, d, weeks, months or years.");
    }
    if (Units.secondsIn(unit) > 0 || Units.secondsIn(title) > 0) {
      return Units.secondsIn(unit) > 0 ? unit : title;
    }
    // Excel counts days from 1900; these are the years 1954 to 2119.
    if (title.startsWith("date") && earliest > 20_000 && earliest < 80_000) {
      return EXCEL_DATE;
    }
    if (request.timeColumn().isEmpty() && !title.equals("time") && !title.equals("t")) {
      warnings.add(
          Problem.warning(
              "assumed",
              table.header(),
              "the numbers in column "
                  + Spelling.quote(header)
                  + " are taken for hours. Confirm that with time_column, or correct it with"
                  + " time_unit."));
    }
    return "h";
  }

  private int[] withoutRepeats(int[] order, double[] times, double[] values) {
    int count = 0;
    for (int row : order) {
      int last = count == 0 ? -1 : order[count - 1];
      if (last < 0 || times[row] != times[last]) {
        order[count++] = row;
      } else if (Double.isNaN(values[last])) {
        order[count - 1] = row;
      } else if (!Double.isNaN(values[row]) && values[row] != values[last]) {
        String clocks =
            dated && request.zone() == null
                ? " If the clocks went back then, name the zone, as in time_zone: Europe/Paris."
                : "";
        throw table.error(
            row,
            timeColumn,
            "is also the time of line "
                + table.at(last).line()
                + ", which has another value. Keep one of the rows."
                + clocks);
      }
    }
    return Arrays.copyOf(order, count);
  }

  private void nameGaps(int[] rows, double[] times, int[] known) {
    double[] spacings =
        IntStream.range(1, times.length)
            .mapToDouble(i -> times[i] - times[i - 1])
            .sorted()
            .toArray();
    double usual = spacings[(spacings.length - 1) / 2];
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
                          + " after "
                          + table.cell(rows[known[i - 1]], timeColumn)
                          + " (line "
                          + table.at(rows[known[i - 1]]).line()
                          + ")")
              .collect(Collectors.joining(", "));
      warnings.add(
          Problem.warning(
              "gap",
              table.at(rows[known[gaps[0]]]),
              "column "
                  + Spelling.quote(request.column())
                  + " has "
                  + Numbers.count(gaps.length, "long gap", "long gaps")
                  + ": "
                  + named
                  + (gaps.length > 3 ? ", ..." : "")
                  + ". Its rows are usually "
                  + Numbers.hours(usual)
                  + " apart. Add rows if the condition changed in between."));
    }
  }

  /** Fills missing values from the line between their neighbours, or from the nearest at an end. */
  private void bridge(int[] rows, double[] times, double[] values, int[] known) {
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
                  + Spelling.quote(request.column())
                  + " lacks "
                  + Numbers.count(values.length - known.length, "value", "values")
                  + ", the first on this line. Each is bridged from its neighbours."));
    }
  }
}
