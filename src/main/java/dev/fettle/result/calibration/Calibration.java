package dev.fettle.result.calibration;

import dev.fettle.result.CommandResult;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.rules.RulePlot;
import dev.fettle.result.study.Fits;
import java.util.List;
import java.util.Map;

/**
 * A fuzzy mode set against failure records, and calibrated on them. Rates are per hour, and
 * likelihoods are in the records' unit of time.
 *
 * @param mode the component's name and the mode's, joined by a dot
 * @param unit the records' unit of time
 * @param hoursPerUnit the length of that unit
 * @param ruleUnit the unit of time in which the rules are written
 * @param fitted the parts that were free to move
 * @param factors whether the states' numbers are factors on a base hazard
 * @param yardsticks the plain laws by name
 * @param observed the survival that the records show without any model, over hours
 * @param files the names of the calibrated study and the other files in the result's folder
 */
public record Calibration(
    String mode,
    String unit,
    double hoursPerUnit,
    String ruleUnit,
    double hoursPerRuleUnit,
    long units,
    long failures,
    double trust,
    List<String> fitted,
    boolean factors,
    Judgement asWritten,
    Judgement calibrated,
    Map<String, Yardstick> yardsticks,
    Validation validation,
    List<State> states,
    List<BaseParameter> base,
    List<MovedPoint> breakPoints,
    List<RuleEvidence> rules,
    List<Terms> terms,
    Fits.Observed observed,
    PolicyEffect today,
    List<String> files)
    implements CommandResult {

  /**
   * How one version of the rules stands against the records.
   *
   * @param expectedFailures the cumulative hazard while the lives were watched
   * @param survival what it predicts for the mix of units that was watched at each age, over hours
   */
  public record Judgement(
      double logLikelihood,
      double testLogLikelihood,
      double expectedFailures,
      Count inAll,
      List<Count> byState,
      List<Count> byRule,
      List<Bands> byCondition,
      Fits.Observed survival) {}

  /**
   * The failures in one part of the records.
   *
   * @param seen a failure is shared if several states or rules explain it
   * @param ratioLow with {@code ratioHigh}, the 95% interval of the true rate over the predicted
   *     one
   * @param verdict {@code contradicted}, {@code consistent} or {@code no_evidence}
   */
  public record Count(
      String name,
      double seen,
      double expected,
      double ratioLow,
      double ratioHigh,
      String verdict) {
    public static final String CONTRADICTED = "contradicted";
    public static final String CONSISTENT = "consistent";
    public static final String NO_EVIDENCE = "no_evidence";
  }

  /** The failures in each band of a condition or of the age. */
  public record Bands(String condition, List<Count> bands) {}

  /** A plain life law on the same records. */
  public record Yardstick(double logLikelihood, double testLogLikelihood) {}

  /**
   * How the models were scored on records that they were not fitted to.
   *
   * @param method {@code test_file}, {@code cross_validation}, or {@code none} for a single asset
   * @param leads by how much the calibrated rules beat each other model, by its key
   */
  public record Validation(
      String method, int folds, long units, long failures, Map<String, Lead> leads) {}

  /** A difference of log-likelihoods, with its standard error from the same lives. */
  public record Lead(double difference, double standardError) {
    /** 1 if the rules are clearly better, -1 if they are clearly worse, and else 0. */
    public int sign() {
      boolean clear =
          Double.isInfinite(difference) || Math.abs(difference) > 2 * standardError + 1e-6;
      return clear ? (int) Math.signum(difference) : 0;
    }
  }

  /**
   * A state's rate or factor, with its 95% interval.
   *
   * @param hasEvidence whether any life spent time in it
   */
  public record State(
      String name,
      double rateAsWritten,
      double rate,
      double low,
      double high,
      boolean hasEvidence) {}

  /** A parameter of the base. Its interval is NaN if it was held. */
  public record BaseParameter(
      String name, String unit, double asWritten, double value, double low, double high) {}

  /** A break point of an input's terms, with its 95% interval. */
  public record MovedPoint(
      String block, String input, double asWritten, double value, double low, double high) {}

  /** A rule of the forward block, with what the records say of it as it was written. */
  public record RuleEvidence(
      String label,
      String condition,
      String concludesAsWritten,
      String concludes,
      double seen,
      double expected,
      double ratioLow,
      double ratioHigh,
      String verdict) {}

  /** The terms of one input before and after. */
  public record Terms(RulePlot.Terms asWritten, RulePlot.Terms calibrated) {}

  /** One policy under both versions, on the same random numbers and at the best estimates. */
  public record PolicyEffect(
      String policy, PolicyResult asWritten, PolicyResult calibrated, Difference change) {}
}
