package dev.fettle.result.fit;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the repeated failures of assets show about their repairs.
 *
 * @param shape of the power-law process, in which (age / scale)^shape failures are expected by an
 *     age
 * @param intervals 95%, for shape and scale
 * @param failures all of them, including those at the same age
 * @param logLikelihood of the power-law process, which takes each repair as bad as old
 * @param trend null if no asset was watched for long enough
 * @param onFailureLine the repair, for a study
 * @param law the failure mode that goes with that line; null if the repair renews, so that the life
 *     laws apply
 * @param curve the failures that an asset has had by each age
 */
public record Repairs(
    double shape,
    double scale,
    Map<String, List<Double>> intervals,
    long assets,
    long failures,
    double logLikelihood,
    @Nullable Trend trend,
    Verdict verdict,
    AgeFactor ageFactor,
    String onFailureLine,
    @Nullable Law law,
    Curve curve) {
  /** Which of the two extremes the records allow, at the 5% level. */
  public enum Verdict {
    AS_GOOD_AS_NEW,
    AS_BAD_AS_OLD,
    IN_BETWEEN,
    CANNOT_TELL
  }

  /** Laplace's test. The statistic is above 0 if failures come more often with age. */
  public record Trend(double statistic, double pValue) {}

  /**
   * The share of the age that a repair leaves, with its 95% interval.
   *
   * @param kijima 1 if it acts on the age gained since the last repair, 2 if on the whole age
   * @param logLikelihoodAsNew the log-likelihood if the factor is 0
   */
  public record AgeFactor(
      double estimate,
      double low,
      double high,
      int kijima,
      double logLikelihood,
      double logLikelihoodAsNew) {}

  /** A Weibull law in the virtual age. */
  public record Law(
      double shape,
      double scale,
      String studyLine,
      List<String> uncertainLines,
      @JsonIgnore ScenarioColumns scenarios) {}

  /** Nelson's mean cumulative function, with its 95% bounds. */
  public record Curve(double[] time, double[] mean, double[] low, double[] high) {}
}
