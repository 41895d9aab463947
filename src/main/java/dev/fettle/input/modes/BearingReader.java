package dev.fettle.input.modes;

import dev.fettle.failure.Hazard;
import dev.fettle.failure.physics.Bearing;
import dev.fettle.failure.physics.Lubrication;
import dev.fettle.input.key.Either;
import dev.fettle.input.key.Form;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.modes.ModelReader.Model;
import dev.fettle.input.modes.PhysicsReader.Driver;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Declares and reads the model of a rolling bearing. */
final class BearingReader {
  /** How lubrication changes the life: by a named method, or by the user's own curve. */
  private record LifeFactor(String method, List<Lubrication.Point> curve) {}

  private static final Form<String> METHOD = Forms.words("iso", "a23", "none");
  private static final Form<Double> POSITIVE = Forms.number(Bound.POSITIVE);

  /** A record may show the bearing at rest, but a fixed load or speed of 0 is a mistake. */
  private static final Form<Driver> DRIVING =
      PhysicsReader.driver(Bound.POSITIVE, Bound.NOT_NEGATIVE);

  private static final Section KEYS =
      new Section(
          "Model `bearing`",
          "This is the rating life of a radial rolling bearing, after ISO 281 and SKF.");
  private static final Key<String> KIND =
      KEYS.add(
          Key.of(
                  "kind",
                  Forms.words("ball", "roller"),
                  "The kind sets the load exponent, which is 3 for balls and 10/3 for rollers.")
              .orElse("ball"));
  private static final Key<Double> RATING =
      KEYS.add(Key.of("dynamic_rating", POSITIVE, "The basic dynamic load rating in N."));
  private static final Key<Double> FATIGUE_LIMIT =
      KEYS.add(
          Key.of("fatigue_limit", POSITIVE, "The fatigue load limit in N.")
              .optional("needed if `life_factor` is `iso`"));
  private static final Key<Driver> LOAD =
      KEYS.add(
          Key.of(
              "load",
              DRIVING,
              "The equivalent load in N. A record may also hold 0. A load above half the rating"
                  + " gets a warning."));
  private static final Key<Driver> SPEED =
      KEYS.add(Key.of("speed", DRIVING, "The speed in rpm. A record may also hold 0."));
  private static final Key<Double> DIAMETER =
      KEYS.add(
          Key.of("mean_diameter", POSITIVE, "The mean of the bore and the outer diameter in mm.")
              .optional("needed unless `life_factor` is `none`"));
  private static final Key<Double> VISCOSITY_40 =
      KEYS.add(
          Key.of(
                  "viscosity_40",
                  POSITIVE,
                  "The viscosity of the oil at 40 °C in mm²/s. It is above `viscosity_100`.")
              .optional("needed unless `life_factor` is `none`"));
  private static final Key<Double> VISCOSITY_100 =
      KEYS.add(
          Key.of(
                  "viscosity_100",
                  POSITIVE,
                  "The viscosity of the oil at 100 °C in mm²/s. It has to be 2 or more where it is"
                      + " used.")
              .optional("needed unless `life_factor` is `none`"));
  private static final Key<Double> CONTAMINATION =
      KEYS.add(
          Key.of(
                  "contamination",
                  Forms.SHARE,
                  "The contamination factor, from 0 for very dirty to 1 for perfectly clean.")
              .optional("needed if `life_factor` is `iso`"));
  private static final Key<Driver> TEMPERATURE =
      KEYS.add(
          Key.of(
                  "temperature",
                  PhysicsReader.driver(PhysicsReader.CELSIUS),
                  "The temperature in °C.")
              .optional("needed unless `life_factor` is `none`"));
  private static final Key<Double> RISE = KEYS.add(PhysicsReader.RISE);
  private static final Key<Double> SHAPE =
      KEYS.add(Key.of("shape", PhysicsReader.SHAPE, "The Weibull slope.").orElse("1.5"));
  private static final Key<String> EXPOSURE =
      KEYS.add(
          Key.of(
                  "exposure",
                  Forms.words("cumulative", "instantaneous"),
                  "With `cumulative`, damage adds up by Miner's rule. With `instantaneous`, the"
                      + " hazard follows the present conditions and forgets past overheating.")
              .orElse("cumulative"));
  private static final Key<LifeFactor> LIFE_FACTOR =
      KEYS.add(
          Key.of(
                  "life_factor",
                  Either.of(
                      METHOD.readBy(field -> new LifeFactor(METHOD.read(field), List.of())),
                      Forms.list(Forms.list(POSITIVE))
                          .readBy(field -> new LifeFactor("a23", curve(field)))),
                  "With `iso`, the factor is a_ISO, from kappa and `contamination` ×"
                      + " `fatigue_limit` / `load`, and at most 50. With `a23`, it is the a_ISO of"
                      + " a ball bearing with that ratio at 0.05. A list of `[kappa, a23]` pairs is"
                      + " joined on log-log axes. With `none`, the basic life is used.")
              .orElse("iso"));

  private BearingReader() {}

  static Model<Hazard> model() {
    return PhysicsReader.model(
        "bearing",
        KEYS,
        (mode, physics) ->
            physics.derive(
                new Bearing(
                    mode.get(KIND).equals("ball"),
                    mode.get(RATING),
                    physics.condition(LOAD),
                    physics.condition(SPEED),
                    oil(mode, physics),
                    mode.get(SHAPE),
                    mode.get(EXPOSURE).equals("cumulative"))));
  }

  private static Bearing.@Nullable Oil oil(Values mode, PhysicsReader physics) {
    LifeFactor factor = mode.get(LIFE_FACTOR);
    // Data that this life factor does not use is still checked, so that switching is one change.
    for (Key<Double> key :
        List.of(FATIGUE_LIMIT, DIAMETER, VISCOSITY_40, VISCOSITY_100, CONTAMINATION, RISE)) {
      mode.log().check(() -> mode.find(key));
    }
    if (factor.method().equals("none")) {
      if (mode.has(TEMPERATURE)) {
        physics.condition(TEMPERATURE);
      }
      return null;
    }
    boolean iso = factor.method().equals("iso");
    Stream.concat(
            Stream.<Key<?>>of(VISCOSITY_100, VISCOSITY_40, TEMPERATURE, DIAMETER),
            iso ? Stream.of(CONTAMINATION, FATIGUE_LIMIT) : Stream.empty())
        .forEach(needed -> mode.log().check(() -> mode.field(needed)));
    double thin = mode.get(VISCOSITY_100, Quantity.Kind.NUMBER, Bound.atLeast(2));
    return new Bearing.Oil(
        mode.get(
            VISCOSITY_40, Quantity.Kind.NUMBER, new Bound("above viscosity_100", v -> v > thin)),
        thin,
        physics.condition(TEMPERATURE),
        mode.get(RISE),
        mode.get(DIAMETER),
        iso ? mode.get(CONTAMINATION) * mode.get(FATIGUE_LIMIT) : Double.NaN,
        factor.curve());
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
                  .quantity(
                      Quantity.Kind.NUMBER,
                      new Bound("a list whose kappas are positive and rise", k -> k > least)),
              POSITIVE.read(pair.items().get(1))));
    }
    if (curve.size() < 2) {
      throw pairs.error(
          "an a23 curve needs two points or more, as in [[0.1, 0.1], [1, 1], [4, 2.5]].");
    }
    return List.copyOf(curve);
  }
}
