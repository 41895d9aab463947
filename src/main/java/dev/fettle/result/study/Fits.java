package dev.fettle.result.study;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.fettle.result.CommandResult;
import dev.fettle.result.fit.LoggedWork;
import dev.fettle.result.fit.Repairs;
import dev.fettle.result.fit.ScenarioColumns;
import dev.fettle.result.fit.WearGrowth;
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
 * @param positions the share that has failed, as it is plotted on probability paper
 * @param repairs null unless assets were watched from new through their repairs
 * @param wear null unless the records are readings of wear
 * @param work the costs and durations in a log of work orders; null for other records
 * @param groups each part or failure mode by itself, most failures first; null if there are none
 */
public record Fits(
    String unit,
    long units,
    long failures,
    List<Fit> fits,
    List<Estimator> estimators,
    Observed observed,
    Observed rates,
    double[] times,
    Observed positions,
    @Nullable Repairs repairs,
    @Nullable WearGrowth wear,
    @Nullable List<LoggedWork> work,
    @Nullable List<Group> groups)
    implements CommandResult {
  /** A process of wear, which has no failures and no curves of its own. */
  public static Fits ofWear(String unit, long units, Fit fit, WearGrowth wear) {
    Observed none = Observed.NONE;
    return new Fits(
        unit,
        units,
        0,
        List.of(fit),
        List.of(),
        none,
        none,
        new double[0],
        none,
        null,
        wear,
        null,
        null);
  }

  /** These life laws, with what else the records show. */
  public Fits with(
      @Nullable Repairs found, @Nullable List<LoggedWork> jobs, @Nullable List<Group> parts) {
    return new Fits(
        unit,
        units,
        failures,
        fits,
        estimators,
        observed,
        rates,
        times,
        positions,
        found,
        null,
        jobs,
        parts);
  }

  /**
   * The lives of one part, or those that one failure mode sees.
   *
   * @param part empty if the records have only one
   * @param mode empty if the failures are not told apart
   * @param path the study path that its lines are written for
   */
  public record Group(
      String name, String part, String mode, String path, @JsonUnwrapped Fits result) {}

  /**
   * Pointwise 95% bounds on a law's cumulative hazard.
   *
   * @param b10 the 95% interval of the B10 life
   */
  public record Bounds(double[] time, double[] low, double[] high, List<Double> b10) {}

  /**
   * One fitted law.
   *
   * @param intervals 95%, from the observed information on a log scale; none for a parameter on its
   *     bound
   * @param notes what the user should know before relying on it
   * @param studyLine the law as a study's failure mode
   * @param uncertainLines the parameters' uncertainty, for a study's {@code uncertain}
   * @param bounds only for the best law, and only if it has intervals
   * @param scenarios likewise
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
      double[] hazard,
      @Nullable Bounds bounds,
      @JsonIgnore ScenarioColumns scenarios) {
    /** This law with the doubt that is left about it. */
    public Fit with(Bounds found, ScenarioColumns draws) {
      return new Fit(
          model,
          parameters,
          logLikelihood,
          aic,
          converged,
          standardErrors,
          intervals,
          chiSquare,
          meanLife,
          b10,
          notes,
          studyLine,
          uncertainLines,
          cumulativeHazard,
          hazard,
          found,
          draws);
    }
  }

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
  public record Observed(double[] time, double[] value) {
    public static final Observed NONE = new Observed(new double[0], new double[0]);
  }
}
