package dev.fettle.result.study;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.fettle.result.CommandResult;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Limit;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.figures.VariedPath;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a search found. Every figure is from histories that the search itself never saw.
 *
 * @param policies the front, from cheapest to dearest; today's policy can be on it
 * @param recommended null if no policy is shown to meet the limits
 * @param closest if there is no recommendation, the one that comes closest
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
    implements CommandResult {
  /**
   * How the search went.
   *
   * @param rule how the policy was chosen: {@code least_total_cost} or {@code knee}
   * @param keepsFromPolicy whether the chosen policy is today's, the one searched from
   * @param stopped why it ended: {@code converged}, {@code exhausted}, {@code evaluations}, {@code
   *     time} or {@code interrupted}
   * @param partial whether it was interrupted, so that its figures rest on few histories
   */
  public record Method(
      String method,
      String fromPolicy,
      List<VariedPath> varied,
      Map<String, Double> limits,
      String rule,
      boolean keepsFromPolicy,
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

  @Override
  public boolean partial() {
    return search.partial();
  }

  /** How a policy stands against the search's limits. */
  public Limit.Standing standing(PolicyResult policy) {
    return Limit.standing(Limit.all(search.limits()), policy);
  }

  /** Today's policy, under its own name. */
  public PolicyResult today() {
    return baselines.stream()
        .filter(policy -> policy.name().equals(search.fromPolicy()))
        .findFirst()
        .orElseThrow();
  }

  /** Why there is no recommendation and what to do, after a confirmation on so many histories. */
  public String shortfall(int histories, int scenarios) {
    return standing(chosen()) == Limit.Standing.MISSED
        ? "no policy meets the limits; "
            + chosen().name()
            + " comes closest. Widen the search, or relax the limits."
        : "no policy is shown to meet the limits, though "
            + chosen().name()
            + " may. "
            + Limit.undecided(Limit.all(search.limits()), chosen(), histories, scenarios);
  }

  /** The recommended policy or, failing that, the closest. */
  public PolicyResult chosen() {
    return Objects.requireNonNull(recommended != null ? recommended : closest);
  }
}
