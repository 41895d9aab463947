package dev.fettle.simulation.mode;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.failure.MeasuredWear;
import dev.fettle.failure.wear.FirstPassage;
import dev.fettle.failure.wear.GammaPath;
import dev.fettle.failure.wear.WearPath;
import dev.fettle.model.Job;
import dev.fettle.simulation.time.Clock;

/**
 * A mode whose level of wear follows a gamma process.
 *
 * <p>The nth part that a component has in a history wears along one fixed {@link GammaPath}, under
 * every policy. Running moves it along that path, and a job that lowers the level leaves its
 * position as it is. The mode has an event only where the path passes the end of the present state.
 */
public final class WearProcess extends ModeProcess {
  private final MeasuredWear model;
  private final double scale;
  private final int lastState;
  private final WearPath path;
  private final WearPace pace;
  private final RandomStream initialLevels;
  private long key;
  private int renewals;

  /** The time on the clock at the start of the mission; NaN until it has been worked out. */
  private double initialClock = Double.NaN;

  /** The process's clock: running hours times the pace, less what actions took off. */
  private double clock;

  /** Where the last job, or the start, left the process. */
  private double baseClock;

  private double baseShape;
  private double baseLevel;
  private double basePosition;
  private double baseHeight;

  /** The position of the last passage. Rounding must not put the process back before its jump. */
  private double passed;

  /** Where the present state ends, on the path and on the clock, and when as last planned. */
  private double endPosition;

  private double endClock;
  private double ends;

  WearProcess(ModeContext context, MeasuredWear model) {
    super(context);
    this.model = model;
    scale = model.scale();
    lastState = Math.max(0, model.thresholds().size() - 1);
    path =
        context.options().neverFails() ? WearPath.MEAN : new GammaPath(context.plainStream("wear"));
    pace = new WearPace(context, model.pace());
    initialLevels = context.stream("initial level");
  }

  @Override
  void startBlock() {
    pace.startBlock();
  }

  @Override
  void start(long historyKey) {
    super.start(historyKey);
    key = historyKey;
    renewals = 0;
    pace.start();
    if (Double.isNaN(initialClock)) {
      initialClock =
          model.pace().clockAtAge(usage.virtualAge(), context.clock().grid(), inspectionPeriod());
    }
    path.restart(RandomStream.key(key, renewals));
    goOnFrom(initialClock, 0, initialLevel());
  }

  /** The level that is given, or else one that suits both the age and the initial state. */
  private double initialLevel() {
    if (!Double.isNaN(model.initialLevel())) {
      return model.initialLevel();
    }
    int found = context.mode().initialState();
    double least = found < 0 ? 0 : model.thresholds().get(found).level();
    double limit = found < 0 ? model.failsAt() : model.endOf(found);
    double shape = model.shapeAt(initialClock);
    if (shape == 0 || least == limit) {
      return least;
    }
    initialLevels.restart(key);
    double height =
        context.options().neverFails()
            ? FirstPassage.heightBetween(shape, least / scale, limit / scale, 0.5)
            : FirstPassage.drawBetween(shape, least / scale, limit / scale, initialLevels);
    return Math.max(least, scale * height);
  }

  private void goOnFrom(double newClock, double position, double level) {
    clock = newClock;
    baseClock = newClock;
    baseShape = model.shapeAt(newClock);
    baseLevel = level;
    basePosition = position;
    baseHeight = path.heightAt(position);
    passed = position;
    begin(model.stateAt(level));
    pace.expire();
  }

  /** Enters a state, or a later one if the same jump takes the level through it. */
  private void begin(int first) {
    int state = first;
    endPosition = passageOf(state);
    while (state < lastState && endPosition <= passed) {
      endPosition = passageOf(++state);
    }
    enter(state, usage.time());
    if (state == lastState && context.options().neverFails()) {
      endClock = Units.NEVER;
    } else {
      endClock =
          endPosition <= passed ? clock : model.clockAt(baseShape + (endPosition - basePosition));
    }
    ends = Units.NEVER;
  }

  private double passageOf(int state) {
    double room = (model.endOf(state) - baseLevel) / scale;
    return room <= 0 ? passed : path.passage(baseHeight + room);
  }

  @Override
  void advance(double from, double to) {
    if (usage.ageingRate() > 0) {
      clock = to >= ends * Clock.SAME_INSTANT ? Math.max(clock, endClock) : clockAt(to);
    }
    if (clock >= endClock) {
      passed = Math.max(passed, endPosition);
    }
  }

  private double clockAt(double time) {
    return clock + usage.ageingRate() * pace.between(usage.time(), time);
  }

  @Override
  public double plan(double now, double horizon) {
    double rate = usage.ageingRate();
    boolean fails = state() == lastState;
    // A state that is over stays over, even if another component has just stopped the system.
    if (clock >= endClock && (rate > 0 || !fails)) {
      ends = now;
      return planned(!fails, now);
    }
    if (rate == 0) {
      ends = Units.NEVER;
      return planned(false, ends);
    }
    double nextReading = pace.update(now, state(), inspectionPeriod());
    ends = pace.timeAfter(now, (endClock - clock) / rate);
    return nextReading < ends ? planned(true, nextReading) : planned(!fails, ends);
  }

  @Override
  public void read() {
    if (clock >= endClock && state() < lastState) {
      begin(state() + 1);
      pace.stateChanged();
    }
  }

  @Override
  public boolean strikes() {
    return true;
  }

  @Override
  void maintain(Job.Effect effect, double newAge) {
    if (effect.renews()) {
      path.restart(RandomStream.key(key, ++renewals));
      goOnFrom(0, 0, 0);
      return;
    }
    double level = effect.scale(levelOn(clock), baseLevel);
    int target = effect.restoresTo().get(index());
    goOnFrom(
        effect.scale(clock, baseClock),
        positionOn(clock),
        target < 0 ? level : Math.min(level, model.thresholds().get(target).level()));
  }

  private double positionOn(double time) {
    return Math.max(passed, basePosition + (model.shapeAt(time) - baseShape));
  }

  /** The level at a time on the clock. The jump that fails a part takes it to its limit only. */
  private double levelOn(double time) {
    if (context.options().neverFails()) {
      return baseLevel + scale * (positionOn(time) - baseHeight);
    }
    return state() == lastState && time >= endClock
        ? model.failsAt()
        : Math.min(
            model.failsAt(), baseLevel + scale * (path.heightAt(positionOn(time)) - baseHeight));
  }

  /** The level at a time before the component's next event. */
  public double levelAt(double time) {
    return levelOn(clockAt(time));
  }

  @Override
  public double level() {
    return levelOn(clock);
  }

  @Override
  public int reportedState(double error) {
    return error == 0 ? state() : model.stateAt(level() + error);
  }

  /** The rate of the jumps that would take the level to its limit, at a pace of 1. */
  @Override
  public double baseHazard(double time) {
    double perShape = FirstPassage.hazard(0, (model.failsAt() - levelAt(time)) / scale);
    double rate = perShape == 0 ? 0 : perShape * model.shapeRate(clockAt(time));
    return Double.isFinite(rate) ? rate : Double.NaN;
  }

  @Override
  boolean allowsFastPath() {
    return true;
  }
}
