package dev.fettle.failure.physics;

import dev.fettle.base.Units;
import dev.fettle.condition.Condition;
import dev.fettle.condition.Steps;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.life.AgeingMotor;
import dev.fettle.failure.life.Exponential;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * The motor of MIL-HDBK-217F Notice 2, section 12.1, as D'Urso et al. (2021) give it.
 *
 * @param temperature ambient, in degrees Celsius
 * @param lifeCycle the hours after which the motor is replaced or overhauled
 */
public record HandbookMotor(
    Type type, Condition temperature, double lifeCycle, Way way, boolean bearings, boolean windings)
    implements Physics {
  /** The handbook's motor types, with its factors A and B. */
  public enum Type {
    GENERAL(1.9, 1.1),
    SENSOR(0.48, 0.29),
    SERVO(2.4, 1.7),
    STEPPER(11, 5.4);

    private final double bearingFactor;
    private final double windingFactor;

    Type(double bearingFactor, double windingFactor) {
      this.bearingFactor = bearingFactor;
      this.windingFactor = windingFactor;
    }
  }

  /** How the model accounts for a varying temperature and for age. */
  public enum Way {
    WEIGHTED,
    STEPWISE,
    AGEING
  }

  private static final double[] BINS = {0.13, 0.15, 0.23, 0.31, 0.41, 0.51, 0.61, 0.68, 0.76, 1.0};

  /** The bearings' characteristic life in hours. The handbook adds 273, not 273.15. */
  static double bearingLife(double celsius) {
    double kelvin = celsius + 273;
    return 1
        / (FastMath.pow(10, 2.534 - 2357 / kelvin)
            + 1 / (FastMath.pow(10, 20 - 4500 / kelvin) + 300));
  }

  static double windingLife(double celsius) {
    return FastMath.pow(10, 2357 / (celsius + 273) - 1.83);
  }

  /**
   * Looks up the handbook's factor for the ratio of the life cycle to a life. The printed bins have
   * gaps between them, so a ratio in a gap counts in the bin above it.
   */
  private double bin(double life) {
    return BINS[
        (int)
            Math.max(0, Math.min(BINS.length - 1, Math.ceil(10 * (lifeCycle / life - 1e-9)) - 1))];
  }

  private double rate(double bearingLife, double windingLife) {
    return (bearings ? bin(bearingLife) / (type.bearingFactor * bearingLife) : 0)
        + (windings ? bin(windingLife) / (type.windingFactor * windingLife) : 0);
  }

  @Override
  public List<Condition> conditions() {
    return List.of(temperature);
  }

  @Override
  public Hazard derive(double mission, Worksheet sheet) {
    Steps ambient = Steps.of(conditions(), mission, at -> at[0]);
    sheet.warnIf(
        ambient.min() < 0 || ambient.max() > 140,
        "the temperature leaves the handbook's table, which runs from 0 to 140 °C. Its formulas are"
            + " used beyond it.");
    sheet.note("temperature", "ambient", ambient, "°C");
    double bearingLife =
        sheet.noteLife(
            "alpha_B",
            "characteristic life of the bearings",
            Steps.of(conditions(), mission, at -> 1 / bearingLife(at[0])));
    double windingLife =
        sheet.noteLife(
            "alpha_W",
            "characteristic life of the windings",
            Steps.of(conditions(), mission, at -> 1 / windingLife(at[0])));
    if (way == Way.AGEING) {
      return new AgeingMotor(
          bearings ? bearingLife : Units.NEVER, windings ? windingLife : Units.NEVER);
    }
    sheet.note("life_cycle", "design life or replacement interval", lifeCycle, "h");
    sheet.note("A", "bearing factor of the motor type", type.bearingFactor, "");
    sheet.note("B", "winding factor of the motor type", type.windingFactor, "");
    if (way == Way.STEPWISE) {
      Steps rates =
          Steps.of(conditions(), mission, at -> rate(bearingLife(at[0]), windingLife(at[0])));
      sheet.note("lambda_p", "failure rate", rates, "/h");
      return CumulativeDamage.of(rates, 1);
    }
    sheet.note("lambda_1", "bin of life_cycle / alpha_B", bin(bearingLife), "");
    sheet.note("lambda_2", "bin of life_cycle / alpha_W", bin(windingLife), "");
    sheet.note("lambda_p", "failure rate", rate(bearingLife, windingLife), "/h");
    return new Exponential(rate(bearingLife, windingLife));
  }
}
