package dev.fettle.input.modes;

import dev.fettle.base.InputException;
import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.condition.Condition;
import dev.fettle.condition.Steps;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.physics.Physics;
import dev.fettle.failure.physics.Worksheet;
import dev.fettle.input.key.Either;
import dev.fettle.input.key.Form;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Quantity;
import java.util.HashSet;
import java.util.List;
import java.util.function.BiFunction;

/** The work that all physical models share: finding their conditions and deriving their hazard. */
final class PhysicsReader {
  /**
   * A quantity that drives a model, given as a number or as the name of a condition.
   *
   * @param fixed the bound on a number
   * @param recorded the bound on a condition, which holds all through the mission
   */
  record Driver(Field field, Bound fixed, Bound recorded) {}

  static final Bound CELSIUS =
      new Bound("above -273 and at most 1,000 °C", t -> t > -273 && t <= 1000);
  static final Bound PERCENT = Bound.between(0, 100);
  static final Form<Double> SHAPE = Forms.number(Bound.between(0.1, 100));
  static final Key<Double> RISE =
      Key.of(
              "temperature_rise",
              Forms.number(Bound.between(0, 1000)),
              "How much hotter than `temperature` the part runs, in °C.")
          .orElse("0");

  private record Derived(Hazard hazard, List<Worksheet.Line> lines, List<String> warnings) {}

  private final Values values;
  private final Field mode;
  private final ModelReader.Context context;

  private PhysicsReader(Values values, ModelReader.Context context) {
    this.values = values;
    this.context = context;
    mode = values.field();
  }

  static Form<Driver> driver(Bound bound) {
    return driver(bound, bound);
  }

  static Form<Driver> driver(Bound fixed, Bound recorded) {
    return Either.<Object>of(Forms.number(fixed), Forms.name("the name of a condition"))
        .readBy(field -> new Driver(field, fixed, recorded));
  }

  /** Declares a physical model. If reading it fails, all of its conditions are still checked. */
  static ModelReader.Model<Hazard> model(
      String name, Section keys, BiFunction<Values, PhysicsReader, Hazard> reader) {
    return new ModelReader.Model<>(
        name,
        keys,
        (values, context) -> {
          PhysicsReader physics = new PhysicsReader(values, context);
          try {
            return reader.apply(values, physics);
          } catch (InputException refused) {
            keys.keys().forEach(key -> values.log().check(() -> physics.checkIfDriver(key)));
            throw refused;
          }
        });
  }

  /** The values of one driver over time, each held until the next. */
  static Steps steps(Values values, ModelReader.Context context, Driver driver) {
    PhysicsReader reader = new PhysicsReader(values, context);
    List<Condition> condition = List.of(reader.condition(driver));
    double mission = context.grid().mission();
    return context
        .resources()
        .remember(
            List.of("steps", condition, mission),
            Steps.class,
            made -> reader.held(condition),
            () -> Steps.of(condition, mission, at -> at[0]));
  }

  private void checkIfDriver(Key<?> key) {
    if (values.find(key).orElse(null) instanceof Driver driver) {
      condition(driver);
    }
  }

  double replacementInterval() {
    return context.replacementInterval();
  }

  Condition condition(Key<Driver> key) {
    return condition(values.get(key));
  }

  private Condition condition(Driver driver) {
    Field field = driver.field();
    Bound bound = driver.recorded();
    if (field.isQuantity(Quantity.Kind.NUMBER) || field.isMapping() || field.isList()) {
      return new Condition.Constant(field.quantity(Quantity.Kind.NUMBER, driver.fixed()));
    }
    Condition condition = context.conditions().named(field.text(), field, unitOf(bound));
    field.log().conditionBounds.computeIfAbsent(field.text(), name -> new HashSet<>()).add(bound);
    refuseTooManyRows(List.of(condition));
    double mission = context.grid().mission();
    double[] ends =
        context
            .resources()
            .remember(
                List.of("range", condition, mission),
                double[].class,
                range -> held(List.of(condition)),
                () -> {
                  Steps values = Steps.of(List.of(condition), mission, at -> at[0]);
                  return new double[] {values.min(), values.max()};
                });
    for (double value : ends) {
      if (!bound.allows().test(value)) {
        throw field.error(
            Spelling.quote(field.key())
                + " must be "
                + bound.words()
                + ", but the condition "
                + Spelling.quote(field.text())
                + " reaches "
                + Numbers.readable(value)
                + ". If that is a code for a missing value, list it under \"missing\" in its"
                + " record. Otherwise check its column, unit, scale and offset.");
      }
    }
    return condition;
  }

  private static RecordedCondition.Unit unitOf(Bound bound) {
    if (bound.isCelsius()) {
      return RecordedCondition.Unit.CELSIUS;
    }
    return bound.equals(PERCENT)
        ? RecordedCondition.Unit.PERCENT
        : RecordedCondition.Unit.AS_WRITTEN;
  }

  /** Estimates the bytes that a cached result for these conditions keeps in memory. */
  private long held(List<Condition> conditions) {
    return 64 * (long) Steps.rows(conditions, context.grid().mission());
  }

  private void refuseTooManyRows(List<Condition> conditions) {
    if (Steps.rows(conditions, context.grid().mission())
        > Math.min(Steps.MOST_ROWS, Runtime.getRuntime().maxMemory() / 200)) {
      throw mode.error(
          "this model's conditions have too many rows over the mission: the limits are "
              + Numbers.readable(Steps.MOST_ROWS)
              + ", and one for every 200 bytes of Java's memory (-Xmx). Let the records repeat with"
              + " one period, or thin them.");
    }
  }

  Hazard derive(Physics physics) {
    refuseTooManyRows(physics.conditions());
    double mission = context.grid().mission();
    Derived derived =
        context
            .resources()
            .remember(
                List.of(physics, mission),
                Derived.class,
                made -> held(physics.conditions()),
                () -> {
                  Worksheet sheet = new Worksheet();
                  return new Derived(
                      physics.derive(mission, sheet), sheet.lines(), sheet.warnings());
                });
    derived.warnings().forEach(warning -> mode.warn("range", warning));
    mode.log().workings.put(mode.path(), derived.lines());
    return derived.hazard();
  }
}
