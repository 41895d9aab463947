package dev.fettle.simulation;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.hazard.FailureModel;
import dev.fettle.hazard.FuzzyModel;
import dev.fettle.hazard.Hazard;
import dev.fettle.hazard.LifeLaw;
import dev.fettle.hazard.Stages;
import dev.fettle.model.Job;
import dev.fettle.model.Policy;
import org.jspecify.annotations.Nullable;

/**
 * One failure mode of one unit within a history.
 *
 * <p>It holds an exponential budget and spends it against the hazard met; the unit fails when the
 * budget is gone. Only a failure draws a new one, so nothing that happens to other components, and
 * no planned job, changes the random numbers.
 */
abstract class ModeRun {
  final Unit unit;
  final int index;
  final RandomStream failures;
  final boolean hidden;

  /** For each state, what an inspection that finds it leads to. */
  final Policy.@Nullable Response[] responses;

  /** The unit's next mode. Following links costs less than a loop over an array of one or two. */
  @Nullable ModeRun next;

  double budget;
  int state;

  /** The phase of the event that {@link #plan} found. */
  int phase = Phase.FAILURE;

  ModeRun(Unit unit, int index) {
    this.unit = unit;
    this.index = index;
    failures = stream("failures");
    hidden = unit.component.modes().get(index).hidden();
    responses =
        new Policy.Response[Math.max(1, unit.component.modes().get(index).model().states().size())];
  }

  static ModeRun of(Unit unit, int index) {
    FailureModel model = unit.component.modes().get(index).model();
    if (model instanceof LifeLaw law) {
      return new LawRun(unit, index, law);
    }
    if (model instanceof Hazard hazard) {
      return new HazardRun(unit, index, hazard);
    }
    if (model instanceof FuzzyModel fuzzy) {
      return fuzzy.blends() ? new BlendedRun(unit, index, fuzzy) : new FuzzyRun(unit, index, fuzzy);
    }
    return new StagesRun(unit, index, (Stages) model);
  }

  final RandomStream stream(String purpose) {
    return new RandomStream(
        unit.component.name(), unit.component.modes().get(index).name(), purpose);
  }

  /** Starts a history. */
  void start(long key) {
    failures.restart(key);
    state = 0;
    drawBudget();
  }

  final void drawBudget() {
    budget = unit.history.neverFails ? Units.NEVER : failures.nextExponential();
  }

  final void enter(int newState, double time) {
    if (newState != state) {
      unit.history.ledger.stateChanged(unit.index, index, state, newState, time);
      state = newState;
    }
  }

  /** Enters a state that is no better. */
  final void worsen(int newState, double time) {
    int before = state;
    enter(newState, time);
    if (unit.history.tracer != null && newState != before) {
      unit.history.tracer.worsened(this, before);
    }
  }

  /** Lets time pass at the unit's pace. The unit's own clocks still stand at {@code from}. */
  void advance(double from, double to) {}

  /** The time of its next event if the pace stays. It need not look past {@code horizon}. */
  abstract double plan(double now, double horizon);

  /** Carries out a planned event of the reading phase. */
  void read() {}

  /** Carries out a planned event of the failure phase, and says whether the unit fails. */
  abstract boolean strikes();

  /** Takes a job's effect. The unit still has its old age, and is about to have {@code newAge}. */
  abstract void maintain(Job.Effect effect, double newAge);

  /** The part of the hazard that comes from the state. */
  double level() {
    return 1;
  }

  /** The part of the hazard that comes from age or damage, at a time before the next event. */
  double baseHazard(double time) {
    return 1;
  }
}
