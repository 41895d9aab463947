package dev.fettle.calibration;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * The expert's view, as a law for what calibration may move. Each logarithm of a density is given
 * relative to its value at what the expert wrote.
 *
 * @param trust the number of observed failures that each of the expert's numbers is worth
 */
record Prior(double trust) {
  /** Without any trust, this much settles what the records leave open in favour of the expert. */
  private static final double LEAST = 1e-7;

  /** A conclusion changes only if the records are 20 times as likely with it. */
  private static final double CLEAR_EVIDENCE = FastMath.log(20);

  /** The shape of a rate's gamma law. A rate of 0 has none, so the records alone decide it. */
  double shape(double asWritten) {
    return asWritten > 0 ? Math.max(LEAST, trust) : LEAST;
  }

  /** The logarithm of each parameter of the base is normal, with variance 1 / trust. */
  double ofBase(double[] logRatios) {
    return -Math.max(LEAST, trust) * Arrays.stream(logRatios).map(x -> x * x).sum() / 2;
  }

  /**
   * A break point is normal, and half a gap is one standard deviation at a trust of 1. A change of
   * a conclusion needs more evidence the more there are to choose from.
   */
  double ofRules(RuleVersion rules, int states) {
    double squares = 0;
    for (int p = 0; p < rules.points().size(); p++) {
      BreakPoint point = rules.points().get(p);
      double move = 2 * (rules.position(p) - point.asWritten()) / point.gap();
      squares += move * move;
    }
    double choices = Math.max(1, rules.rules() * (states - 1));
    return -trust * squares / 2
        - rules.changedRules() * (CLEAR_EVIDENCE + FastMath.log(choices * (1 + trust)));
  }
}
