package dev.fettle.input.failure;

import dev.fettle.base.Spelling;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.physics.HandbookMotor;
import dev.fettle.failure.physics.Insulation;
import dev.fettle.failure.physics.OperatingFactors;
import dev.fettle.failure.physics.OperatingFactors.Pair;
import dev.fettle.failure.physics.Worksheet;
import dev.fettle.input.failure.ModelReader.Model;
import dev.fettle.input.failure.PhysicsReader.Driver;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * Declares the failure models that come from physics. A new one needs its class, a method here and
 * a place in {@link #all}.
 */
final class PhysicalModels {
  private PhysicalModels() {}

  static List<Model<Hazard>> all() {
    return List.of(motor(), BearingReader.model(), insulation(), operatingFactors());
  }

  private static Model<Hazard> motor() {
    Section keys =
        new Section(
            "Model `mil_217_motor`", "This is the motor of MIL-HDBK-217F, Notice 2, section 12.1.");
    Key<HandbookMotor.Type> type =
        keys.add(
            Key.of(
                    "motor_type",
                    Forms.choice(HandbookMotor.Type.values()),
                    "The type sets the factors A and B: general 1.9 and 1.1, sensor 0.48 and 0.29,"
                        + " servo 2.4 and 1.7, stepper 11 and 5.4.")
                .orElse("general"));
    Key<Driver> temperature =
        keys.add(
            Key.of(
                "temperature",
                PhysicsReader.driver(PhysicsReader.CELSIUS),
                "The ambient temperature in °C. A value outside 0 to 140 gets a warning."));
    Key<Double> lifeCycle =
        keys.add(
            Key.of(
                    "life_cycle",
                    Forms.time(Bound.POSITIVE),
                    "The time after which the motor is replaced.")
                .optional(
                    "the policy's shortest renewing `at_age` or `every`, or else the mission"));
    Key<HandbookMotor.Way> method =
        keys.add(
            Key.of(
                    "method",
                    Forms.choice(HandbookMotor.Way.values()),
                    "With `weighted`, each characteristic life is its harmonic mean over the"
                        + " mission. With `stepwise`, the hazard is worked out for each row of the"
                        + " record. With `ageing`, the cumulative hazard is (t / alpha_B)³ + t /"
                        + " alpha_W.")
                .orElse("weighted"));
    Key<String> part =
        keys.add(
            Key.of(
                    "part",
                    Forms.words("both", "bearings", "windings"),
                    "The parts of the motor whose failures count.")
                .orElse("both"));
    return PhysicsReader.model(
        "mil_217_motor",
        keys,
        (mode, physics) -> {
          boolean ageing = mode.get(method) == HandbookMotor.Way.AGEING;
          mode.log().followsPolicy |= !mode.has(lifeCycle);
          double hours = mode.find(lifeCycle).orElse(physics.replacementInterval());
          if (ageing && mode.has(lifeCycle)) {
            mode.field(lifeCycle)
                .warn(
                    "no_effect",
                    "the ageing method follows the age itself, and does not use life_cycle. Remove"
                        + " it.");
          }
          return physics.derive(
              new HandbookMotor(
                  mode.get(type),
                  physics.condition(temperature),
                  ageing ? 0 : hours,
                  mode.get(method),
                  !mode.get(part).equals("windings"),
                  !mode.get(part).equals("bearings")));
        });
  }

  private static Model<Hazard> insulation() {
    Section keys =
        new Section("Model `insulation`", "The life of the insulation halves with every 10 °C.");
    Key<Double> life =
        keys.add(
            Key.of(
                "life",
                Forms.time(Bound.POSITIVE),
                "The characteristic life at `at_temperature`."));
    Key<Double> rated =
        keys.add(
            Key.of(
                "at_temperature",
                Forms.number(PhysicsReader.CELSIUS),
                "The temperature in °C for which `life` is given."));
    Key<Driver> temperature =
        keys.add(
            Key.of(
                "temperature",
                PhysicsReader.driver(PhysicsReader.CELSIUS),
                "The temperature in °C."));
    Key<Double> shape = keys.add(Key.of("shape", PhysicsReader.SHAPE, "The Weibull slope."));
    keys.add(PhysicsReader.RISE);
    return PhysicsReader.model(
        "insulation",
        keys,
        (mode, physics) ->
            physics.derive(
                new Insulation(
                    mode.get(life),
                    mode.get(rated),
                    physics.condition(temperature),
                    mode.get(PhysicsReader.RISE),
                    mode.get(shape))));
  }

  private static final Section WEAR =
      new Section(
          "Wear of `operating_factors`",
          "Wear multiplies the hazard by exp((age / scale)^exponent).");
  private static final Key<Double> EXPONENT =
      WEAR.add(
          Key.of("exponent", Forms.number(Bound.between(1, 100)), "How sharply wear sets in."));
  private static final Key<Double> SCALE =
      WEAR.add(
          Key.of(
                  "scale",
                  Forms.time(Bound.POSITIVE),
                  "The age at which wear has multiplied the hazard by e.")
              .optional("rate^(-1 / exponent), in hours"));

  private static final Section READINESS =
      new Section(
          "Readiness of `operating_factors`",
          "These times add figures of readiness to `fettle hazard`. They do not change the"
              + " hazard.");
  private static final Key<Double> RUNNING =
      READINESS.add(
          Key.of(
              "failure_free",
              Forms.time(Bound.POSITIVE),
              "The time of running without a failure."));
  private static final Key<Double> SCHEDULED =
      READINESS.add(
          Key.of(
              "scheduled_maintenance",
              Forms.time(Bound.NOT_NEGATIVE),
              "The time spent in scheduled maintenance."));
  private static final Key<Double> REPAIR =
      READINESS.add(
          Key.of(
              "unplanned_repair",
              Forms.time(Bound.NOT_NEGATIVE),
              "The time spent in unplanned repair."));

  private static Model<Hazard> operatingFactors() {
    Section keys =
        new Section(
            "Model `operating_factors`",
            "A base rate is multiplied by coefficients for the operating conditions. A coefficient"
                + " is 1 if its keys are left out.");
    Key<Double> rate =
        keys.add(Key.of("rate", Forms.rate(Bound.POSITIVE), "The base failure rate."));
    Key<OperatingFactors.Site> site =
        keys.add(
            Key.of(
                    "site",
                    Forms.choice(OperatingFactors.Site.values()),
                    "The site sets k_mech: indoor 1, outdoor 1.07, water 1.37, road 1.46, rail"
                        + " 1.54, air 1.65.")
                .orElse("indoor"));
    Key<Driver> humidity =
        keys.add(
            Key.of(
                    "humidity",
                    PhysicsReader.driver(Bound.between(0, 100)),
                    "The relative humidity in percent. k_hum is 1 up to 70%, and rises in a line to"
                        + " 2 (up to 25 °C) or 2.5 (from 30 °C) at 90%. A value above 98 gets a"
                        + " warning.")
                .optional("no effect"));
    Key<Driver> air =
        keys.add(
            Key.of(
                    "air_temperature",
                    PhysicsReader.driver(PhysicsReader.CELSIUS),
                    "The air temperature in °C, which is given together with `humidity`. A value"
                        + " outside 20 to 40 gets a warning.")
                .optional("no effect"));
    Key<Double> altitude =
        keys.add(
            Key.of(
                    "altitude",
                    Forms.number(new Bound("at most 40, in kilometres", km -> km <= 40)),
                    "The altitude. k_alt rises with it in steps from 1 to 1.45.")
                .orElse("0"));
    Key<Driver> temperature =
        keys.add(
            Key.of(
                    "temperature",
                    PhysicsReader.driver(
                        new Bound(
                            "at most 70 °C, where the table ends (it is that of the surroundings)",
                            t -> t > -273 && t <= 70)),
                    "With `load_factor`, this gives k_exp from the paper's table 4, interpolated"
                        + " both ways. A value below 20 °C gets a warning.")
                .optional("no effect"));
    Key<Driver> load =
        keys.add(
            Key.of(
                    "load_factor",
                    PhysicsReader.driver(Bound.SHARE),
                    "The share of the rated load, which is given together with `temperature`. A"
                        + " value below 0.3 gets a warning.")
                .optional("no effect"));
    Key<Double> cycles =
        keys.add(
            Key.of(
                    "cycles_per_hour",
                    Forms.number(Bound.NOT_NEGATIVE),
                    "The number of starts in an hour. k_cyc is 1 + `cycles_per_hour` ×"
                        + " `cycle_hours`.")
                .optional("no effect"));
    Key<Double> cycleHours =
        keys.add(
            Key.of(
                    "cycle_hours",
                    Forms.time(Bound.NOT_NEGATIVE),
                    "The running time that one cycle is worth, which is given together with"
                        + " `cycles_per_hour`.")
                .optional("no effect"));
    Key<Values> wear =
        keys.add(
            Key.of("wear", WEAR, "The coefficient k_w, which grows with age.").optional("no wear"));
    Key<Values> readiness =
        keys.add(
            Key.of("readiness", READINESS, "The times from which readiness is worked out.")
                .optional("not shown"));
    return PhysicsReader.model(
        "operating_factors",
        keys,
        (mode, physics) -> {
          boolean climate = hasBoth(mode, humidity, air);
          boolean duty = hasBoth(mode, temperature, load);
          boolean cycled = hasBoth(mode, cycles, cycleHours);
          double base = mode.get(rate);
          double starts = cycled ? mode.get(cycles) * mode.get(cycleHours) : 0;
          Hazard hazard =
              physics.derive(
                  new OperatingFactors(
                      base,
                      mode.get(site),
                      climate
                          ? new Pair(physics.condition(humidity), physics.condition(air))
                          : null,
                      mode.get(altitude),
                      duty
                          ? new Pair(physics.condition(temperature), physics.condition(load))
                          : null,
                      1 + starts,
                      mode.find(wear).map(given -> wear(given, base)).orElse(null)));
          mode.find(readiness).ifPresent(times -> readiness(mode.field(), times));
          return hazard;
        });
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
