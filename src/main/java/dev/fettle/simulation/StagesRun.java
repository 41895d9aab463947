package dev.fettle.simulation;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.hazard.Stages;
import dev.fettle.model.Job;

/** A mode that passes through states of random length. */
final class StagesRun extends ModeRun {
  private final Stages.Stage[] stages;
  private final RandomStream lengths;

  /** The running time left in the present state. */
  private double left;

  /** When the present state's time is over, as last planned. */
  private double ends;

  StagesRun(Unit unit, int index, Stages model) {
    super(unit, index);
    stages = model.stages().toArray(Stages.Stage[]::new);
    lengths = stream("stages");
  }

  @Override
  void start(long key) {
    super.start(key);
    lengths.restart(key);
    begin(0);
  }

  private void begin(int newState) {
    enter(newState, unit.clock);
    left = stages[state].lasts().sample(lengths);
    ends = Units.NEVER;
    if (unit.history.neverFails && isLast()) {
      left = Units.NEVER;
    }
  }

  private boolean isLast() {
    return state == stages.length - 1;
  }

  @Override
  void advance(double from, double to) {
    // A stage may end at the very instant at which a job stops the unit.
    while (left == 0 && to > from && !isLast()) {
      read();
    }
    double run = unit.pace * (to - from);
    left = unit.pace > 0 && to >= ends * Unit.SAME_INSTANT ? 0 : Math.max(0, left - run);
    budget -= run * stages[state].rate();
  }

  @Override
  double plan(double now, double horizon) {
    // Time that is over stays over, even if another component has just stopped the system.
    ends = left == 0 && !unit.down ? now : unit.timeAfter(left);
    double rate = stages[state].rate();
    double failure = rate == 0 ? Units.NEVER : unit.timeAfter(budget / rate);
    phase = ends <= failure && !isLast() ? Phase.READING : Phase.FAILURE;
    return Math.min(ends, failure);
  }

  @Override
  void read() {
    worsen(state + 1, unit.clock);
    begin(state);
  }

  @Override
  boolean strikes() {
    if (left > 0) {
      drawBudget();
    }
    return true;
  }

  @Override
  void maintain(Job.Effect effect, double newAge) {
    int target = effect.renews() ? 0 : effect.restoresTo().get(index);
    boolean wornOut = isLast() && left == 0;
    if (effect.renews() || (target >= 0 && (target < state || wornOut))) {
      begin(target);
    }
  }

  @Override
  double level() {
    return stages[state].rate();
  }
}
