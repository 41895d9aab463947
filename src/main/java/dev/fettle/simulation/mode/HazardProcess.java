package dev.fettle.simulation.mode;

import dev.fettle.base.Units;
import dev.fettle.failure.Hazard;
import dev.fettle.model.Job;
import org.jspecify.annotations.Nullable;

/** A mode whose hazard is a factor times a {@link Hazard} or, without one, the factor itself. */
class HazardProcess extends ModeProcess {
  final @Nullable Hazard base;
  double factor = 1;
  double wear;
  private double wearAfterAction;

  HazardProcess(ModeContext context, @Nullable Hazard base) {
    super(context);
    this.base = base == null ? null : base.over(context.clock().mission());
  }

  @Override
  void start(long key) {
    super.start(key);
    wear = base == null ? 0 : base.initialWear(usage.virtualAge());
    wearAfterAction = wear;
  }

  @Override
  void advance(double from, double to) {
    accrueHazard(from, to);
  }

  /** Takes the hazard between two times off what is left, at the present factor and rate. */
  final void accrueHazard(double from, double to) {
    double ageingRate = usage.ageingRate();
    if (base == null) {
      hazardToFailure -= factor * ageingRate * (to - from);
    } else if (ageingRate > 0 && to > from) {
      hazardToFailure -=
          factor == 0 || hazardToFailure == Units.NEVER
              ? 0
              : factor * base.accruedHazard(wear, from, to, ageingRate);
      wear = base.wear(wear, from, to, ageingRate);
    }
  }

  @Override
  public double plan(double now, double horizon) {
    return failureTime(now);
  }

  /** When the threshold is reached, if the factor and the ageing rate stay from {@code now} on. */
  final double failureTime(double now) {
    double rate = factor * usage.ageingRate();
    if (!(rate > 0)) {
      return Units.NEVER;
    }
    if (!(hazardToFailure > 0)) {
      return now;
    }
    return base == null || hazardToFailure == Units.NEVER
        ? now + hazardToFailure / rate
        : Math.max(
            now, base.timeOfFailure(wear, now, usage.ageingRate(), hazardToFailure / factor));
  }

  @Override
  public final boolean strikes() {
    drawThreshold();
    double chance = base == null ? 1 : base.acceptance(context.clock().now());
    return chance >= 1 || failures.nextDouble() < chance;
  }

  @Override
  void maintain(Job.Effect effect, double newAge) {
    wear = effect.renews() ? 0 : effect.scale(wear, wearAfterAction);
    wearAfterAction = wear;
  }

  @Override
  public final double stateFactor() {
    return factor;
  }

  @Override
  public final double baseHazard(double time) {
    return base == null
        ? 1
        : base.rate(base.wear(wear, usage.time(), time, usage.ageingRate()), time);
  }

  @Override
  boolean allowsFastPath() {
    return true;
  }

  @Override
  public final boolean struckByHazard() {
    return true;
  }
}
