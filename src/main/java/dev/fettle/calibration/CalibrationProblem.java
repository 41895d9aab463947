package dev.fettle.calibration;

import dev.fettle.base.Monitor;
import dev.fettle.calibration.likelihood.LifeRecords;
import dev.fettle.calibration.likelihood.Newton;
import dev.fettle.calibration.likelihood.TracedRecords;
import dev.fettle.failure.Hazard;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** What is to be fitted to which records, and how probable any choice of the values is. */
public final class CalibrationProblem {
  /**
   * Rules and a base, with the rates that suit them best.
   *
   * @param baseLogs the logarithm of each free parameter of the base, over the expert's value
   * @param logDensity that of the posterior, up to a constant
   */
  record Trial(
      CalibratedMode mode,
      double[] baseLogs,
      TracedRecords traced,
      RateFit fit,
      double logDensity) {}

  private final LifeRecords records;
  private final BaseLaw base;
  private final Set<CalibratedPart> parts;
  private final Prior prior;
  private final Monitor monitor;
  private final double[] rates;
  private final RuleVersion rules;
  private final int[] freeOfBase;

  /** {@code records} may have more duties than its lives use. */
  public CalibrationProblem(
      LifeRecords records, BaseLaw base, Set<CalibratedPart> parts, double trust, Monitor monitor) {
    this.records = records;
    this.base = base;
    this.parts = parts;
    this.monitor = monitor;
    prior = new Prior(trust);
    rates = records.model().rates().stream().mapToDouble(Double::doubleValue).toArray();
    rules =
        RuleVersion.asWritten(
            records.model().chain(),
            moves(CalibratedPart.TERMS) ? BreakPoint.of(records) : List.of());
    // The records alone cannot tell the base's scale from the factors on it.
    boolean holdsScale = trust == 0 && moves(CalibratedPart.RATES);
    freeOfBase =
        IntStream.range(0, moves(CalibratedPart.BASE) ? base.names().size() : 0)
            .filter(i -> !holdsScale || !base.onlyScales(i, records.longestLife()))
            .toArray();
  }

  /** The same problem on other records. */
  public CalibrationProblem on(LifeRecords others) {
    return new CalibrationProblem(others, base, parts, prior.trust(), monitor);
  }

  public LifeRecords records() {
    return records;
  }

  public CalibratedMode asWritten() {
    return new CalibratedMode(rules, base.asWritten(), null, rates);
  }

  public boolean moves(CalibratedPart part) {
    return parts.contains(part);
  }

  /** Whether a parameter of the base is estimated. */
  public boolean movesBase(int parameter) {
    return Arrays.stream(freeOfBase).anyMatch(free -> free == parameter);
  }

  Prior prior() {
    return prior;
  }

  /** The expert's rules and base. */
  Trial start() {
    TracedRecords traced = new TracedRecords(records, rules.blocks());
    return trial(rules, traced, new double[freeOfBase.length], rates).orElseThrow();
  }

  /** Another version of the rules, with the base of an earlier trial. */
  Trial withRules(Trial from, RuleVersion others) {
    TracedRecords traced = new TracedRecords(records, others.blocks());
    return trial(others, traced, from.baseLogs, from.mode.rates()).orElseThrow();
  }

  /** Another base, with the rules of an earlier trial; empty if there is no such law. */
  Optional<Trial> withBase(Trial from, double[] baseLogs) {
    return trial(from.mode.rules(), from.traced, baseLogs, from.mode.rates());
  }

  /** Maximises over the base, with the rules of a trial. */
  Newton bestBase(Trial from) {
    return Newton.maximise(
        logs -> withBase(from, logs).map(Trial::logDensity).orElse(Double.NEGATIVE_INFINITY),
        from.baseLogs,
        1e-6);
  }

  private Optional<Trial> trial(
      RuleVersion version, TracedRecords traced, double[] baseLogs, double[] start) {
    if (monitor.cancelled() || monitor.interrupted()) {
      throw new CancellationException();
    }
    double[] parameters = base.asWritten().clone();
    for (int i = 0; i < freeOfBase.length; i++) {
      parameters[freeOfBase[i]] *= FastMath.exp(baseLogs[i]);
    }
    Hazard hazard = freeOfBase.length == 0 ? null : base.maker().apply(parameters).orElse(null);
    if (freeOfBase.length > 0 && hazard == null) {
      return Optional.empty();
    }
    RateFit fit =
        new RateFit(traced.likelihood(hazard), prior, rates, start, moves(CalibratedPart.RATES));
    return Optional.of(
        new Trial(
            new CalibratedMode(version, parameters, hazard, fit.rates()),
            baseLogs,
            traced,
            fit,
            fit.maximum().value() + prior.ofBase(baseLogs) + prior.ofRules(version, rates.length)));
  }
}
