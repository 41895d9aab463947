package dev.fettle.input.lives;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import dev.fettle.fit.LifeData.Observation;
import dev.fettle.input.roles.AgeUnit;
import dev.fettle.input.roles.ColumnRoles;
import dev.fettle.input.roles.EventCodes;
import dev.fettle.input.roles.EventCodes.Ending;
import dev.fettle.input.roles.Role;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableUse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns each row of a table into the lives that it stands for. */
final class LifeRows {
  /**
   * The ages of each row, with NaN where it has none.
   *
   * @param endings how each life ended, as far as its dates show; empty if there are no dates
   */
  record Ages(
      double[] time, double[] lower, double[] upper, double[] entry, List<Ending> endings) {}

  private final Table table;
  private final TableUse use;
  private final ColumnRoles roles;
  private final List<EventCodes> events = new ArrayList<>();
  private final List<Life> lives = new ArrayList<>();
  private final UnitCounts counts;
  private int entriesInside;

  LifeRows(Table table, TableUse use, ColumnRoles roles, List<String> failureCodes) {
    this.table = table;
    this.use = use;
    this.roles = roles;
    counts = new UnitCounts(table, use, roles);
    Stream.of(Role.EVENT, Role.FAILED, Role.CENSORED)
        .filter(role -> roles.has(role) && !counts.countsFailures() && !roles.hasTwoLists())
        .forEach(
            role ->
                events.add(
                    new EventCodes(
                        table, use, roles, role, events.isEmpty() ? failureCodes : List.of())));
    if (events.isEmpty() && !failureCodes.isEmpty()) {
      throw new InputException(
          Location.of("--failure-code"),
          "no column of events was found. Name it with --column event=HEADER.");
    }
  }

  boolean hasEvents() {
    return !events.isEmpty();
  }

  /** Reads the columns of ages. */
  Ages ages(AgeUnit unit) {
    double[][] columns =
        Stream.of(Role.TIME, Role.LOWER, Role.UPPER, Role.ENTRY)
            .map(role -> roles.has(role) ? unit.read(roles.get(role), role) : none(table.rows()))
            .toArray(double[][]::new);
    return new Ages(columns[0], columns[1], columns[2], columns[3], List.of());
  }

  static double[] none(int rows) {
    double[] values = new double[rows];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  /** Reads a list of the failures' ages, and a list of the survivors' ages beside it. */
  List<Life> fromTwoLists(AgeUnit unit) {
    double[] failures = unit.read(roles.get(Role.FAILED), Role.FAILED);
    double[] survivors = unit.read(roles.get(Role.CENSORED), Role.CENSORED);
    for (int row = 0; row < table.rows(); row++) {
      if (!Double.isNaN(failures[row])) {
        add(row, failures[row], failures[row], 0, 1);
      }
      if (!Double.isNaN(survivors[row])) {
        add(row, survivors[row], Units.NEVER, 0, 1);
      }
    }
    use.note("The two columns were read as the ages of the failures and of the survivors.");
    return lives;
  }

  List<Life> from(Ages ages) {
    for (int row = 0; row < table.rows(); row++) {
      double entry = Double.isNaN(ages.entry[row]) ? 0 : ages.entry[row];
      if (!hasAge(ages, row)) {
        throw withoutTime(ages, row);
      } else if (counts.countsFailures()) {
        addCounted(ages, row, entry);
      } else if (Double.isNaN(ages.time[row])) {
        addInterval(ages, row, entry);
      } else {
        addTime(ages, row, entry);
      }
    }
    events.forEach(codes -> codes.report(use));
    roles.find(Role.ASSET).ifPresent(column -> use.column(column.index(), Role.ASSET.key()));
    if (entriesInside > 0) {
      use.note(
          "In "
              + Numbers.count(entriesInside, "row", "rows")
              + " watching began inside the interval, so the unit failed after its entry.");
    }
    return lives;
  }

  private static boolean hasAge(Ages ages, int row) {
    return !Double.isNaN(ages.time[row])
        || !Double.isNaN(ages.lower[row])
        || !Double.isNaN(ages.upper[row]);
  }

  private InputException withoutTime(Ages ages, int row) {
    long rows = IntStream.range(0, table.rows()).filter(each -> !hasAge(ages, each)).count();
    return new InputException(
        table.at(row),
        "this row has no time"
            + roles.find(Role.TIME).map(column -> " in column " + column.quoted()).orElse("")
            + (rows > 1 ? ", like " + Numbers.count(rows - 1, "other row", "other rows") : "")
            + ". Each row must be one life. Give it its age at the failure or, if it had not"
            + " failed, its age when it was last seen. Remove a row that is not a life.");
  }

  /** How a row's life ended. If two columns say so, they must agree. */
  private Ending ending(int row) {
    Ending ending = Ending.UNSAID;
    for (EventCodes codes : events) {
      Ending said = codes.of(row);
      if (ending != Ending.UNSAID
          && said != Ending.UNSAID
          && (said == Ending.SURVIVED) != (ending == Ending.SURVIVED)) {
        throw codes.error(
            row,
            "contradicts the row's other column of events. Correct it, or pass over one of the"
                + " two with --column ignore=HEADER.");
      }
      ending = ending == Ending.UNSAID ? said : ending;
    }
    return ending;
  }

  private void addTime(Ages ages, int row, double entry) {
    double time = ages.time[row];
    if (!Double.isNaN(ages.upper[row])
        || (roles.has(Role.UPPER) && !Double.isNaN(ages.lower[row]))) {
      throw new InputException(
          table.at(row), "this row has both a time and an interval. Keep one.");
    }
    Ending ending = ending(row);
    Ending byDates = ages.endings.isEmpty() ? Ending.UNSAID : ages.endings.get(row);
    if (ending == Ending.FAILED && byDates == Ending.SURVIVED) {
      throw events.get(0).error(row, "says that the unit failed, but the row has no date for it.");
    }
    ending = ending == Ending.UNSAID ? byDates : ending;
    if (ending == Ending.UNSAID && hasEvents()) {
      throw events.get(0).unknown(row);
    }
    // Without "upper", a column such as "last inspected" starts an interval that ends at the time.
    double from = ending == Ending.FAILED_BEFORE ? 0 : ages.lower[row];
    if (ending == Ending.FAILED_BETWEEN && Double.isNaN(from)) {
      throw events.get(0).error(row, "needs an interval. Give it in \"lower\" and \"upper\".");
    }
    if (ending == Ending.SURVIVED) {
      add(row, time, Units.NEVER, entry, counts.units(row));
    } else {
      add(row, Double.isNaN(from) ? time : from, time, entry, counts.units(row));
    }
  }

  private void addInterval(Ages ages, int row, double entry) {
    double lower = Double.isNaN(ages.lower[row]) ? entry : ages.lower[row];
    double upper = ages.upper[row];
    Ending ending = ending(row);
    boolean open = Double.isNaN(upper) || (ending == Ending.SURVIVED && upper == lower);
    if (ending != Ending.UNSAID && open != (ending == Ending.SURVIVED)) {
      throw events
          .get(0)
          .error(
              row,
              "contradicts the interval: an empty \"upper\" means that the unit did not fail.");
    }
    add(row, lower, open ? Units.NEVER : upper, entry, counts.units(row));
  }

  /** Adds the failures and the survivors of a row that counts both. */
  private void addCounted(Ages ages, int row, double entry) {
    double end = Double.isNaN(ages.time[row]) ? ages.upper[row] : ages.time[row];
    double from =
        !Double.isNaN(ages.lower[row])
            ? ages.lower[row]
            : counts.inspectedOnce() || Double.isNaN(ages.time[row]) ? entry : end;
    if (counts.failures(row) > 0) {
      if (Double.isNaN(end)) {
        throw new InputException(
            table.at(row), "this row has failures, but its interval has no end. Give it one.");
      }
      add(row, from, end, entry, counts.failures(row));
    }
    if (counts.survivors(row) > 0) {
      add(row, Double.isNaN(end) ? from : end, Units.NEVER, entry, counts.survivors(row));
    }
  }

  private void add(int row, double lower, double upper, double entry, long count) {
    if (upper < lower) {
      throw new InputException(table.at(row), "\"upper\" is below \"lower\". Swap them.");
    }
    // A unit that was working at its entry cannot have failed before that.
    boolean inside = entry > lower && entry < upper && upper != Units.NEVER;
    if (entry > lower && !inside) {
      throw new InputException(
          table.at(row), "the unit was first seen (\"entry\") after it ended. Check the two ages.");
    }
    entriesInside += inside ? 1 : 0;
    String asset = roles.has(Role.ASSET) ? table.cell(row, roles.get(Role.ASSET).index()) : "";
    if (roles.has(Role.PART) && !asset.isEmpty()) {
      // Each part of an asset has a history of its own.
      asset += ": " + roles.get(Role.PART).code(row);
    }
    lives.add(
        new Life(row, asset, 0, new Observation(inside ? entry : lower, upper, entry, count)));
  }
}
