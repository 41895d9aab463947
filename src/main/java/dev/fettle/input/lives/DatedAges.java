package dev.fettle.input.lives;

import dev.fettle.base.InputException;
import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import dev.fettle.fit.LifeData.Observation;
import dev.fettle.input.roles.AgeUnit;
import dev.fettle.input.roles.Column;
import dev.fettle.input.roles.ColumnRoles;
import dev.fettle.input.roles.EventCodes.Ending;
import dev.fettle.input.roles.LifeDates;
import dev.fettle.input.roles.Role;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableUse;
import java.util.ArrayList;
import java.util.List;

/** Works out each row's ages from its dates of installation, failure and removal. */
final class DatedAges {
  private final Table table;
  private final TableUse use;
  private final ColumnRoles roles;
  private final LifeDates dates;
  private final String untilText;
  private final double until;
  private final double hoursInUnit;
  private final String unit;
  private int stillRunning;

  DatedAges(Table table, TableUse use, ColumnRoles roles, LifeOptions options, AgeUnit unit) {
    this.table = table;
    this.use = use;
    this.roles = roles;
    untilText = options.until();
    until = LifeDates.day("--until", untilText);
    dates = new LifeDates(table, use, roles, options.dateOrder());
    hoursInUnit = unit.hoursForDates();
    this.unit = unit.name();
  }

  /** {@code hasEvents} tells whether another column says which rows are failures. */
  LifeRows.Ages ages(boolean hasEvents) {
    if (!hasEvents && !roles.has(Role.FAILURE_DATE)) {
      Column end = roles.get(Role.END_DATE);
      throw new InputException(
          table.header(),
          "column "
              + end.quoted()
              + " does not say whether the units failed then. If each of its dates is a failure,"
              + " add "
              + end.flag(Role.FAILURE_DATE)
              + ". Otherwise add a column \"event\" with F for a failure and S for any other end.");
    }
    double[] time = new double[table.rows()];
    double[] entry = new double[table.rows()];
    List<Ending> endings = new ArrayList<>();
    for (int row = 0; row < time.length; row++) {
      time[row] = age(row, end(row));
      entry[row] = Math.max(0, age(row, dates.at(Role.ENTRY_DATE, row)));
      endings.add(
          has(Role.FAILURE_DATE, row)
              ? Ending.FAILED
              : has(Role.END_DATE, row) && !roles.has(Role.FAILURE_DATE)
                  ? Ending.UNSAID
                  : Ending.SURVIVED);
    }
    use.numbers(roles.get(Role.INSTALL_DATE).index(), "age since this date", unit, time);
    use.note("The ages are calendar time since installation, whether or not the unit was running.");
    if (stillRunning > 0) {
      use.note(
          "The "
              + Numbers.count(stillRunning, "row", "rows")
              + " without an end stood for units that still worked on "
              + untilText
              + ".");
    }
    double[] none = LifeRows.none(time.length);
    return new LifeRows.Ages(time, none, none, entry, endings);
  }

  /** An asset that is repaired after each failure runs on from its last one to {@code --until}. */
  List<Life> withLastLives(List<Life> lives) {
    List<Life> all = new ArrayList<>(lives);
    for (List<Life> own : RepeatedAssets.grouped(lives, Life::asset)) {
      Life first = own.get(0);
      for (Life life : own) {
        if (dates.at(Role.INSTALL_DATE, life.row()) != dates.at(Role.INSTALL_DATE, first.row())) {
          throw error(
              life.row(),
              Role.INSTALL_DATE,
              "differs from this asset's first row, so its ages are not cumulative. Use --ages"
                  + " separate, or give each of its rows the same date.");
        }
      }
      if (own.stream().allMatch(Life::failed) && !Double.isNaN(until)) {
        Life last = own.stream().reduce((a, b) -> b.end() > a.end() ? b : a).orElseThrow();
        double age = Math.max(last.end(), age(last.row(), until));
        Observation running = new Observation(age, Units.NEVER, last.observation().entry(), 1);
        all.add(new Life(last.row(), last.asset(), 0, running));
        use.note("After its last failure, each asset worked until " + untilText + ".");
      }
    }
    return all;
  }

  private boolean has(Role role, int row) {
    return !Double.isNaN(dates.at(role, row));
  }

  private double age(int row, double date) {
    return (date - dates.at(Role.INSTALL_DATE, row)) / hoursInUnit;
  }

  private double end(int row) {
    if (!has(Role.INSTALL_DATE, row)) {
      throw new InputException(
          table.at(row),
          "this row has no date in column "
              + roles.get(Role.INSTALL_DATE).quoted()
              + ", so its age is not known. Give the date, or remove the row.");
    }
    Role role = has(Role.FAILURE_DATE, row) ? Role.FAILURE_DATE : Role.END_DATE;
    if (!has(role, row)) {
      return endOfWatching(row);
    }
    double end = dates.at(role, row);
    if (age(row, end) < 0) {
      throw error(row, role, "is before the unit was installed. Check the two dates.");
    }
    if (end >= until + 24) {
      throw error(row, role, "is after the end of watching. Correct it, or give a later --until.");
    }
    if (end >= dates.at(Role.END_DATE, row) + 24) {
      throw error(row, role, "is after the row's date of removal. Check the two dates.");
    }
    return end;
  }

  private double endOfWatching(int row) {
    if (Double.isNaN(until)) {
      throw new InputException(
          table.at(row),
          "this unit has no date of failure, so it was still working when watching ended. Give that"
              + " day with --until, as in --until 2025-01-31.");
    }
    if (age(row, until) < 0) {
      throw error(
          row,
          Role.INSTALL_DATE,
          "is after the end of watching. Correct it, or give a later --until.");
    }
    stillRunning++;
    return until;
  }

  private InputException error(int row, Role role, String message) {
    return table.error(row, roles.get(role).index(), message);
  }
}
