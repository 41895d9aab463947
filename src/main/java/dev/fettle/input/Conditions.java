package dev.fettle.input;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.condition.Condition;
import dev.fettle.condition.Grid;
import dev.fettle.condition.Series;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a study's {@code conditions}, and hands them out by name. */
final class Conditions {
  private final Map<String, Condition> byName = new LinkedHashMap<>();
  private final Map<String, Field> unused = new LinkedHashMap<>();
  private final Library library;
  private final Grid grid;

  Conditions(List<Field> fields, Library library, Grid grid) {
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
    return field.isMapping() ? series(field) : new Condition.Constant(field.number(Bound.ANY));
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
        "sheet");
    InputFile file = library.file(field.get("file").text(), field.get("file").at());
    SeriesReader.Request request = SeriesReader.Request.of(field);
    SeriesReader.Rows rows =
        library.remember(
            List.of(file.path(), request),
            SeriesReader.Rows.class,
            read -> 16L * read.times().length,
            () -> SeriesReader.read(file, request));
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
