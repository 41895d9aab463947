package dev.fettle.input.modes;

import dev.fettle.base.Numbers;
import dev.fettle.condition.Grid;
import dev.fettle.condition.Series;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.key.Values;
import dev.fettle.input.records.SeriesReader;
import dev.fettle.input.tree.Field;
import java.util.List;

/** Reads the conditions of a study that come from tables. */
final class RecordedConditions {
  private final SeriesReader.Pass pass = new SeriesReader.Pass();
  private final StudyResources resources;
  private final Grid grid;
  private final boolean longRun;
  private double period;

  RecordedConditions(StudyResources resources, Grid grid, boolean longRun) {
    this.resources = resources;
    this.grid = grid;
    this.longRun = longRun;
  }

  /** The longest time after which a record starts again; 0 if none does. */
  double period() {
    return period;
  }

  RecordedCondition read(Field field) {
    Values record = RecordKeys.RECORD.read(field);
    InputFile file =
        resources.file(record.get(RecordKeys.FILE), record.field(RecordKeys.FILE).at());
    SeriesReader.Request request = RecordKeys.request(field);
    SeriesReader.Rows rows =
        resources.remember(
            List.of(file.path(), request),
            SeriesReader.Rows.class,
            read -> 16L * read.times().length,
            () -> pass.read(file, request));
    field.log().warnings.addAll(rows.warnings());
    boolean repeats = record.get(RecordKeys.REPEAT);
    RecordedCondition condition = new RecordedCondition(record, file, rows, resources, grid.size());
    Series series = condition.in(RecordedCondition.Unit.AS_WRITTEN);
    if (series.start() > series.spacing() * (1 + 1e-9)) {
      throw field.error(
          file.name()
              + " starts at "
              + Numbers.hours(series.start())
              + ", and the mission at 0. If its times are Excel dates, write time_unit: excel_date."
              + " If they are in another unit or column, give time_unit or time_column. Otherwise"
              + " count them from 0.");
    }
    if (longRun && !repeats) {
      throw record.errorUnlessInDoubt(
          field,
          file.name()
              + " ends at "
              + Numbers.hours(rows.times()[rows.times().length - 1])
              + ", but with mission: long_run the plant runs on for ever. Write repeat: true to"
              + " start the record again, or give the mission a length.",
          RecordKeys.REPEAT);
    }
    period = repeats ? Math.max(period, series.period()) : period;
    if (series.end() < grid.mission() * (1 - 1e-12)) {
      throw record.errorUnlessInDoubt(
          field,
          file.name()
              + " ends at "
              + Numbers.hours(rows.times()[rows.times().length - 1])
              + ", before the mission does at "
              + Numbers.hours(grid.mission())
              + ". Write repeat: true to start it again, or give a longer record.",
          RecordKeys.REPEAT);
    }
    return condition;
  }
}
