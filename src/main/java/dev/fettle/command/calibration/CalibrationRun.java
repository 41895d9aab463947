package dev.fettle.command.calibration;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Monitor;
import dev.fettle.calibration.BreakPoint;
import dev.fettle.calibration.CalibratedMode;
import dev.fettle.calibration.CalibratedPart;
import dev.fettle.calibration.CalibrationProblem;
import dev.fettle.calibration.Calibrator;
import dev.fettle.calibration.Posterior;
import dev.fettle.calibration.evidence.ExpectedFailures;
import dev.fettle.calibration.evidence.Scores;
import dev.fettle.calibration.likelihood.LifeRecords;
import dev.fettle.command.StudyRun;
import dev.fettle.command.rules.RulePlotBuilder;
import dev.fettle.fit.LifeData;
import dev.fettle.fit.Turnbull;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Rule;
import dev.fettle.fuzzy.inference.RuleBase;
import dev.fettle.input.calibration.CalibratedFiles;
import dev.fettle.input.calibration.CalibrationRecords;
import dev.fettle.input.calibration.ModeUnderTest;
import dev.fettle.input.section.StudyPaths;
import dev.fettle.input.tree.Quantity;
import dev.fettle.result.calibration.Calibration;
import dev.fettle.result.rules.RulePlot;
import dev.fettle.result.study.Fits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Fits, scores and judges one mode, and puts what it hands back into the result's folder. */
final class CalibrationRun {
  private static final double LOW = 0.025;
  private static final double HIGH = 0.975;

  private final StudyRun run;
  private final ModeUnderTest mode;
  private final CalibrationRecords read;
  private final Set<CalibratedPart> parts;
  private final double trust;
  private final LifeRecords records;
  private final CalibrationProblem problem;
  private final CalibratedMode best;
  private final Posterior posterior;

  CalibrationRun(
      StudyRun run,
      ModeUnderTest mode,
      CalibrationRecords read,
      Set<CalibratedPart> parts,
      double trust) {
    this.run = run;
    this.mode = mode;
    this.read = read;
    this.parts = parts;
    this.trust = trust;
    records = read.joined();
    Monitor monitor = run.evaluator().monitor();
    problem = new CalibrationProblem(records, mode.baseLaw(), parts, trust, monitor);
    monitor.progress("Calibrating", 0, 2);
    Calibrator calibrator = new Calibrator(problem);
    best = calibrator.mostProbable();
    if (!calibrator.isPossible()) {
      throw new InputException(
          Location.of("--fit"),
          "the records have a failure where "
              + mode.name()
              + " allows none, even after calibration. Add rates to --fit, and check that no"
              + " failure comes before the base's location.");
    }
    monitor.progress("Calibrating", 1, 2);
    posterior = calibrator.posterior(run.evaluator().seed());
  }

  Calibration result(String policy, boolean hasTest) {
    Scores scores = new Scores(problem, read.hoursPerUnit());
    if (hasTest) {
      scores.test(read.lives(1), best);
    } else {
      scores.crossValidate(
          read.lives(0), run.evaluator().seed(), run.threads(), run.evaluator().monitor());
    }
    Calibration.Judgement asWritten = judge(problem.asWritten(), scores.of(Scores.AS_WRITTEN));
    HandBack back = new HandBack(run, new CalibratedFiles(mode, best, parts), posterior.draws());
    List<RuleBase> blocks = best.rules().blocks();
    return new Calibration(
        mode.name(),
        read.unit(),
        read.hoursPerUnit(),
        mode.model().chain().timeUnit().singular(),
        mode.model().chain().timeUnit().toHours(1),
        records.units(),
        records.failures(),
        trust,
        parts.stream().map(CalibratedPart::key).toList(),
        mode.model().base() != null,
        asWritten,
        judge(best, scores.of(Scores.CALIBRATED)),
        scores.yardsticks(),
        scores.validation(),
        IntStream.range(0, best.rates().length).mapToObj(this::state).toList(),
        IntStream.range(0, best.base().length).mapToObj(this::baseParameter).toList(),
        IntStream.range(0, best.rules().points().size()).mapToObj(this::point).toList(),
        rules(blocks.get(blocks.size() - 1).block(), asWritten.byRule()),
        terms(blocks),
        observed(),
        back.effectOn(policy),
        back.files());
  }

  private Calibration.Judgement judge(CalibratedMode version, double testLogLikelihood) {
    return new ExpectedFailures(records, version, read.unit(), read.hoursPerUnit())
        .judgement(testLogLikelihood);
  }

  private Calibration.State state(int state) {
    return new Calibration.State(
        mode.model().states().get(state),
        mode.model().rates().get(state),
        best.rates()[state],
        best.rates()[state] == 0 && posterior.hasEvidence(state) ? 0 : posterior.rate(state, LOW),
        posterior.rate(state, HIGH),
        posterior.hasEvidence(state));
  }

  private Calibration.BaseParameter baseParameter(int index) {
    Quantity written = mode.baseParameters().get(index);
    DoubleUnaryOperator end =
        share ->
            problem.movesBase(index)
                ? posterior.quantile(draw -> draw.base()[index], share)
                : Double.NaN;
    return new Calibration.BaseParameter(
        StudyPaths.lastKey(written.path()),
        written.kind().unit(),
        written.value(),
        best.base()[index],
        end.applyAsDouble(LOW),
        end.applyAsDouble(HIGH));
  }

  private Calibration.MovedPoint point(int index) {
    BreakPoint point = best.rules().points().get(index);
    FunctionBlock block = written(point.block());
    double value = best.rules().position(index);
    return new Calibration.MovedPoint(
        block.name(),
        block.inputNames().get(point.input()),
        point.asWritten(),
        value,
        Math.min(value, posterior.quantile(draw -> draw.rules().position(index), LOW)),
        Math.max(value, posterior.quantile(draw -> draw.rules().position(index), HIGH)));
  }

  private FunctionBlock written(int block) {
    return mode.model().chain().links().get(block).rules().block();
  }

  private List<Calibration.RuleEvidence> rules(
      FunctionBlock after, List<Calibration.Count> counts) {
    FunctionBlock before = mode.model().chain().forward();
    List<Calibration.RuleEvidence> rules = new ArrayList<>();
    for (int r = 0; r < counts.size(); r++) {
      Rule rule = before.rules().get(r);
      Calibration.Count count = counts.get(r);
      if (!concluded(rule).isEmpty()) {
        rules.add(
            new Calibration.RuleEvidence(
                rule.label(),
                before.text(rule.premise()),
                concluded(rule),
                concluded(after.rules().get(r)),
                count.seen(),
                count.expected(),
                count.ratioLow(),
                count.ratioHigh(),
                count.verdict()));
      }
    }
    return rules;
  }

  private String concluded(Rule rule) {
    return rule.conclusions().stream()
        .filter(conclusion -> conclusion.output() == mode.model().chain().output())
        .map(conclusion -> mode.model().states().get(conclusion.term()))
        .collect(Collectors.joining(", "));
  }

  /** The terms of each input that has any. */
  private List<Calibration.Terms> terms(List<RuleBase> blocks) {
    List<Calibration.Terms> all = new ArrayList<>();
    for (int b = 0; b < blocks.size(); b++) {
      List<RulePlot.Terms> before = drawn(written(b));
      List<RulePlot.Terms> after = drawn(blocks.get(b).block());
      for (int v = 0; v < before.size(); v++) {
        if (!before.get(v).output()) {
          all.add(new Calibration.Terms(before.get(v), after.get(v)));
        }
      }
    }
    return all;
  }

  private static List<RulePlot.Terms> drawn(FunctionBlock block) {
    return new RulePlotBuilder(block, Map.of()).draw(List.of()).variables();
  }

  private Fits.Observed observed() {
    return Turnbull.reliability(
        new LifeData(
            records.lives().stream()
                .map(l -> new LifeData.Observation(l.lower(), l.upper(), l.entry(), l.count()))
                .toList()));
  }
}
