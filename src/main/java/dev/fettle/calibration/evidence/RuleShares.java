package dev.fettle.calibration.evidence;

import dev.fettle.condition.Grid;
import dev.fettle.failure.rules.ChainEvaluator;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.fuzzy.Rule;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Says which rules answer for a state along one life: those that conclude it, by their support. If
 * none does and the unit only stays in the state, it is those that last did.
 */
final class RuleShares {
  private final RuleChain chain;
  private final ChainEvaluator evaluator;
  private final ChainEvaluator.ComponentSnapshot moment = new ChainEvaluator.ComponentSnapshot();
  private final boolean readsState;
  private final boolean steady;
  private final double[][] last;
  private double[] supports = {};

  RuleShares(RuleChain chain, Grid grid, double inspectionPeriod) {
    this.chain = chain;
    evaluator = new ChainEvaluator(chain, grid, inspectionPeriod);
    readsState = chain.readsState();
    steady = chain.isSteady();
    last = new double[chain.states().size()][chain.forward().rules().size()];
  }

  /** Each rule's share of a state at a grid point. The points come in their order. */
  double[] of(int state, int point) {
    List<Rule> rules = chain.forward().rules();
    Rule.Conclusion wanted = new Rule.Conclusion(chain.output(), state);
    for (int from = state; from >= (readsState ? 0 : state); from--) {
      double[] own = supports(point, from).clone();
      Arrays.setAll(own, r -> rules.get(r).conclusions().contains(wanted) ? own[r] : 0);
      if (StatUtils.sum(own) > 0) {
        last[state] = MathArrays.normalizeArray(own, 1);
        break;
      }
    }
    return last[state];
  }

  private double[] supports(int point, int state) {
    if (supports.length == 0 || readsState || (!steady && moment.point != point)) {
      moment.point = point;
      moment.age = point;
      moment.sinceAction = point;
      moment.state = state;
      evaluator.read(moment);
      supports = evaluator.block(chain.links().size() - 1).supports();
    }
    return supports;
  }
}
