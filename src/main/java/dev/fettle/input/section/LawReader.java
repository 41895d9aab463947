package dev.fettle.input.section;

import dev.fettle.failure.Distribution;
import dev.fettle.failure.life.Chalabi;
import dev.fettle.failure.life.Exponential;
import dev.fettle.failure.life.GammaLaw;
import dev.fettle.failure.life.Lognormal;
import dev.fettle.failure.life.Weibull;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Quantity.Kind;
import java.util.List;

/** Reads life laws, and random times and values. */
public final class LawReader {
  public static final List<String> RANDOM =
      List.of("exponential", "weibull", "lognormal", "gamma", "uniform", "triangular");

  private static final Bound SHAPE = Bound.between(0.001, 1e6);

  private LawReader() {}

  /** A fixed or random length of time. */
  static Distribution time(Field field) {
    return field.isMapping()
        ? random(field, Kind.TIME, Bound.NOT_NEGATIVE)
        : new Distribution.Fixed(field.hours(Bound.NOT_NEGATIVE));
  }

  /** {@code {law: {parameters}}}, for a quantity of some kind. */
  public static Distribution random(Field field, Kind kind, Bound bound) {
    Field law = field.only(RANDOM.toArray(String[]::new));
    return switch (law.key()) {
      case "exponential" -> exponential(law.allow("mean", "rate"), kind, Bound.POSITIVE);
      case "weibull" -> weibull(law.allow("scale", "shape", "location"), kind);
      case "lognormal" -> lognormal(law.allow("mean", "sd", "median", "sigma"), kind);
      case "gamma" -> gamma(law.allow("shape", "scale"), kind);
      case "uniform" -> {
        double min = law.allow("min", "max").get("min").quantity(kind, bound);
        yield new Distribution.Uniform(min, law.get("max").quantity(kind, Bound.atLeast(min)));
      }
      default -> {
        double min = law.allow("min", "mode", "max").get("min").quantity(kind, bound);
        double mode = law.get("mode").quantity(kind, Bound.atLeast(min));
        yield new Distribution.Triangular(
            min, mode, law.get("max").quantity(kind, Bound.atLeast(mode)));
      }
    };
  }

  static Exponential exponential(Field law, Kind kind, Bound rate) {
    if (law.has("rate") == law.has("mean")) {
      throw law.error("an exponential law takes either \"rate\" or \"mean\". Give one of them.");
    }
    return new Exponential(
        law.has("rate")
            ? law.get("rate").rate(rate)
            : 1 / law.get("mean").quantity(kind, Bound.POSITIVE));
  }

  static Weibull weibull(Field law, Kind kind) {
    return new Weibull(
        law.get("scale").quantity(kind, Bound.POSITIVE),
        law.get("shape").number(SHAPE),
        law.find("location").map(f -> f.quantity(kind, Bound.NOT_NEGATIVE)).orElse(0.0));
  }

  static Lognormal lognormal(Field law, Kind kind) {
    boolean byMean = law.has("mean") || law.has("sd");
    if (byMean == (law.has("median") || law.has("sigma"))) {
      throw law.error(
          "a lognormal law takes either \"mean\" and \"sd\", or \"median\" and \"sigma\". Give one"
              + " pair.");
    }
    return byMean
        ? Lognormal.withMean(
            law.get("mean").quantity(kind, Bound.POSITIVE),
            law.get("sd").quantity(kind, Bound.POSITIVE))
        : new Lognormal(
            law.get("median").quantity(kind, Bound.POSITIVE),
            law.get("sigma").number(Bound.POSITIVE));
  }

  static GammaLaw gamma(Field law, Kind kind) {
    return new GammaLaw(
        law.get("shape").number(SHAPE), law.get("scale").quantity(kind, Bound.POSITIVE));
  }

  static Chalabi chalabi(Field law) {
    return new Chalabi(
        law.get("rate").rate(Bound.POSITIVE),
        law.get("alpha").number(Bound.NOT_NEGATIVE),
        law.get("beta").rate(Bound.POSITIVE),
        law.find("location").map(f -> f.hours(Bound.NOT_NEGATIVE)).orElse(0.0));
  }
}
