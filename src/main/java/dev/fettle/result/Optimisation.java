package dev.fettle.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a search found. Every figure is from histories that the search itself never saw.
 *
 * @param policies the front, from cheapest to dearest
 * @param recommended null if no policy meets the limits
 * @param closest if no policy meets the limits, the one that comes closest
 * @param baselines the study's own policies
 * @param gains the chosen policy less each baseline, then less running to failure
 * @param advice null if the search was interrupted
 */
public record Optimisation(
    List<PolicyResult> policies,
    @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable PolicyResult recommended,
    @Nullable PolicyResult closest,
    List<PolicyResult> baselines,
    List<Difference> gains,
    @Nullable Advice advice,
    Method search)
    implements Body {
  /**
   * How the search went.
   *
   * @param rule how the policy was chosen: {@code least_total_cost} or {@code knee}
   * @param stopped why it ended: {@code converged}, {@code exhausted}, {@code evaluations}, {@code
   *     time} or {@code interrupted}
   * @param partial whether it was interrupted, so that its figures rest on few histories
   */
  public record Method(
      String method,
      String fromPolicy,
      List<Varied> varied,
      Map<String, Double> limits,
      String rule,
      double combinations,
      int evaluations,
      String stopped,
      boolean partial,
      List<Step> convergence) {}

  /**
   * How good the search's own estimates were after so many policies, as a share of the final
   * hypervolume.
   */
  public record Step(int evaluations, double hypervolume, double leastTotalCost) {}

  /** The recommended policy or, failing that, the closest. */
  public PolicyResult chosen() {
    return Objects.requireNonNull(recommended != null ? recommended : closest);
  }
}
