package dev.fettle.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What Fettle understood of one table, so that the user can check it.
 *
 * @param rows the number of rows of values that were read
 * @param passedOver the headers of the columns that were not used
 * @param skipped the rows that were left out, by the reason
 * @param times null if the table is not a record over time
 * @param notes whole sentences on how a doubt was settled
 */
public record TableReading(
    String file,
    int rows,
    List<Column> used,
    List<String> passedOver,
    List<Skipped> skipped,
    @Nullable Times times,
    List<String> notes) {
  public TableReading named(String name) {
    return new TableReading(name, rows, used, passedOver, skipped, times, notes);
  }

  public TableReading withNote(String sentence) {
    return new TableReading(
        file, rows, used, passedOver, skipped, times, joined(notes, List.of(sentence)));
  }

  /** The numbers of the first column that has any. */
  public Values values() {
    return used.stream().map(Column::values).filter(Objects::nonNull).findFirst().orElseThrow();
  }

  /** Makes one reading of those that took different columns from the same rows of a file. */
  public static List<TableReading> merged(List<TableReading> readings) {
    Map<List<Object>, TableReading> byRows = new LinkedHashMap<>();
    for (TableReading reading : readings) {
      byRows.merge(
          List.of(reading.file, reading.rows, String.valueOf(reading.times), reading.headers()),
          reading,
          TableReading::with);
    }
    return List.copyOf(byRows.values());
  }

  private Set<String> headers() {
    return Set.copyOf(joined(used.stream().map(Column::header).toList(), passedOver));
  }

  /** Adds the columns that another reader took from the same rows. */
  public TableReading with(TableReading other) {
    List<Column> columns = new ArrayList<>(used);
    other.used.stream()
        .filter(column -> used.stream().noneMatch(column::isLike))
        .forEach(columns::add);
    return new TableReading(
        file,
        rows,
        List.copyOf(columns),
        passedOver.stream().filter(other.passedOver::contains).toList(),
        joined(skipped, other.skipped),
        times,
        joined(notes, other.notes));
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }

  /**
   * A column that was used.
   *
   * @param role what it was taken for, such as "time" or "count"
   * @param unit empty if the table names none
   * @param values null if it does not hold numbers
   */
  public record Column(String header, String role, String unit, @Nullable Values values) {
    private boolean isLike(Column other) {
      return header.equals(other.header)
          && (values == null || other.values == null || values.mean == other.values.mean);
    }
  }

  /** The numbers of a column, in the column's unit. */
  public record Values(
      int count, int missing, double least, double mean, double greatest, Outline outline) {}

  /**
   * A few points that show the course of a column. Each stands for some neighbouring rows, and has
   * their least, mean and greatest value.
   *
   * @param overTime whether x is hours since the start. Otherwise it is the number of the row.
   */
  public record Outline(boolean overTime, double[] x, double[] low, double[] mean, double[] high) {}

  /**
   * Rows that were left out for one reason.
   *
   * @param reason a noun phrase, such as "a title above the header"
   * @param lines the first few of their lines in the file
   */
  public record Skipped(String reason, int count, List<Integer> lines) {}

  /**
   * The times of a record.
   *
   * @param first the earliest time as it was understood, such as "2024-03-01 06:00" or "0 h"
   * @param span the hours from the first to the last
   * @param spacing the usual hours between rows
   */
  public record Times(String first, String last, double span, double spacing) {}
}
