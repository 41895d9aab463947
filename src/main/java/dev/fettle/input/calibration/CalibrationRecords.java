package dev.fettle.input.calibration;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.calibration.likelihood.Duty;
import dev.fettle.calibration.likelihood.LifeRecords;
import dev.fettle.calibration.likelihood.WatchedLife;
import dev.fettle.condition.Condition;
import dev.fettle.condition.Grid;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.fit.LifeData;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.lives.Life;
import dev.fettle.input.lives.LifeDataReader;
import dev.fettle.input.lives.LifeGroups;
import dev.fettle.input.lives.LifeOptions;
import dev.fettle.input.section.StudyPaths;
import dev.fettle.input.table.Table;
import dev.fettle.input.table.TableOptions;
import dev.fettle.input.table.TableUse;
import dev.fettle.input.tree.Node;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.result.TableReading;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads tables of failure records with the conditions of each life, for one fuzzy mode. */
public final class CalibrationRecords {
  /** One table, as it was read. */
  private record Source(
      Table table, LifeDataReader.Records read, List<Life> lives, List<ConditionColumn> columns) {}

  private final ModeUnderTest mode;
  private final List<Source> sources = new ArrayList<>();
  private final List<TableReading> readings = new ArrayList<>();
  private final Set<Problem> warnings = new LinkedHashSet<>();
  private final List<Duty> duties = new ArrayList<>();
  private final List<List<WatchedLife>> lives = new ArrayList<>();

  /** The first file is to be fitted to, and a second one is for testing. */
  public CalibrationRecords(
      ModeUnderTest mode, List<InputFile> files, TableOptions format, LifeOptions options) {
    this.mode = mode;
    files.forEach(file -> sources.add(read(file, format, options)));
    sources.forEach(this::requireLikeFirst);
    Map<List<String>, Double> ends = new HashMap<>();
    for (Source source : sources) {
      for (Life life : watched(source)) {
        ends.merge(keys(source, life), inHours(source, life, 0, 0).end(), Math::max);
      }
    }
    requireFewSteps(Collections.max(ends.values()));
    Map<List<String>, Integer> known = new HashMap<>();
    for (Source source : sources) {
      Map<String, Integer> assets = new HashMap<>();
      List<WatchedLife> own = new ArrayList<>();
      for (Life life : watched(source)) {
        List<String> keys = keys(source, life);
        int duty =
            known.computeIfAbsent(keys, k -> addDuty(source, life, ends.getOrDefault(k, 0.0)));
        int asset =
            life.asset().isEmpty() ? -1 : assets.computeIfAbsent(life.asset(), a -> assets.size());
        own.add(inHours(source, life, duty, asset));
      }
      lives.add(own);
    }
  }

  private Source read(InputFile file, TableOptions format, LifeOptions options) {
    Table table = LifeDataReader.table(file, format, options, mode.conditions());
    List<String> given = mode.conditions().stream().filter(name -> table.find(name) >= 0).toList();
    LifeOptions reserved = options;
    for (String name : given) {
      reserved = reserved.withColumn("ignore=" + table.headers().get(table.find(name)));
    }
    for (String header : table.headers()) {
      if (Table.plain(header).equals("failuremode")
          && reserved.columns().stream()
              .noneMatch(flag -> flag.startsWith("mode=") || flag.endsWith("=" + header))) {
        reserved = reserved.withColumn("mode=" + header);
      }
    }
    LifeDataReader.Records read = LifeDataReader.readEvenWithoutFailures(table, reserved);
    List<ConditionColumn> columns =
        given.stream().map(name -> new ConditionColumn(mode, name, file, table)).toList();
    TableUse use = new TableUse(table);
    columns.forEach(column -> warnings.addAll(column.noteIn(use)));
    TableReading reading = read.reading().with(use.reading());
    readings.add(reading);
    read.warnings().stream().filter(each -> !each.kind().equals("unit")).forEach(warnings::add);
    if (read.unit().isEmpty()) {
      warn(
          table,
          "the records name no unit of time, so their ages are read as hours. If they are in"
              + " another unit, give it with --unit.");
    }
    if (sources.isEmpty()) {
      warnOfColumns(table, given, reading.passedOver());
    }
    Source source = new Source(table, read, ofMode(table, read), columns);
    if (watched(source).isEmpty()) {
      throw new InputException(
          table.header(), "no life in these records has any length. Add a row for each unit.");
    }
    return source;
  }

  /** If the records tell failure modes apart, a failure by another mode is a suspension. */
  private List<Life> ofMode(Table table, LifeDataReader.Records read) {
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
          table,
          "every failure is taken to be one of "
              + mode.name()
              + ", though that component also fails by "
              + String.join(", ", mode.otherModes())
              + ". If some were not, name each one's mode in a column \"failure_mode\".");
    }
    if (read.groups().size() < 2) {
      return read.lives();
    }
    String own = StudyPaths.lastKey(mode.name());
    return read.groups().stream()
        .filter(group -> Table.plain(group.mode()).equals(Table.plain(own)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    table.header(),
                    "these records have several failure modes, and none is named "
                        + Spelling.quote(own)
                        + " as in the study. They are: "
                        + read.groups().stream()
                            .map(LifeGroups.Group::mode)
                            .collect(Collectors.joining(", "))
                        + ". Give the two the same name. If the rules stand for all of them, pass"
                        + " the column of modes over with --column ignore=HEADER."))
        .lives();
  }

  private void warnOfColumns(Table table, List<String> given, List<String> passedOver) {
    if (!passedOver.isEmpty()) {
      warn(
          table,
          "these columns name no condition that "
              + mode.name()
              + " reads, and are passed over: "
              + String.join(", ", passedOver)
              + ".");
    }
    for (String name : mode.conditions()) {
      if (!given.contains(name)) {
        warn(
            table,
            "no column gives the condition "
                + Spelling.quote(name)
                + ", so every life is taken to have had the study's value. "
                + Spelling.nearest(name, passedOver)
                    .map(near -> "If " + Spelling.quote(near) + " gives it, rename that column.")
                    .orElse("If it differed between lives, add a column of that name."));
      }
    }
  }

  private void warn(Table table, String message) {
    warnings.add(Problem.warning("records", table.header(), message));
  }

  private void requireLikeFirst(Source source) {
    if (!names(source).equals(conditions())) {
      throw new InputException(
          source.table.header(),
          "the two tables must give the same conditions. The first has ["
              + String.join(", ", conditions())
              + "], and this one has ["
              + String.join(", ", names(source))
              + "]. Add or rename the columns.");
    }
    if (source.read.unit().isEmpty() != sources.get(0).read.unit().isEmpty()) {
      throw new InputException(
          source.table.header(),
          "only one of the two tables names its unit of time. Write it in both headers, as in"
              + " \"time (days)\".");
    }
  }

  private void requireFewSteps(double longest) {
    if (longest / mode.step() > Grid.MOST_STEPS) {
      throw new InputException(
          sources.get(0).table.header(),
          "the longest life is "
              + Numbers.hours(longest)
              + ", which is more than "
              + Numbers.readable(Grid.MOST_STEPS)
              + " of the study's steps. Check the records' unit, or give the study a longer step.");
    }
  }

  /** The lives that have a length, and have any units. */
  private static List<Life> watched(Source source) {
    return source.lives.stream()
        .filter(life -> life.observation().count() > 0 && inHours(source, life, 0, 0).end() > 0)
        .toList();
  }

  private static List<String> keys(Source source, Life life) {
    return source.columns.stream().map(column -> column.key(life.row())).toList();
  }

  private static List<String> names(Source source) {
    return source.columns.stream().map(ConditionColumn::condition).toList();
  }

  private static double secondsOfUnit(Source source) {
    return source.read.unit().isEmpty() ? 3600 : Units.secondsIn(source.read.unit());
  }

  private static WatchedLife inHours(Source source, Life life, int duty, int asset) {
    DoubleUnaryOperator hours =
        age -> age == Units.NEVER ? age : Units.inHours(age, secondsOfUnit(source));
    LifeData.Observation seen = life.observation();
    return new WatchedLife(
        duty,
        hours.applyAsDouble(seen.entry()),
        hours.applyAsDouble(seen.lower()),
        hours.applyAsDouble(seen.upper()),
        seen.count(),
        asset);
  }

  private int addDuty(Source source, Life life, double end) {
    Map<String, Node> given = new LinkedHashMap<>();
    source.columns.forEach(column -> given.put(column.condition(), column.value(life.row())));
    // The grid has a point at the very end, if a life ends on one.
    Grid grid = new Grid(end * (1 + 1e-13), mode.step());
    ReadLog log = new ReadLog();
    FuzzyModel model = under(given, grid, log, source.table.at(life.row()));
    boolean files = source.columns.stream().anyMatch(column -> column.namesFile(life.row()));
    if (files && source.read.cumulative()) {
      throw new InputException(
          source.table.at(life.row()),
          "a record file starts with its life, but these ages are cumulative. Give each life its"
              + " own row and its own file, or give the condition as a number.");
    }
    if (log.random) {
      throw new InputException(
          source.table.at(life.row()),
          "the study draws a condition of "
              + mode.name()
              + " at random, but this life had one course of it. Give it in a column of the"
              + " records, or for all lives with --set conditions.NAME=VALUE.");
    }
    log.warnings.stream()
        .filter(each -> files && !each.kind().equals("order"))
        .forEach(warnings::add);
    List<Duty.Level> levels =
        source.columns.stream().map(column -> level(column, life.row(), model)).toList();
    duties.add(new Duty(model, grid, levels));
    return duties.size() - 1;
  }

  /** The reader of conditions speaks of the mission, which here is the life. */
  private FuzzyModel under(Map<String, Node> given, Grid grid, ReadLog log, Location row) {
    try {
      return mode.under(given, grid, log);
    } catch (InputException refused) {
      throw new InputException(
          refused.problems().stream()
              .map(
                  each ->
                      Problem.error(
                          each.kind(),
                          each.at(),
                          each.message()
                              .replace("the mission does", "the life of " + row + " does")
                              .replace("the mission", "the life")))
              .toList());
    }
  }

  private Duty.Level level(ConditionColumn column, int row, FuzzyModel model) {
    Node value = column.value(row);
    String word = value instanceof Node.Scalar scalar ? scalar.text() : column.key(row);
    double number = Units.number(word);
    return new Duty.Level(
        word.toLowerCase(Locale.ROOT),
        !Double.isNaN(number)
            ? new Condition.Constant(number)
            : model
                .chain()
                .sources()
                .flatMap(
                    source ->
                        source instanceof RuleChain.Measured measured
                                && measured.name().equals(column.condition())
                            ? Stream.of(measured.condition())
                            : Stream.empty())
                .findFirst()
                .orElse(null));
  }

  private List<String> conditions() {
    return names(sources.get(0));
  }

  /** The records to fit to, with equal lives joined. */
  public LifeRecords joined() {
    return new LifeRecords(conditions(), duties, mode.inspectionPeriod(), List.of()).of(lives(0));
  }

  /** The lives of one of the files. */
  public List<WatchedLife> lives(int file) {
    return lives.get(file);
  }

  /** The short name of the first file's unit of time. */
  public String unit() {
    return sources.get(0).read.unit().isEmpty() ? "h" : sources.get(0).read.unit();
  }

  public double hoursPerUnit() {
    return secondsOfUnit(sources.get(0)) / 3600;
  }

  public List<TableReading> readings() {
    return readings;
  }

  public List<Problem> warnings() {
    return List.copyOf(warnings);
  }
}
