package dev.fettle.failure.survival;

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
final class WearSurvival implements Survival {
  private final MeasuredWear model;
  private final Steps pace;

  /** The level at which it fails, in units of the scale. */
  private final double limit;

  private WearSurvival(MeasuredWear model, Steps pace) {
    this.model = model;
    this.pace = pace;
    limit = model.failsAt() / model.scale();
  }

  static Survival of(MeasuredWear model, Grid grid, double inspectionPeriod) {
    IntFunction<Steps> paceIn = state -> model.pace().course(grid, inspectionPeriod, state);
    return model.rules().filter(RuleChain::readsState).isPresent()
        ? new SampledWearSurvival(model, paceIn)
        : new WearSurvival(model, paceIn.apply(0));
  }

  private double position(double time) {
    return model.shapeAt(pace.integral(time));
  }

  @Override
  public double cumulative(double time) {
    return FirstPassage.cumulative(position(time), limit);
  }

  @Override
  public double hazard(double time) {
    double speed = pace.valueBefore(time);
    double perShape = FirstPassage.hazard(position(time), limit);
    return speed == 0 || perShape == 0
        ? 0
        : speed * perShape * model.shapeRate(pace.integral(time));
  }
}
