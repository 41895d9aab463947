package dev.fettle.result.study;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.fettle.result.CommandResult;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Limit;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.figures.VariedPath;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a search found. Every figure is from histories that the search itself never saw.
 *
 * @param fragility the case that makes the verdict {@code fragile}; otherwise null
 * @param policies the front, from cheapest to dearest; today's policy can be on it
 * @param recommended null if no policy is shown to meet the limits
 * @param closest if there is no recommendation, the one that comes closest
 * @param cheapest the best policy for the study as written. Like the next three, it is null unless
 *     the search allows for several cases and has a recommendation
 * @param largestRegret of the recommended policy, over the cases
 * @param caution what the cases come to together
 * @param baselines the study's own policies
 * @param gains the chosen policy less each baseline, then less running to failure
 * @param advice null if the search was interrupted
 */
public record Optimisation(
    Verdict verdict,
    Advice.@Nullable Check fragility,
    List<PolicyResult> policies,
    @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable PolicyResult recommended,
    @Nullable PolicyResult closest,
    @Nullable PolicyResult cheapest,
    @Nullable Double largestRegret,
    @Nullable List<Case> cases,
    @Nullable CaseSummary caution,
    List<PolicyResult> baselines,
    List<Difference> gains,
    @Nullable Advice advice,
    Method search)
    implements CommandResult {
  /** A change must gain this share of today's total cost, or this much of largest regret. */
  public static final double WORTH_A_CHANGE = 0.01;

  /** What to do, in one word. */
  public enum Verdict {
    /** Today's policy meets the limits, and nothing beats it clearly. */
    @JsonProperty("keep")
    KEEP,
    /** The recommendation beats today's, but loses more in a case that was not allowed for. */
    @JsonProperty("fragile")
    FRAGILE,
    /** The recommendation beats today's and holds up, or today's misses the limits. */
    @JsonProperty("change")
    CHANGE,
    /** Nothing meets the limits. */
    @JsonProperty("no_policy")
    NO_POLICY;

    /** The word as JSON has it. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * The recommended policy in one case that the search allows for.
   *
   * @param kind {@code as_written}, {@code doubt}, {@code slip} or {@code what_if}
   * @param meaning says when the case is true, in words that can follow "if"
   * @param regret the share by which its total cost exceeds the least
   * @param bestPolicy describes the policy that has the least total cost
   * @param limitsMissed the figures whose limits the recommended policy misses in this case
   */
  public record Case(
      String name,
      String kind,
      String meaning,
      Estimated totalCost,
      Estimated leastTotalCost,
      double regret,
      Rival today,
      Rival cheapest,
      List<String> bestPolicy,
      List<String> limitsMissed) {}

  /** Another policy in the same case. */
  public record Rival(Estimated totalCost, double regret) {}

  /**
   * The largest regrets of the recommended, today's and the cheapest policy.
   *
   * @param doubts the one most worth resolving first
   */
  public record CaseSummary(
      double largestRegret,
      double todayLargestRegret,
      double cheapestLargestRegret,
      List<Doubt> doubts) {}

  /**
   * What it would save to know which of one doubt's cases is true, and to follow its best policy.
   *
   * @param kind {@code doubt}, {@code slip} or {@code what_if}
   * @param meanSaving if those cases and the study as written are equally likely
   * @param mostSaving in the case named by {@code mostIn}
   */
  public record Doubt(
      String name, String kind, double meanSaving, double mostSaving, String mostIn) {}

  /** The same after the checks on it, of which one may have shown it to be fragile. */
  public Optimisation advised(
      Advice given, List<Difference> allGains, Advice.@Nullable Check failed) {
    boolean fragile = verdict == Verdict.CHANGE && failed != null;
    return new Optimisation(
        fragile ? Verdict.FRAGILE : verdict,
        fragile ? failed : null,
        policies,
        recommended,
        closest,
        cheapest,
        largestRegret,
        cases,
        caution,
        baselines,
        allGains,
        given,
        search);
  }

  /** Whether today's policy is shown to meet the limits, at a cost that does not keep rising. */
  @JsonIgnore
  public boolean isTodayAcceptable() {
    return standing(today()) == Limit.Standing.MET && !today().totalCost().keepsRising();
  }

  /**
   * How the search went.
   *
   * @param rule how the policy was chosen: {@code least_total_cost}, {@code least_regret} or {@code
   *     knee}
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
  public String verdictWord() {
    return verdict.word();
  }

  @Override
  public Map<String, Double> regrets() {
    Map<String, Double> regrets = new LinkedHashMap<>();
    Stream.ofNullable(cases)
        .flatMap(List::stream)
        .forEach(each -> regrets.put(each.name(), each.regret()));
    return Collections.unmodifiableMap(regrets);
  }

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
    if (chosen().totalCost().keepsRising()) {
      return "the cost of every policy that was tried grows without end. Let the search choose a"
          + " replacement for each component that wears out, or give the mission a length.";
    }
    return standing(chosen()) == Limit.Standing.MISSED
        ? "no policy meets the limits. Widen the search, or relax the limits."
        : "no policy is shown to meet the limits, though the closest one may. "
            + Limit.undecided(Limit.all(search.limits()), chosen(), histories, scenarios);
  }

  /** The recommended policy or, failing that, the closest. */
  public PolicyResult chosen() {
    return Objects.requireNonNull(recommended != null ? recommended : closest);
  }
}
