package dev.fettle.input.modes;

import dev.fettle.base.Spelling;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.physics.OperatingFactors;
import dev.fettle.failure.physics.OperatingFactors.Pair;
import dev.fettle.failure.physics.Worksheet;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.modes.ModelReader.Model;
import dev.fettle.input.modes.PhysicsReader.Driver;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/** Declares and reads the model in which operating conditions multiply a base rate. */
final class OperatingFactorsReader {
  private static final Section WEAR_KEYS =
      new Section(
          "Wear of `operating_factors`",
          "Wear multiplies the hazard by exp((age / scale)^exponent).");
  private static final Key<Double> EXPONENT =
      WEAR_KEYS.add(
          Key.of("exponent", Forms.number(Bound.between(1, 100)), "How sharply wear sets in."));
  private static final Key<Double> SCALE =
      WEAR_KEYS.add(
          Key.of(
                  "scale",
                  Forms.time(Bound.POSITIVE),
                  "The age at which wear has multiplied the hazard by e.")
              .optional("rate^(-1 / exponent), in hours"));

  private static final Section READINESS_KEYS =
      new Section(
          "Readiness of `operating_factors`",
          "These times add figures of readiness to `fettle hazard`. They do not change the"
              + " hazard.");
  private static final Key<Double> RUNNING =
      READINESS_KEYS.add(
          Key.of(
              "failure_free",
              Forms.time(Bound.POSITIVE),
              "The time of running without a failure."));
  private static final Key<Double> SCHEDULED =
      READINESS_KEYS.add(
          Key.of(
              "scheduled_maintenance",
              Forms.time(Bound.NOT_NEGATIVE),
              "The time spent in scheduled maintenance."));
  private static final Key<Double> REPAIR =
      READINESS_KEYS.add(
          Key.of(
              "unplanned_repair",
              Forms.time(Bound.NOT_NEGATIVE),
              "The time spent in unplanned repair."));

  private static final Section KEYS =
      new Section(
          "Model `operating_factors`",
          "A base rate is multiplied by coefficients for the operating conditions. A coefficient"
              + " is 1 if its keys are left out.");
  private static final Key<Double> RATE =
      KEYS.add(Key.of("rate", Forms.rate(Bound.POSITIVE), "The base failure rate."));
  private static final Key<OperatingFactors.Site> SITE =
      KEYS.add(
          Key.of(
                  "site",
                  Forms.choice(OperatingFactors.Site.values()),
                  "The site sets k_mech: indoor 1, outdoor 1.07, water 1.37, road 1.46, rail"
                      + " 1.54, air 1.65.")
              .orElse("indoor"));
  private static final Key<Driver> HUMIDITY =
      KEYS.add(
          Key.of(
                  "humidity",
                  PhysicsReader.driver(PhysicsReader.PERCENT),
                  "The relative humidity in percent. k_hum is 1 up to 70%, and rises in a line to"
                      + " 2 (up to 25 °C) or 2.5 (from 30 °C) at 90%. A value above 98 gets a"
                      + " warning.")
              .optional("no effect"));
  private static final Key<Driver> AIR =
      KEYS.add(
          Key.of(
                  "air_temperature",
                  PhysicsReader.driver(PhysicsReader.CELSIUS),
                  "The air temperature in °C, which is given together with `humidity`. A value"
                      + " outside 20 to 40 gets a warning.")
              .optional("no effect"));
  private static final Key<Double> ALTITUDE =
      KEYS.add(
          Key.of(
                  "altitude",
                  Forms.number(new Bound("at most 40, in kilometres", km -> km <= 40)),
                  "The altitude. k_alt rises with it in steps from 1 to 1.45.")
              .orElse("0"));
  private static final Key<Driver> TEMPERATURE =
      KEYS.add(
          Key.of(
                  "temperature",
                  PhysicsReader.driver(
                      new Bound(
                          "at most 70 °C, where the table ends (it is that of the surroundings)",
                          t -> t > -273 && t <= 70)),
                  "With `load_factor`, this gives k_exp from the paper's table 4, interpolated"
                      + " both ways. A value below 20 °C gets a warning.")
              .optional("no effect"));
  private static final Key<Driver> LOAD =
      KEYS.add(
          Key.of(
                  "load_factor",
                  PhysicsReader.driver(Bound.SHARE),
                  "The share of the rated load, which is given together with `temperature`. A"
                      + " value below 0.3 gets a warning.")
              .optional("no effect"));
  private static final Key<Double> CYCLES =
      KEYS.add(
          Key.of(
                  "cycles_per_hour",
                  Forms.number(Bound.NOT_NEGATIVE),
                  "The number of starts in an hour. k_cyc is 1 + `cycles_per_hour` ×"
                      + " `cycle_hours`.")
              .optional("no effect"));
  private static final Key<Double> CYCLE_HOURS =
      KEYS.add(
          Key.of(
                  "cycle_hours",
                  Forms.time(Bound.NOT_NEGATIVE),
                  "The running time that one cycle is worth, which is given together with"
                      + " `cycles_per_hour`.")
              .optional("no effect"));
  private static final Key<Values> WEAR =
      KEYS.add(
          Key.of("wear", WEAR_KEYS, "The coefficient k_w, which grows with age.")
              .optional("no wear"));
  private static final Key<Values> READINESS =
      KEYS.add(
          Key.of("readiness", READINESS_KEYS, "The times from which readiness is worked out.")
              .optional("not shown"));

  private OperatingFactorsReader() {}

  static Model<Hazard> model() {
    return PhysicsReader.model("operating_factors", KEYS, OperatingFactorsReader::read);
  }

  private static Hazard read(Values mode, PhysicsReader physics) {
    boolean climate = hasBoth(mode, HUMIDITY, AIR);
    boolean duty = hasBoth(mode, TEMPERATURE, LOAD);
    boolean cycled = hasBoth(mode, CYCLES, CYCLE_HOURS);
    double base = mode.get(RATE);
    double starts = cycled ? mode.get(CYCLES) * mode.get(CYCLE_HOURS) : 0;
    Hazard hazard =
        physics.derive(
            new OperatingFactors(
                base,
                mode.get(SITE),
                climate ? new Pair(physics.condition(HUMIDITY), physics.condition(AIR)) : null,
                mode.get(ALTITUDE),
                duty ? new Pair(physics.condition(TEMPERATURE), physics.condition(LOAD)) : null,
                1 + starts,
                mode.find(WEAR).map(given -> wear(given, base)).orElse(null)));
    mode.find(READINESS).ifPresent(times -> readiness(mode.field(), times));
    return hazard;
  }

  private static OperatingFactors.Wear wear(Values wear, double rate) {
    double exponent = wear.get(EXPONENT);
    return new OperatingFactors.Wear(
        exponent, wear.find(SCALE).orElse(FastMath.pow(rate, -1 / exponent)));
  }

  private static void readiness(Field mode, Values times) {
    double running = times.get(RUNNING);
    double scheduled = times.get(SCHEDULED);
    Worksheet sheet = new Worksheet();
    sheet.note(
        "readiness",
        "running over running plus scheduled maintenance",
        running / (running + scheduled),
        "");
    sheet.note(
        "operational_availability",
        "the same with unplanned repair",
        running / (running + scheduled + times.get(REPAIR)),
        "");
    mode.log()
        .workings
        .merge(
            mode.path(),
            sheet.lines(),
            (first, more) -> Stream.concat(first.stream(), more.stream()).toList());
  }

  /** Whether both keys of a coefficient are given. One of them alone is reported as a mistake. */
  private static boolean hasBoth(Values mode, Key<?> one, Key<?> other) {
    if (mode.has(one) != mode.has(other)) {
      mode.log()
          .report(
              mode.errorUnlessInDoubt(
                  mode.field(mode.has(one) ? one : other),
                  Spelling.quote(one.name())
                      + " and "
                      + Spelling.quote(other.name())
                      + " make one coefficient. Give both, or neither.",
                  one,
                  other));
    }
    return mode.has(one) && mode.has(other);
  }
}
