package dev.fettle.input.records;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.input.dates.Clocks;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableOptions;
import dev.fettle.input.table.TableReader;
import dev.fettle.input.table.TableUse;
import dev.fettle.result.TableReading;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one column of a table as a series over time. */
public final class SeriesReader {

  /** The unit of time that stands for Excel's day numbers. */
  public static final String EXCEL_DATE = "excel_date";

  /**
   * What the study says about the series; an empty text or null means "find out".
   *
   * @param missing the numbers and words that stand for a missing value
   */
  public record Request(
      String column,
      String timeColumn,
      String timeUnit,
      String dateOrder,
      @Nullable ZoneId zone,
      @Nullable List<String> missing,
      TableOptions options) {
    /** The same times, for another column. */
    Request of(String otherColumn, @Nullable List<String> codes) {
      return new Request(otherColumn, timeColumn, timeUnit, dateOrder, zone, codes, options);
    }
  }

  /**
   * The rows, by rising time in hours, with no value missing.
   *
   * @param scale that which the header names, if any
   * @param shares whether cells such as 88% were read as 0.88
   * @param suspects the values that look like codes for a missing value
   */
  public record Rows(
      double[] times,
      double[] values,
      @Nullable TemperatureScale scale,
      boolean shares,
      List<Double> suspects,
      List<Problem> warnings,
      TableReading reading) {}

  /** Reads series one after another. Those of one file share the work on its table and times. */
  public static final class Pass {
    private @Nullable Table table;
    private final Map<List<Object>, RecordTimes> times = new HashMap<>();

    public Rows read(InputFile file, Request request) {
      List<String> expected =
          new ArrayList<>(
              request.timeColumn().isEmpty()
                  ? TableReader.TIME_HEADERS
                  : List.of(request.timeColumn()));
      expected.add(request.column());
      Table found = TableReader.read(file, request.options(), expected, table);
      return read(found, found.column(request.column()), request);
    }

    Rows read(Table found, int column, Request request) {
      return new SeriesReader(found, column, request, times(found, column, request)).rows();
    }

    /** The times for a column of values, or for none if {@code column} is -1. */
    RecordTimes times(Table found, int column, Request request) {
      if (!found.equals(table)) {
        times.clear();
      }
      table = found;
      requireRows(found);
      TimeColumns columns = new TimeColumns(found, request, column);
      List<Object> key =
          List.of(
              columns.main(),
              request.timeColumn(),
              request.timeUnit(),
              request.dateOrder(),
              String.valueOf(request.zone()));
      RecordTimes known = times.get(key);
      if (known == null || known.columns().contains(column)) {
        known = columns.read();
        times.putIfAbsent(key, known);
      }
      return known;
    }
  }

  private final Table table;
  private final int column;
  private final Request request;
  private final RecordTimes times;
  private final TableUse use;

  private SeriesReader(Table table, int column, Request request, RecordTimes times) {
    this.table = table;
    this.column = column;
    this.request = request;
    this.times = times;
    use = new TableUse(table);
  }

  /** Checks a unit that the user gave for the times. */
  public static String timeUnit(String unit, Location at) {
    if (!unit.equals(EXCEL_DATE) && Double.isNaN(NumberedTimes.secondsIn(unit))) {
      throw new InputException(
          at,
          Spelling.unknown(
              "time unit",
              unit,
              List.of("ms", "s", "min", "h", "d", "weeks", "months", "years", EXCEL_DATE)));
    }
    return unit;
  }

  public static ZoneId zone(String name, Location at) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException unknown) {
      throw new InputException(
          at,
          "unknown time zone "
              + Spelling.quote(name)
              + ". Use a name such as Europe/Paris or America/Chicago.");
    }
  }

  static void requireRows(Table table) {
    if (table.rows() < 2) {
      throw new InputException(
          table.header(),
          "a series needs two rows or more under its header. For a fixed condition, write the"
              + " number in the study.");
    }
  }

  private Rows rows() {
    List<Problem> warnings = new ArrayList<>(times.warnings());
    List<String> declared = request.missing();
    double[] values = MissingCodes.read(table, column, declared == null ? List.of() : declared);
    List<Double> suspects =
        declared != null && declared.isEmpty() ? List.of() : MissingCodes.suspects(values);
    if (!suspects.isEmpty()) {
      warnings.add(MissingCodes.warning(table, column, values, suspects));
    }
    double[] hours = times.hours();
    boolean inOrder =
        IntStream.range(1, hours.length).allMatch(row -> hours[row] >= hours[row - 1]);
    int[] kept =
        withoutRepeats(
            inOrder ? IntStream.range(0, hours.length).toArray() : byTime(hours), values);
    double[] keptTimes = Arrays.stream(kept).mapToDouble(row -> hours[row]).toArray();
    double[] keptValues = Arrays.stream(kept).mapToDouble(row -> values[row]).toArray();
    RecordGaps gaps = new RecordGaps(table, request.column(), kept, keptTimes, keptValues);
    if (gaps.known() < 2) {
      throw new InputException(
          table.header(),
          "column "
              + Spelling.quote(request.column())
              + " has values at fewer than two times. For a fixed condition, write the number in"
              + " the study.");
    }
    TemperatureScale scale = TemperatureScale.of(table, column, use);
    boolean shares = !table.isHeadedPercent(column) && table.hasPercentCells(column);
    double spacing = RecordGaps.spacing(keptTimes);
    times.columns().forEach(time -> use.column(time, "time"));
    times.notes().forEach(use::note);
    if (!inOrder) {
      use.note("The rows were put in the order of their times.");
    }
    use.times(
        new TableReading.Times(
            times.first(), times.last(), keptTimes[kept.length - 1] - keptTimes[0], spacing));
    use.series(
        column,
        "condition",
        shares ? "%" : scale == null ? table.unit(column) : scale.symbol(),
        keptTimes,
        shares ? Arrays.stream(keptValues).map(share -> 100 * share).toArray() : keptValues);
    warnings.addAll(gaps.close(spacing));
    return new Rows(
        keptTimes, keptValues, scale, shares, suspects, List.copyOf(warnings), use.reading());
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

  private int[] withoutRepeats(int[] order, double[] values) {
    double[] hours = times.hours();
    int count = 0;
    for (int row : order) {
      int last = count == 0 ? -1 : order[count - 1];
      if (last < 0 || hours[row] != hours[last]) {
        order[count++] = row;
      } else if (Double.isNaN(values[last])) {
        use.skip(last, "a repeat of another row's time");
        order[count - 1] = row;
      } else if (Double.isNaN(values[row]) || values[row] == values[last]) {
        use.skip(row, "a repeat of another row's time");
      } else {
        throw table.error(
            row,
            times.columns().get(0),
            "is also the time of line "
                + table.at(last).line()
                + ", which has another value. "
                + remedyForRepeat(last, row));
      }
    }
    return Arrays.copyOf(order, count);
  }

  /** One repeat is a slip in the file. Many mean that the times were not rightly understood. */
  private String remedyForRepeat(int earlier, int row) {
    if (!times.dated() && Clocks.isClock(table.cell(row, times.columns().get(0)))) {
      return "If the rows cover more than a day, put them in the order of time or add their dates."
          + " Otherwise correct the time, or keep one of the rows.";
    }
    long distinct = Arrays.stream(times.hours()).distinct().count();
    if (table.rows() - distinct < Math.max(2, table.rows() / 4)) {
      return "Correct the time, or keep one of the rows."
          + (times.dated() && request.zone() == null
              ? " If the clocks went back then, name the zone, as in "
                  + table.spelled("time_zone", "Europe/Paris")
                  + "."
              : "");
    }
    for (int other = 0; other < table.headers().size(); other++) {
      if (other != column && !times.columns().contains(other) && isLabel(other, earlier, row)) {
        return "Many rows share their time, and column "
            + Spelling.quote(table.headers().get(other))
            + " tells them apart. If it names a sensor or an asset, give each one a column or a"
            + " file of its own. If it is the time of day, head it \"hour\".";
      }
    }
    return "Many rows share their time, so this column does not hold the whole of it. Name the"
        + " right one with "
        + table.spelled("time_column", "NAME")
        + ", or add the time of day in a column headed \"time\".";
  }

  /** Whether a column differs between two rows, and has few values in all. */
  private boolean isLabel(int other, int earlier, int row) {
    return !table.cell(earlier, other).equals(table.cell(row, other))
        && 2
                * IntStream.range(0, table.rows())
                    .mapToObj(r -> table.cell(r, other))
                    .distinct()
                    .count()
            <= table.rows();
  }
}
