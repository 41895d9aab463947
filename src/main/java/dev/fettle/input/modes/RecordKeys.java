package dev.fettle.input.modes;

import dev.fettle.base.Spelling;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.records.SeriesReader;
import dev.fettle.input.records.TemperatureScale;
import dev.fettle.input.table.TableOptions;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import java.time.ZoneId;
import java.util.List;

/** Declares the keys of a condition that is read from a table. */
public final class RecordKeys {
  static final Section RECORD =
      new Section(
          "Recorded condition", "A record is one column of a table, read as a series over time.");
  static final Key<String> FILE =
      RECORD.addMarker(Key.of("file", Forms.FILE, "A CSV, TSV or xlsx file."));
  static final Key<String> COLUMN =
      RECORD.add(Key.of("column", Forms.TEXT, "The header of the column that holds the values."));
  static final Key<String> TIME_COLUMN =
      RECORD.add(
          Key.of("time_column", Forms.TEXT, "The header of the column that holds the times.")
              .optional("a column headed like a time or a date, or else the first"));
  static final Key<Boolean> REPEAT =
      RECORD.add(
          Key.of(
                  "repeat",
                  Forms.FLAG,
                  "Whether the record starts again when it ends. If not, it has to cover the"
                      + " mission.")
              .orElse("false"));
  static final Key<TemperatureScale> UNIT =
      RECORD.add(
          Key.of(
                  "unit",
                  Forms.name("a scale of temperature").readBy(RecordKeys::temperatureScale),
                  "The scale of a temperature: `°C`, `°F` or `K`. For a model that takes °C, the"
                      + " values are converted before `scale` and `offset`.")
              .optional("the scale in the header, or else °C"));
  static final Key<List<Field>> MISSING =
      RECORD.add(
          Key.of(
                  "missing",
                  Forms.list(Forms.ANY),
                  "The numbers or words that stand for a missing value, such as `[-9999, ERR]`. An"
                      + " empty list says that every number is real.")
              .optional("only empty cells and words such as `NA`"));
  static final Key<Double> SCALE =
      RECORD.add(
          Key.of("scale", Forms.number(Bound.ANY), "Each value is multiplied by this.")
              .orElse("1"));
  static final Key<Double> OFFSET =
      RECORD.add(
          Key.of("offset", Forms.number(Bound.ANY), "This is added to each value, after `scale`.")
              .orElse("0"));
  static final Key<String> TIME_UNIT =
      RECORD.add(
          Key.of(
                  "time_unit",
                  Forms.name("a unit of time")
                      .readBy(field -> SeriesReader.timeUnit(field.text(), field.at())),
                  "The unit of the times: `ms`, `s`, `min`, `h`, `d`, `weeks`, `months`, `years`,"
                      + " or `excel_date` for Excel's day numbers.")
              .optional("the unit in the header, or else hours"));
  static final Key<String> DATE_ORDER =
      RECORD.add(
          Key.of(
                  "date_order",
                  Forms.words("day_first", "month_first", "year_first"),
                  "The order of day, month and year. It is needed where the rows do not show it.")
              .optional("found from the file"));
  static final Key<ZoneId> TIME_ZONE =
      RECORD.add(
          Key.of(
                  "time_zone",
                  Forms.name("the name of a time zone")
                      .readBy(field -> SeriesReader.zone(field.text(), field.at())),
                  "The zone of dates that name none, such as `Europe/Paris`. A change of the clocks"
                      + " is then allowed for.")
              .optional("clocks never change"));
  public static final Key<String> DECIMAL =
      RECORD.add(
          Key.of(
                  "decimal",
                  Forms.words("point", "comma"),
                  "The decimal mark. It is needed where every number looks like `1,234`.")
              .optional("found from the file"));
  public static final Key<String> ENCODING =
      RECORD.add(
          Key.of(
                  "encoding",
                  Forms.name("the name of an encoding"),
                  "The code page of a text file, such as `windows-1250`.")
              .optional("found from the file"));
  public static final Key<String> SHEET =
      RECORD.add(
          Key.of("sheet", Forms.TEXT, "The sheet of a workbook.").optional("found from the file"));

  private RecordKeys() {}

  private static TemperatureScale temperatureScale(Field field) {
    TemperatureScale scale = TemperatureScale.named(field.text());
    if (scale == null) {
      throw field.error(
          Spelling.quote(field.text())
              + " is not a scale of temperature. Write °C, °F or K. Convert any other unit with"
              + " \"scale\" and \"offset\".");
    }
    return scale;
  }

  /** What the keys of a record say about how to read its table. */
  public static SeriesReader.Request request(Field field) {
    Values record = RECORD.read(field);
    return new SeriesReader.Request(
        record.get(COLUMN),
        record.find(TIME_COLUMN).orElse(""),
        record.find(TIME_UNIT).orElse(""),
        record.find(DATE_ORDER).orElse(""),
        record.find(TIME_ZONE).orElse(null),
        record.find(MISSING).map(codes -> codes.stream().map(Field::text).toList()).orElse(null),
        new TableOptions(
            record.find(SHEET).orElse(""),
            record.find(ENCODING).orElse(""),
            record.find(DECIMAL).orElse(""),
            false));
  }
}
