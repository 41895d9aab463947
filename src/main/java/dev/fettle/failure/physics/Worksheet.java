package dev.fettle.failure.physics;

import dev.fettle.condition.Steps;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The intermediate values of a derivation, for an engineer to check, and its warnings. */
public final class Worksheet {
  /** One value. Where conditions vary, it is the mean over time, with the least and the most. */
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
   * Notes a life from its pace of use, so that a varying one is the life that the pace adds up to.
   */
  double noteLife(String name, String meaning, Steps pace) {
    lines.add(
        new Line(
            name,
            meaning,
            1 / (pace.isConstant() ? pace.max() : pace.mean()),
            "h",
            1 / pace.max(),
            1 / pace.min()));
    return 1 / pace.mean();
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
