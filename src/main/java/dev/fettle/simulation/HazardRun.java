package dev.fettle.simulation;

import dev.fettle.base.Units;
import dev.fettle.hazard.Hazard;
import dev.fettle.model.Job;
import org.jspecify.annotations.Nullable;

/** A mode whose hazard is a factor times a {@link Hazard} or, without one, the factor itself. */
class HazardRun extends ModeRun {
  final @Nullable Hazard base;
  double factor = 1;
  double wear;
  private double wearAfterAction;

  HazardRun(Unit unit, int index, @Nullable Hazard base) {
    super(unit, index);
    this.base = base;
  }

  @Override
  void start(long key) {
    super.start(key);
    wear = base == null ? 0 : base.initialWear(unit.age);
    wearAfterAction = wear;
  }

  @Override
  void advance(double from, double to) {
    spend(from, to);
  }

  /** Spends the budget at the present factor and pace. */
  final void spend(double from, double to) {
    double pace = unit.pace;
    if (base == null) {
      budget -= factor * pace * (to - from);
    } else if (pace > 0 && to > from) {
      budget -= factor == 0 || budget == Units.NEVER ? 0 : factor * base.met(wear, from, to, pace);
      wear = base.wear(wear, from, to, pace);
    }
  }

  @Override
  double plan(double now, double horizon) {
    return exhaustion(now);
  }

  /** When the budget runs out, if the factor and the pace stay from {@code now} on. */
  final double exhaustion(double now) {
    double rate = factor * unit.pace;
    if (!(rate > 0)) {
      return Units.NEVER;
    }
    if (!(budget > 0)) {
      return now;
    }
    return base == null || budget == Units.NEVER
        ? now + budget / rate
        : Math.max(now, base.exhausts(wear, now, unit.pace, budget / factor));
  }

  @Override
  final boolean strikes() {
    drawBudget();
    double chance = base == null ? 1 : base.acceptance(unit.history.now);
    return chance >= 1 || failures.nextDouble() < chance;
  }

  @Override
  void maintain(Job.Effect effect, double newAge) {
    wear = effect.renews() ? 0 : effect.scale(wear, wearAfterAction);
    wearAfterAction = wear;
  }

  @Override
  final double level() {
    return factor;
  }

  @Override
  final double baseHazard(double time) {
    return base == null ? 1 : base.rate(base.wear(wear, unit.clock, time, unit.pace), time);
  }
}
