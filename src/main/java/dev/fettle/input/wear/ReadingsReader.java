package dev.fettle.input.wear;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.fit.wear.WearReadings;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.lives.LifeOptions;
import dev.fettle.input.roles.AgeUnit;
import dev.fettle.input.roles.Column;
import dev.fettle.input.roles.ColumnRoles;
import dev.fettle.input.roles.LifeDates;
import dev.fettle.input.roles.NameColumn;
import dev.fettle.input.roles.Role;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableOptions;
import dev.fettle.input.table.TableReader;
import dev.fettle.input.table.TableUse;
import dev.fettle.result.TableReading;
import dev.fettle.result.fit.WearGrowth.UnitPath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a table that has a unit, a time and a level in each row. */
public final class ReadingsReader {
  /**
   * The readings as they were understood.
   *
   * @param unit the short name of the unit of time; empty if it is not known
   * @param failsAt the growth from new at which a unit fails; NaN if it was not given
   */
  public record Result(
      WearReadings readings,
      String unit,
      double failsAt,
      TableReading reading,
      List<Problem> warnings) {}

  private record Reading(int row, double time, double level) {}

  private static final List<String> USUAL_HEADERS =
      List.of("unit", "asset", "id", "time", "hours", "age", "date", "level", "reading", "wear");
  private static final Pattern LEVELS =
      Pattern.compile(
          "level|reading|value|wear|measure.*|degradation|thickness|crack|length|depth|loss|vibration|increase");
  private static final Set<Role> ROLES = EnumSet.of(Role.ASSET, Role.TIME, Role.DATE, Role.LEVEL);

  private final Table table;
  private final TableUse use;
  private final ColumnRoles roles;
  private final AgeUnit unit;
  private final List<Problem> warnings = new ArrayList<>();

  private ReadingsReader(Table table, LifeOptions options) {
    this.table = table;
    use = new TableUse(table);
    roles = ColumnRoles.named(table, options.columns());
    unit = new AgeUnit(table, use, roles, options.unit());
  }

  /** {@code limit} is the reading at which a unit fails, or NaN. */
  public static Result read(
      InputFile file, TableOptions format, LifeOptions options, double limit) {
    List<String> flags = options.asFlags();
    for (int i = 0; i < flags.size(); i += 2) {
      if (!List.of("--unit", "--column", "--date-order").contains(flags.get(i))) {
        throw new InputException(
            Location.of(flags.get(i)), "this has no meaning for readings of wear. Remove it.");
      }
    }
    List<String> expected = new ArrayList<>(USUAL_HEADERS);
    options.columns().forEach(flag -> expected.add(flag.substring(flag.indexOf('=') + 1)));
    return new ReadingsReader(TableReader.read(file, format, expected), options)
        .result(options.dateOrder(), limit);
  }

  private Result result(String dateOrder, double limit) {
    findColumns();
    Map<String, List<Reading>> units = units(dateOrder);
    double growth =
        units.values().stream().mapToDouble(own -> last(own).level - own.get(0).level).sum();
    double time =
        units.values().stream().mapToDouble(own -> last(own).time - own.get(0).time).sum();
    double sign = growth < 0 ? -1 : 1;
    double asNew = levelAsNew(units.values(), growth / time);
    if (sign < 0 || asNew != 0) {
      use.note(
          "A study's level starts at 0 and rises. So it stands for the "
              + (sign < 0 ? "fall" : "rise")
              + " from "
              + Numbers.rounded(asNew, 4)
              + ", the mean reading of a new unit.");
    }
    requireNoRenewals(units, sign);
    WearReadings readings =
        new WearReadings(
            units.entrySet().stream()
                .map(
                    own ->
                        new UnitPath(
                            own.getKey(),
                            own.getValue().stream().mapToDouble(Reading::time).toArray(),
                            own.getValue().stream()
                                .mapToDouble(r -> sign * (r.level - asNew))
                                .toArray()))
                .toList());
    requireGrowth(readings, growth);
    if (sign * (limit - asNew) <= 0 || Double.isInfinite(limit)) {
      throw new InputException(
          Location.of("--fails-at"),
          "a new unit reads "
              + Numbers.rounded(asNew, 4)
              + ", and wear makes the reading "
              + (sign < 0 ? "fall" : "rise")
              + ". Give the reading at which it fails, which is "
              + (sign < 0 ? "lower." : "higher."));
    }
    warnings.addAll(unit.warnings());
    return new Result(readings, unit.name(), sign * (limit - asNew), use.reading(), warnings);
  }

  private static Reading last(List<Reading> own) {
    return own.get(own.size() - 1);
  }

  private void findColumns() {
    for (Role role : Role.values()) {
      if (roles.has(role) && !ROLES.contains(role)) {
        throw new InputException(
            Location.of("--column"),
            "readings of wear have no column \""
                + role.key()
                + "\". Their roles are asset, time, date and level.");
      }
    }
    find(
        Role.ASSET,
        c ->
            usually(c, Role.ASSET)
                || c.isTitled("(specimen|sample|part|laser|location|point|path)(id|no)?"));
    if (!roles.has(Role.DATE)) {
      find(Role.TIME, column -> usually(column, Role.TIME) && !column.holdsDates());
    }
    if (!roles.has(Role.TIME)) {
      find(Role.DATE, Column::holdsDates);
    }
    find(Role.LEVEL, column -> column.hasWord(LEVELS) && table.holdsNumbers(column.index()));
    if (roles.withoutRole().stream().filter(c -> !c.filledCodes().isEmpty()).count() == 1
        && roles.has(Role.ASSET)) {
      find(Role.LEVEL, Column::holdsNumbers);
    }
    if (!roles.has(Role.LEVEL) || !(roles.has(Role.TIME) || roles.has(Role.DATE))) {
      throw new InputException(
          table.header(),
          "readings of wear need the columns \"unit\", \"time\" and \"level\", with one row for"
              + " each reading. This table has: "
              + String.join(", ", table.headers())
              + ". Say which is which with --column, as in --column "
              + (roles.has(Role.LEVEL) ? "time" : "level")
              + "=HEADER.");
    }
    if (!roles.has(Role.ASSET)) {
      use.note("No column names the units, so all readings are taken for one.");
    }
  }

  private static boolean usually(Column column, Role role) {
    return ColumnRoles.usualRole(column).equals(Optional.of(role));
  }

  private void find(Role role, Predicate<Column> suits) {
    if (!roles.has(role)) {
      roles.assignOnly(role, roles.withoutRole().stream().filter(suits).toList());
    }
  }

  /** Each unit's readings in order of time, for the units that have two or more. */
  private Map<String, List<Reading>> units(String dateOrder) {
    double[] times = times(dateOrder);
    int column = roles.get(Role.LEVEL).index();
    double[] levels = table.numbers(column, Column.BLANKS);
    use.numbers(column, Role.LEVEL.key(), table.unit(column), levels);
    NameColumn names = new NameColumn(table, use, roles, Role.ASSET);
    Map<String, List<Reading>> units = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      if (Double.isNaN(levels[row])) {
        use.skip(row, "a row without a reading");
      } else if (Double.isNaN(times[row]) || (roles.has(Role.ASSET) && names.of(row).isEmpty())) {
        throw new InputException(
            table.at(row), "this reading has no unit or no time. Fill it in, or remove the row.");
      } else {
        units
            .computeIfAbsent(names.of(row), unused -> new ArrayList<>())
            .add(new Reading(row, times[row], levels[row]));
      }
    }
    units.replaceAll((unused, own) -> oneAtEachTime(own));
    units.values().stream()
        .filter(own -> own.size() < 2)
        .forEach(own -> use.skip(own.get(0).row, "a unit's only reading"));
    units.values().removeIf(own -> own.size() < 2);
    if (units.values().stream().mapToInt(own -> own.size() - 1).sum() < 2) {
      throw new InputException(
          table.header(),
          "growth is the difference between two readings of one unit, and the fit needs at least"
              + " two such differences. If the units were new at time 0, give each a row for"
              + " that.");
    }
    return units;
  }

  private double[] times(String dateOrder) {
    if (roles.has(Role.TIME)) {
      if (!dateOrder.isEmpty()) {
        throw new InputException(
            Location.of("--date-order"), "these readings have ages, not dates. Remove it.");
      }
      return unit.read(roles.get(Role.TIME), Role.TIME);
    }
    LifeDates dates = new LifeDates(table, use, roles, dateOrder);
    double hours = unit.hoursForDates();
    use.note(
        "The ages are calendar time since each unit's first reading, at which it is taken as new.");
    return IntStream.range(0, table.rows())
        .mapToDouble(row -> dates.at(Role.DATE, row) / hours)
        .toArray();
  }

  private List<Reading> oneAtEachTime(List<Reading> own) {
    NavigableMap<Double, List<Reading>> byTime =
        own.stream()
            .collect(Collectors.groupingBy(Reading::time, TreeMap::new, Collectors.toList()));
    if (byTime.size() < own.size()) {
      if (!roles.has(Role.ASSET)) {
        throw new InputException(
            table.header(),
            "several readings have the same time, so they seem to be of several units. Name the"
                + " column of the units with --column asset=HEADER.");
      }
      use.note("Readings of one unit at the same time were averaged.");
    }
    double start = roles.has(Role.TIME) ? 0 : byTime.firstKey();
    return byTime.values().stream()
        .map(
            same ->
                new Reading(
                    same.get(0).row,
                    same.get(0).time - start,
                    same.stream().mapToDouble(Reading::level).average().orElseThrow()))
        .toList();
  }

  /** The mean reading at age 0. Where there is none, a falling level is traced back to that age. */
  private double levelAsNew(Collection<List<Reading>> units, double speed) {
    List<Reading> first = units.stream().map(own -> own.get(0)).toList();
    OptionalDouble seen =
        first.stream().filter(r -> r.time == 0).mapToDouble(Reading::level).average();
    if (seen.isEmpty()) {
      use.note(
          "No unit has a reading at age 0, so only the growth after each unit's first reading is"
              + " used."
              + (speed < 0 ? "" : " A new unit is taken to read 0."));
    }
    return seen.orElse(
        speed < 0
            ? first.stream().mapToDouble(r -> r.level - speed * r.time).average().orElseThrow()
            : 0);
  }

  /**
   * A level that goes most of the way back, and far more than any reading errs, is a new part's.
   */
  private void requireNoRenewals(Map<String, List<Reading>> units, double overall) {
    double[] steps =
        units.values().stream()
            .flatMapToDouble(
                own ->
                    IntStream.range(1, own.size())
                        .mapToDouble(i -> own.get(i).level - own.get(i - 1).level))
            .sorted()
            .toArray();
    double middle = steps[steps.length / 2];
    double sign = middle == 0 ? overall : Math.signum(middle);
    double[] deviations =
        Arrays.stream(steps).map(step -> Math.abs(step - middle)).sorted().toArray();
    double scatter = deviations[(steps.length - 1) * 3 / 4];
    for (List<Reading> own : units.values()) {
      for (int i = 2; i < own.size(); i++) {
        double back = sign * (own.get(i - 1).level - own.get(i).level);
        double worn = sign * (own.get(i - 1).level - own.get(0).level);
        if (scatter > 0 && back > 0.6 * worn && back > 5 * scatter && back > Math.abs(middle)) {
          throw table.error(
              own.get(i).row,
              roles.get(Role.LEVEL).index(),
              "goes back far towards a new part's level, as if the part was renewed. Give the new"
                  + " part a name of its own, and count its time from 0. If the reading is wrong,"
                  + " remove it.");
        }
      }
    }
  }

  private void requireGrowth(WearReadings readings, double growth) {
    if (growth == 0 || readings.haveNoScatter()) {
      throw new InputException(
          table.header(),
          growth == 0
              ? "the level does not change on the whole, so these readings show no wear. Check that"
                  + " column "
                  + roles.get(Role.LEVEL).quoted()
                  + " is the right one."
              : "the level grows at exactly the same speed throughout, so there is no scatter to"
                  + " fit. Give the readings as they were measured, not a line through them.");
    }
  }
}
