package dev.fettle.calibration;

import dev.fettle.base.RandomStream;
import dev.fettle.calibration.CalibrationProblem.Trial;
import dev.fettle.calibration.likelihood.GammaQuantiles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;

/**
 * The doubt that calibration leaves. A Metropolis chain draws the base and the break points, and
 * the rates are then drawn from their law under each such draw. The conclusions stay as calibrated.
 */
public final class Posterior {
  public static final int DRAWS = 200;

  /** Each draw of the break points needs rule files of its own, so there are fewer of them. */
  private static final int DRAWS_OF_TERMS = 25;

  private static final int STEPS_BETWEEN_DRAWS = 3;

  /** Above this size of the likelihood, the chain takes only one step between draws. */
  private static final long LARGE = 20_000;

  private final CalibrationProblem problem;
  private final RandomStream random = new RandomStream("posterior");
  private final List<RatePosterior> laws = new ArrayList<>();
  private final List<CalibratedMode> draws = new ArrayList<>();
  private final Trial best;
  private Trial present;

  Posterior(CalibrationProblem problem, Trial best, long seed) {
    this.problem = problem;
    this.best = best;
    present = best;
    random.restart(RandomStream.key(seed, 0));
    int points = best.mode().rules().points().size();
    double[] widths = IntStream.range(0, points).mapToDouble(this::width).toArray();
    RealMatrix root =
        best.baseLogs().length == 0 ? null : problem.bestBase(best).rootOfCovariance();
    int kept = points > 0 ? DRAWS_OF_TERMS : root != null ? DRAWS : 1;
    int steps = best.fit().likelihood().size() > LARGE ? 1 : STEPS_BETWEEN_DRAWS;
    for (int draw = 0; draw < kept; draw++) {
      for (int step = 0; step < steps; step++) {
        IntStream.range(0, points).forEach(point -> stepPoint(point, widths[point]));
        if (root != null) {
          stepBase(root);
        }
      }
      laws.add(lawOf(present));
      for (int row = 0; row < DRAWS / kept; row++) {
        draws.add(present.mode().withRates(laws.get(draw).draw(random)));
      }
    }
  }

  private RatePosterior lawOf(Trial trial) {
    return new RatePosterior(trial.fit(), problem.prior(), problem.moves(CalibratedPart.RATES));
  }

  /** About twice the standard deviation of a break point while the others are held. */
  private double width(int index) {
    RuleVersion rules = best.mode().rules();
    BreakPoint point = rules.points().get(index);
    double width = point.gap();
    while (width > 2 * point.resolution()) {
      double step = width;
      if (Stream.of(-step, step)
          .flatMap(move -> rules.moved(index, rules.position(index) + move).stream())
          .anyMatch(moved -> problem.withRules(best, moved).logDensity() > best.logDensity() - 3)) {
        break;
      }
      width /= 2;
    }
    return width;
  }

  private void stepPoint(int point, double width) {
    RuleVersion rules = present.mode().rules();
    rules
        .moved(point, rules.position(point) + width * random.nextNormal())
        .ifPresent(moved -> consider(problem.withRules(present, moved)));
  }

  private void stepBase(RealMatrix root) {
    int size = root.getRowDimension();
    double[] step = root.operate(RatePosterior.normals(random, size));
    problem
        .withBase(
            present,
            MathArrays.ebeAdd(present.baseLogs(), MathArrays.scale(2.4 / Math.sqrt(size), step)))
        .ifPresent(this::consider);
  }

  private void consider(Trial next) {
    if (next.logDensity() + random.nextExponential() > present.logDensity()) {
      present = next;
    }
  }

  /** Joint draws, in an order in which any first few are a fair sample. */
  public List<CalibratedMode> draws() {
    int each = DRAWS / laws.size();
    // 77 has no factor in common with the number of draws, so every draw comes once.
    return IntStream.range(0, DRAWS)
        .mapToObj(row -> draws.get(row * 77 % laws.size() * each + row / laws.size()))
        .toList();
  }

  /** Whether the lives have spent any time in a state. */
  public boolean hasEvidence(int state) {
    return best.fit().likelihood().exposure(state) > 0;
  }

  /** A quantile of a state's rate; NaN if neither the records nor the prior bound it. */
  public double rate(int state, double probability) {
    if (laws.stream().noneMatch(law -> law.hasLaw(state))) {
      return Double.NaN;
    }
    return GammaQuantiles.invert(
        rate -> laws.stream().mapToDouble(law -> law.cumulative(state, rate)).average().orElse(0),
        probability,
        draws.stream().mapToDouble(draw -> draw.rates()[state]).max().orElseThrow());
  }

  /** A quantile of any other value, among the draws. */
  public double quantile(ToDoubleFunction<CalibratedMode> value, double probability) {
    return draws.stream()
        .mapToDouble(value)
        .sorted()
        .toArray()[(int) Math.round(probability * (DRAWS - 1))];
  }
}
