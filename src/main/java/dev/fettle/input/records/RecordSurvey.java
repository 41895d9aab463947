package dev.fettle.input.records;

import dev.fettle.base.InputException;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.input.table.Table;
import dev.fettle.result.TableReading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads every column of numbers in a record as a study would, for a user who has no study yet. */
public final class RecordSurvey {
  /** A column with more different words than this holds text, and not numbers with codes. */
  private static final int MOST_WORDS = 5;

  private final List<SeriesReader.Request> requests = new ArrayList<>();
  private final List<TableReading> readings = new ArrayList<>();
  private final Set<Problem> warnings = new LinkedHashSet<>();
  private final SeriesReader.Pass pass = new SeriesReader.Pass();
  private final Table table;

  /** The request says how to read the times. Its column and codes are not used. */
  public RecordSurvey(Table table, SeriesReader.Request times) {
    this.table = table;
    SeriesReader.requireRows(table);
    List<Integer> timeColumns = pass.times(table, -1, times).columns();
    List<Problem> faults = new ArrayList<>();
    for (int column = 0; column < table.headers().size(); column++) {
      if (!timeColumns.contains(column)
          && !table.headers().get(column).isEmpty()
          && table.holdsNumbers(column)
          && table.words(column).size() <= MOST_WORDS) {
        try {
          read(column, times);
        } catch (InputException unreadable) {
          faults.addAll(unreadable.problems());
        }
      }
    }
    if (readings.isEmpty() && !faults.isEmpty()) {
      throw new InputException(faults.subList(0, 1));
    }
    faults.forEach(
        fault ->
            warnings.add(
                Problem.warning(
                    "unreadable", fault.at(), fault.message() + " The column is passed over.")));
    if (readings.isEmpty()) {
      // Reading a column that starts like numbers gives the reason why it holds none.
      IntStream.range(0, table.headers().size())
          .filter(c -> !timeColumns.contains(c) && table.cell(0, c).matches("[-+]?\\d.*"))
          .forEach(table::numbers);
      throw new InputException(
          table.header(),
          "no column beside the times holds numbers. Check the header and the delimiter.");
    }
  }

  /** Whether a table has times, by a header or by its dates, or else starts with rising numbers. */
  public static boolean looksLikeRecord(Table table, SeriesReader.Request times) {
    if (table.rows() < 2 || table.headers().size() < 2) {
      return false;
    }
    TimeColumns columns = new TimeColumns(table, times, -1);
    if (columns.arePlain()) {
      // A list of assets may have a date too, but starts with their names.
      return columns.main() == 0
          || table.holdsNumbers(0)
          || IntStream.range(0, table.rows()).mapToObj(row -> table.cell(row, 0)).distinct().count()
              < table.rows();
    }
    return (!table.hasHeader() || NumberedTimes.namesTimes(table, 0)) && isEven(table, 0);
  }

  /** Whether a table has evenly rising times from 0 or beside measurements, as lives do not. */
  public static boolean isLogged(Table table, SeriesReader.Request times) {
    if (table.rows() < 3 || !looksLikeRecord(table, times)) {
      return false;
    }
    int main = new TimeColumns(table, times, -1).main();
    return isEven(table, main)
        && (table.numbers(main)[0] == 0
            || IntStream.range(0, table.headers().size())
                .filter(c -> c != main && table.holdsNumbers(c) && table.words(c).isEmpty())
                .anyMatch(c -> Arrays.stream(table.numbers(c)).anyMatch(v -> Math.abs(v % 1) > 0)));
  }

  private static boolean isEven(Table table, int column) {
    if (!table.holdsNumbers(column) || !table.words(column).isEmpty()) {
      return false;
    }
    double[] times = table.numbers(column);
    double step = RecordGaps.spacing(times);
    return step > 0
        && 10
                * IntStream.range(1, times.length)
                    .filter(row -> !(Math.abs(times[row] - times[row - 1] - step) < 0.01 * step))
                    .count()
            < times.length;
  }

  private void read(int column, SeriesReader.Request times) {
    String header = table.headers().get(column);
    List<String> codes = new ArrayList<>(table.words(column));
    // A cell such as "3.5*" or "<0.1" is a value that has to be put right.
    codes.removeIf(word -> word.matches("(?s).*\\p{Nd}.*") && !word.startsWith("#"));
    SeriesReader.Request request = times.of(header, codes.isEmpty() ? null : List.copyOf(codes));
    SeriesReader.Rows rows = pass.read(table, column, request);
    if (!rows.suspects().isEmpty()) {
      rows.suspects().forEach(code -> codes.add(Numbers.exact(code)));
      request = times.of(header, List.copyOf(codes));
      rows = pass.read(table, column, request);
    }
    if (!codes.isEmpty()) {
      warnings.add(
          Problem.warning(
              "missing_code",
              table.header(),
              "in column "
                  + Spelling.quote(header)
                  + ", "
                  + String.join(" and ", codes)
                  + (codes.size() == 1 ? " is" : " are")
                  + " taken for a missing value, and listed under \"missing\". Take a number out of"
                  + " that list if it is real."));
    }
    requests.add(request);
    readings.add(rows.reading());
    // The table of columns counts the missing values.
    rows.warnings().stream().filter(each -> !each.kind().equals("missing")).forEach(warnings::add);
  }

  /** What a study has to say to read each column in the same way. */
  public List<SeriesReader.Request> requests() {
    return requests;
  }

  public TableReading reading() {
    return readings.stream().reduce(TableReading::with).orElseThrow();
  }

  public List<Problem> warnings() {
    return List.copyOf(warnings);
  }
}
