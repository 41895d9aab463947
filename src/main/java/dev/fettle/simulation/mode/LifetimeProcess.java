package dev.fettle.simulation.mode;

import dev.fettle.base.Units;
import dev.fettle.failure.LifeLaw;
import dev.fettle.model.Job;

/** A mode whose hazard depends on age alone. Its age at failure holds through every stop. */
final class LifetimeProcess extends ModeProcess {
  private final LifeLaw law;

  /** The age from which the hazard to failure is counted. */
  private double anchor;

  /** NaN until it is needed. */
  private double failureAge;

  LifetimeProcess(ModeContext context, LifeLaw law) {
    super(context);
    this.law = law;
  }

  @Override
  void start(long key) {
    super.start(key);
    countFrom(usage.virtualAge());
  }

  private void countFrom(double age) {
    anchor = age;
    failureAge = Double.NaN;
  }

  @Override
  public double plan(double now, double horizon) {
    if (usage.ageingRate() == 0) {
      return Units.NEVER;
    }
    if (Double.isNaN(failureAge)) {
      failureAge = law.ageAfter(anchor, hazardToFailure);
    }
    return usage.timeAfter(failureAge - usage.virtualAge());
  }

  @Override
  public boolean strikes() {
    drawThreshold();
    countFrom(usage.virtualAge());
    return true;
  }

  @Override
  void maintain(Job.Effect effect, double newAge) {
    if (newAge != usage.virtualAge()) {
      if (usage.virtualAge() != anchor && hazardToFailure < Units.NEVER) {
        hazardToFailure -=
            law.cumulative(usage.virtualAge()) - (anchor == 0 ? 0 : law.cumulative(anchor));
      }
      countFrom(newAge);
    }
  }

  @Override
  public double baseHazard(double time) {
    return law.hazard(usage.virtualAge() + usage.ageingRate() * (time - usage.time()));
  }

  @Override
  boolean allowsFastPath() {
    return true;
  }

  @Override
  public boolean struckByHazard() {
    return true;
  }
}
