package dev.fettle.failure.survival;

import dev.fettle.base.Units;
import dev.fettle.condition.Grid;
import dev.fettle.condition.Steps;
import dev.fettle.failure.MeasuredWear;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.failure.wear.FirstPassage;
import java.util.function.IntFunction;

/**
 * The life distribution of measured wear. It is the gamma law's tail, unless the pace depends on
 * the state. Then the life is that of a fixed sample of paths, and is accurate to about half a
 * percent.
 */
public final class WearSurvival implements Survival {
  private final MeasuredWear model;
  private final Steps pace;
  private final double startClock;
  private final double startShape;

  /** The growth that is left until the failure, in units of the scale. */
  private final double room;

  /** The shape of the growth that has taken place without being measured. */
  private final double unmeasured;

  private WearSurvival(MeasuredWear model, Steps pace, double clock, double level) {
    this.model = model;
    this.pace = pace;
    startClock = clock;
    startShape = model.shapeAt(clock);
    room = (model.failsAt() - (Double.isNaN(level) ? 0 : level)) / model.scale();
    unmeasured = Double.isNaN(level) ? startShape : 0;
  }

  /**
   * The remaining life of a component that has this level and this age at time 0. A level of NaN
   * means that it is only known not to have failed by that age.
   */
  public static Survival from(
      MeasuredWear model, Grid grid, double inspectionPeriod, double level, double age) {
    double clock = model.pace().clockAtAge(age, grid, inspectionPeriod);
    IntFunction<Steps> paceIn = state -> model.pace().course(grid, inspectionPeriod, age, state);
    return model.rules().filter(RuleChain::readsState).isPresent()
        ? new SampledWearSurvival(model, paceIn, clock, level)
        : new WearSurvival(model, paceIn.apply(0), clock, level);
  }

  private double position(double time) {
    return unmeasured + (model.shapeAt(startClock + pace.integral(time)) - startShape);
  }

  @Override
  public double cumulative(double time) {
    return room <= 0
        ? Units.NEVER
        : Math.max(
            0,
            FirstPassage.cumulative(position(time), room)
                - FirstPassage.cumulative(unmeasured, room));
  }

  @Override
  public double hazard(double time) {
    double speed = pace.valueBefore(time);
    double perShape = FirstPassage.hazard(position(time), room);
    return speed == 0 || perShape == 0
        ? 0
        : speed * perShape * model.shapeRate(startClock + pace.integral(time));
  }
}
