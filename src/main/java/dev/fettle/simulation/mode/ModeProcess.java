package dev.fettle.simulation.mode;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.model.Job;
import dev.fettle.simulation.time.EventKind;
import dev.fettle.simulation.time.Usage;

/**
 * One failure mode of one component within a history.
 *
 * <p>Failure times are sampled by inversion. The mode draws a threshold from an exponential
 * distribution with mean 1, and the component fails when its cumulative hazard reaches that
 * threshold. Only a failure draws a new one, so planned jobs and other components do not change the
 * random numbers.
 */
public abstract class ModeProcess {
  final ModeContext context;
  final Usage usage;
  final RandomStream failures;

  /** The cumulative hazard that is left until the next failure. */
  double hazardToFailure;

  private final int index;
  private final boolean hidden;
  private final boolean neverFails;
  private int state;
  private double inspectionPeriod;
  private EventKind plannedKind = EventKind.FAILURE;

  ModeProcess(ModeContext context) {
    this.context = context;
    usage = context.usage();
    index = context.index();
    hidden = context.mode().hidden();
    neverFails = context.options().neverFails();
    failures = context.stream("failures");
    inspectionPeriod = context.clock().longestWait();
  }

  public final int index() {
    return index;
  }

  /** Whether a failure by this mode stays unknown until it is looked for. */
  public final boolean isHidden() {
    return hidden;
  }

  /** The index of its state of degradation; 0 if it has no states. */
  public final int state() {
    return state;
  }

  /** The state that an inspection reports, if it misreads a measured level by this much. */
  public int reportedState(double error) {
    return state;
  }

  /** The present level of its wear; NaN if it has none that can be measured. */
  public double level() {
    return Double.NaN;
  }

  /** The kind of the event that {@link #plan} found: a reading or a failure. */
  public final EventKind plannedKind() {
    return plannedKind;
  }

  /** Notes what kind of event comes next, and gives its time back. */
  final double planned(boolean isReading, double time) {
    EventKind kind = isReading ? EventKind.READING : EventKind.FAILURE;
    if (plannedKind != kind) {
      plannedKind = kind;
    }
    return time;
  }

  /** Forgets earlier histories, since a block's result may not depend on them. */
  void startBlock() {}

  /** Starts the history that has this key. */
  void start(long key) {
    failures.restart(key);
    state = 0;
    drawThreshold();
  }

  final void drawThreshold() {
    hazardToFailure = neverFails ? Units.NEVER : failures.nextExponential();
  }

  final void enter(int newState, double time) {
    if (newState != state) {
      int before = state;
      state = newState;
      context.listener().stateChanged(context.component(), index, before, newState, time);
    }
  }

  /** Lets time pass at the component's ageing rate. The usage still stands at {@code from}. */
  void advance(double from, double to) {}

  /** The time of its next event if the rate stays. It need not look past {@code horizon}. */
  public abstract double plan(double now, double horizon);

  /** The same while the component is down, when it cannot fail. */
  public double planWhileDown() {
    return Units.NEVER;
  }

  /**
   * A mode opts in to the fast path by saying that it needs no events while the component is down,
   * because {@link #advance} catches up afterwards.
   */
  boolean allowsFastPath() {
    return false;
  }

  /** Carries out a planned reading. */
  public void read() {}

  /** Carries out a planned failure, and says whether the component does fail. */
  public abstract boolean strikes();

  /** Whether the failure that has just struck came from its hazard, so that it might not have. */
  public boolean struckByHazard() {
    return false;
  }

  /**
   * The rate at which it strikes at this moment, once it is up to date. It is 0 if it cannot be
   * forced to, or if it has just struck in a way that has no rate.
   */
  public double failureRate() {
    double pace = usage.ageingRate();
    return pace > 0 && struckByHazard() ? pace * stateFactor() * baseHazard(usage.time()) : 0;
  }

  /**
   * Makes ready for a forced failure, in place of {@link #strikes}. The threshold stays, since what
   * is left of it is as good as a new one.
   */
  public void force(double uniform) {}

  /** Puts a mode that has just been started into the state in which it has been found. */
  void startIn(int found) {}

  /** Takes a job's effect. The usage still has its old age, and is about to have {@code newAge}. */
  abstract void maintain(Job.Effect effect, double newAge);

  /** What its rules read as {@code inspection_period}. */
  public final double inspectionPeriod() {
    return inspectionPeriod;
  }

  public final void setInspectionPeriod(double hours) {
    if (hours != inspectionPeriod) {
      inspectionPeriod = hours;
      inspectionPeriodChanged();
    }
  }

  /** Hears that it has another inspection period. */
  void inspectionPeriodChanged() {}

  /** The part of the hazard that comes from the state. */
  public double stateFactor() {
    return 1;
  }

  /** The part of the hazard that comes from age or damage, at a time before the next event. */
  public double baseHazard(double time) {
    return 1;
  }
}
