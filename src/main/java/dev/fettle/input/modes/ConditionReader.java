package dev.fettle.input.modes;

import dev.fettle.base.Numbers;
import dev.fettle.base.RandomStream;
import dev.fettle.base.Spelling;
import dev.fettle.condition.Condition;
import dev.fettle.condition.Grid;
import dev.fettle.condition.MeanReverting;
import dev.fettle.condition.Series;
import dev.fettle.input.key.Either;
import dev.fettle.input.key.Form;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Quantity;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.LongRun;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Declares and reads a study's {@code conditions}, and hands them out by name. */
public final class ConditionReader {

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
      new Either<>(
          List.of(
              Forms.number(Bound.ANY),
              Forms.name("the name of a term"),
              RecordKeys.RECORD,
              WANDERING,
              ALTERNATIVES));
  private static final Key<List<Field>> ONE_OF =
      ALTERNATIVES.addMarker(
          Key.of("one_of", Forms.list(CONDITION), "The conditions, which are all equally likely."));

  /**
   * What a condition is in one scenario: either numbers or the name of a term.
   *
   * @param terms every name of a term that it may be in any scenario
   */
  record Given(
      @Nullable Function<RecordedCondition.Unit, Condition> numbers,
      @Nullable Field term,
      List<Field> terms) {
    static Given of(Condition numbers) {
      return new Given(unit -> numbers, null, List.of());
    }
  }

  private final Set<String> names = new LinkedHashSet<>();
  private final boolean allNamed;
  private final Map<String, Given> byName = new LinkedHashMap<>();
  private final Map<String, Field> unused = new LinkedHashMap<>();
  private final List<RecordedCondition> recorded = new ArrayList<>();
  private final RecordedConditions records;
  private final StudyResources resources;
  private final Grid grid;
  private final boolean longRun;
  private final long scenario;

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
    records = new RecordedConditions(resources, grid, longRun);
    for (Field field : fields) {
      names.add(field.key());
      field.log().check(() -> byName.put(field.key(), read(field)));
      unused.put(field.key(), field);
    }
  }

  /** The longest time after which a record starts again; 0 if none does. */
  public double recordPeriod() {
    return records.period();
  }

  /** The paths of the {@code repeat} keys of all the records in a condition. */
  public static List<String> repeatKeys(Field condition, String path) {
    if (!condition.isMapping()) {
      return List.of();
    }
    if (condition.has(RecordKeys.FILE.name())) {
      return List.of(path + "." + RecordKeys.REPEAT.name());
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

  /** The condition of this name, for a model that needs numbers. */
  Condition named(String name, Field asker, RecordedCondition.Unit unit) {
    Given given = given(name, asker);
    for (Field term : given.terms()) {
      term.report(
          "the condition "
              + Spelling.quote(name)
              + " is the word "
              + Spelling.quote(term.text())
              + ", but "
              + asker.label()
              + " ("
              + asker.at()
              + ") needs a number. Only fuzzy rules can read the name of a term. Give a number or a"
              + " record.");
    }
    Function<RecordedCondition.Unit, Condition> numbers = given.numbers();
    if (numbers == null || !given.terms().isEmpty()) {
      throw ReadLog.alreadyReported();
    }
    return numbers.apply(unit);
  }

  /** The condition of this name, which a field has asked for. */
  Given given(String name, Field asker) {
    Given condition = byName.get(name);
    if (condition == null) {
      throw names.contains(name) || !allNamed
          ? ReadLog.alreadyReported()
          : asker.error(Spelling.unknown("condition", name, names()));
    }
    unused.remove(name);
    return condition;
  }

  public void warnOfUnused() {
    recorded.forEach(RecordedCondition::warnOfUnusedUnit);
    unused.forEach((name, field) -> field.log().unreadConditions.put(name, field.keyAt()));
    unused.forEach(
        (name, field) ->
            field.warn(
                "unused",
                "no failure mode reads the condition "
                    + Spelling.quote(name)
                    + ". Use it, or remove it."));
  }

  private Given read(Field field) {
    field.log().definitions.put(field.path(), field.at());
    Form<?> form = CONDITION.formOf(field);
    if (form.equals(RecordKeys.RECORD)) {
      RecordedCondition record = records.read(field);
      recorded.add(record);
      return new Given(record::in, null, List.of());
    }
    if (field.isName()) {
      return new Given(null, field, List.of(field));
    }
    if (!field.isMapping()) {
      return Given.of(new Condition.Constant(field.quantity(Quantity.Kind.NUMBER, Bound.ANY)));
    }
    field.log().random = true;
    RandomStream random = new RandomStream(field.path());
    random.restart(scenario);
    if (form.equals(WANDERING)) {
      return Given.of(wandering(WANDERING.read(field), random));
    }
    Values alternatives = ALTERNATIVES.read(field);
    List<Optional<Given>> options =
        alternatives.get(ONE_OF).stream()
            .map(option -> field.log().attempt(() -> read(option)))
            .toList();
    if (options.isEmpty()) {
      throw alternatives
          .field(ONE_OF)
          .error(
              "\"one_of\" is empty. List the numbers, terms or records that the condition may be.");
    }
    Given drawn = options.get(random.nextInt(options.size())).orElseThrow(ReadLog::alreadyReported);
    Function<RecordedCondition.Unit, Condition> numbers = drawn.numbers();
    return new Given(
        numbers == null
            ? null
            : unit -> {
              // Every option is asked, so that its doubts are raised whichever one is drawn.
              options.stream()
                  .flatMap(Optional::stream)
                  .map(Given::numbers)
                  .filter(Objects::nonNull)
                  .toList()
                  .forEach(option -> Objects.requireNonNull(option.apply(unit)));
              return numbers.apply(unit);
            },
        drawn.term(),
        options.stream().flatMap(Optional::stream).flatMap(each -> each.terms().stream()).toList());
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
}
