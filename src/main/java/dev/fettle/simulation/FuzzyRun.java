package dev.fettle.simulation;

import dev.fettle.model.Job;
import dev.fettle.hazard.FuzzyModel;
import dev.fettle.hazard.StateChoice;
import dev.fettle.condition.Grid;
import dev.fettle.base.RandomStream;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
/**
 * A mode whose state comes from rules. They are read at every grid point in principle; in practice
 * the unit jumps to the first point at which they change anything.
 */
class FuzzyRun extends HazardRun {
  final Grid grid;
  final Course course;
  final double[] rates;
  private final FuzzyModel model;
  private final RandomStream quantiles;
  private final boolean sampled;

  /** This unit's quantile, if the state is sampled. */
  double quantile;

  /** The first grid point that has not been read. */
  int unread;

  /** The point of the planned reading. */
  int planned;

  /** Whether a point where no rule fires has been reported. */
  boolean silenceHeard;

  FuzzyRun(Unit unit, int index, FuzzyModel model) {
    super(unit, index, model.base());
    this.model = model;
    grid = unit.history.grid;
    course = new Course(unit, model);
    rates = model.rates().stream().mapToDouble(Double::doubleValue).toArray();
    quantiles = stream("quantiles");
    sampled = model.choice().kind() == StateChoice.Kind.SAMPLED;
  }

  @Override
  void start(long key) {
    super.start(key);
    quantiles.restart(key);
    unread = 0;
    factor = rates[0];
    silenceHeard &= !unit.history.opensBlock;
    drawQuantile();
  }

  private void drawQuantile() {
    if (sampled) {
      quantile = unit.history.neverFails ? 0.5 : quantiles.nextDouble();
    }
  }

  @Override
  double plan(double now, double horizon) {
    double failure = exhaustion(now);
    phase = Phase.FAILURE;
    if (unit.isBeingRenewed()) {
      return failure;
    }
    skipTo(now);
    double until = Math.min(failure, horizon);
    if (grid.time(unread) > until) {
      return failure;
    }
    int last = Math.min(grid.lastUpTo(until), grid.size() - 1);
    boolean steady = course.isSteady();
    course.setOut(unread, state);
    for (int point = unread; point <= last; ) {
      int end = steady ? Math.min(last, point | (Page.SIZE - 1)) : point;
      if (!steady) {
        course.setOut(point, state);
      }
      course.open(point);
      planned = course.firstEvent(point, end, quantile, !silenceHeard);
      if (planned >= 0) {
        phase = Phase.READING;
        return grid.time(planned);
      }
      point = end + 1;
    }
    return failure;
  }

  /** Passes over the points before now, which the last plan found to change nothing. */
  final void skipTo(double now) {
    if (grid.time(unread) <= now) {
      unread = unit.history.rulesRead ? grid.lastUpTo(now) + 1 : grid.firstFrom(now);
    }
  }

  @Override
  void read() {
    int chosen = course.chosen(planned, quantile);
    if (chosen == Page.SILENT) {
      reportSilence();
    } else {
      enter(chosen);
    }
    factor = model.blends() ? course.blendedRate(planned) : rates[state];
    unread = planned + 1;
  }

  private void reportSilence() {
    silenceHeard = true;
    String mode = unit.component.name() + "." + unit.component.modes().get(index).name();
    String message = "no rule fires for " + mode + " at " + Numbers.hours(grid.time(planned)) + ", so it keeps its state. The inputs are: " + course.evaluate(planned).describeInputs() + ". Add a rule for them; \"fettle rules check\" lists such gaps.";
    unit.history.ledger.warn(mode, Problem.warning("gap", model.chain().forward().at(), message));
  }

  @Override
  void maintain(Job.Effect effect, double newAge) {
    super.maintain(effect, newAge);
    int target = effect.renews() ? 0 : effect.restoresTo().get(index);
    if (effect.renews() || (target >= 0 && target < state)) {
      enter(target);
      factor = rates[target];
    }
    if (effect.renews()) {
      skipTo(unit.history.now);
      drawQuantile();
    }
  }
}
