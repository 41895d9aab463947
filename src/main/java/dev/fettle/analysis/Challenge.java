package dev.fettle.analysis;

import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.SensitivityInput;
import dev.fettle.model.study.StudyCase;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Limit;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Optimisation;
import dev.fettle.result.study.Sensitivity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds whether an alternative beats the policy that is looked at, by the rule that the search
 * chooses by. All the alternatives get a first look on a few histories, and only the most promising
 * get more, so the work for one input is bounded.
 */
final class Challenge {
  /** So many alternatives go on after the first look, and so many after the second. */
  private static final List<Integer> MOST_KEPT = List.of(6, 2);

  /** Many comparisons are made, so a gain must be this many standard errors to count. */
  private static final double SURE = 3;

  /** An alternative is dropped once it falls short of a worthwhile gain by so many. */
  private static final double HOPELESS = 2;

  /**
   * An alternative that has won.
   *
   * @param own the policy looked at, on the same histories as {@code result}
   * @param gain the share of total cost, or the largest regret, by which it is better
   */
  record Winner(Candidate candidate, PolicyResult result, PolicyResult own, double gain) {}

  private final List<Evaluator> looks;
  private final Sensitivity.Criterion criterion;
  private final List<StudyCase> cases;
  private final Limits limits;
  private final Candidate lookedAt;

  /** For each case, the policies among which its best is sought once an input has moved. */
  private final List<List<Candidate>> mayBeBest = new ArrayList<>();

  /** The case in which each policy's regret is largest as written. It is tried there first. */
  private final Map<Candidate, Integer> weakestCase = new HashMap<>();

  private final List<Candidate> winnersAsWritten;

  /**
   * Compares the policies before any input moves.
   *
   * @param asWritten their results on all the histories, with the policy that is looked at first
   * @param nearBest for the index of a case, further policies that may be its best
   */
  Challenge(
      Evaluator evaluator,
      Sensitivity.Criterion criterion,
      List<StudyCase> cases,
      Limits limits,
      Map<Candidate, PolicyResult> asWritten,
      IntFunction<List<Candidate>> nearBest) {
    int all = evaluator.histories();
    looks =
        List.of(
            evaluator.atMost(Math.max(100, all / 100)),
            evaluator.atMost(Math.max(1000, all / 10)),
            evaluator);
    this.criterion = criterion;
    this.cases = cases;
    this.limits = limits;
    List<Candidate> candidates = List.copyOf(asWritten.keySet());
    lookedAt = candidates.get(0);
    Look look =
        new Look(
            looks.get(cases.size() > 1 ? 1 : 2),
            SensitivityInput.End.unmoved(0),
            asWritten.values().iterator().next());
    if (look.hasAllHistories()) {
      asWritten.forEach(look.judge::remember);
    }
    look.judge.simulate("", candidates);
    List<List<Candidate>> cheapest = look.findBest(Collections.nCopies(cases.size(), candidates));
    for (int c = 0; c < cases.size(); c++) {
      mayBeBest.add(
          Stream.of(List.of(lookedAt), cheapest.get(c), nearBest.apply(c))
              .flatMap(List::stream)
              .distinct()
              .toList());
    }
    candidates.forEach(each -> weakestCase.put(each, look.judge.regret(each).worstCase()));
    winnersAsWritten =
        asWritten.entrySet().stream()
            .skip(1)
            .filter(entry -> limits.areMetBy(entry.getValue()) && look.beats(entry.getKey()))
            .map(Map.Entry::getKey)
            .toList();
  }

  /** Those that win before any input moves. */
  List<Candidate> winnersAsWritten() {
    return winnersAsWritten;
  }

  /** The best challenger that wins at an end, where the policy looked at has this result. */
  @Nullable Winner winner(SensitivityInput.End end, PolicyResult own, List<Candidate> challengers) {
    List<Candidate> left = challengers;
    List<List<Candidate>> cheapest = mayBeBest;
    for (int n = 0; n < looks.size() && !left.isEmpty(); n++) {
      Look look = new Look(looks.get(n), end, own);
      cheapest = look.findBest(cheapest);
      left = look.promising(left);
      for (Candidate each : n == 0 ? List.<Candidate>of() : left) {
        if (look.beats(each) && limits.areMetBy(look.result(each))) {
          return new Winner(each, look.result(each), look.result(lookedAt), look.gain(each).mean());
        }
      }
      boolean isLast = n == MOST_KEPT.size() || (n > 0 && look.hasAllHistories());
      left = isLast ? List.of() : left.stream().limit(MOST_KEPT.get(n)).toList();
    }
    return null;
  }

  /** What one policy gains on another, with its standard error. */
  private record Gain(double mean, double error) {}

  /** The policies at one end of an input's range, on one number of histories. */
  private final class Look {
    private final SensitivityInput.End end;
    private final CaseEvaluator judge;
    private final Map<Candidate, Candidate> moved = new HashMap<>();

    /** Whether the policy looked at is out, so that any policy which meets the limits beats it. */
    private final boolean ownIsOut;

    Look(Evaluator evaluator, SensitivityInput.End end, PolicyResult own) {
      this.end = end;
      List<StudyCase> movedCases =
          cases.stream()
              .map(
                  each ->
                      new StudyCase(
                          each.name(),
                          each.kind(),
                          each.meaning(),
                          each.settings(),
                          setup -> each.change().apply(end.change().apply(setup))))
              .toList();
      judge = new CaseEvaluator(evaluator, movedCases, moved(lookedAt));
      if (hasAllHistories()) {
        judge.remember(moved(lookedAt), own);
      }
      ownIsOut = limits.standing(own) == Limit.Standing.MISSED || own.totalCost().keepsRising();
    }

    private boolean hasAllHistories() {
      return judge.evaluator().histories() == looks.get(looks.size() - 1).histories();
    }

    private Candidate moved(Candidate candidate) {
      return moved.computeIfAbsent(candidate, end.settings());
    }

    private List<Candidate> moved(List<Candidate> some) {
      return some.stream().map(this::moved).toList();
    }

    PolicyResult result(Candidate candidate) {
      return judge.result(0, moved(candidate));
    }

    /**
     * Finds each case's best policy among these, and returns the two cheapest in each. As in the
     * search, the study's other policies do not set the standard.
     */
    List<List<Candidate>> findBest(List<List<Candidate>> byCase) {
      if (cases.size() == 1) {
        return byCase;
      }
      List<List<Candidate>> cheapest = new ArrayList<>();
      for (int c = 0; c < cases.size(); c++) {
        int inCase = c;
        List<Candidate> tried =
            byCase.get(c).stream()
                .filter(each -> cases.get(inCase).hasOwnBest() && isSearched(each))
                .toList();
        judge.results("", c, moved(tried));
        cheapest.add(
            tried.stream()
                .filter(each -> !judge.result(inCase, moved(each)).totalCost().keepsRising())
                .sorted(
                    Comparator.comparingDouble(
                        each -> judge.result(inCase, moved(each)).totalCost().mean()))
                .limit(2)
                .toList());
      }
      judge.findBest(this::isSearched);
      return cheapest;
    }

    private boolean isSearched(Candidate candidate) {
      return candidate.policy().equals(lookedAt.policy());
    }

    Gain gain(Candidate candidate) {
      if (cases.size() > 1) {
        Difference.Gap gap =
            judge.regret(moved(lookedAt)).largestLess(judge.regret(moved(candidate)));
        return new Gain(gap.mean(), gap.standardError());
      }
      double cost = Math.max(result(lookedAt).totalCost().mean(), Double.MIN_NORMAL);
      Difference.Gap gap = Difference.of(result(lookedAt), result(candidate), true).totalCost();
      return new Gain(gap.mean() / cost, gap.standardError() / cost);
    }

    private boolean isRuledOut(Candidate candidate) {
      PolicyResult result = result(candidate);
      if (result.totalCost().keepsRising()) {
        return true;
      }
      Difference.Gap downtime = Difference.of(result, result(lookedAt), true).unavailability();
      return !ownIsOut
          && criterion == Sensitivity.Criterion.COST_AND_DOWNTIME
          && downtime.mean() > 0;
    }

    /** Whether an alternative is clearly better, and by enough to be worth a change. */
    boolean beats(Candidate candidate) {
      Gain gain = gain(candidate);
      return !isRuledOut(candidate)
          && (ownIsOut
              || gain.mean() == Double.POSITIVE_INFINITY
              || gain.mean() >= Math.max(Optimisation.WORTH_A_CHANGE, SURE * gain.error()));
    }

    /** Those that may yet win, best first. */
    List<Candidate> promising(List<Candidate> some) {
      List<Candidate> close = cases.size() > 1 && !ownIsOut ? closeInRegret(some) : some;
      judge.simulate("", moved(close));
      judge.findBest(this::isSearched);
      return close.stream()
          .filter(each -> !isRuledOut(each))
          .filter(each -> limits.standing(result(each)) != Limit.Standing.MISSED)
          .filter(each -> ownIsOut || mayGain(gain(each)))
          .sorted(
              Comparator.<Candidate, Boolean>comparing(each -> meansMissLimits(result(each)))
                  .thenComparingDouble(each -> -gain(each).mean()))
          .toList();
    }

    /** Drops a policy as soon as one case shows that its largest regret is not less. */
    private List<Candidate> closeInRegret(List<Candidate> some) {
      Regret bar = judge.regret(moved(lookedAt));
      List<Candidate> left = new ArrayList<>();
      for (int c = 0; c < cases.size(); c++) {
        int inCase = c;
        List<Candidate> weak =
            some.stream().filter(each -> weakestCase.getOrDefault(each, 0) == inCase).toList();
        List<PolicyResult> results = judge.results("", c, moved(weak));
        for (int i = 0; i < weak.size(); i++) {
          Difference.Gap gap =
              bar.largestLess(Regret.of(List.of(results.get(i)), List.of(judge.best(c))));
          if (mayGain(new Gain(gap.mean(), gap.standardError()))) {
            left.add(weak.get(i));
          }
        }
      }
      List<Candidate> close =
          judge.possiblyWithin(-Optimisation.WORTH_A_CHANGE, moved(lookedAt), moved(left));
      return left.stream().filter(each -> close.contains(moved(each))).toList();
    }

    private boolean mayGain(Gain gain) {
      return gain.mean() == Double.POSITIVE_INFINITY
          || gain.mean() + HOPELESS * gain.error() >= Optimisation.WORTH_A_CHANGE;
    }

    private boolean meansMissLimits(PolicyResult result) {
      return limits.excess(limit -> result.figure(limit.figure()).mean()) > 0;
    }
  }
}
