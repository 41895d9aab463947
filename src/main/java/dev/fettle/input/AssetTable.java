package dev.fettle.input;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.section.StudyPaths;
import dev.fettle.input.table.NumberColumn;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableOptions;
import dev.fettle.input.table.TableReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A fleet's table: a row for each asset, and a column for each study path that differs. */
public final class AssetTable {
  private static final int MOST_ASSETS = 1_000_000;

  private final Table table;
  private final int names;
  private final List<String> paths;
  private final double[][] numbers;

  /**
   * {@code study} gives the paths that a header may spell in another letter case, with spaces or
   * with a unit.
   */
  public AssetTable(InputFile file, TableOptions options, InputFile study) {
    table = TableReader.read(file, options, List.of("asset"));
    names = table.column("asset");
    if (table.rows() == 0 || table.rows() > MOST_ASSETS) {
      throw new InputException(
          table.header(),
          "a fleet has from 1 to " + Numbers.readable(MOST_ASSETS) + " assets, one to a row.");
    }
    List<String> known =
        Stream.concat(
                StudyPaths.TOP.stream(),
                StudyFile.values(study, List.of()).keySet().stream()
                    .map(path -> path.replaceFirst("^policies\\.[^.]+\\.", "")))
            .toList();
    paths =
        table.headers().stream()
            .map(
                header ->
                    known.contains(header)
                        ? header
                        : Stream.of(header, Table.title(header))
                            .flatMap(
                                name ->
                                    known.stream()
                                        .filter(
                                            path -> Table.plain(path).equals(Table.plain(name))))
                            .findFirst()
                            .orElse(header))
            .toList();
    numbers = new double[paths.size()][];
    Arrays.setAll(numbers, this::read);
    Map<String, Integer> seen = new HashMap<>();
    for (int row = 0; row < table.rows(); row++) {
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

  /** A column's numbers, with NaN where a cell is text. */
  private double[] read(int column) {
    String path = paths.get(column);
    if (column == names || isName(path)) {
      return DoubleStream.generate(() -> Double.NaN).limit(table.rows()).toArray();
    }
    if (path.equals("currency")
        || path.contains("=")
        || (paths.indexOf(path) < column && !path.isEmpty())) {
      throw new InputException(
          table.header(),
          "the column "
              + Spelling.quote(path)
              + (path.equals("currency")
                  ? " cannot differ, since the assets' costs are added up. Remove it."
                  : " is there twice, or is no path. Keep one column for each path."));
    }
    return table.numbers(
        column,
        IntStream.range(0, table.rows())
            .mapToObj(row -> table.cell(row, column).toLowerCase(Locale.ROOT))
            .filter(
                cell ->
                    Double.isNaN(NumberColumn.parse(cell, '.'))
                        && Double.isNaN(NumberColumn.parse(cell, ',')))
            .collect(Collectors.toSet()));
  }

  /** Whether a path's values are plain text, in which YAML's signs mean nothing. */
  private static boolean isName(String path) {
    return !path.equals("currency")
        && (path.contains(".") != StudyPaths.TOP.contains(StudyPaths.lastKey(path)))
        && StudyPaths.keys().takesLiteralText(StudyPaths.lastKey(path));
  }

  /** The unit of time in a header, such as "mission (years)", ready to follow a number. */
  private String unit(int column) {
    boolean apart =
        !Table.plain(paths.get(column)).equals(Table.plain(table.headers().get(column)));
    return apart && Units.secondsIn(table.unit(column)) > 0 ? " " + table.unit(column) : "";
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
    List<String> overrides = new ArrayList<>();
    for (int column = 0; column < numbers.length; column++) {
      String path = paths.get(column);
      String cell = table.cell(row, column);
      if (column != names && !cell.isEmpty()) {
        overrides.add(
            path
                + "="
                + (!Double.isNaN(numbers[column][row])
                    ? BigDecimal.valueOf(numbers[column][row]).stripTrailingZeros().toPlainString()
                        + unit(column)
                    : isName(path) ? "'" + cell.replace("'", "''") + "'" : cell));
      }
    }
    return overrides;
  }
}
