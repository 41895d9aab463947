package dev.fettle.failure.physics;

import dev.fettle.condition.Condition;
import dev.fettle.condition.Steps;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.life.WearLaw;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The equivalent hazard rate of Gubarevych et al. (2025). It is a nominal rate times coefficients
 * for the site, humidity, altitude, temperature and load, load cycles and wear. A coefficient whose
 * inputs are null is 1.
 *
 * @param climate the relative humidity in percent, and the air temperature
 * @param altitude in kilometres
 * @param duty the temperature of the surroundings, and the load factor
 * @param cycleFactor 1 + (load cycles per hour) * (running hours that one cycle is worth)
 */
public record OperatingFactors(
    double rate,
    Site site,
    @Nullable Pair climate,
    double altitude,
    @Nullable Pair duty,
    double cycleFactor,
    @Nullable Wear wear)
    implements Physics {
  /** The coefficients for vibration and shock, from Table 1 of the paper. */
  public enum Site {
    INDOOR(1.0),
    OUTDOOR(1.07),
    WATER(1.37),
    ROAD(1.46),
    RAIL(1.54),
    AIR(1.65);

    private final double coefficient;

    Site(double coefficient) {
      this.coefficient = coefficient;
    }
  }

  /** The two inputs of one coefficient. */
  public record Pair(Condition first, Condition second) {}

  /** The wear coefficient exp((age / scale)^exponent). */
  public record Wear(double exponent, double scale) {}

  /**
   * Table 3 of the paper. Each row has an altitude in kilometres, and the coefficient that holds up
   * to and including it.
   */
  private static final double[][] ALTITUDES = {
    {1, 1.0},
    {2, 1.05},
    {3, 1.1},
    {5, 1.14},
    {6, 1.16},
    {8, 1.2},
    {10, 1.25},
    {15, 1.3},
    {20, 1.35},
    {25, 1.38},
    {30, 1.4},
    {40, 1.45}
  };

  /** Table 4: rows from 20 to 70 °C in steps of 5, and columns for loads from 0.3 to 1.0. */
  private static final double[][] EXPLOITATION = {
    {0.1, 0.1, 0.1, 0.2, 0.3, 0.6, 0.8, 1.0},
    {0.1, 0.1, 0.2, 0.3, 0.5, 0.8, 1.2, 1.3},
    {0.1, 0.1, 0.2, 0.3, 0.6, 1.0, 1.4, 1.6},
    {0.1, 0.1, 0.2, 0.4, 0.9, 1.3, 1.9, 2.5},
    {0.1, 0.2, 0.2, 0.5, 1.2, 1.8, 2.4, 3.0},
    {0.2, 0.2, 0.3, 0.6, 1.4, 2.3, 3.2, 4.2},
    {0.2, 0.2, 0.3, 0.8, 1.8, 2.8, 4.0, 5.2},
    {0.2, 0.2, 0.3, 1.0, 2.2, 3.5, 5.2, 6.9},
    {0.2, 0.3, 0.4, 1.2, 2.5, 4.1, 6.4, 8.6},
    {0.2, 0.3, 0.5, 1.6, 3.4, 5.7, 8.5, 11.5},
    {0.3, 0.4, 0.6, 2.0, 4.2, 7.2, 10.7, 14.0}
  };

  @Override
  public List<Condition> conditions() {
    Condition unused = new Condition.Constant(0);
    return Stream.of(climate, duty)
        .flatMap(
            pair ->
                pair == null ? Stream.of(unused, unused) : Stream.of(pair.first(), pair.second()))
        .toList();
  }

  private static double clamp(double value, double most) {
    return Math.max(0, Math.min(most, value));
  }

  /**
   * Returns the humidity coefficient, interpolated linearly between the three entries of Table 2.
   */
  private double humidity(double[] at, Worksheet sheet) {
    if (climate == null) {
      return 1;
    }
    sheet.warnIf(
        at[0] > 98 || at[1] < 20 || at[1] > 40,
        "the humidity table covers up to 98% and 20 to 40 °C; its nearest entry is used outside"
            + " that.");
    return 1 + (1 + 0.5 * clamp((at[1] - 25) / 5, 1)) * clamp((at[0] - 70) / 20, 1);
  }

  private double exploitation(double[] at, Worksheet sheet) {
    if (duty == null) {
      return 1;
    }
    sheet.warnIf(
        at[2] < 20 || at[3] < 0.3,
        "the load table starts at 20 °C and a load factor of 0.3; those are used below them.");
    double row = clamp((at[2] - 20) / 5, 10);
    double column = clamp(10 * at[3] - 3, 7);
    int r = Math.min((int) row, 9);
    int c = Math.min((int) column, 6);
    IntToDoubleFunction across =
        i -> EXPLOITATION[i][c] + (column - c) * (EXPLOITATION[i][c + 1] - EXPLOITATION[i][c]);
    return across.applyAsDouble(r)
        + (row - r) * (across.applyAsDouble(r + 1) - across.applyAsDouble(r));
  }

  @Override
  public Hazard derive(double mission, Worksheet sheet) {
    Function<ToDoubleFunction<double[]>, Steps> over =
        function -> Steps.of(conditions(), mission, function);
    double ofAltitude =
        Arrays.stream(ALTITUDES).filter(band -> altitude <= band[0]).findFirst().orElseThrow()[1];
    ToDoubleFunction<double[]> all =
        at ->
            site.coefficient
                * humidity(at, sheet)
                * ofAltitude
                * exploitation(at, sheet)
                * cycleFactor;
    Steps rates = over.apply(at -> rate * all.applyAsDouble(at));
    sheet.note("k_mech", "vibration and shock of the site", site.coefficient, "");
    sheet.note("k_hum", "humidity", over.apply(at -> humidity(at, sheet)), "");
    sheet.note("k_alt", "altitude", ofAltitude, "");
    sheet.note("k_exp", "temperature and load", over.apply(at -> exploitation(at, sheet)), "");
    sheet.note("k_cyc", "load cycles", cycleFactor, "");
    sheet.note("K", "their product", over.apply(all), "");
    sheet.note("lambda_c", "equivalent rate before wear", rates, "/h");
    if (wear == null) {
      return CumulativeDamage.of(rates, 1);
    }
    sheet.note("tau", "age at which wear has multiplied the rate by e", wear.scale(), "h");
    WearLaw law = new WearLaw(rates.isConstant() ? rates.max() : 1, wear.scale(), wear.exponent());
    return rates.isConstant() ? law : ProportionalHazard.of(rates, law, mission);
  }
}
