package dev.fettle.result.study;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.fettle.result.CommandResult;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Difference.Gap;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Advice.Check;
import dev.fettle.result.study.Optimisation.Verdict;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one policy's figures, its saving and its place as the best policy move with each input.
 *
 * @param verdict the search's, or null if there was no search. The next four are also the search's,
 *     as {@link Optimisation} has them.
 * @param policies the policy looked at, with every input as the study has it
 * @param today the policy that savings are measured against; null if that is the one looked at, or
 *     if the cost of either keeps rising
 * @param saving today's total cost less that of the policy looked at
 * @param alternatives the policies that might take its place
 * @param alreadyBetter the names of those that are better before any input moves
 * @param sensitivities the largest swing in total cost first
 * @param leftOut what was not moved
 */
public record Sensitivity(
    @Nullable Verdict verdict,
    @Nullable Check fragility,
    @Nullable PolicyResult cheapest,
    @Nullable Double largestRegret,
    @Nullable List<Optimisation.Case> cases,
    Criterion judgedBy,
    List<PolicyResult> policies,
    @Nullable PolicyResult today,
    @Nullable Gap saving,
    List<PolicyResult> alternatives,
    List<String> alreadyBetter,
    List<Swing> sensitivities,
    List<LeftOut> leftOut)
    implements CommandResult {
  /** Fills in what an older result does not have. */
  public Sensitivity {
    judgedBy = Objects.requireNonNullElse(judgedBy, Criterion.TOTAL_COST);
    alreadyBetter = Objects.requireNonNullElse(alreadyBetter, List.of());
    leftOut = Objects.requireNonNullElse(leftOut, List.of());
  }

  /** What makes one policy better than another, if both meet the limits. */
  public enum Criterion {
    @JsonProperty("total_cost")
    TOTAL_COST,
    /** Over the cases that the search allows for. */
    @JsonProperty("largest_regret")
    LARGEST_REGRET,
    /** Where downtime has no price, a better policy costs less and is down no longer. */
    @JsonProperty("cost_and_downtime")
    COST_AND_DOWNTIME
  }

  /** Something that was not moved. The reason can follow "because". */
  public record LeftOut(String input, String reason) {}

  /**
   * One input, at its low and its high value.
   *
   * @param range says how those values were chosen
   * @param where its place in a file
   */
  public record Swing(
      String input,
      String kind,
      String unit,
      String range,
      String where,
      double nominal,
      Side low,
      Side high) {
    /** Fills in what an older result does not have. */
    public Swing {
      range = Objects.requireNonNullElse(range, "");
    }

    /** The width of its bar: the span of a figure's changes, and of no change. */
    public double span(Figure figure) {
      double a = low.change().gap(figure).mean();
      double b = high.change().gap(figure).mean();
      return Math.max(0, Math.max(a, b)) - Math.min(0, Math.min(a, b));
    }
  }

  /**
   * The outcome at one value. Its figures are for the study as written, apart from that value.
   *
   * @param saving today's total cost at this value, less that of the policy looked at
   * @param missesLimits whether the policy is shown to miss the limits here, and not as written
   * @param better the alternative that is then clearly the better policy, less the policy looked
   *     at; null if none is
   * @param lessRegret by how much the better policy's largest regret is less, if that is what
   *     counts
   */
  public record Side(
      double value,
      Estimated totalCost,
      Estimated unavailability,
      Difference change,
      @Nullable Gap saving,
      boolean missesLimits,
      @Nullable Difference better,
      @Nullable Double lessRegret) {
    /** Whether the policy is no longer the one to choose at this value. */
    public boolean changesChoice() {
      return better != null || missesLimits;
    }
  }

  /** The same with the findings of the search that recommended its policy. */
  public Sensitivity after(Optimisation search) {
    PolicyResult best = search.cheapest();
    return new Sensitivity(
        search.verdict(),
        search.fragility(),
        best == null ? null : best.brief(),
        search.largestRegret(),
        search.cases(),
        judgedBy,
        policies,
        today,
        saving,
        alternatives,
        alreadyBetter,
        sensitivities,
        leftOut);
  }

  @Override
  public @Nullable String verdictWord() {
    return verdict == null ? null : verdict.word();
  }

  @Override
  public Map<String, Double> regrets() {
    Map<String, Double> regrets = new LinkedHashMap<>();
    Stream.ofNullable(cases)
        .flatMap(List::stream)
        .forEach(each -> regrets.put(each.name(), each.regret()));
    return Collections.unmodifiableMap(regrets);
  }
}
