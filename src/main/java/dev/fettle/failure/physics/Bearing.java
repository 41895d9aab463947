package dev.fettle.failure.physics;

import dev.fettle.condition.Condition;
import dev.fettle.condition.Steps;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.life.Maths;
import dev.fettle.failure.life.Weibull;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The life of a radial rolling bearing, after ISO 281 and SKF. Loads are in newtons and the speed
 * is in rpm. The life has a Weibull distribution, in which 10% have failed at the modified rating
 * life.
 *
 * @param oil the lubrication; null to use the basic rating life without a life factor
 * @param cumulative whether damage accumulates; if not, the hazard depends on the present
 *     conditions and not on past ones
 */
public record Bearing(
    boolean ball,
    double dynamicRating,
    Condition load,
    Condition speed,
    @Nullable Oil oil,
    double shape,
    boolean cumulative)
    implements Physics {
  /**
   * The data on lubrication from which the life factor is computed.
   *
   * @param cleanLimit for a_ISO, the contamination factor times the fatigue load limit; NaN to use
   *     a23
   * @param curve the user's own a23 curve; empty to use the standard one
   */
  public record Oil(
      double viscosity40,
      double viscosity100,
      Condition temperature,
      double rise,
      double meanDiameter,
      double cleanLimit,
      List<Lubrication.Point> curve) {
    double viscosity(double[] at) {
      return Lubrication.viscosity(viscosity40, viscosity100, at[TEMPERATURE] + rise);
    }

    double kappa(double[] at) {
      return viscosity(at) / Lubrication.ratedViscosity(at[SPEED], meanDiameter);
    }

    double factor(boolean ball, double[] at) {
      if (!Double.isNaN(cleanLimit)) {
        return Lubrication.isoFactor(ball, kappa(at), at[LOAD] == 0 ? 5 : cleanLimit / at[LOAD]);
      }
      return curve.isEmpty()
          ? Lubrication.a23(kappa(at))
          : Lubrication.interpolate(curve, kappa(at));
    }
  }

  private static final int LOAD = 0;
  private static final int SPEED = 1;
  private static final int TEMPERATURE = 2;

  @Override
  public List<Condition> conditions() {
    return oil == null ? List.of(load, speed) : List.of(load, speed, oil.temperature());
  }

  /**
   * Returns the share of the basic rating life that is used per hour, 1 / L10h. It is 0 while the
   * bearing stands still or carries no load.
   */
  private double basicDamageRate(double[] at) {
    return 60 * at[SPEED] / 1e6 * FastMath.pow(at[LOAD] / dynamicRating, ball ? 3 : 10.0 / 3);
  }

  private double modifiedDamageRate(double[] at, Worksheet sheet) {
    double damageRate = basicDamageRate(at);
    sheet.warnIf(
        damageRate > 0 && at[LOAD] > dynamicRating / 2,
        "the load passes half the dynamic rating, where the rating life is not meant to be used.");
    if (oil == null || damageRate == 0) {
      return damageRate;
    }
    double kappa = oil.kappa(at);
    sheet.warnIf(
        oil.viscosity(at) < 2,
        "the oil's viscosity falls below 2 mm²/s, where the Walther line is extrapolated.");
    if (oil.curve().isEmpty()) {
      sheet.warnIf(
          kappa < Lubrication.LEAST_KAPPA,
          "the viscosity ratio falls below 0.1, where ISO 281 does not apply; 0.1 is used, and the"
              + " life may be shorter.");
      sheet.warnIf(
          kappa > Lubrication.MOST_KAPPA,
          "the viscosity ratio passes 4, and 4 is used there, so cooler running adds no life. Check"
              + " temperature_rise.");
      sheet.warnIf(
          !ball && Double.isNaN(oil.cleanLimit()),
          "the standard a23 curve is that of ball bearings. Use life_factor: iso, or give the"
              + " maker's curve.");
    } else {
      sheet.warnIf(
          kappa < oil.curve().get(0).kappa()
              || kappa > oil.curve().get(oil.curve().size() - 1).kappa(),
          "the viscosity ratio leaves the a23 table, whose end values are used there.");
    }
    return damageRate / oil.factor(ball, at);
  }

  @Override
  public Hazard derive(double mission, Worksheet sheet) {
    Function<ToDoubleFunction<double[]>, Steps> over =
        function -> Steps.of(conditions(), mission, function);
    sheet.noteLife("L10h", "basic rating life", over.apply(this::basicDamageRate));
    Oil film = oil;
    if (film != null) {
      sheet.note(
          "bearing_temperature",
          "temperature plus rise",
          over.apply(at -> at[TEMPERATURE] + film.rise()),
          "°C");
      sheet.note("nu", "viscosity of the oil", over.apply(film::viscosity), "mm²/s");
      if (over.apply(at -> at[SPEED]).min() > 0) {
        sheet.note(
            "nu1",
            "rated viscosity",
            over.apply(at -> Lubrication.ratedViscosity(at[SPEED], film.meanDiameter())),
            "mm²/s");
      }
      sheet.note("kappa", "viscosity ratio, nu / nu1", over.apply(film::kappa), "");
      sheet.note(
          Double.isNaN(film.cleanLimit()) ? "a23" : "a_ISO",
          "life factor",
          over.apply(at -> film.factor(ball, at)),
          "");
    }
    double modified =
        sheet.noteLife(
            "L10mh", "modified rating life", over.apply(at -> modifiedDamageRate(at, sheet)));
    sheet.note(
        "L1mh",
        "life at 99% reliability, by the factor a1",
        Lubrication.reliabilityFactor(0.99) * modified,
        "h");
    double toScale = FastMath.pow(-FastMath.log(0.9), 1 / shape);
    Steps damageRate = over.apply(at -> toScale * modifiedDamageRate(at, sheet));
    double scale = sheet.noteLife("eta", "characteristic life", damageRate);
    if (cumulative || damageRate.isConstant() || shape == 1) {
      return CumulativeDamage.of(damageRate, shape);
    }
    return ProportionalHazard.of(
        over.apply(at -> Maths.power(scale * toScale * modifiedDamageRate(at, sheet), shape)),
        new Weibull(scale, shape, 0),
        mission);
  }
}
