package dev.fettle.input.modes;

import dev.fettle.base.Numbers;
import dev.fettle.base.RandomStream;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.condition.Condition;
import dev.fettle.condition.Grid;
import dev.fettle.condition.MeanReverting;
import dev.fettle.condition.Series;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.key.Either;
import dev.fettle.input.key.Form;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.records.SeriesReader;
import dev.fettle.input.table.TableOptions;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Quantity;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.LongRun;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Declares and reads a study's {@code conditions}, and hands them out by name. */
public final class ConditionReader {

  private static final Section RECORD =
      new Section(
          "Recorded condition", "A record is one column of a table, read as a series over time.");
  private static final Key<String> FILE =
      RECORD.addMarker(Key.of("file", Forms.FILE, "A CSV, TSV or xlsx file."));
  private static final Key<String> COLUMN =
      RECORD.add(Key.of("column", Forms.TEXT, "The header of the column that holds the values."));
  private static final Key<String> TIME_COLUMN =
      RECORD.add(
          Key.of("time_column", Forms.TEXT, "The header of the column that holds the times.")
              .optional("a column headed like a time or a date, or else the first"));
  private static final Key<Boolean> REPEAT =
      RECORD.add(
          Key.of(
                  "repeat",
                  Forms.FLAG,
                  "Whether the record starts again when it ends. If not, it has to cover the"
                      + " mission.")
              .orElse("false"));
  private static final Key<Double> SCALE =
      RECORD.add(
          Key.of("scale", Forms.number(Bound.ANY), "Each value is multiplied by this.")
              .orElse("1"));
  private static final Key<Double> OFFSET =
      RECORD.add(
          Key.of("offset", Forms.number(Bound.ANY), "This is added to each value, after `scale`.")
              .orElse("0"));
  private static final Key<String> TIME_UNIT =
      RECORD.add(
          Key.of(
                  "time_unit",
                  Forms.name("a unit of time").readBy(ConditionReader::timeUnit),
                  "The unit of the times: `s`, `min`, `h`, `d`, `weeks`, `months`, `years`, or"
                      + " `excel_date` for Excel's day numbers.")
              .optional("the unit in the header, or else hours"));
  private static final Key<String> DATE_ORDER =
      RECORD.add(
          Key.of(
                  "date_order",
                  Forms.words("day_first", "month_first"),
                  "The order of day and month. It is needed where no day is above 12.")
              .optional("found from the file"));
  private static final Key<ZoneId> TIME_ZONE =
      RECORD.add(
          Key.of(
                  "time_zone",
                  Forms.name("the name of a time zone").readBy(ConditionReader::zone),
                  "The zone of dates that name none, such as `Europe/Paris`. A change of the clocks"
                      + " is then allowed for.")
              .optional("clocks never change"));
  private static final Key<String> DECIMAL =
      RECORD.add(
          Key.of(
                  "decimal",
                  Forms.words("point", "comma"),
                  "The decimal mark. It is needed where every number looks like `1,234`.")
              .optional("found from the file"));
  private static final Key<String> ENCODING =
      RECORD.add(
          Key.of(
                  "encoding",
                  Forms.name("the name of an encoding"),
                  "The code page of a text file, such as `windows-1250`.")
              .optional("found from the file"));
  private static final Key<String> SHEET =
      RECORD.add(
          Key.of("sheet", Forms.TEXT, "The sheet of a workbook.").optional("found from the file"));

  private static final Section PROCESS =
      new Section(
          "Mean-reverting process",
          "This is an Ornstein-Uhlenbeck process, which starts from its stationary distribution.");
  private static final Key<Double> MEAN =
      PROCESS.add(Key.of("mean", Forms.number(Bound.ANY), "The long-run mean."));
  private static final Key<Double> SD =
      PROCESS.add(
          Key.of(
              "sd", Forms.number(Bound.NOT_NEGATIVE), "The standard deviation around the mean."));
  private static final Key<Double> CORRELATION_TIME =
      PROCESS.add(
          Key.of(
              "correlation_time",
              Forms.time(Bound.POSITIVE),
              "How long a departure from the mean tends to last."));

  private static final Section WANDERING =
      new Section(
          "Wandering condition",
          "The condition wanders at random around a mean. Each scenario draws one course.");
  private static final Key<Values> MEAN_REVERTING =
      WANDERING.addMarker(Key.of("mean_reverting", PROCESS, "The random process."));
  private static final Key<Double> MIN =
      WANDERING.add(
          Key.of("min", Forms.number(Bound.ANY), "Lower values are read as this one.")
              .optional("no limit"));
  private static final Key<Double> MAX =
      WANDERING.add(
          Key.of(
                  "max",
                  Forms.number(Bound.ANY),
                  "Higher values are read as this one. It is at least `min`.")
              .optional("no limit"));

  private static final Section ALTERNATIVES =
      new Section("Alternative conditions", "Each scenario draws one of several conditions.");
  public static final Either<Object> CONDITION =
      new Either<>(List.of(Forms.number(Bound.ANY), RECORD, WANDERING, ALTERNATIVES));
  private static final Key<List<Field>> ONE_OF =
      ALTERNATIVES.addMarker(
          Key.of("one_of", Forms.list(CONDITION), "The conditions, which are all equally likely."));

  private final Set<String> names = new LinkedHashSet<>();
  private final boolean allNamed;
  private final Map<String, Condition> byName = new LinkedHashMap<>();
  private final Map<String, Field> unused = new LinkedHashMap<>();
  private final SeriesReader.Pass records = new SeriesReader.Pass();
  private final StudyResources resources;
  private final Grid grid;
  private final boolean longRun;
  private final long scenario;
  private double recordPeriod;

  /**
   * Reads the conditions, and logs their mistakes.
   *
   * @param allNamed false if a mistake elsewhere may have hidden some conditions
   * @param longRun whether the plant runs on for ever, so that every condition has to
   * @param scenario the key from which random conditions are drawn
   */
  public ConditionReader(
      List<Field> fields,
      boolean allNamed,
      StudyResources resources,
      Grid grid,
      boolean longRun,
      long scenario) {
    this.longRun = longRun;
    this.allNamed = allNamed;
    this.scenario = scenario;
    this.resources = resources;
    this.grid = grid;
    for (Field field : fields) {
      names.add(field.key());
      field.log().check(() -> byName.put(field.key(), read(field)));
      unused.put(field.key(), field);
    }
  }

  /** The longest time after which a record starts again; 0 if none does. */
  public double recordPeriod() {
    return recordPeriod;
  }

  /** The paths of the {@code repeat} keys of all the records in a condition. */
  public static List<String> repeatKeys(Field condition, String path) {
    if (!condition.isMapping()) {
      return List.of();
    }
    if (condition.has(FILE.name())) {
      return List.of(path + "." + REPEAT.name());
    }
    List<Field> options = condition.find(ONE_OF.name()).map(Field::items).orElse(List.of());
    return IntStream.range(0, options.size())
        .boxed()
        .flatMap(i -> repeatKeys(options.get(i), path + "." + ONE_OF.name() + "." + i).stream())
        .toList();
  }

  Set<String> names() {
    return names;
  }

  boolean areAllNamed() {
    return allNamed;
  }

  /** The condition of this name, which a field has asked for. */
  Condition named(String name, Field asker) {
    Condition condition = byName.get(name);
    if (condition == null) {
      throw names.contains(name) || !allNamed
          ? ReadLog.alreadyReported()
          : asker.error(Spelling.unknown("condition", name, names()));
    }
    unused.remove(name);
    return condition;
  }

  public void warnOfUnused() {
    unused.forEach(
        (name, field) ->
            field.warn(
                "unused",
                "no failure mode reads the condition "
                    + Spelling.quote(name)
                    + ". Use it, or remove it."));
  }

  private Condition read(Field field) {
    Form<?> form = CONDITION.formOf(field);
    if (form.equals(RECORD)) {
      return series(RECORD.read(field));
    }
    if (!field.isMapping()) {
      return new Condition.Constant(field.quantity(Quantity.Kind.NUMBER, Bound.ANY));
    }
    field.log().random = true;
    RandomStream random = new RandomStream(field.path());
    random.restart(scenario);
    if (form.equals(WANDERING)) {
      return wandering(WANDERING.read(field), random);
    }
    Values alternatives = ALTERNATIVES.read(field);
    List<Optional<Condition>> options =
        alternatives.get(ONE_OF).stream()
            .map(option -> field.log().attempt(() -> read(option)))
            .toList();
    if (options.isEmpty()) {
      throw alternatives
          .field(ONE_OF)
          .error("\"one_of\" is empty. List the numbers or records that the condition may be.");
    }
    return options.get(random.nextInt(options.size())).orElseThrow(ReadLog::alreadyReported);
  }

  private Series wandering(Values condition, RandomStream random) {
    Field field = condition.field();
    double min = condition.find(MIN).orElse(Double.NEGATIVE_INFINITY);
    double max =
        condition.has(MAX)
            ? condition.get(MAX, Quantity.Kind.NUMBER, Bound.atLeast(min))
            : Double.POSITIVE_INFINITY;
    Values law = condition.get(MEAN_REVERTING);
    MeanReverting process =
        new MeanReverting(law.get(MEAN), law.get(SD), law.get(CORRELATION_TIME), min, max);
    Grid drawn = longRun ? process.endlessGrid(LongRun.REFERENCE_SPAN) : grid;
    if (!longRun && process.correlationTime() < grid.step() / 2) {
      law.field(CORRELATION_TIME)
          .warn(
              "coarse",
              "this condition changes faster than the step of "
                  + Numbers.hours(grid.step())
                  + " on which it is drawn, so its means vary more than they should. Use a shorter"
                  + " step.");
    }
    return resources.remember(
        List.of(process, field.path(), drawn, longRun, scenario),
        Series.class,
        made -> 40L * drawn.size(),
        () -> process.draw(drawn, longRun, random));
  }

  private static String timeUnit(Field field) {
    String unit = field.text();
    if (!unit.equals(SeriesReader.EXCEL_DATE) && Double.isNaN(Units.secondsIn(unit))) {
      throw field.error(
          Spelling.unknown(
              "time unit",
              unit,
              List.of("s", "min", "h", "d", "weeks", "months", "years", SeriesReader.EXCEL_DATE)));
    }
    return unit;
  }

  private static ZoneId zone(Field field) {
    try {
      return ZoneId.of(field.text());
    } catch (DateTimeException unknown) {
      throw field.error(
          "unknown time zone "
              + Spelling.quote(field.text())
              + ". Use a name such as Europe/Paris or America/Chicago.");
    }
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
        new TableOptions(
            record.find(SHEET).orElse(""),
            record.find(ENCODING).orElse(""),
            record.find(DECIMAL).orElse(""),
            false));
  }

  private Series series(Values record) {
    Field field = record.field();
    InputFile file = resources.file(record.get(FILE), record.field(FILE).at());
    SeriesReader.Request request = request(field);
    SeriesReader.Rows rows =
        resources.remember(
            List.of(file.path(), request),
            SeriesReader.Rows.class,
            read -> 16L * read.times().length,
            () -> records.read(file, request));
    field.log().warnings.addAll(rows.warnings());
    resources.understood(List.of(file.path(), request), rows.reading());
    double scale = record.get(SCALE);
    double offset = record.get(OFFSET);
    boolean repeats = record.get(REPEAT);
    Series series =
        resources.remember(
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
    if (longRun && !repeats) {
      throw record.errorUnlessInDoubt(
          field,
          file.name()
              + " ends at "
              + Numbers.hours(rows.times()[rows.times().length - 1])
              + ", but with mission: long_run the plant runs on for ever. Write repeat: true to"
              + " start the record again, or give the mission a length.",
          REPEAT);
    }
    recordPeriod = repeats ? Math.max(recordPeriod, series.period()) : recordPeriod;
    if (series.end() < grid.mission() * (1 - 1e-12)) {
      throw record.errorUnlessInDoubt(
          field,
          file.name()
              + " ends at "
              + Numbers.hours(rows.times()[rows.times().length - 1])
              + ", before the mission does at "
              + Numbers.hours(grid.mission())
              + ". Write repeat: true to start it again, or give a longer record.",
          REPEAT);
    }
    return series;
  }
}
