package dev.fettle.input.calibration;

import dev.fettle.base.InputException;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.calibration.likelihood.WatchedLife;
import dev.fettle.fit.LifeData;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.lives.Life;
import dev.fettle.input.lives.LifeDataReader;
import dev.fettle.input.lives.LifeGroups;
import dev.fettle.input.lives.LifeOptions;
import dev.fettle.input.roles.Role;
import dev.fettle.input.section.StudyPaths;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableOptions;
import dev.fettle.input.table.TableUse;
import dev.fettle.result.TableReading;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/** One table of failure records, with the columns that give a fuzzy mode's conditions. */
final class LifeTable {
  final Table table;
  final LifeDataReader.Records read;
  final List<ConditionColumn> columns;
  final TableReading reading;
  final List<Problem> warnings = new ArrayList<>();

  /** The lives that have a length, as the mode sees them. */
  final List<Life> lives;

  private final ModeUnderTest mode;

  LifeTable(ModeUnderTest mode, InputFile file, TableOptions format, LifeOptions options) {
    this.mode = mode;
    table = LifeDataReader.table(file, format, options, mode.conditions());
    Map<String, Integer> given = conditionColumns(options);
    LifeOptions reserved = withoutConditions(options);
    for (int column : given.values()) {
      reserved = reserved.withColumn("ignore=" + table.headers().get(column));
    }
    for (String header : table.headers()) {
      if (Table.plain(header).equals("failuremode")
          && reserved.columns().stream()
              .noneMatch(flag -> flag.startsWith("mode=") || flag.endsWith("=" + header))) {
        reserved = reserved.withColumn("mode=" + header);
      }
    }
    read = LifeDataReader.readEvenWithoutFailures(table, reserved);
    columns =
        given.entrySet().stream()
            .map(each -> new ConditionColumn(mode, each.getKey(), file, table, each.getValue()))
            .toList();
    TableUse use = new TableUse(table);
    int[] rows = read.lives().stream().mapToInt(Life::row).distinct().sorted().toArray();
    columns.forEach(column -> warnings.addAll(column.noteIn(use, rows)));
    reading = read.reading().with(use.reading());
    read.warnings().stream().filter(each -> !each.kind().equals("unit")).forEach(warnings::add);
    if (read.unit().isEmpty()) {
      warn(
          "the records name no unit of time, so their ages are read as hours. If they are in"
              + " another unit, give it with --unit.");
    }

    lives =
        ofMode().stream()
            .filter(life -> life.observation().count() > 0 && inHours(life, 0, 0).end() > 0)
            .toList();
    if (lives.isEmpty()) {
      throw new InputException(
          table.header(), "no life in these records has any length. Add a row for each unit.");
    }
  }

  /** The column of each condition: the one that {@code --column} names, or that has its name. */
  private Map<String, Integer> conditionColumns(LifeOptions options) {
    Map<String, Integer> found = new LinkedHashMap<>();
    for (String name : mode.conditions()) {
      int column =
          options.columns().stream()
              .filter(flag -> names(flag, name))
              .map(flag -> table.column(flag.substring(flag.indexOf('=') + 1).strip()))
              .findFirst()
              .orElseGet(() -> table.find(name));
      if (column >= 0) {
        found.put(name, column);
      }
    }
    return found;
  }

  /** A bare name that is also a role means the role. */
  private static boolean names(String flag, String condition) {
    return flag.startsWith("conditions." + condition + "=")
        || (flag.startsWith(condition + "=") && !Role.keys().contains(condition));
  }

  private LifeOptions withoutConditions(LifeOptions all) {
    return new LifeOptions(
        all.columns().stream()
            .filter(flag -> mode.conditions().stream().noneMatch(name -> names(flag, name)))
            .toList(),
        all.failureCodes(),
        all.unit(),
        all.ages(),
        all.until(),
        all.dateOrder(),
        all.part(),
        all.by(),
        all.log());
  }

  /** If the records tell failure modes apart, a failure by another mode is a suspension. */
  private List<Life> ofMode() {
    List<String> parts = read.groups().stream().map(LifeGroups.Group::part).distinct().toList();
    if (parts.stream().anyMatch(part -> !part.isEmpty())) {
      throw new InputException(
          table.header(),
          "these records are of several parts. Say with --part which one is "
              + mode.name()
              + ". "
              + Spelling.hint(mode.name(), parts));
    }
    if (read.groups().isEmpty() && !mode.otherModes().isEmpty()) {
      warn(
          "every failure is taken to be one of "
              + mode.name()
              + ", though that component also fails by "
              + String.join(", ", mode.otherModes())
              + ". If some were not, name each one's mode in a column \"failure_mode\".");
    }
    return read.groups().isEmpty() ? read.lives() : amongModes();
  }

  private List<Life> amongModes() {
    String own = StudyPaths.lastKey(mode.name());
    List<LifeGroups.Group> unknown =
        read.groups().stream()
            .filter(group -> !isOf(group, own))
            .filter(group -> mode.otherModes().stream().noneMatch(other -> isOf(group, other)))
            .toList();
    String names =
        unknown.stream()
            .map(group -> Spelling.quote(group.mode()) + " (" + group.data().failures() + ")")
            .collect(Collectors.joining(", "));
    for (LifeGroups.Group group : read.groups()) {
      if (isOf(group, own)) {
        if (!unknown.isEmpty()) {
          warn(
              "these failures name no mode of the study, and count as suspensions: "
                  + names
                  + ". If any was by "
                  + Spelling.quote(own)
                  + ", write that, or the rates will be too low.");
        }
        return group.lives();
      }
    }
    if (unknown.isEmpty()) {
      warn("no failure was by " + Spelling.quote(own) + ", so all count as suspensions.");
      return read.lives().stream().map(Life::suspended).toList();
    }
    if (read.groups().size() == 1) {
      warn(
          "the failures' only mode is "
              + names
              + ", which is taken for the study's "
              + Spelling.quote(own)
              + ". If it is another mode, add that to the study.");
      return read.lives();
    }
    throw new InputException(
        table.header(),
        "these records have several failure modes, and none is named "
            + Spelling.quote(own)
            + " as in the study. They are: "
            + read.groups().stream().map(LifeGroups.Group::mode).collect(Collectors.joining(", "))
            + ". Give the two the same name. If the rules stand for all of them, pass"
            + " the column of modes over with --column ignore=HEADER.");
  }

  private static boolean isOf(LifeGroups.Group group, String modeName) {
    return Table.plain(group.mode()).equals(Table.plain(modeName));
  }

  /** Warns of the columns that give no condition, and the conditions that have no column. */
  void warnOfColumns() {
    List<String> given = conditions();
    List<String> passedOver = reading.passedOver();
    if (!passedOver.isEmpty()) {
      warn(
          "these columns name no condition that "
              + mode.name()
              + " reads, and are passed over: "
              + String.join(", ", passedOver)
              + ".");
    }
    for (String name : mode.conditions()) {
      if (!given.contains(name)) {
        warn(
            "no column gives the condition "
                + Spelling.quote(name)
                + ", so every life is taken to have had the study's value. "
                + Spelling.nearest(name, passedOver)
                    .map(
                        near ->
                            "If "
                                + Spelling.quote(near)
                                + " gives it, add --column "
                                + Spelling.quote("conditions." + name + "=" + near)
                                + ".")
                    .orElse(
                        "If it differed between lives, add a column of that name, or say which"
                            + " gives it with --column conditions."
                            + name
                            + "=HEADER."));
      }
    }
  }

  private void warn(String message) {
    warnings.add(Problem.warning("records", table.header(), message));
  }

  List<String> keys(Life life) {
    return columns.stream().map(column -> column.key(life.row())).toList();
  }

  List<String> conditions() {
    return columns.stream().map(ConditionColumn::condition).toList();
  }

  double secondsOfUnit() {
    return read.unit().isEmpty() ? 3600 : Units.secondsIn(read.unit());
  }

  WatchedLife inHours(Life life, int duty, int asset) {
    DoubleUnaryOperator hours =
        age -> age == Units.NEVER ? age : Units.inHours(age, secondsOfUnit());
    LifeData.Observation seen = life.observation();
    return new WatchedLife(
        duty,
        hours.applyAsDouble(seen.entry()),
        hours.applyAsDouble(seen.lower()),
        hours.applyAsDouble(seen.upper()),
        seen.count(),
        asset);
  }
}
