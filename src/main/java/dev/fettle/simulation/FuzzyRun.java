package dev.fettle.simulation;

import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.condition.Grid;
import dev.fettle.hazard.FuzzyModel;
import dev.fettle.hazard.StateChoice;
import dev.fettle.model.Job;

/**
 * A mode whose state comes from rules. They are read at every grid point in principle. In practice
 * a running unit jumps to the first point at which they change anything, and one at rest, whose
 * state matters to nobody meanwhile, catches up when it is next touched.
 */
class FuzzyRun extends HazardRun {
  private static final int NONE = -1;

  final Grid grid;
  final Course course;
  private final double[] rates;
  private final FuzzyModel model;
  private final RandomStream quantiles;
  private final boolean sampled;
  private final boolean blends;

  /** This unit's quantile, if the state is sampled. */
  private double quantile;

  /** The first grid point that has not been read, and its time. */
  int unread;

  double unreadTime;

  /**
   * The point up to which the present course is known to change nothing, its time and its outcome.
   */
  private int scanned;

  private double scannedTime;
  private int outcome;

  /** Whether a point where no rule fires has been reported. */
  private boolean silenceHeard;

  FuzzyRun(Unit unit, int index, FuzzyModel model) {
    super(unit, index, model.base());
    this.model = model;
    grid = unit.history.grid;
    course = new Course(unit, model);
    rates = model.rates().stream().mapToDouble(Double::doubleValue).toArray();
    quantiles = stream("quantiles");
    blends = model.blends();
    sampled = model.choice().kind() == StateChoice.Kind.SAMPLED;
  }

  @Override
  void start(long key) {
    super.start(key);
    quantiles.restart(key);
    markRead(0);
    factor = rates[0];
    silenceHeard &= !unit.history.opensBlock;
    drawQuantile();
    scanned = NONE;
  }

  private void drawQuantile() {
    if (sampled) {
      quantile = unit.history.neverFails ? 0.5 : quantiles.nextDouble();
    }
  }

  final void markRead(int firstUnread) {
    unread = firstUnread;
    unreadTime = timeOf(firstUnread);
  }

  /** The first point that the history has not come to yet. */
  final int firstAhead(double now) {
    int last = grid.lastUpTo(now);
    return Math.min(grid.size(), unit.history.rulesRead || grid.time(last) < now ? last + 1 : last);
  }

  @Override
  void advance(double from, double to) {
    super.advance(from, to);
    if (unreadTime <= to) {
      if (unit.pace == 0 && !unit.isBeingRenewed()) {
        catchUp(firstAhead(to));
      } else {
        markRead(firstAhead(to));
      }
    }
  }

  /** Reads every point before {@code end}. */
  final void catchUp(int end) {
    while (unread < end) {
      course.follow(state, silenceHeard);
      course.aimAt(unreadTime);
      course.open(unread);
      take(unread, course.outcome(unread, quantile));
    }
  }

  @Override
  double plan(double now, double horizon) {
    if (unit.pace == 0) {
      return whileAtRest();
    }
    double failure = exhaustion(now);
    double reading = nextReading(failure < horizon ? failure : horizon);
    phase = reading <= failure ? Phase.READING : Phase.FAILURE;
    return reading <= failure ? reading : failure;
  }

  /** A trace has the unit woken at every point, so that its events come in order. */
  final double whileAtRest() {
    phase = Phase.READING;
    if (unit.history.tracer == null || unit.isBeingRenewed()) {
      return Units.NEVER;
    }
    scanned = NONE;
    return unreadTime;
  }

  /**
   * The time of the first reading that changes the state, which need not be found past {@code
   * until}.
   */
  final double nextReading(double until) {
    if (unit.pace != 1) {
      return nextReadingInStandby(until);
    }
    if (course.aimAtClock() || scanned < unread) {
      course.follow(state, silenceHeard);
      scanned = unread;
      scannedTime = unreadTime;
      outcome = Stretches.OPEN;
    }
    if (outcome == Stretches.OPEN && scannedTime <= until) {
      long stretch = course.stretch(scanned, until, quantile);
      scanned = Stretches.to(stretch);
      scannedTime = timeOf(scanned);
      outcome = Stretches.outcome(stretch);
    }
    return outcome == Stretches.OPEN ? Units.NEVER : scannedTime;
  }

  /** In warm standby the lag changes as it goes, so each point is looked up by itself. */
  private double nextReadingInStandby(double until) {
    course.follow(state, silenceHeard);
    scanned = NONE;
    for (int point = unread, last = course.lastUpTo(until); point <= last; point++) {
      course.aimAt(grid.time(point));
      course.open(point);
      if (course.outcome(point, quantile) != state) {
        return grid.time(point);
      }
    }
    return Units.NEVER;
  }

  private double timeOf(int point) {
    return point < grid.size() ? grid.time(point) : Units.NEVER;
  }

  @Override
  final void read() {
    if (scanned == NONE || blends || outcome == Course.SILENT) {
      catchUp(unread + 1);
    } else {
      take(scanned, outcome);
    }
  }

  /**
   * Takes the outcome of the reading at a point. Blending and silence need the course to be there.
   */
  private void take(int point, int result) {
    factor = blends ? course.blendedRate(point) : result == Course.SILENT ? factor : rates[result];
    if (result == Course.SILENT) {
      reportSilence(point);
    } else {
      worsen(result, grid.time(point));
    }
    markRead(point + 1);
    scanned = NONE;
  }

  private void reportSilence(int point) {
    silenceHeard = true;
    String mode = unit.component.name() + "." + unit.component.modes().get(index).name();
    String message =
        "no rule fires for "
            + mode
            + " at "
            + Numbers.hours(grid.time(point))
            + ", so it keeps its state. The inputs are: "
            + course.describeInputs(point)
            + ". Add a rule for them; \"fettle rules check\" lists such gaps.";
    unit.history.ledger.warn(mode, Problem.warning("gap", model.chain().forward().at(), message));
  }

  @Override
  final void maintain(Job.Effect effect, double newAge) {
    super.maintain(effect, newAge);
    int target = effect.renews() ? 0 : effect.restoresTo().get(index);
    if (effect.renews() || (target >= 0 && target < state)) {
      enter(target, unit.clock);
      factor = rates[target];
    }
    if (effect.renews()) {
      drawQuantile();
    }
    scanned = NONE;
  }
}
