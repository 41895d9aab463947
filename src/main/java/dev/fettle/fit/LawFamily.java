package dev.fettle.fit;

import dev.fettle.failure.LifeLaw;
import dev.fettle.failure.life.Chalabi;
import dev.fettle.failure.life.CutNormal;
import dev.fettle.failure.life.Exponential;
import dev.fettle.failure.life.GammaLaw;
import dev.fettle.failure.life.Gompertz;
import dev.fettle.failure.life.Lognormal;
import dev.fettle.failure.life.Weibull;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * The life laws that can be fitted. All their parameters are positive, and have the same names as
 * in a study file.
 */
public enum LawFamily {
  EXPONENTIAL("rate"),
  WEIBULL("scale", "shape"),
  LOGNORMAL("median", "sigma"),
  GAMMA("shape", "scale"),
  CHALABI("rate", "alpha", "beta"),
  NORMAL("mean", "sd"),
  GOMPERTZ("rate", "doubles_every");

  @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
  private final List<String> parameters;

  LawFamily(String... parameters) {
    this.parameters = List.of(parameters);
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  List<String> parameters() {
    return parameters;
  }

  /** Whether a study's form of this law has a {@code location}. */
  public boolean hasLocation() {
    return this == WEIBULL || this == CHALABI;
  }

  public boolean hasShape() {
    return parameters.contains("shape");
  }

  /** Whether it is fitted even if the user does not name it. */
  public boolean isUsual() {
    return this != NORMAL && this != GOMPERTZ;
  }

  LifeLaw law(double[] p, double location) {
    return switch (this) {
      case EXPONENTIAL -> new Exponential(p[0]);
      case WEIBULL -> new Weibull(p[0], p[1], location);
      case LOGNORMAL -> new Lognormal(p[0], p[1]);
      case GAMMA -> new GammaLaw(p[0], p[1]);
      case NORMAL -> new CutNormal(p[0], p[1]);
      case GOMPERTZ -> new Gompertz(p[0], p[1]);
      case CHALABI -> new Chalabi(p[0], p[1], p[2], location);
    };
  }

  /**
   * Returns the starting points of the search. Chalabi's likelihood is nearly flat in beta, so a
   * wide range of beta is tried.
   */
  List<double[]> starts(LifeData data) {
    double rate = data.crudeRate();
    double typical = Math.min(1 / rate, data.latest());
    return switch (this) {
      case EXPONENTIAL -> List.of(new double[] {rate});
      case WEIBULL -> List.of(new double[] {1 / rate, 1}, new double[] {typical, 4});
      case LOGNORMAL -> List.of(new double[] {1 / rate, 2}, new double[] {typical, 0.4});
      case GAMMA -> List.of(new double[] {1, 1 / rate}, new double[] {6, typical / 6});
      case NORMAL -> List.of(new double[] {typical, typical}, new double[] {typical, typical / 5});
      case GOMPERTZ ->
          List.of(
              new double[] {rate, 2 * data.latest()}, new double[] {rate / 100, data.latest() / 8});
      case CHALABI ->
          IntStream.rangeClosed(0, 6)
              .boxed()
              .flatMap(
                  i ->
                      Stream.of(0.2, 4.0)
                          .map(
                              alpha ->
                                  new double[] {
                                    rate,
                                    alpha,
                                    FastMath.pow(
                                            2 * data.latest() / data.earliestFailure(), i / 6.0)
                                        / data.latest()
                                  }))
              .toList();
    };
  }

  /** Returns the lower and the upper bound of a parameter during the search. */
  double[] range(int index, LifeData data) {
    return switch (parameters.get(index)) {
      case "shape" -> new double[] {0.002, this == GAMMA ? 1e4 : 500};
      case "sigma" -> new double[] {1e-3, 500};
      case "alpha" -> new double[] {1e-9, 1e9};
      case "beta" -> new double[] {1e-3 / data.latest(), 1e3 / data.earliestFailure()};
      case "mean", "sd" -> new double[] {1e-6 * data.latest(), 1e6 * data.latest()};
      case "doubles_every" -> new double[] {data.latest() / 250, 1e6 * data.latest()};
      default -> new double[] {1e-90, 1e90};
    };
  }
}
