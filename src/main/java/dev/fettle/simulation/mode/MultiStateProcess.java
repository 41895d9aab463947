package dev.fettle.simulation.mode;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.failure.LifeLaw;
import dev.fettle.failure.MultiStateModel;
import dev.fettle.failure.StageStarts;
import dev.fettle.model.Job;
import dev.fettle.simulation.time.Clock;

/** A mode that passes through states of random length. */
final class MultiStateProcess extends ModeProcess {
  private final MultiStateModel.Stage[] stages;
  private final RandomStream lengths;
  private final StageStarts starts;
  private final RandomStream past;

  /** The running time left in the present state. */
  private double left;

  /** How long the present state lasts in all; NaN if a job has left it worn out. */
  private double length;

  /** When the present state's time is over, as last planned. */
  private double ends;

  MultiStateProcess(ModeContext context, MultiStateModel model) {
    super(context);
    stages = model.stages().toArray(MultiStateModel.Stage[]::new);
    lengths = context.besideFailures("stages");
    starts = model.starts();
    past = context.stream("stage at the start");
  }

  @Override
  void start(long key) {
    super.start(key);
    lengths.restart(key);
    if (starts.places().isEmpty()) {
      begin(0);
      return;
    }
    past.restart(key);
    StageStarts.Place place = starts.draw(past);
    begin(place.stage());
    if (left < Units.NEVER) {
      left = place.timeLeft(stages[state()].lasts(), past);
      length = place.spent() + left;
    }
  }

  private void begin(int newState) {
    enter(newState, usage.time());
    length = stages[state()].lasts().sample(lengths);
    left = length;
    ends = Units.NEVER;
    if (context.options().neverFails() && isLast()) {
      left = Units.NEVER;
    }
  }

  private boolean isLast() {
    return state() == stages.length - 1;
  }

  @Override
  void advance(double from, double to) {
    // A stage may end at the very instant at which a job stops the component.
    while (left == 0 && to > from && !isLast()) {
      read();
    }
    double run = usage.ageingRate() * (to - from);
    left = usage.ageingRate() > 0 && to >= ends * Clock.SAME_INSTANT ? 0 : Math.max(0, left - run);
    hazardToFailure -= run * stages[state()].rate();
  }

  @Override
  public double plan(double now, double horizon) {
    // Time that is over stays over, even if another component has just stopped the system.
    ends = left == 0 ? now : usage.tidy(usage.timeAfter(left));
    double rate = stages[state()].rate();
    double failure = rate == 0 ? Units.NEVER : usage.timeAfter(hazardToFailure / rate);
    return planned(ends <= failure && !isLast(), Math.min(ends, failure));
  }

  @Override
  public void read() {
    begin(state() + 1);
  }

  @Override
  public boolean strikes() {
    if (left > 0) {
      drawThreshold();
    }
    return true;
  }

  @Override
  void maintain(Job.Effect effect, double newAge) {
    int target = effect.renews() ? 0 : effect.restoresTo().get(index());
    boolean wornOut = isLast() && left == 0;
    if (effect.renews() || (target >= 0 && (target < state() || wornOut))) {
      begin(target);
    } else if (wornOut) {
      length = Double.NaN;
    }
  }

  @Override
  public double stateFactor() {
    return stages[state()].rate();
  }

  @Override
  public double failureRate() {
    double ending = endingRate();
    return left > 0 || ending > 0 ? usage.ageingRate() * (stateFactor() + ending) : 0;
  }

  /** The hazard of outlasting the last state, if its length has one. */
  private double endingRate() {
    return isLast() && length > left && stages[state()].lasts() instanceof LifeLaw law
        ? law.hazard(length - left)
        : 0;
  }

  @Override
  public void force(double uniform) {
    double ending = endingRate();
    if (uniform * (stateFactor() + ending) < ending) {
      length -= left;
      left = 0;
    }
  }

  @Override
  boolean allowsFastPath() {
    return true;
  }

  @Override
  public boolean struckByHazard() {
    return left > 0;
  }

  @Override
  void startIn(int found) {
    if (found > 0 && starts.places().isEmpty()) {
      begin(found);
    }
  }
}
