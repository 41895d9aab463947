package dev.fettle.input.modes;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.condition.Series;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.key.Values;
import dev.fettle.input.records.SeriesReader;
import dev.fettle.input.records.TemperatureScale;
import dev.fettle.result.TableReading;
import java.util.Arrays;
import java.util.List;

/** One record of a study, which gives its values in the unit that each of its readers takes. */
final class RecordedCondition {
  /** No plant is this cold in kelvin, and few are this hot in °C all the time. */
  private static final double LEAST_KELVIN = 200;

  /** The unit in which a reader takes a condition. */
  enum Unit {
    AS_WRITTEN,
    CELSIUS,
    PERCENT
  }

  private final Values record;
  private final SeriesReader.Rows rows;
  private final StudyResources resources;
  private final List<Object> key;
  private final int steps;
  private boolean readAsTemperature;

  RecordedCondition(
      Values record, InputFile file, SeriesReader.Rows rows, StudyResources resources, int steps) {
    this.record = record;
    this.rows = rows;
    this.resources = resources;
    this.steps = steps;
    key = List.of(file.path(), RecordKeys.request(record.field()));
    resources.understood(key, rows.reading());
  }

  Series in(Unit unit) {
    double scale = record.get(RecordKeys.SCALE);
    double offset = record.get(RecordKeys.OFFSET);
    boolean repeats = record.get(RecordKeys.REPEAT);
    TemperatureScale from = unit == Unit.CELSIUS ? scaleToConvert() : TemperatureScale.CELSIUS;
    // A scale of about 100 has turned the shares into percentages already.
    boolean toPercent = unit == Unit.PERCENT && rows.shares() && scale < 10;
    if (toPercent) {
      note("A cell such as 88% is read as 88 where a percentage is wanted.");
    }
    double factor = toPercent ? 100 * scale : scale;
    return resources.remember(
        List.of(key, from, factor, offset, repeats),
        Series.class,
        made -> 16L * (rows.times().length + steps),
        () ->
            new Series(
                rows.times(),
                Arrays.stream(rows.values())
                    .map(v -> from.toCelsius(v) * factor + offset)
                    .toArray(),
                repeats));
  }

  /** The scale from which the values are still to be converted to °C. */
  private TemperatureScale scaleToConvert() {
    readAsTemperature = true;
    TemperatureScale named = record.find(RecordKeys.UNIT).orElse(rows.scale());
    double scale = record.get(RecordKeys.SCALE);
    double offset = record.get(RecordKeys.OFFSET);
    TableReading.Values values = rows.reading().values();
    String column = "column " + Spelling.quote(record.get(RecordKeys.COLUMN));
    if (named == null) {
      if (values.least() * scale + offset > 230 && values.greatest() * scale + offset < 400) {
        record
            .field()
            .warn(
                "unit",
                column
                    + " is read as °C, but it never falls below "
                    + Numbers.readable(values.least())
                    + ", as if it were in kelvin. Say which with unit: K or unit: °C.");
      }
      return TemperatureScale.CELSIUS;
    }
    if (named == TemperatureScale.CELSIUS || named.isConvertedBy(scale, offset)) {
      return TemperatureScale.CELSIUS;
    }
    if (named == TemperatureScale.KELVIN
        && values.greatest() < LEAST_KELVIN
        && !record.has(RecordKeys.UNIT)) {
      throw record
          .field()
          .error(
              column
                  + " is headed as kelvin, but it never rises above "
                  + Numbers.readable(values.greatest())
                  + ". Say what it is with unit: °C, unit: °F or unit: K.");
    }
    note(
        "The "
            + column
            + " is converted from "
            + named.symbol()
            + " for the models that take °C, so its mean is "
            + Numbers.rounded(named.toCelsius(values.mean()), 3)
            + " °C.");
    return named;
  }

  private void note(String sentence) {
    resources.understood(List.of(key, sentence), rows.reading().withNote(sentence));
  }

  void warnOfUnusedUnit() {
    if (record.has(RecordKeys.UNIT) && !readAsTemperature) {
      record
          .field(RecordKeys.UNIT)
          .warn(
              "unused",
              "\"unit\" has no effect, because no model that takes °C reads this record. Rules get"
                  + " the values as they are written. To convert them, use \"scale\" and"
                  + " \"offset\": from °F to °C these are 0.5556 and -17.78, and from K the offset"
                  + " is -273.15.");
    }
  }
}
