package dev.fettle.result;

import java.util.List;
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
  /**
   * A column that was used.
   *
   * @param role what it was taken for, such as "time" or "count"
   * @param unit empty if the table names none
   * @param values null if it does not hold numbers
   */
  public record Column(String header, String role, String unit, @Nullable Values values) {}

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
