package dev.fettle.input.modes;

import dev.fettle.failure.Hazard;
import dev.fettle.failure.physics.HandbookMotor;
import dev.fettle.failure.physics.Insulation;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.modes.ModelReader.Model;
import dev.fettle.input.modes.PhysicsReader.Driver;
import dev.fettle.input.tree.Bound;
import java.util.List;

/**
 * Declares the failure models that come from physics. A new one needs its class, a method here and
 * a place in {@link #all}.
 */
final class PhysicalModels {
  private PhysicalModels() {}

  static List<Model<Hazard>> all() {
    return List.of(motor(), BearingReader.model(), insulation(), OperatingFactorsReader.model());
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
}
