package dev.fettle.input.table;

import dev.fettle.input.table.TableReader.Row;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the header among the first rows of a table, or finds that there is none. */
final class HeaderFinder {
  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.?)\"?");

  /** An EnergyPlus weather file has no header, because its format fixes the fields. */
  private static final List<String> EPW_FIELDS =
      List.of(
          ("Year,Month,Day,Hour,Minute,Source flags,Dry bulb temperature (°C),"
                  + "Dew point temperature (°C),Relative humidity (%),Station pressure (Pa),"
                  + "Extraterrestrial horizontal radiation,Extraterrestrial direct radiation,"
                  + "Horizontal infrared radiation,Global horizontal radiation,"
                  + "Direct normal radiation,Diffuse horizontal radiation,"
                  + "Global horizontal illuminance,Direct normal illuminance,"
                  + "Diffuse horizontal illuminance,Zenith luminance,Wind direction,"
                  + "Wind speed (m/s),Total sky cover,Opaque sky cover,Visibility (km),"
                  + "Ceiling height (m),Weather observation,Weather codes,Precipitable water (mm),"
                  + "Aerosol optical depth,Snow depth (cm),Days since snowfall,Albedo,"
                  + "Precipitation depth (mm),Precipitation period")
              .split(",", -1));

  /**
   * Where a table begins.
   *
   * @param header null if the table has none
   * @param next the index of the first row after the header, or of the first row of values
   * @param names how many of the expected names the header has
   * @param width the number of columns
   */
  record Start(@Nullable Row header, int next, long names, int width) {}

  private final Set<String> expected;

  HeaderFinder(Collection<String> expected) {
    this.expected = expected.stream().map(Table::plain).collect(Collectors.toSet());
  }

  /** Whether the reader asks for a column by its number, and not for the first. */
  boolean expectsLaterColumn() {
    return expected.stream().anyMatch(name -> name.matches("(column)?([2-9]|\\d{2,4})"));
  }

  /** How many of a row's cells are expected names. */
  long names(Row row) {
    return uncommented(row).cells().stream()
        .limit(TableReader.MOST_COLUMNS)
        .filter(
            cell ->
                expected.contains(Table.plain(cell))
                    || expected.contains(Table.plain(Table.title(cell))))
        .count();
  }

  /**
   * The header is the row with the most expected names. If no row has any, it is the row of words
   * that stands over the values. The result is null for an empty table.
   */
  @Nullable Start find(List<Row> rows) {
    for (int i = 1; i < rows.size() && rows.get(0).cell(0).equals("LOCATION"); i++) {
      if (rows.get(i).cell(0).equals("DATA PERIODS")) {
        Row header = new Row(EPW_FIELDS, rows.get(i).line());
        return new Start(header, i + 1, names(header), EPW_FIELDS.size());
      }
    }
    int named = -1;
    long bestScore = 0;
    for (int i = 0; i < rows.size(); i++) {
      long names = names(rows.get(i));
      long score = names * 100_000 + rows.get(i).filled();
      // A row of units such as "days, hours" has the names of times, but belongs to the header
      // above.
      boolean units =
          named >= 0
              && named == i - 1
              && rows.get(named).filled() >= Math.max(2, rows.get(i).filled())
              && rows.get(i).cells().stream()
                  .allMatch(cell -> cell.isEmpty() || Cells.isUnit(cell));
      if (names > 0 && score > bestScore && !units && canBeHeader(rows, i)) {
        named = i;
        bestScore = score;
      }
    }
    return named >= 0 ? headedBy(rows, named) : withoutNames(rows);
  }

  private @Nullable Start withoutNames(List<Row> rows) {
    int values =
        IntStream.range(0, rows.size()).filter(i -> startsValues(rows, i)).findFirst().orElse(-1);
    if (values < 0) {
      int widest = -1;
      for (int i = 0; i < rows.size(); i++) {
        if (!isHint(rows.get(i))
            && (widest < 0 || rows.get(i).filled() > rows.get(widest).filled())) {
          widest = i;
        }
      }
      return widest < 0 ? null : headedBy(rows, widest);
    }
    int width = rows.stream().skip(values).mapToInt(row -> row.cells().size()).max().orElse(0);
    int best = -1;
    long bestFit = Long.MAX_VALUE;
    for (int i = 0; i < values; i++) {
      Row row = uncommented(rows.get(i));
      // R leaves one name out. A row with fewer cells than that is a title.
      boolean fits = row.cells().size() >= Math.max(width - 1, Math.min(width, 2));
      long fit = Math.abs(row.filled() - width);
      boolean isUnits = best >= 0 && row.cells().stream().allMatch(Cells::isUnit);
      if (fits
          && !isHint(row)
          && canBeHeader(rows, i)
          && !isUnits
          && (fit < bestFit || width == 1)) {
        best = i;
        bestFit = fit;
      }
    }
    return best >= 0 ? headedBy(rows, best) : new Start(null, values, 0, width);
  }

  private Start headedBy(List<Row> rows, int index) {
    Row header = uncommented(rows.get(index));
    return new Start(header, index + 1, names(header), header.cells().size());
  }

  /** A header has no values, unless it also has a word over a value, as in "time, 1, 2". */
  private static boolean canBeHeader(List<Row> rows, int index) {
    List<String> cells = uncommented(rows.get(index)).cells();
    return cells.stream().noneMatch(Cells::isValue) || hasWordOverValue(rows, index);
  }

  private static boolean hasWordOverValue(List<Row> rows, int index) {
    Row row = rows.get(index);
    return index + 1 < rows.size()
        && IntStream.range(0, row.cells().size())
            .anyMatch(c -> Cells.isText(row.cell(c)) && Cells.isValue(rows.get(index + 1).cell(c)));
  }

  /** The values start at a row that has one, with another under it. A title may have one alone. */
  private static boolean startsValues(List<Row> rows, int index) {
    Row row = rows.get(index);
    return !row.cell(0).startsWith("#")
        && !hasWordOverValue(rows, index)
        && IntStream.range(0, row.cells().size())
            .anyMatch(
                c ->
                    Cells.isValue(row.cell(c))
                        && (index + 1 == rows.size()
                            || !Cells.isText(rows.get(index + 1).cell(c))));
  }

  private static boolean isHint(Row row) {
    return EXCEL_HINT.matcher(String.join(",", row.cells())).matches();
  }

  /** NumPy and some loggers write the header as a comment: "# time, load". */
  private static Row uncommented(Row row) {
    if (!row.cell(0).matches("#\\s*\\p{L}.*")
        || row.cell(0).matches("(?i)#\\s*(of|no|units?|fail|susp|cens).*")) {
      return row;
    }
    return new Row(
        IntStream.range(0, row.cells().size())
            .mapToObj(c -> c == 0 ? row.cell(0).substring(1).strip() : row.cell(c))
            .toList(),
        row.line());
  }
}
