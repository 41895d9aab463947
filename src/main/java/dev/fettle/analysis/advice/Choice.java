package dev.fettle.analysis.advice;

import dev.fettle.analysis.CaseEvaluator;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.SearchSpace;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Optimisation;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a search has chosen, with all that the checks on it need.
 *
 * @param judge the confirmation's histories, with every result that they have given so far
 * @param today today's policy, with its own value for each decision
 * @param front the candidates behind the front's policies
 * @param undecided the cheapest finalist whose means meet the limits, though that is not shown
 */
public record Choice(
    Optimisation optimisation,
    Candidate chosen,
    Candidate today,
    List<Candidate> front,
    @Nullable PolicyResult undecided,
    CaseEvaluator judge) {

  public SearchSpace space() {
    return Objects.requireNonNull(judge.evaluator().study().search());
  }

  /** Differences between policies are paired, so a quarter of the histories do for most checks. */
  int fewerHistories() {
    return Math.max(1000, judge.evaluator().histories() / 4);
  }

  boolean keepsToday() {
    return optimisation.search().keepsFromPolicy();
  }

  boolean isByKnee() {
    return optimisation.search().rule().equals("knee");
  }
}
