package dev.fettle.input.section;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.condition.Condition;
import dev.fettle.condition.Steps;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.physics.Bearing;
import dev.fettle.failure.physics.HandbookMotor;
import dev.fettle.failure.physics.Insulation;
import dev.fettle.failure.physics.Lubrication;
import dev.fettle.failure.physics.OperatingFactors;
import dev.fettle.failure.physics.OperatingFactors.Pair;
import dev.fettle.failure.physics.Physics;
import dev.fettle.failure.physics.Worksheet;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/** Reads the failure models that come from physics, and checks their conditions' ranges. */
final class PhysicsReader {
  static final List<String> MOTOR =
      List.of("motor_type", "temperature", "life_cycle", "method", "part");
  static final List<String> INSULATION =
      List.of("life", "at_temperature", "temperature", "shape", "temperature_rise");
  static final List<String> BEARING =
      List.of(
          "kind",
          "dynamic_rating",
          "fatigue_limit",
          "load",
          "speed",
          "mean_diameter",
          "viscosity_40",
          "viscosity_100",
          "contamination",
          "temperature",
          "temperature_rise",
          "shape",
          "exposure",
          "life_factor");
  static final List<String> OPERATING =
      List.of(
          "rate",
          "site",
          "humidity",
          "air_temperature",
          "altitude",
          "temperature",
          "load_factor",
          "cycles_per_hour",
          "cycle_hours",
          "wear",
          "readiness");

  private static final Bound CELSIUS =
      new Bound("above -273 and at most 1,000 °C", t -> t > -273 && t <= 1000);
  private static final Bound SHAPE = Bound.between(0.1, 100);

  private record Derived(Hazard hazard, List<Worksheet.Line> lines, List<String> warnings) {}

  private final Field mode;
  private final ModelReader.Context context;

  PhysicsReader(Field mode, ModelReader.Context context) {
    this.mode = mode;
    this.context = context;
  }

  private static <E extends Enum<E>> E choice(Field mode, String key, E[] values) {
    String[] words =
        Arrays.stream(values)
            .map(value -> value.name().toLowerCase(Locale.ROOT))
            .toArray(String[]::new);
    return values[List.of(words).indexOf(mode.word(key, words))];
  }

  Hazard motor() {
    String part = mode.word("part", "both", "bearings", "windings");
    HandbookMotor.Way way = choice(mode, "method", HandbookMotor.Way.values());
    mode.notes().followsPolicy |= !mode.has("life_cycle");
    double lifeCycle =
        mode.find("life_cycle")
            .map(field -> field.hours(Bound.POSITIVE))
            .orElse(context.replacementInterval());
    if (way == HandbookMotor.Way.AGEING && mode.has("life_cycle")) {
      mode.get("life_cycle")
          .warn(
              "no_effect",
              "the ageing method follows the age itself, and does not use life_cycle. Remove it.");
    }
    return derive(
        new HandbookMotor(
            choice(mode, "motor_type", HandbookMotor.Type.values()),
            condition("temperature", CELSIUS),
            way == HandbookMotor.Way.AGEING ? 0 : lifeCycle,
            way,
            !part.equals("windings"),
            !part.equals("bearings")));
  }

  Hazard insulation() {
    return derive(
        new Insulation(
            mode.get("life").hours(Bound.POSITIVE),
            mode.get("at_temperature").number(CELSIUS),
            condition("temperature", CELSIUS),
            rise(),
            mode.get("shape").number(SHAPE)));
  }

  private double rise() {
    return mode.number("temperature_rise", Bound.between(0, 1000), 0);
  }

  Hazard bearing() {
    return derive(
        new Bearing(
            mode.word("kind", "ball", "roller").equals("ball"),
            mode.get("dynamic_rating").number(Bound.POSITIVE),
            driving("load"),
            driving("speed"),
            oil(),
            mode.number("shape", SHAPE, 1.5),
            mode.word("exposure", "cumulative", "instantaneous").equals("cumulative")));
  }

  /** A record may show the bearing at rest, but a fixed load or speed of 0 is a mistake. */
  private Condition driving(String key) {
    return condition(
        key, mode.get(key).isQuantity(Quantity.Kind.NUMBER) ? Bound.POSITIVE : Bound.NOT_NEGATIVE);
  }

  private Bearing.@Nullable Oil oil() {
    List<Lubrication.Point> curve =
        mode.find("life_factor").filter(Field::isList).map(PhysicsReader::curve).orElse(List.of());
    String factor = curve.isEmpty() ? mode.word("life_factor", "iso", "a23", "none") : "a23";
    // Data that this life factor does not use is still checked, so that switching is one change.
    Stream.of("fatigue_limit", "mean_diameter", "viscosity_40", "viscosity_100")
        .forEach(key -> mode.number(key, Bound.POSITIVE, 0));
    mode.number("contamination", Bound.SHARE, 0);
    if (factor.equals("none")) {
      mode.find("temperature").ifPresent(field -> condition("temperature", CELSIUS));
      rise();
      return null;
    }
    double thin = mode.get("viscosity_100").number(Bound.atLeast(2));
    double cleanLimit =
        factor.equals("iso")
            ? mode.get("contamination").number(Bound.SHARE)
                * mode.get("fatigue_limit").number(Bound.POSITIVE)
            : Double.NaN;
    return new Bearing.Oil(
        mode.get("viscosity_40").number(new Bound("above viscosity_100", v -> v > thin)),
        thin,
        condition("temperature", CELSIUS),
        rise(),
        mode.get("mean_diameter").number(Bound.POSITIVE),
        cleanLimit,
        curve);
  }

  private static List<Lubrication.Point> curve(Field pairs) {
    List<Lubrication.Point> curve = new ArrayList<>();
    for (Field pair : pairs.items()) {
      if (pair.items().size() != 2) {
        throw pair.error("each point of an a23 curve is a pair [kappa, a23].");
      }
      double least = curve.isEmpty() ? 0 : curve.get(curve.size() - 1).kappa();
      curve.add(
          new Lubrication.Point(
              pair.items()
                  .get(0)
                  .number(new Bound("a list whose kappas are positive and rise", k -> k > least)),
              pair.items().get(1).number(Bound.POSITIVE)));
    }
    if (curve.size() < 2) {
      throw pairs.error(
          "an a23 curve needs two points or more, as in [[0.1, 0.1], [1, 1], [4, 2.5]].");
    }
    return List.copyOf(curve);
  }

  Hazard operatingFactors() {
    double rate = mode.get("rate").rate(Bound.POSITIVE);
    Pair climate =
        hasBoth("humidity", "air_temperature")
            ? new Pair(
                condition("humidity", Bound.between(0, 100)), condition("air_temperature", CELSIUS))
            : null;
    Pair duty =
        hasBoth("temperature", "load_factor")
            ? new Pair(
                condition(
                    "temperature",
                    new Bound(
                        "at most 70 °C, where the table ends (it is that of the surroundings)",
                        t -> t > -273 && t <= 70)),
                condition("load_factor", Bound.SHARE))
            : null;
    double cycles =
        hasBoth("cycles_per_hour", "cycle_hours")
            ? mode.get("cycles_per_hour").number(Bound.NOT_NEGATIVE)
                * mode.get("cycle_hours").hours(Bound.NOT_NEGATIVE)
            : 0;
    OperatingFactors.Wear wear =
        mode.find("wear")
            .map(
                field -> {
                  double exponent =
                      field
                          .allow("exponent", "scale")
                          .get("exponent")
                          .number(Bound.between(1, 100));
                  return new OperatingFactors.Wear(
                      exponent,
                      field
                          .find("scale")
                          .map(scale -> scale.hours(Bound.POSITIVE))
                          .orElse(FastMath.pow(rate, -1 / exponent)));
                })
            .orElse(null);
    double altitude =
        mode.number("altitude", new Bound("at most 40, in kilometres", km -> km <= 40), 0);
    Hazard hazard =
        derive(
            new OperatingFactors(
                rate,
                choice(mode, "site", OperatingFactors.Site.values()),
                climate,
                altitude,
                duty,
                1 + cycles,
                wear));
    mode.find("readiness").ifPresent(this::readiness);
    return hazard;
  }

  private void readiness(Field times) {
    double running =
        times
            .allow("failure_free", "scheduled_maintenance", "unplanned_repair")
            .get("failure_free")
            .hours(Bound.POSITIVE);
    double scheduled = times.get("scheduled_maintenance").hours(Bound.NOT_NEGATIVE);
    Worksheet sheet = new Worksheet();
    sheet.note(
        "readiness",
        "running over running plus scheduled maintenance",
        running / (running + scheduled),
        "");
    sheet.note(
        "operational_availability",
        "the same with unplanned repair",
        running / (running + scheduled + times.get("unplanned_repair").hours(Bound.NOT_NEGATIVE)),
        "");
    mode.notes()
        .workings
        .merge(
            mode.path(),
            sheet.lines(),
            (first, more) -> Stream.concat(first.stream(), more.stream()).toList());
  }

  private boolean hasBoth(String one, String other) {
    if (mode.has(one) != mode.has(other)) {
      throw mode.get(mode.has(one) ? one : other)
          .error(
              Spelling.quote(one)
                  + " and "
                  + Spelling.quote(other)
                  + " make one coefficient. Give both, or neither.");
    }
    return mode.has(one);
  }

  /** A number, or the name of a condition that stays within the bound all through the mission. */
  private Condition condition(String key, Bound bound) {
    Field field = mode.get(key);
    if (field.isQuantity(Quantity.Kind.NUMBER) || field.isMapping() || field.isList()) {
      return new Condition.Constant(field.number(bound));
    }
    Condition condition = context.conditions().named(field.text(), field);
    refuseTooManyRows(List.of(condition));
    double mission = context.grid().mission();
    double[] ends =
        context
            .library()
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
            Spelling.quote(key)
                + " must be "
                + bound.words()
                + ", but the condition "
                + Spelling.quote(field.text())
                + " reaches "
                + Numbers.readable(value)
                + ". Check its column, scale and offset.");
      }
    }
    return condition;
  }

  /** Roughly the bytes that something remembered about these conditions keeps in memory. */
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

  private Hazard derive(Physics physics) {
    refuseTooManyRows(physics.conditions());
    double mission = context.grid().mission();
    Derived derived =
        context
            .library()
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
    mode.notes().workings.put(mode.path(), derived.lines());
    return derived.hazard();
  }
}
