package dev.fettle.input.lives;

import dev.fettle.base.InputException;
import dev.fettle.input.roles.Column;
import dev.fettle.input.roles.ColumnRoles;
import dev.fettle.input.roles.Role;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableUse;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads how many units each row stands for. A row has either one count, or a count of failures
 * beside a count that shows how many did not fail.
 */
final class UnitCounts {
  private final Table table;
  private final TableUse use;
  private final ColumnRoles roles;
  private long[] units = {};
  private long[] failures = {};
  private long[] survivors = {};
  private boolean countsFailures;
  private boolean inspectedOnce;

  UnitCounts(Table table, TableUse use, ColumnRoles roles) {
    this.table = table;
    this.use = use;
    this.roles = roles;
    if (roles.hasTwoLists()) {
      return;
    }
    boolean inspected = roles.has(Role.INSPECTED) || roles.has(Role.PASSED);
    Role failed = roles.has(Role.FAILED) ? Role.FAILED : Role.EVENT;
    boolean paired =
        inspected || (roles.has(Role.CENSORED) && roles.get(Role.CENSORED).holdsCounts());
    countsFailures =
        roles.has(failed)
            && roles.get(failed).holdsNumbers()
            && (paired
                || (failed == Role.FAILED
                    && (roles.get(failed).holdsCounts()
                        || !roles.get(failed).isTitled("failures"))));
    if (countsFailures) {
      failures = read(roles.get(failed), Role.FAILED, true);
      readSurvivors(roles.get(failed));
    } else if (roles.has(Role.COUNT)) {
      units = read(roles.get(Role.COUNT), Role.COUNT, false);
    }
  }

  /** Whether each row counts its failures and its survivors. */
  boolean countsFailures() {
    return countsFailures;
  }

  /** Whether the failures were found at the row's age, and so happened at some time before it. */
  boolean inspectedOnce() {
    return inspectedOnce;
  }

  long units(int row) {
    return units.length == 0 ? 1 : units[row];
  }

  long failures(int row) {
    return failures[row];
  }

  long survivors(int row) {
    return survivors[row];
  }

  private void readSurvivors(Column failed) {
    Role role =
        Stream.of(Role.INSPECTED, Role.PASSED, Role.CENSORED, Role.COUNT)
            .filter(roles::has)
            .findFirst()
            .orElseThrow(() -> failuresAlone(failed));
    Column other = roles.get(role);
    inspectedOnce = role != Role.CENSORED;
    boolean totals = role == Role.INSPECTED || role == Role.COUNT;
    survivors = read(other, totals ? Role.INSPECTED : role, !totals);
    if (!roles.isNamed(other)) {
      requireNoDoubt(role, other, failed);
    }
    for (int row = 0; totals && row < table.rows(); row++) {
      survivors[row] -= failures[row];
      if (survivors[row] < 0) {
        throw table.error(
            row,
            failed.index(),
            "is more than the units in column " + other.quoted() + ". Check the two numbers.");
      }
    }
    use.note(
        inspectedOnce
            ? "Each row is a separate group of units that was inspected once. Those found failed"
                + " had failed at some earlier age."
            : "Each row counts the units that failed then, and those that were last seen working"
                + " then.");
  }

  /** Refuses counts that may follow one batch through time, rather than separate groups. */
  private void requireNoDoubt(Role role, Column other, Column failed) {
    boolean dwindles =
        table.rows() > 2
            && IntStream.range(1, table.rows())
                .allMatch(
                    row ->
                        role == Role.COUNT
                            ? survivors[row] <= survivors[row - 1] - failures[row - 1]
                            : role == Role.INSPECTED
                                ? survivors[row] == survivors[row - 1] - failures[row - 1]
                                : survivors[row] == survivors[row - 1] - failures[row]);
    if (dwindles && role != Role.CENSORED) {
      throw new InputException(
          table.header(),
          "column "
              + other.quoted()
              + " falls with the failures, as if one batch was inspected again and again. If so,"
              + " write a row for each interval with the columns lower, upper and count, and a last"
              + " row with an empty upper for the survivors. If each row is a separate group that"
              + " was inspected once, add "
              + other.flag(role == Role.PASSED ? role : Role.INSPECTED)
              + ".");
    }
    if (role == Role.CENSORED && other.isTitled("surviv.*|.*running|still.*")) {
      throw new InputException(
          table.header(),
          "columns "
              + failed.quoted()
              + " and "
              + other.quoted()
              + " can be read in two ways. If each row is a group that was inspected once, add "
              + other.flag(Role.PASSED)
              + ". If the units failed at that very age, and the others were not seen again, add "
              + other.flag(Role.CENSORED)
              + ".");
    }
  }

  private InputException failuresAlone(Column failed) {
    return new InputException(
        table.header(),
        "column "
            + failed.quoted()
            + " counts failures, but nothing says how many units survived. Write the columns time,"
            + " event and count, with rows such as \"300,F,25\" for 25 failures and \"400,S,60\""
            + " for 60 units that still worked. If each row is a group that was inspected once, add"
            + " a column \"inspected\". If these rows hold every unit, add "
            + failed.flag(Role.COUNT)
            + ".");
  }

  private long[] read(Column column, Role role, boolean emptyIsNone) {
    double[] counts = table.numbers(column.index());
    for (int row = 0; row < counts.length; row++) {
      counts[row] = emptyIsNone && Double.isNaN(counts[row]) ? 0 : counts[row];
      if (!(counts[row] >= 0 && counts[row] <= 1e12 && counts[row] == Math.rint(counts[row]))) {
        throw table.error(
            row,
            column.index(),
            "is not a number of units. Write a whole number. If the column does not count units,"
                + " add "
                + column.flag(Role.IGNORE)
                + ".");
      }
    }
    use.numbers(column.index(), role.key(), "", counts);
    return Arrays.stream(counts).mapToLong(count -> (long) count).toArray();
  }
}
