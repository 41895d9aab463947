package dev.fettle.failure.physics;

import java.util.List;
import org.apache.commons.math3.util.FastMath;

/** The viscosity ratio of a rolling bearing, and the life factors that follow from it (ISO 281). */
public final class Lubrication {
  static final double LEAST_KAPPA = 0.1;
  static final double MOST_KAPPA = 4;

  private Lubrication() {}

  /**
   * Returns the viscosity in mm²/s at a temperature. It lies on the Walther line (ASTM D341)
   * through the viscosities at 40 °C and 100 °C.
   */
  static double viscosity(double at40, double at100, double celsius) {
    double z40 = FastMath.log10(FastMath.log10(at40 + 0.7));
    double z100 = FastMath.log10(FastMath.log10(at100 + 0.7));
    double z =
        z40
            + (z100 - z40)
                * FastMath.log((celsius + 273.15) / 313.15)
                / FastMath.log(373.15 / 313.15);
    return FastMath.pow(10, FastMath.pow(10, z)) - 0.7;
  }

  /** The viscosity that the bearing needs, at a speed in rpm and a mean diameter in mm. */
  static double ratedViscosity(double speed, double diameter) {
    return (speed < 1000 ? 45_000 * FastMath.pow(speed, -0.83) : 4500 / Math.sqrt(speed))
        / Math.sqrt(diameter);
  }

  /**
   * Returns the life factor a_ISO. Here {@code x} is the contamination factor times the fatigue
   * load limit, divided by the load.
   */
  static double isoFactor(boolean ball, double ratio, double x) {
    double kappa = Math.max(LEAST_KAPPA, Math.min(MOST_KAPPA, ratio));
    double exponent = kappa < 0.4 ? 0.054381 : kappa < 1 ? 0.19087 : 0.071739;
    double constant = kappa < 0.4 ? (ball ? 2.2649 : 1.3993) : (ball ? 1.9987 : 1.2348);
    double film = Math.max(0, (ball ? 2.5671 : 1.5859) - constant / FastMath.pow(kappa, exponent));
    double bracket =
        1
            - (ball
                ? FastMath.pow(film, 0.83) * FastMath.cbrt(Math.min(x, 5))
                : film * FastMath.pow(Math.min(x, 5), 0.4));
    return bracket <= 0 ? 50 : Math.min(50, 0.1 * FastMath.pow(bracket, ball ? -9.3 : -9.185));
  }

  /**
   * Returns the life factor a23 as SKF defines it for ball bearings, which is a_ISO at x = 0.05.
   */
  static double a23(double ratio) {
    return isoFactor(true, ratio, 0.05);
  }

  /** A point of a user's own a23 curve. */
  public record Point(double kappa, double factor) {}

  /**
   * Interpolates linearly on log-log axes. Beyond the curve, the value at its nearest end is used.
   */
  static double interpolate(List<Point> curve, double kappa) {
    for (int i = 0; i < curve.size(); i++) {
      Point upper = curve.get(i);
      if (kappa <= upper.kappa) {
        Point lower = curve.get(Math.max(0, i - 1));
        return i == 0
            ? upper.factor
            : lower.factor
                * FastMath.pow(
                    upper.factor / lower.factor,
                    FastMath.log(kappa / lower.kappa) / FastMath.log(upper.kappa / lower.kappa));
      }
    }
    return curve.get(curve.size() - 1).factor;
  }

  /**
   * Returns the factor a1, which is the life at a reliability from 0.9 to 0.9995 divided by the
   * life at 0.9.
   */
  static double reliabilityFactor(double reliability) {
    return 0.95 * FastMath.pow(FastMath.log(reliability) / FastMath.log(0.9), 2.0 / 3) + 0.05;
  }
}
