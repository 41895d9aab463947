package dev.fettle.input.assets;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.input.assets.AssetColumns.Column;
import dev.fettle.input.assets.HeaderUnits.Conversion;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.section.StudyPaths;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableOptions;
import dev.fettle.input.table.TableReader;
import dev.fettle.input.table.TableUse;
import dev.fettle.model.study.Setting;
import dev.fettle.result.TableReading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** A fleet's table: a row for each asset, and a column for each study path that differs. */
public final class AssetTable {
  private static final int MOST_ASSETS = 1_000_000;

  /** If a path is unknown to the studies of this many assets, the mistake is in its header. */
  private static final int ROWS_TRIED = 20;

  /** A column's cells as numbers, with NaN for any other cell. */
  private record Values(Column column, Conversion conversion, double[] numbers) {}

  private final Table table;
  private final StudyOutline study;
  private final TableUse use;
  private final int names;
  private final List<Values> columns = new ArrayList<>();

  /** The study and its {@code overrides} give the paths that the headers may spell. */
  public AssetTable(
      InputFile file, TableOptions options, InputFile study, List<Setting> overrides) {
    this(file, options, study, overrides, false);
  }

  /** A table of the assets as they stand today, whose headers may also be short ones like "age". */
  public static AssetTable ofToday(
      InputFile file, TableOptions options, InputFile study, List<Setting> overrides) {
    return new AssetTable(file, options, study, overrides, true);
  }

  private AssetTable(
      InputFile file,
      TableOptions options,
      InputFile study,
      List<Setting> overrides,
      boolean today) {
    table = TableReader.read(file, options, List.of("asset"));
    names = table.column("asset");
    if (table.rows() == 0 || table.rows() > MOST_ASSETS) {
      throw new InputException(
          table.header(),
          "a fleet has from 1 to " + Numbers.readable(MOST_ASSETS) + " assets, one to a row.");
    }
    this.study = new StudyOutline(study, overrides);
    use = new TableUse(table);
    use.column(names, "asset");
    HeaderUnits units = new HeaderUnits(table, this.study);
    for (Column column :
        new AssetColumns(table, this.study, today ? ShortHeaders.of(this.study) : ShortHeaders.NONE)
            .besides(names)) {
      Values values = new Values(column, units.of(column), numbers(column));
      checkMappings(values);
      columns.add(values);
      note(values);
    }
    checkNames();
  }

  private void checkNames() {
    Map<String, Integer> seen = new HashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      // The reader of tables leaves such a row in if it neither ends the table nor adds up.
      if (name(row).matches("(?i)(grand |sub)?totals?:?|sum|`+")) {
        throw table.error(
            row,
            names,
            "would be counted as an asset. Remove the row, or give the asset another name.");
      }
      Integer earlier = seen.put(name(row), row);
      if (earlier != null || name(row).isEmpty()) {
        throw table.error(
            row,
            names,
            earlier == null
                ? "is empty. Name the asset."
                : "is also on line "
                    + table.at(earlier).line()
                    + ". Give each asset a name of its own.");
      }
    }
  }

  private double[] numbers(Column column) {
    if (isName(column.path())) {
      return DoubleStream.generate(() -> Double.NaN).limit(table.rows()).toArray();
    }
    return table.numbersAmongWords(column.index());
  }

  /** The numbers inside a cell such as {uniform: {min: 1, max: 2}} would miss the header's unit. */
  private void checkMappings(Values values) {
    int column = values.column().index();
    for (int row = 0; row < table.rows() && !values.conversion().equals(Conversion.NONE); row++) {
      if (table.cell(row, column).matches("(?s)[{\\[].*")) {
        throw table.error(
            row,
            column,
            "is not one number, so the header's unit cannot be applied to it. Take the unit out of"
                + " the header, and write the cells as in a study.");
      }
    }
  }

  private void note(Values values) {
    Column column = values.column();
    String subject = "Column " + Spelling.quote(table.headers().get(column.index())) + " ";
    use.numbers(column.index(), column.path(), column.unit(), values.numbers());
    if (!values.conversion().remark().isEmpty()) {
      use.note(subject + values.conversion().remark());
    }
    if (table.hasPercentCells(column.index()) && !table.isHeadedPercent(column.index())) {
      use.note(subject + "has percentages, and 88% is read as 0.88. Add (%) to its header for 88.");
    }
  }

  /** Whether a path's values are plain text, in which YAML's signs mean nothing. */
  private static boolean isName(String path) {
    return (path.contains(".") != StudyPaths.TOP.contains(StudyPaths.lastKey(path)))
        && StudyPaths.keys().takesLiteralText(StudyPaths.lastKey(path));
  }

  /**
   * Refuses a header that misspells a condition or a key, which only a reading of the study shows.
   *
   * @param mistakes gives those of the study with an asset's overrides
   */
  public void checkPaths(Function<List<String>, List<Problem>> mistakes) {
    for (Values values : columns) {
      if (study.written(values.column().path()).isEmpty()) {
        checkPath(values.column(), mistakes);
      }
    }
  }

  private void checkPath(Column column, Function<List<String>, List<Problem>> mistakes) {
    List<String> keys = Arrays.stream(column.path().split("\\.", -1)).map(Spelling::quote).toList();
    List<Problem> found = new ArrayList<>();
    for (int row = 0, tried = 0; row < table.rows() && tried < ROWS_TRIED; row++) {
      if (!table.cell(row, column.index()).isEmpty()) {
        tried++;
        List<Problem> own = mistakes.apply(overrides(row));
        if (own.isEmpty()) {
          return;
        }
        found.addAll(own);
      }
    }
    for (Problem problem : found) {
      String message = problem.message();
      if (problem.at().file().contains(column.path() + "=")
          && message.matches("(?s)(unknown|the path) .*")
          && (message.startsWith("the path")
              || keys.stream().anyMatch(key -> message.startsWith(key, message.indexOf('"'))))) {
        throw table.headerError(column.index(), "is no path of the study: " + message);
      }
    }
  }

  public TableReading reading() {
    return use.reading();
  }

  /** Names the columns that were passed over, if there are any. */
  public List<Problem> warnings() {
    return use.warnOfPassedOver("path of the study");
  }

  /** Warns of each age, finding, level or last test in a row that a copy takes through "like". */
  public List<String> inheritedByCopies(int row) {
    List<String> given = overrides(row).stream().map(cell -> cell.split("=", 2)[0]).toList();
    List<String> warnings = new ArrayList<>();
    for (String copy : study.components()) {
      String original = study.value("components." + copy + ".like");
      String prefix = "components." + original + ".";
      for (String path : given) {
        if (!path.startsWith(prefix)
            || !path.matches(".*\\.(initial_(age|state|level)|last_tested)")) {
          continue;
        }
        String own = "components." + copy + "." + path.substring(prefix.length());
        if (!given.contains(own) && study.written(own).isEmpty()) {
          warnings.add(
              Spelling.quote(copy)
                  + " is like "
                  + Spelling.quote(original)
                  + " and has no "
                  + StudyPaths.lastKey(path)
                  + " of its own, so it takes the same. If it differs, fill in a column for it.");
        }
      }
    }
    return warnings;
  }

  public int size() {
    return table.rows();
  }

  public String name(int row) {
    return table.text(row, names);
  }

  public Location at(int row) {
    return table.at(row);
  }

  /** An asset's values, each as {@code PATH=VALUE}. An empty cell keeps the study's value. */
  public List<String> overrides(int row) {
    return columns.stream()
        .filter(values -> !table.cell(row, values.column().index()).isEmpty())
        .map(values -> values.column().path() + "=" + value(row, values))
        .toList();
  }

  private String value(int row, Values values) {
    if (!Double.isNaN(values.numbers()[row])) {
      return values.conversion().text(values.numbers()[row]);
    }
    String cell = table.text(row, values.column().index());
    return isName(values.column().path()) ? "'" + cell.replace("'", "''") + "'" : cell;
  }
}
