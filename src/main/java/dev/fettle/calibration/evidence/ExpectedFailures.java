package dev.fettle.calibration.evidence;

import dev.fettle.calibration.CalibratedMode;
import dev.fettle.calibration.likelihood.Duty;
import dev.fettle.calibration.likelihood.DutyModel;
import dev.fettle.calibration.likelihood.LifeRecords;
import dev.fettle.calibration.likelihood.TracedRecords;
import dev.fettle.calibration.likelihood.WatchedLife;
import dev.fettle.condition.Grid;
import dev.fettle.fuzzy.Rule;
import dev.fettle.fuzzy.inference.RuleBase;
import dev.fettle.result.calibration.Calibration;
import dev.fettle.result.study.Fits;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** Sets the failures that one version of a mode expects beside those that the records show. */
public final class ExpectedFailures {
  private static final int MOST_CURVE_POINTS = 300;

  private final LifeRecords records;
  private final CalibratedMode mode;
  private final List<RuleBase> blocks;
  private final List<ConditionBands> bands = new ArrayList<>();
  private final Tally inAll = new Tally(List.of("all"));
  private final Tally byState;
  private final Tally byRule;
  private final List<Tally> byBand;
  private final Grid grid;
  private final double[] expectedByStep;
  private final double[] hoursByStep;
  private final double logLikelihood;

  /** The records' {@code unit} is {@code hoursPerUnit} long. */
  public ExpectedFailures(
      LifeRecords records, CalibratedMode mode, String unit, double hoursPerUnit) {
    this.records = records;
    this.mode = mode;
    blocks = mode.rules().blocks();
    IntStream.range(0, records.conditions().size())
        .forEach(condition -> bands.add(new ConditionBands(records, condition)));
    bands.add(new ConditionBands(records, unit, hoursPerUnit));
    byState = new Tally(records.model().states());
    byRule =
        new Tally(records.model().chain().forward().rules().stream().map(Rule::label).toList());
    byBand = bands.stream().map(each -> new Tally(each.labels())).toList();
    grid = records.duties().get(0).grid();
    expectedByStep = new double[grid.lastUpTo(records.longestLife()) + 1];
    hoursByStep = new double[expectedByStep.length];
    TracedRecords traced = new TracedRecords(records, blocks);
    traced.forEach(mode.baseHazard(), this::add);
    logLikelihood =
        traced
                .likelihood(mode.baseHazard())
                .logLikelihood(mode.rates(), new double[mode.rates().length])
            + records.count(WatchedLife::isExact) * FastMath.log(hoursPerUnit);
  }

  private void add(Duty duty, DutyModel model, List<WatchedLife> lives) {
    int count = grid.lastUpTo(lives.stream().mapToDouble(WatchedLife::end).max().orElse(0)) + 1;
    HazardSteps hazard = new HazardSteps(model, grid, mode.rates(), count);
    WatchedSteps steps = new WatchedSteps(hazard, grid, count, lives);
    RuleShares rules =
        new RuleShares(
            duty.model().chain().withBlocks(blocks), duty.grid(), records.inspectionPeriod());
    for (int point = 0; point < count; point++) {
      inAll.add(0, 1, steps, point);
      expectedByStep[point] += steps.expected[point];
      hoursByStep[point] += steps.hours[point];
      for (int b = 0; b < bands.size(); b++) {
        byBand.get(b).add(bands.get(b).at(duty, grid.time(point)), 1, steps, point);
      }
      double[] shares = hazard.shares(point);
      for (int state = 0; state < shares.length; state++) {
        if (shares[state] > 0) {
          byState.add(state, shares[state], steps, point);
          double[] ofRules = rules.of(state, point);
          for (int rule = 0; rule < ofRules.length; rule++) {
            byRule.add(rule, shares[state] * ofRules[rule], steps, point);
          }
        }
      }
    }
  }

  public Calibration.Judgement judgement(double testLogLikelihood) {
    Calibration.Count all = inAll.counts().get(0);
    return new Calibration.Judgement(
        logLikelihood,
        testLogLikelihood,
        all.expected(),
        all,
        byState.counts(),
        byRule.counts(),
        IntStream.range(0, bands.size())
            .mapToObj(b -> new Calibration.Bands(bands.get(b).name(), byBand.get(b).counts()))
            .toList(),
        survival());
  }

  /**
   * The hazard at each age is the mean over the units that were watched then, which is what the
   * records' own curve estimates.
   */
  private Fits.Observed survival() {
    DoubleStream.Builder times = DoubleStream.builder().add(0);
    DoubleStream.Builder values = DoubleStream.builder().add(1);
    int steps = expectedByStep.length;
    double cumulative = 0;
    for (int k = 0; k < steps; k++) {
      double end = Math.min(grid.time(k + 1), records.longestLife());
      cumulative +=
          hoursByStep[k] > 0 ? expectedByStep[k] / hoursByStep[k] * (end - grid.time(k)) : 0;
      if ((steps - 1 - k) % (steps / MOST_CURVE_POINTS + 1) == 0) {
        times.add(end);
        values.add(FastMath.exp(-cumulative));
      }
    }
    return new Fits.Observed(times.build().toArray(), values.build().toArray());
  }
}
