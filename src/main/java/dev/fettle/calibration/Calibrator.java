package dev.fettle.calibration;

import dev.fettle.calibration.CalibrationProblem.Trial;

/**
 * Finds the most probable values. Every trial has the rates that suit it best. The base, the break
 * points and the conclusions are improved in turn, until none of them gains.
 */
public final class Calibrator {
  private static final int MOST_ROUNDS = 12;

  /** A smaller gain in the logarithm of the posterior moves nothing of the expert's. */
  private static final double LEAST_GAIN = 0.01;

  /** The first round tries each break point at so many places, as the likelihood may have steps. */
  private static final int PLACES = 8;

  /** A state that explains fewer failures than this explains none. */
  private static final double NO_FAILURE = 1e-4;

  private final CalibrationProblem problem;
  private Trial best;

  public Calibrator(CalibrationProblem problem) {
    this.problem = problem;
    best = problem.start();
    fitBase();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double before = best.logDensity();
      for (int point = 0; point < best.mode().rules().points().size(); point++) {
        movePoint(point, round == 0);
      }
      if (problem.moves(CalibratedPart.RULES)) {
        changeConclusions();
      }
      if (best.logDensity() > before) {
        fitBase();
      }
      if (!(best.logDensity() > before + 10 * LEAST_GAIN)) {
        break;
      }
    }
  }

  /** The most probable values. A rate that only the faintest prior holds above 0 is 0. */
  public CalibratedMode mostProbable() {
    double[] rates = best.mode().rates().clone();
    for (int state : best.fit().free()) {
      boolean none = rates[state] * best.fit().likelihood().exposure(state) < NO_FAILURE;
      rates[state] = none && problem.prior().trust() == 0 ? 0 : rates[state];
    }
    return best.mode().withRates(rates);
  }

  /** Whether the records can have happened with those values. */
  public boolean isPossible() {
    return Double.isFinite(best.logDensity());
  }

  /** The doubt that is left, from one stream of random numbers. */
  public Posterior posterior(long seed) {
    return new Posterior(problem, best, seed);
  }

  private void fitBase() {
    if (best.baseLogs().length > 0) {
      best = problem.withBase(best, problem.bestBase(best).point()).orElse(best);
    }
  }

  private boolean keepIfBetter(RuleVersion rules) {
    Trial trial = problem.withRules(best, rules);
    boolean better = trial.logDensity() > best.logDensity() + LEAST_GAIN;
    best = better ? trial : best;
    return better;
  }

  private boolean tryAt(int point, double position) {
    return best.mode().rules().moved(point, position).filter(this::keepIfBetter).isPresent();
  }

  private void movePoint(int index, boolean widely) {
    RuleVersion rules = best.mode().rules();
    BreakPoint point = rules.points().get(index);
    double low = rules.limit(index, -1);
    double spacing = (rules.limit(index, 1) - low) / PLACES;
    for (int place = 0; widely && place < PLACES; place++) {
      tryAt(index, low + (place + 0.5) * spacing);
    }
    double step = Math.max(spacing / 3, point.resolution());
    while (step >= point.resolution()) {
      double at = best.mode().rules().position(index);
      if (tryAt(index, at + step)) {
        step *= 1.5;
      } else if (!tryAt(index, at - step)) {
        step /= 3;
      }
    }
  }

  /** Makes the single change that gains most, again and again. */
  private void changeConclusions() {
    int states = best.mode().rates().length;
    double before;
    do {
      before = best.logDensity();
      RuleVersion rules = best.mode().rules();
      for (int rule = 0; rule < rules.rules(); rule++) {
        for (int state = 0; state < states && rules.conclusion(rule) >= 0; state++) {
          if (state != rules.conclusion(rule)) {
            keepIfBetter(rules.concluding(rule, state));
          }
        }
      }
    } while (best.logDensity() > before);
  }
}
