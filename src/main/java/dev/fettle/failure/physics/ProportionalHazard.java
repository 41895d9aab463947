package dev.fettle.failure.physics;

import dev.fettle.base.Units;
import dev.fettle.condition.Steps;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.LifeLaw;

/**
 * A life law multiplied by a factor that follows the conditions: h = factor(time) * law(age). Past
 * conditions have no effect.
 *
 * <p>The age does not keep step with the mission time, so the cumulative hazard cannot be tabulated
 * in advance. Failures are therefore simulated by thinning.
 *
 * @param ceiling a coarse upper bound of the factor, from which candidate failures are drawn
 * @param horizon the end of the mission; no failure is looked for after it
 */
public record ProportionalHazard(Steps factor, Steps ceiling, LifeLaw law, double horizon)
    implements Hazard {
  /**
   * After this many rows of a repeating factor, {@link #accruedSinceNew} uses the factor's mean.
   */
  private static final double MOST_ROWS = 1e6;

  static ProportionalHazard of(Steps factor, LifeLaw law, double mission) {
    // The bound may be loose over an interval that adds at most a tenth of a rejected candidate.
    return new ProportionalHazard(
        factor, factor.ceiling(0.1 * mission / law.cumulative(mission)), law, mission);
  }

  @Override
  public double accruedHazard(double wear, double from, double to, double ageingRate) {
    return sum(ceiling, wear, from, to, ageingRate);
  }

  private double sum(Steps steps, double wear, double from, double to, double ageingRate) {
    double accruedHazard = 0;
    double before = law.cumulative(wear);
    for (double time = from; time < to && before < Units.NEVER; ) {
      double next = Math.min(to, steps.nextEdge(time));
      double after = law.cumulative(wear + ageingRate * (next - from));
      accruedHazard += steps.value((time + next) / 2) * (after - before);
      before = after;
      time = next;
    }
    return before == Units.NEVER ? before : accruedHazard;
  }

  @Override
  public double timeOfFailure(double wear, double from, double ageingRate, double hazardToFailure) {
    double remainingHazard = hazardToFailure;
    for (double time = from; time < horizon; ) {
      double next = Math.min(horizon, ceiling.nextEdge(time));
      double bound = ceiling.value((time + next) / 2);
      double age = wear + ageingRate * (time - from);
      double accruedHazard =
          bound == 0 ? 0 : bound * law.accruedHazard(age, time, next, ageingRate);
      if (!(accruedHazard < remainingHazard)) {
        return law.timeOfFailure(age, time, ageingRate, remainingHazard / bound);
      }
      remainingHazard -= accruedHazard;
      time = next;
    }
    return Units.NEVER;
  }

  @Override
  public Hazard over(double mission) {
    return new ProportionalHazard(factor, ceiling, law, mission);
  }

  @Override
  public double acceptance(double time) {
    return factor.value(time) / ceiling.value(time);
  }

  @Override
  public double rate(double wear, double time) {
    double now = factor.valueBefore(time);
    return now == 0 ? 0 : now * law.hazard(wear);
  }

  @Override
  public double accruedSinceNew(double from, double to) {
    double split = Math.max(from, Math.min(to, Math.max(horizon, MOST_ROWS * factor.spacing())));
    return sum(factor, from, from, split, 1)
        + (split < to ? factor.mean() * law.accruedHazard(split, split, to, 1) : 0);
  }
}
