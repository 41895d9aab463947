package dev.fettle.input.modes;

import dev.fettle.failure.Distribution;
import dev.fettle.failure.LifeLaw;
import dev.fettle.failure.life.Chalabi;
import dev.fettle.failure.life.CutNormal;
import dev.fettle.failure.life.Exponential;
import dev.fettle.failure.life.GammaLaw;
import dev.fettle.failure.life.Gompertz;
import dev.fettle.failure.life.Lognormal;
import dev.fettle.failure.life.Weibull;
import dev.fettle.input.key.Either;
import dev.fettle.input.key.Form;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Quantity.Kind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * Declares and reads life laws, and the laws of random times and values. A new life law needs its
 * class, a method here and a place in {@link #lifeLaws}.
 */
public final class LawReader {
  /** The keys of a law, and the function that makes the law from their values. */
  record Law<T>(String name, Section keys, Function<Values, T> reader) {}

  private static final Form<Double> SHAPE = Forms.number(Bound.between(0.001, 1e6));

  /** The laws that a length of time may follow. */
  public static final LawReader TIMES = new LawReader(Kind.TIME, Bound.NOT_NEGATIVE);

  /** A fixed or a random length of time. */
  public static final Form<Distribution> DURATION =
      Either.of(fixed(Forms.time(Bound.NOT_NEGATIVE)), TIMES.section().readBy(TIMES::read));

  private final Section section =
      new Section(
              "Random law",
              "A random time or value names exactly one law, as in `{uniform: {min: 2 h, max: 6"
                  + " h}}`. The tables show the laws for a time. Under `uncertain`, those"
                  + " parameters have the unit of the uncertain value, and `min`, `mode` and `max`"
                  + " may be negative.")
          .takingOne();
  private final Map<String, Law<? extends Distribution>> laws = new HashMap<>();

  /** Declares the random laws for a quantity of some kind, whose limits have to meet a bound. */
  public LawReader(Kind kind, Bound bound) {
    String role = "Random law";
    for (Law<? extends Distribution> law :
        List.of(
            exponential(role, kind, Bound.POSITIVE),
            weibull(role, kind),
            lognormal(role, kind),
            gamma(role, kind),
            uniform(role, kind, bound),
            triangular(role, kind, bound))) {
      laws.put(law.name(), law);
      section.add(
          Key.of(
                  law.name(),
                  law.keys().readBy(field -> law.reader().apply(law.keys().read(field))),
                  law.keys().help())
              .optional("another law"));
    }
  }

  /** The laws that a failure mode may name as its model. */
  static List<Law<LifeLaw>> lifeLaws() {
    String role = "Model";
    return List.of(
        exponential(role, Kind.TIME, Bound.NOT_NEGATIVE),
        weibull(role, Kind.TIME),
        lognormal(role, Kind.TIME),
        gamma(role, Kind.TIME),
        normal(role),
        gompertz(role),
        chalabi(role));
  }

  static Form<Distribution> fixed(Form<Double> value) {
    return value.readBy(field -> new Distribution.Fixed(value.read(field)));
  }

  public Section section() {
    return section;
  }

  /** Reads a mapping of the form {@code {law: {parameters}}}. */
  public Distribution read(Field field) {
    Field parameters = section.only(field);
    Law<? extends Distribution> law = Objects.requireNonNull(laws.get(parameters.key()));
    return law.reader().apply(law.keys().read(parameters));
  }

  private static Law<LifeLaw> exponential(String role, Kind kind, Bound rateBound) {
    Section keys =
        new Section(
            role + " `exponential`",
            "The exponential law has a constant hazard. Give either `rate` or `mean`.");
    Key<Double> rate =
        keys.add(
            Key.of("rate", Forms.rate(rateBound), "The constant hazard.").optional("give `mean`"));
    Key<Double> mean =
        keys.add(
            Key.of("mean", new Form.Amount(kind, Bound.POSITIVE), "The mean, which is 1 / rate.")
                .optional("give `rate`"));
    return new Law<>(
        "exponential",
        keys,
        law -> {
          if (law.has(rate) == law.has(mean)) {
            throw law.errorUnlessInDoubt(
                law.field(),
                "an exponential law takes either \"rate\" or \"mean\". Give one of them.",
                rate,
                mean);
          }
          return new Exponential(law.has(rate) ? law.get(rate) : 1 / law.get(mean));
        });
  }

  private static Law<LifeLaw> weibull(String role, Kind kind) {
    Section keys =
        new Section(
            role + " `weibull`",
            "The Weibull law has the cumulative hazard ((t - location) / scale)^shape.");
    Key<Double> scale =
        keys.add(
            Key.of(
                "scale",
                new Form.Amount(kind, Bound.POSITIVE),
                "The characteristic life, counted from `location`. 63% have ended by then."));
    Key<Double> shape =
        keys.add(
            Key.of(
                "shape",
                SHAPE,
                "The Weibull slope. Above 1 the hazard rises with age, and below 1 it falls."));
    Key<Double> location =
        keys.add(
            Key.of(
                    "location",
                    new Form.Amount(kind, Bound.NOT_NEGATIVE),
                    "The age before which nothing ends.")
                .orElse("0"));
    return new Law<>(
        "weibull", keys, law -> new Weibull(law.get(scale), law.get(shape), law.get(location)));
  }

  private static Law<LifeLaw> lognormal(String role, Kind kind) {
    Section keys =
        new Section(
            role + " `lognormal`",
            "In the lognormal law, the logarithm is normal. Give either `mean` and `sd`, or"
                + " `median` and `sigma`.");
    Key<Double> mean =
        keys.add(
            Key.of("mean", new Form.Amount(kind, Bound.POSITIVE), "The mean.")
                .optional("give `median`"));
    Key<Double> sd =
        keys.add(
            Key.of("sd", new Form.Amount(kind, Bound.POSITIVE), "The standard deviation.")
                .optional("give `sigma`"));
    Key<Double> median =
        keys.add(
            Key.of("median", new Form.Amount(kind, Bound.POSITIVE), "The median.")
                .optional("give `mean`"));
    Key<Double> sigma =
        keys.add(
            Key.of(
                    "sigma",
                    Forms.number(Bound.POSITIVE),
                    "The standard deviation of the natural logarithm.")
                .optional("give `sd`"));
    return new Law<>(
        "lognormal",
        keys,
        law -> {
          boolean byMean = law.has(mean) || law.has(sd);
          if (byMean == (law.has(median) || law.has(sigma))) {
            throw law.errorUnlessInDoubt(
                law.field(),
                "a lognormal law takes either \"mean\" and \"sd\", or \"median\" and \"sigma\"."
                    + " Give one pair.",
                mean,
                median);
          }
          return byMean
              ? Lognormal.withMean(law.get(mean), law.get(sd))
              : new Lognormal(law.get(median), law.get(sigma));
        });
  }

  private static Law<LifeLaw> gamma(String role, Kind kind) {
    Section keys = new Section(role + " `gamma`", "The gamma law has the mean shape × scale.");
    Key<Double> shape =
        keys.add(Key.of("shape", SHAPE, "The shape. A shape of 1 gives the exponential law."));
    Key<Double> scale =
        keys.add(
            Key.of(
                "scale", new Form.Amount(kind, Bound.POSITIVE), "The mean divided by the shape."));
    return new Law<>("gamma", keys, law -> new GammaLaw(law.get(shape), law.get(scale)));
  }

  private static Law<LifeLaw> normal(String role) {
    Section keys =
        new Section(
            role + " `normal`", "The normal law is cut off at 0, and scaled to make up for that.");
    Key<Double> mean =
        keys.add(
            Key.of("mean", Forms.time(Bound.POSITIVE), "The mean, before the law is cut off."));
    Key<Double> sd =
        keys.add(
            Key.of(
                "sd",
                Forms.time(Bound.POSITIVE),
                "The standard deviation, before the law is cut off."));
    return new Law<>("normal", keys, law -> new CutNormal(law.get(mean), law.get(sd)));
  }

  private static Law<LifeLaw> gompertz(String role) {
    Section keys =
        new Section(
            role + " `gompertz`", "Gompertz's law has a hazard that doubles at a steady pace.");
    Key<Double> rate = keys.add(Key.of("rate", Forms.rate(Bound.POSITIVE), "The hazard at age 0."));
    Key<Double> doubling =
        keys.add(
            Key.of(
                "doubles_every",
                Forms.time(Bound.POSITIVE),
                "The running time in which the hazard doubles."));
    return new Law<>("gompertz", keys, law -> new Gompertz(law.get(rate), law.get(doubling)));
  }

  private static Law<LifeLaw> chalabi(String role) {
    Section keys =
        new Section(
            role + " `chalabi`",
            "Chalabi's law has the hazard rate × (1 + (alpha - 1) exp(-beta (t - location))), which"
                + " settles on a plateau.");
    Key<Double> rate =
        keys.add(Key.of("rate", Forms.rate(Bound.POSITIVE), "The hazard on the plateau."));
    Key<Double> alpha =
        keys.add(
            Key.of(
                "alpha",
                Forms.number(Bound.NOT_NEGATIVE),
                "The first hazard as a multiple of `rate`."));
    Key<Double> beta =
        keys.add(
            Key.of(
                "beta", Forms.rate(Bound.POSITIVE), "How fast the hazard approaches the plateau."));
    Key<Double> location =
        keys.add(
            Key.of("location", Forms.time(Bound.NOT_NEGATIVE), "The age at which the law starts.")
                .orElse("0"));
    return new Law<>(
        "chalabi",
        keys,
        law -> new Chalabi(law.get(rate), law.get(alpha), law.get(beta), law.get(location)));
  }

  private static Law<Distribution> uniform(String role, Kind kind, Bound bound) {
    Section keys =
        new Section(
            role + " `uniform`",
            "In the uniform law, all values between two limits are equally likely.");
    Key<Double> min = keys.add(Key.of("min", new Form.Amount(kind, bound), "The least value."));
    Key<Double> max =
        keys.add(
            Key.of(
                "max", new Form.Amount(kind, bound), "The greatest value. It is at least `min`."));
    return new Law<>(
        "uniform",
        keys,
        law ->
            new Distribution.Uniform(
                law.get(min), law.get(max, kind, Bound.atLeast(law.get(min)))));
  }

  private static Law<Distribution> triangular(String role, Kind kind, Bound bound) {
    Section keys =
        new Section(
            role + " `triangular`", "The triangular law has two limits and a most likely value.");
    Key<Double> min = keys.add(Key.of("min", new Form.Amount(kind, bound), "The least value."));
    Key<Double> mode =
        keys.add(
            Key.of(
                "mode",
                new Form.Amount(kind, bound),
                "The most likely value. It is at least `min`."));
    Key<Double> max =
        keys.add(
            Key.of(
                "max", new Form.Amount(kind, bound), "The greatest value. It is at least `mode`."));
    return new Law<>(
        "triangular",
        keys,
        law ->
            new Distribution.Triangular(
                law.get(min),
                law.get(mode, kind, Bound.atLeast(law.get(min))),
                law.get(max, kind, Bound.atLeast(law.get(mode)))));
  }
}
