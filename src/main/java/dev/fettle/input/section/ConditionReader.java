package dev.fettle.input.section;

import dev.fettle.base.Numbers;
import dev.fettle.base.RandomStream;
import dev.fettle.base.Spelling;
import dev.fettle.condition.Condition;
import dev.fettle.condition.Grid;
import dev.fettle.condition.MeanReverting;
import dev.fettle.condition.Series;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.records.SeriesReader;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a study's {@code conditions}, and hands them out by name. */
final class ConditionReader {
  private final Map<String, Condition> byName = new LinkedHashMap<>();
  private final Map<String, Field> unused = new LinkedHashMap<>();
  private final SeriesReader.Pass records = new SeriesReader.Pass();
  private final StudyResources library;
  private final Grid grid;
  private final long scenario;

  /** {@code scenario} is the key from which random conditions are drawn. */
  ConditionReader(List<Field> fields, StudyResources library, Grid grid, long scenario) {
    this.scenario = scenario;
    this.library = library;
    this.grid = grid;
    for (Field field : fields) {
      byName.put(field.key(), read(field));
      unused.put(field.key(), field);
    }
  }

  Set<String> names() {
    return byName.keySet();
  }

  /** The condition of this name, which a field has asked for. */
  Condition named(String name, Field asker) {
    Condition condition = byName.get(name);
    if (condition == null) {
      throw asker.error(Spelling.unknown("condition", name, names()));
    }
    unused.remove(name);
    return condition;
  }

  void warnOfUnused() {
    unused.forEach(
        (name, field) ->
            field.warn(
                "unused",
                "no failure mode reads the condition "
                    + Spelling.quote(name)
                    + ". Use it, or remove it."));
  }

  private Condition read(Field field) {
    if (!field.isMapping()) {
      return new Condition.Constant(field.number(Bound.ANY));
    }
    if (!field.has("one_of") && !field.has("mean_reverting")) {
      return series(field);
    }
    field.notes().random = true;
    RandomStream random = new RandomStream(field.path());
    random.restart(scenario);
    if (field.has("mean_reverting")) {
      return wandering(field.allow("mean_reverting", "min", "max"), random);
    }
    List<Condition> options = field.only("one_of").items().stream().map(this::read).toList();
    if (options.isEmpty()) {
      throw field
          .get("one_of")
          .error("\"one_of\" is empty. List the numbers or records that the condition may be.");
    }
    return options.get(random.nextInt(options.size()));
  }

  private Series wandering(Field field, RandomStream random) {
    Field law = field.get("mean_reverting").allow("mean", "sd", "correlation_time");
    double min = field.number("min", Bound.ANY, Double.NEGATIVE_INFINITY);
    MeanReverting process =
        new MeanReverting(
            law.get("mean").number(Bound.ANY),
            law.get("sd").number(Bound.NOT_NEGATIVE),
            law.get("correlation_time").hours(Bound.POSITIVE),
            min,
            field.number("max", Bound.atLeast(min), Double.POSITIVE_INFINITY));
    if (process.correlationTime() < grid.step() / 2) {
      law.get("correlation_time")
          .warn(
              "coarse",
              "this condition changes faster than the step of "
                  + Numbers.hours(grid.step())
                  + " on which it is drawn, so its means vary more than they should. Use a shorter"
                  + " step.");
    }
    return library.remember(
        List.of(process, field.path(), grid, scenario),
        Series.class,
        made -> 40L * grid.size(),
        () -> process.draw(grid, random));
  }

  private Series series(Field field) {
    field.allow(
        "file",
        "column",
        "time_column",
        "repeat",
        "scale",
        "offset",
        "time_unit",
        "date_order",
        "time_zone",
        "decimal",
        "encoding",
        "sheet",
        "one_of",
        "mean_reverting");
    InputFile file = library.file(field.get("file").text(), field.get("file").at());
    SeriesReader.Request request = SeriesReader.Request.of(field);
    SeriesReader.Rows rows =
        library.remember(
            List.of(file.path(), request),
            SeriesReader.Rows.class,
            read -> 16L * read.times().length,
            () -> records.read(file, request));
    field.notes().warnings.addAll(rows.warnings());
    double scale = field.number("scale", Bound.ANY, 1);
    double offset = field.number("offset", Bound.ANY, 0);
    boolean repeats = field.flag("repeat", false);
    Series series =
        library.remember(
            List.of(file.path(), request, scale, offset, repeats),
            Series.class,
            made -> 16L * (rows.times().length + grid.size()),
            () ->
                new Series(
                    rows.times(),
                    Arrays.stream(rows.values()).map(value -> value * scale + offset).toArray(),
                    repeats));
    if (series.start() > series.spacing() * (1 + 1e-9)) {
      throw field.error(
          file.name()
              + " starts at "
              + Numbers.hours(series.start())
              + ", and the mission at 0. Add a row for time 0 or, if its times are Excel dates,"
              + " write time_unit: excel_date.");
    }
    if (series.end() < grid.mission() * (1 - 1e-12)) {
      throw field.error(
          file.name()
              + " ends at "
              + Numbers.hours(rows.times()[rows.times().length - 1])
              + ", before the mission does at "
              + Numbers.hours(grid.mission())
              + ". Write repeat: true to start it again, or give a longer record.");
    }
    return series;
  }
}
