package dev.fettle.simulation.mode;

import dev.fettle.condition.Grid;
import dev.fettle.failure.rules.ChainEvaluator;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.simulation.time.Usage;

/** Evaluates a mode's rules for a component as its usage stands, without any cache. */
public final class RuleEvaluation {
  private final RuleChain chain;
  private final Grid grid;
  private final ModeProcess mode;
  private final Usage usage;
  private final ChainEvaluator.ComponentSnapshot moment = new ChainEvaluator.ComponentSnapshot();
  private ChainEvaluator evaluator;
  private double inspectionPeriod;

  public RuleEvaluation(RuleChain chain, Grid grid, ModeProcess mode) {
    this.chain = chain;
    this.grid = grid;
    this.mode = mode;
    usage = mode.usage;
    inspectionPeriod = mode.inspectionPeriod();
    evaluator = new ChainEvaluator(chain, grid, inspectionPeriod);
  }

  /** The degree of each state at a grid point that comes before the component's next event. */
  public double[] degrees(int point, int state) {
    if (inspectionPeriod != mode.inspectionPeriod()) {
      inspectionPeriod = mode.inspectionPeriod();
      evaluator = new ChainEvaluator(chain, grid, inspectionPeriod);
    }
    double gained = usage.ageingRate() * (grid.time(point) - usage.time());
    moment.point = point;
    moment.renewed = usage.renewedPoint();
    moment.age = grid.nearest(usage.virtualAge() + gained);
    moment.sinceAction = grid.nearest(usage.sinceAction() + gained);
    moment.actions = usage.actions();
    moment.state = state;
    return evaluator.read(moment);
  }

  /** The rules as the last call of {@link #degrees} left them. */
  public ChainEvaluator evaluator() {
    return evaluator;
  }
}
