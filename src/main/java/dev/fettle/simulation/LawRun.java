package dev.fettle.simulation;

import dev.fettle.base.Units;
import dev.fettle.hazard.LifeLaw;
import dev.fettle.model.Job;

/** A mode whose hazard depends on age alone. Its age at failure holds through every stop. */
final class LawRun extends ModeRun {
  private final LifeLaw law;

  /** The age from which the budget counts. */
  private double anchor;

  /** NaN until it is needed. */
  private double failureAge;

  LawRun(Unit unit, int index, LifeLaw law) {
    super(unit, index);
    this.law = law;
  }

  @Override
  void start(long key) {
    super.start(key);
    countFrom(unit.age);
  }

  private void countFrom(double age) {
    anchor = age;
    failureAge = Double.NaN;
  }

  @Override
  double plan(double now, double horizon) {
    if (unit.pace == 0) {
      return Units.NEVER;
    }
    if (Double.isNaN(failureAge)) {
      failureAge = law.ageAfter(anchor, budget);
    }
    return unit.timeAfter(failureAge - unit.age);
  }

  @Override
  boolean strikes() {
    drawBudget();
    countFrom(unit.age);
    return true;
  }

  @Override
  void maintain(Job.Effect effect, double newAge) {
    if (newAge != unit.age) {
      if (unit.age != anchor && budget < Units.NEVER) {
        budget -= law.cumulative(unit.age) - (anchor == 0 ? 0 : law.cumulative(anchor));
      }
      countFrom(newAge);
    }
  }

  @Override
  double baseHazard(double time) {
    return law.hazard(unit.age + unit.pace * (time - unit.clock));
  }
}
