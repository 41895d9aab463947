package dev.fettle.failure.physics;

import dev.fettle.condition.Steps;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The intermediate values of a derivation, for an engineer to check, and its warnings. */
public final class Worksheet {
  /**
   * One intermediate value. If the conditions vary, it is the mean over time, and comes with its
   * minimum and maximum.
   */
  public record Line(
      String name, String meaning, double value, String unit, double least, double most) {}

  private final List<Line> lines = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  public void note(String name, String meaning, double value, String unit) {
    lines.add(new Line(name, meaning, value, unit, value, value));
  }

  void note(String name, String meaning, Steps values, String unit) {
    lines.add(
        new Line(
            name,
            meaning,
            values.isConstant() ? values.max() : values.mean(),
            unit,
            values.min(),
            values.max()));
  }

  /**
   * Notes a life, given the share of it that is used per hour. If that rate varies, the life is the
   * inverse of the mean rate, as in Miner's rule.
   */
  double noteLife(String name, String meaning, Steps damageRate) {
    lines.add(
        new Line(
            name,
            meaning,
            1 / (damageRate.isConstant() ? damageRate.max() : damageRate.mean()),
            "h",
            1 / damageRate.max(),
            1 / damageRate.min()));
    return 1 / damageRate.mean();
  }

  void warnIf(boolean doubtful, String warning) {
    if (doubtful) {
      warnings.add(warning);
    }
  }

  public List<Line> lines() {
    return List.copyOf(lines);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
