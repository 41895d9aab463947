package dev.fettle.input.orders;

import dev.fettle.base.Units;
import dev.fettle.input.orders.WorkKinds.Kind;
import dev.fettle.input.roles.AgeUnit;
import dev.fettle.input.roles.Column;
import dev.fettle.input.roles.ColumnRoles;
import dev.fettle.input.roles.LifeDates;
import dev.fettle.input.roles.NameColumn;
import dev.fettle.input.roles.Role;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableUse;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the cells of each work order. */
final class OrderRows {
  private final Table table;
  private final TableUse use;
  private final ColumnRoles roles;
  private final WorkKinds kinds;
  private final LifeDates dates;
  private final NameColumn assets;
  private final NameColumn parts;
  private final NameColumn modes;
  private final double[] costs;
  private final double[] hours;
  private final double[] meters;

  OrderRows(
      Table table,
      TableUse use,
      ColumnRoles roles,
      WorkKinds kinds,
      String dateOrder,
      AgeUnit unit) {
    this.table = table;
    this.use = use;
    this.roles = roles;
    this.kinds = kinds;
    dates = new LifeDates(table, use, roles, dateOrder);
    parts = new NameColumn(table, use, roles, Role.PART);
    assets = new NameColumn(table, use, roles, Role.ASSET);
    modes = new NameColumn(table, use, roles, Role.MODE);
    costs = costs();
    hours = roles.find(Role.DOWNTIME).map(this::downtimes).orElseGet(this::timesToEnd);
    meters =
        roles.find(Role.METER).map(column -> unit.read(column, Role.METER)).orElseGet(this::none);
  }

  private double[] none() {
    double[] values = new double[table.rows()];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  private double[] costs() {
    List<Column> columns = LogColumns.costs(roles);
    double[] sums = none();
    for (Column column : columns) {
      double[] own = table.money(column.index(), Column.BLANKS);
      use.numbers(column.index(), Role.COST.key(), table.unit(column.index()), own);
      Arrays.setAll(
          sums,
          row ->
              Double.isNaN(own[row])
                  ? sums[row]
                  : own[row] + (Double.isNaN(sums[row]) ? 0 : sums[row]));
    }
    if (columns.size() > 1) {
      use.note(
          "An order's cost is the sum of "
              + columns.stream().map(Column::quoted).collect(Collectors.joining(" and "))
              + ".");
    }
    return sums;
  }

  private double[] downtimes(Column column) {
    String unit = column.holdsClocks() ? "h" : AgeUnit.ofDurations(table, column);
    if (unit.isEmpty()) {
      throw table.headerError(
          column.index(),
          "names no unit of time. Add the unit, as in \""
              + column.header()
              + " (h)\", or pass the column over with "
              + column.flag(Role.IGNORE)
              + ".");
    }
    double[] values = column.holdsClocks() ? none() : table.numbers(column.index(), Column.BLANKS);
    for (int row = 0; row < values.length; row++) {
      values[row] =
          column.holdsClocks()
              ? clockHours(column, row)
              : values[row] * Units.secondsIn(unit) / 3600;
      if (values[row] < 0) {
        throw table.error(
            row,
            column.index(),
            "is not a possible duration. Correct it, or leave the cell empty.");
      }
    }
    use.numbers(column.index(), Role.DOWNTIME.key(), "h", values);
    return values;
  }

  /** Reads 2:30 as two and a half hours. */
  private double clockHours(Column column, int row) {
    if (column.code(row).isEmpty()) {
      return Double.NaN;
    }
    Matcher clock = Pattern.compile("(\\d+):(\\d\\d)(?::(\\d\\d))?").matcher(column.code(row));
    if (!clock.matches()) {
      throw table.error(
          row, column.index(), "is not a duration such as 2:30. Write it like the others.");
    }
    return Double.parseDouble(clock.group(1))
        + Double.parseDouble(clock.group(2)) / 60
        + (clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3)) / 3600);
  }

  private double[] timesToEnd() {
    double[] values = new double[table.rows()];
    for (int row = 0; row < values.length; row++) {
      values[row] = dates.at(Role.END_DATE, row) - dates.at(Role.DATE, row);
      if (values[row] < 0) {
        throw table.error(
            row,
            roles.get(Role.END_DATE).index(),
            "is before the order's date. Check the two dates.");
      }
    }
    return values;
  }

  String asset(int row) {
    return assets.of(row);
  }

  /** The date on which a row's asset was installed; NaN if the row does not say. */
  double installed(int row) {
    return dates.at(Role.INSTALL_DATE, row);
  }

  Job job(int row) {
    Kind kind = kinds.of(row);
    return new Job(
        row,
        kind,
        kinds.code(row),
        parts.of(row),
        kind == Kind.FAILURE ? modes.of(row) : "",
        dates.at(Role.DATE, row),
        hours[row],
        costs[row],
        meters[row]);
  }
}
