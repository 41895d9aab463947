package dev.fettle.analysis;

import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.StudyCase;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.PolicyResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Simulates policies in each of a search's cases, on common random numbers, and gives their
 * regrets. It remembers every result, so nothing is simulated twice. A study that allows for
 * nothing has one case, and a regret is then simply the share by which a policy costs more than the
 * best.
 */
public final class CaseEvaluator {
  private final Evaluator evaluator;
  private final List<StudyCase> cases;
  private final List<Evaluator> inCase;
  private final List<Map<Candidate, PolicyResult>> known;

  /** For each case, the policy that regrets are measured against. */
  private final List<Candidate> best;

  /** Regrets are measured against {@code reference} until {@link #findBest} is called. */
  public CaseEvaluator(Evaluator evaluator, List<StudyCase> cases, Candidate reference) {
    this.evaluator = evaluator;
    this.cases = cases;
    inCase = cases.stream().map(evaluator::in).toList();
    known =
        cases.stream().<Map<Candidate, PolicyResult>>map(unused -> new LinkedHashMap<>()).toList();
    best = new ArrayList<>(Collections.nCopies(cases.size(), reference));
  }

  public Evaluator evaluator() {
    return evaluator;
  }

  public List<StudyCase> cases() {
    return cases;
  }

  /** The same, with the same best policies, on at most so many histories. */
  public CaseEvaluator atMost(int histories) {
    if (histories >= evaluator.histories()) {
      return this;
    }
    CaseEvaluator fewer = new CaseEvaluator(evaluator.atMost(histories), cases, best.get(0));
    Collections.copy(fewer.best, best);
    return fewer;
  }

  /** Takes a result for the study as written that was simulated elsewhere on the same histories. */
  public void remember(Candidate candidate, PolicyResult result) {
    known.get(0).put(candidate, result);
  }

  /** Whether a policy has been simulated in every case. */
  public boolean knows(Candidate candidate) {
    return known.stream().allMatch(results -> results.containsKey(candidate));
  }

  /** The results of policies in the case with this index. */
  public List<PolicyResult> results(String stage, int inThisCase, List<Candidate> candidates) {
    Map<Candidate, PolicyResult> results = known.get(inThisCase);
    List<Candidate> fresh =
        candidates.stream().distinct().filter(each -> !results.containsKey(each)).toList();
    List<PolicyResult> simulated =
        inCase.get(inThisCase).figures(stage, fresh, UnaryOperator.identity());
    for (int i = 0; i < fresh.size(); i++) {
      results.put(fresh.get(i), simulated.get(i));
    }
    return candidates.stream().map(each -> Objects.requireNonNull(results.get(each))).toList();
  }

  public PolicyResult result(int inThisCase, Candidate candidate) {
    return results("", inThisCase, List.of(candidate)).get(0);
  }

  /** Takes as each case's best policy the cheapest of those that have been simulated in it. */
  public void findBest(Predicate<Candidate> eligible) {
    for (int c = 0; c < cases.size(); c++) {
      best.set(
          c,
          known.get(cases.get(c).hasOwnBest() ? c : 0).entrySet().stream()
              .filter(
                  entry ->
                      eligible.test(entry.getKey()) && !entry.getValue().totalCost().keepsRising())
              .min(Comparator.comparingDouble(entry -> entry.getValue().totalCost().mean()))
              .map(Map.Entry::getKey)
              .orElse(best.get(c)));
    }
  }

  /** For each case, the policy that regrets are measured against. */
  public List<Candidate> bestPolicies() {
    return List.copyOf(best);
  }

  /** The result that regrets in a case are measured against. */
  public PolicyResult best(int inThisCase) {
    return result(cases.get(inThisCase).hasOwnBest() ? inThisCase : 0, best.get(inThisCase));
  }

  public Regret regret(Candidate candidate) {
    return regret(candidate, IntStream.range(0, cases.size()).boxed().toList());
  }

  /** Its regret in the cases with these indices. */
  public Regret regret(Candidate candidate, List<Integer> some) {
    return Regret.of(
        some.stream().map(c -> result(c, candidate)).toList(),
        some.stream().map(this::best).toList());
  }

  /** Simulates policies in every case, which is quicker together than one by one. */
  public void simulate(String stage, List<Candidate> candidates) {
    for (int c = 0; c < cases.size(); c++) {
      results(stage, c, candidates);
    }
  }

  /**
   * Those of the candidates whose largest regret may be within a margin of a rival's. To save work,
   * a candidate is dropped as soon as one case shows clearly that it is not.
   */
  public List<Candidate> possiblyWithin(
      double margin, Candidate rival, List<Candidate> candidates) {
    Regret bar = regret(rival);
    List<Candidate> left = candidates;
    for (int c :
        IntStream.range(0, cases.size())
            .boxed()
            .sorted(Comparator.comparingDouble(each -> -bar.byCase()[each]))
            .toList()) {
      results("", c, left);
      left =
          left.stream()
              .filter(
                  each -> {
                    Difference.Gap gap = regret(each, List.of(c)).largestLess(bar);
                    return gap.mean() - 3 * gap.standardError() <= margin;
                  })
              .toList();
    }
    return left;
  }
}
