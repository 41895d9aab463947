package dev.fettle.fit.wear;

import dev.fettle.result.fit.WearGrowth.UnitPath;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Readings of a level that rises with wear. Each unit has two or more, at rising times.
 *
 * @param units with their levels as growth from new
 */
public record WearReadings(List<UnitPath> units) {
  /**
   * The growth between two successive readings of a unit.
   *
   * @param follows whether the step before it is of the same unit, and so shares a reading
   */
  record Step(double from, double to, double growth, boolean follows) {}

  List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    for (UnitPath unit : units) {
      for (int i = 1; i < unit.time().length; i++) {
        steps.add(
            new Step(
                unit.time()[i - 1], unit.time()[i], unit.level()[i] - unit.level()[i - 1], i > 1));
      }
    }
    return steps;
  }

  /** The number of pairs of successive readings. */
  public int stepCount() {
    return units.stream().mapToInt(unit -> unit.time().length - 1).sum();
  }

  /** Whether every unit grew at exactly the same speed throughout. */
  public boolean haveNoScatter() {
    DoubleSummaryStatistics speeds =
        steps().stream()
            .mapToDouble(step -> step.growth / (step.to - step.from))
            .summaryStatistics();
    return speeds.getMax() - speeds.getMin() <= 1e-7 * Math.abs(speeds.getMax());
  }
}
