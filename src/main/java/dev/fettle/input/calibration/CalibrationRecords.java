package dev.fettle.input.calibration;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Units;
import dev.fettle.calibration.likelihood.Duty;
import dev.fettle.calibration.likelihood.LifeRecords;
import dev.fettle.calibration.likelihood.WatchedLife;
import dev.fettle.condition.Condition;
import dev.fettle.condition.Grid;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.lives.Life;
import dev.fettle.input.lives.LifeOptions;
import dev.fettle.input.table.TableOptions;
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
import java.util.stream.Stream;

/** Reads tables of failure records with the conditions of each life, for one fuzzy mode. */
public final class CalibrationRecords {
  private final ModeUnderTest mode;
  private final List<LifeTable> sources = new ArrayList<>();
  private final Set<Problem> warnings = new LinkedHashSet<>();
  private final List<Duty> duties = new ArrayList<>();
  private final List<List<WatchedLife>> lives = new ArrayList<>();

  /** The first file is to be fitted to, and a second one is for testing. */
  public CalibrationRecords(
      ModeUnderTest mode, List<InputFile> files, TableOptions format, LifeOptions options) {
    this.mode = mode;
    files.forEach(file -> sources.add(new LifeTable(mode, file, format, options)));
    sources.get(0).warnOfColumns();
    sources.forEach(source -> warnings.addAll(source.warnings));
    sources.forEach(this::requireLikeFirst);
    Map<List<String>, Double> ends = new HashMap<>();
    for (LifeTable source : sources) {
      for (Life life : source.lives) {
        ends.merge(source.keys(life), source.inHours(life, 0, 0).end(), Math::max);
      }
    }
    requireFewSteps(Collections.max(ends.values()));
    Map<List<String>, Integer> known = new HashMap<>();
    for (LifeTable source : sources) {
      Map<String, Integer> assets = new HashMap<>();
      List<WatchedLife> own = new ArrayList<>();
      for (Life life : source.lives) {
        List<String> keys = source.keys(life);
        int duty =
            known.computeIfAbsent(keys, k -> addDuty(source, life, ends.getOrDefault(k, 0.0)));
        int asset =
            life.asset().isEmpty() ? -1 : assets.computeIfAbsent(life.asset(), a -> assets.size());
        own.add(source.inHours(life, duty, asset));
      }
      lives.add(own);
    }
  }

  private void requireLikeFirst(LifeTable source) {
    if (!source.conditions().equals(conditions())) {
      throw new InputException(
          source.table.header(),
          "the two tables must give the same conditions. The first has ["
              + String.join(", ", conditions())
              + "], and this one has ["
              + String.join(", ", source.conditions())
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

  private int addDuty(LifeTable source, Life life, double end) {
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
    return sources.get(0).conditions();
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
    return sources.get(0).secondsOfUnit() / 3600;
  }

  public List<TableReading> readings() {
    return sources.stream().map(source -> source.reading).toList();
  }

  public List<Problem> warnings() {
    return List.copyOf(warnings);
  }
}
