package dev.fettle.failure.physics;

import dev.fettle.base.Units;
import dev.fettle.condition.Steps;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.LifeLaw;

/**
 * A life law times a factor that follows the conditions: h = factor(time) law(age). It forgets past
 * conditions. Time and age drift apart, so no table can hold its integral; it is simulated by
 * thinning against a coarse ceiling of the factor.
 *
 * @param horizon the mission's end, past which no failure is looked for
 */
public record ProportionalHazard(Steps factor, Steps ceiling, LifeLaw law, double horizon)
    implements Hazard {
  /** Past this many rows of a repeating factor, {@link #metSinceNew} takes its mean. */
  private static final double MOST_ROWS = 1e6;

  static ProportionalHazard of(Steps factor, LifeLaw law, double mission) {
    // A stretch is negligible if it brings a tenth of a rejected failure or less.
    return new ProportionalHazard(
        factor, factor.ceiling(0.1 * mission / law.cumulative(mission)), law, mission);
  }

  @Override
  public double met(double wear, double from, double to, double pace) {
    return sum(ceiling, wear, from, to, pace);
  }

  private double sum(Steps steps, double wear, double from, double to, double pace) {
    double met = 0;
    double before = law.cumulative(wear);
    for (double time = from; time < to && before < Units.NEVER; ) {
      double next = Math.min(to, steps.nextEdge(time));
      double after = law.cumulative(wear + pace * (next - from));
      met += steps.value((time + next) / 2) * (after - before);
      before = after;
      time = next;
    }
    return before == Units.NEVER ? before : met;
  }

  @Override
  public double exhausts(double wear, double from, double pace, double budget) {
    double left = budget;
    for (double time = from; time < horizon; ) {
      double next = Math.min(horizon, ceiling.nextEdge(time));
      double top = ceiling.value((time + next) / 2);
      double age = wear + pace * (time - from);
      double met = top == 0 ? 0 : top * law.met(age, time, next, pace);
      if (!(met < left)) {
        return law.exhausts(age, time, pace, left / top);
      }
      left -= met;
      time = next;
    }
    return Units.NEVER;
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
  public double metSinceNew(double from, double to) {
    double split = Math.max(from, Math.min(to, Math.max(horizon, MOST_ROWS * factor.spacing())));
    return sum(factor, from, from, split, 1)
        + (split < to ? factor.mean() * law.met(split, split, to, 1) : 0);
  }
}
