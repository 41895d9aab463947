package dev.fettle.failure.physics;

import dev.fettle.condition.Condition;
import dev.fettle.condition.Steps;
import dev.fettle.failure.Hazard;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * Insulation whose life halves with every 10 K: L = life 2^((atTemperature - T) / 10), where T is
 * the temperature plus the rise. L is a characteristic life, used up as cumulative damage.
 */
public record Insulation(
    double life, double atTemperature, Condition temperature, double rise, double shape)
    implements Physics {
  @Override
  public List<Condition> conditions() {
    return List.of(temperature);
  }

  @Override
  public Hazard derive(double mission, Worksheet sheet) {
    sheet.note(
        "winding_temperature",
        "temperature plus rise",
        Steps.of(conditions(), mission, at -> at[0] + rise),
        "°C");
    Steps damageRate =
        Steps.of(
            conditions(),
            mission,
            at -> FastMath.pow(2, (at[0] + rise - atTemperature) / 10) / life);
    sheet.noteLife("life", "characteristic life at that temperature", damageRate);
    sheet.note(
        "life_used", "share of the life used over the mission", damageRate.integral(mission), "");
    return CumulativeDamage.of(damageRate, shape);
  }
}
