package dev.fettle.result.study;

import dev.fettle.result.CommandResult;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Life laws fitted to failure records, in the records' own unit of time.
 *
 * @param unit empty if it is not known
 * @param fits by maximum likelihood, best first
 * @param estimators Chalabi's own estimates of his law
 * @param observed the reliability that the records show without any law
 * @param rates the failure rate seen in each class or at each rank; empty if the records have none
 * @param times where the laws' curves are given
 */
public record Fits(
    String unit,
    long units,
    long failures,
    List<Fit> fits,
    List<Estimator> estimators,
    Observed observed,
    Observed rates,
    double[] times)
    implements CommandResult {
  /**
   * One fitted law.
   *
   * @param intervals 95%, from the observed information on a log scale; none for a parameter on its
   *     bound
   * @param notes what the user should know before relying on it
   * @param studyLine the law as a study's failure mode
   * @param uncertainLines the parameters' uncertainty, for a study's {@code uncertain}
   */
  public record Fit(
      String model,
      Map<String, Double> parameters,
      double logLikelihood,
      double aic,
      boolean converged,
      Map<String, Double> standardErrors,
      Map<String, List<Double>> intervals,
      @Nullable ChiSquare chiSquare,
      double meanLife,
      double b10,
      List<String> notes,
      String studyLine,
      List<String> uncertainLines,
      double[] cumulativeHazard,
      double[] hazard) {}

  /** Pearson's test of grouped records; a small p speaks against the law. */
  public record ChiSquare(double statistic, int degreesOfFreedom, double pValue) {}

  /** The parameters are empty, and the note says why, if the estimator has no answer. */
  public record Estimator(
      String name,
      Map<String, Double> parameters,
      double logLikelihood,
      @Nullable ChiSquare chiSquare,
      String note) {}

  /** Values at rising times. */
  public record Observed(double[] time, double[] value) {}
}
