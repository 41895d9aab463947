package dev.fettle.input.records;

import dev.fettle.base.Problem;
import java.util.List;

/**
 * The times of a record's rows.
 *
 * @param hours for each row, in the file's order
 * @param columns those that the times come from. Messages name the first.
 * @param first the earliest time as it was understood
 * @param notes whole sentences on how doubts were settled
 */
record RecordTimes(
    double[] hours,
    List<Integer> columns,
    boolean dated,
    String first,
    String last,
    List<String> notes,
    List<Problem> warnings) {}
