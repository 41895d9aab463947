package dev.fettle.search;

import dev.fettle.analysis.CaseEvaluator;
import dev.fettle.analysis.Eligibility;
import dev.fettle.analysis.Evaluator;
import dev.fettle.analysis.Limits;
import dev.fettle.analysis.ParetoFronts;
import dev.fettle.analysis.Regret;
import dev.fettle.analysis.advice.Choice;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.SearchSpace;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Optimisation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Simulates a search's finalists and the study's own policies on histories that the search has not
 * seen, and chooses the recommendation among the finalists and today's policy.
 */
final class Confirmation {
  private static final String STAGE = "Confirming";

  private static final ParetoFronts<PolicyResult> FRONTS =
      new ParetoFronts<>(p -> p.maintenanceCost().mean(), p -> p.unavailability().mean());

  /** However few the histories, a rounder value may not seem to cost more than this share more. */
  private static final double PRICE_OF_ROUNDNESS = 0.0025;

  /** However few the histories, largest regrets that differ by more than this are told apart. */
  private static final double WIDEST_TIE = 0.02;

  private final Evaluator judge;
  private final SearchSpace space;
  private final Limits limits;
  private final Finalists finalists;
  private final Candidate today;
  private final List<PolicyResult> baselines;
  private final CaseEvaluator cases;
  private final Eligibility eligibility;

  /** The policies that may be recommended, with their details. Today's is first, and wins a tie. */
  private final Map<Candidate, PolicyResult> confirmed = new LinkedHashMap<>();

  Confirmation(Evaluator judge, SearchSpace space, Finalists finalists) {
    this.judge = judge;
    this.space = space;
    this.finalists = finalists;
    limits = Limits.of(space);
    today = TodaysPolicy.candidate(judge, space);
    List<String> names = judge.study().policies();
    baselines =
        new ArrayList<>(judge.results(STAGE, names, names.stream().map(Candidate::of).toList()));
    PolicyResult own =
        TodaysPolicy.described(baselines.get(names.indexOf(space.fromPolicy())), today, space);
    baselines.set(names.indexOf(space.fromPolicy()), own);
    eligibility = Eligibility.beside(own);
    cases = new CaseEvaluator(judge, space.cases(), today);
    confirmed.put(today, own);
    cases.remember(today, own);
    confirm(finalists.all());
  }

  private void confirm(List<Candidate> candidates) {
    Object todays = judge.identity(today);
    List<Candidate> fresh =
        candidates.stream()
            .filter(each -> !confirmed.containsKey(each) && !judge.identity(each).equals(todays))
            .toList();
    List<PolicyResult> results = judge.results(STAGE, Collections.nCopies(fresh.size(), ""), fresh);
    for (int i = 0; i < fresh.size(); i++) {
      cases.remember(fresh.get(i), results.get(i));
      if (eligibility.allows(results.get(i))) {
        confirmed.put(fresh.get(i), results.get(i));
      }
    }
  }

  private PolicyResult result(Candidate candidate) {
    return Objects.requireNonNull(confirmed.get(candidate));
  }

  /** Today's policy stays among the confirmed ones even if its cost keeps rising, but last. */
  private List<Candidate> eligible() {
    List<Candidate> steady =
        confirmed.keySet().stream()
            .filter(each -> !result(each).totalCost().keepsRising())
            .toList();
    return steady.isEmpty() ? List.of(today) : steady;
  }

  private boolean isAcceptable(PolicyResult result) {
    return limits.areMetBy(result) && eligibility.allows(result);
  }

  private List<Candidate> acceptable() {
    return eligible().stream().filter(each -> isAcceptable(result(each))).toList();
  }

  private List<Candidate> front(List<Candidate> candidates) {
    return new ParetoFronts<Candidate>(
            each -> result(each).maintenanceCost().mean(),
            each -> result(each).unavailability().mean())
        .front(candidates);
  }

  /** The best for the study as written by total cost or, if none meets the limits, the closest. */
  private Candidate cheapest() {
    return Stream.concat(front(eligible()).stream(), eligible().stream())
        .min(Comparator.comparing(this::result, limits.ranking()))
        .orElseThrow();
  }

  /** {@code method} describes the search, given the rule of choice and whether today's is kept. */
  Choice choose(BiFunction<String, Boolean, Optimisation.Method> method) {
    findBestInEachCase();
    Setup.Prices prices = judge.study().nominal(today).prices();
    List<Candidate> acceptableFront = front(acceptable());
    String rule;
    Candidate pick;
    if (space.allowFor() != null && !acceptableFront.isEmpty()) {
      rule = "least_regret";
      pick = unlessTodayIsAsGood(rounded(mostCautious()));
    } else if (prices.downtime() == 0 && prices.outage() == 0 && acceptableFront.size() > 1) {
      rule = "knee";
      pick = knee(acceptableFront);
    } else {
      rule = "least_total_cost";
      pick = acceptableFront.isEmpty() ? cheapest() : unlessTodayIsAsGood(rounded(cheapest()));
    }
    return choice(pick, method.apply(rule, pick.equals(today)));
  }

  private void findBestInEachCase() {
    if (space.allowFor() != null) {
      for (int c = 1; c < space.cases().size(); c++) {
        cases.results(STAGE, c, finalists.bestByCase().get(c - 1));
      }
      cases.simulate(STAGE, contenders());
    }
    findBest();
  }

  private void findBest() {
    // A case's own best policies were found to be eligible by the search.
    Set<Candidate> searched =
        finalists.bestByCase().stream().flatMap(List::stream).collect(Collectors.toSet());
    cases.findBest(each -> confirmed.containsKey(each) || searched.contains(each));
  }

  /** The policies that are compared across all cases. */
  private List<Candidate> contenders() {
    return Stream.concat(Stream.of(today, cheapest()), finalists.cautious().stream())
        .filter(confirmed::containsKey)
        .distinct()
        .toList();
  }

  /** The least largest regret and, of those that cannot be told from it, the least mean regret. */
  private Candidate mostCautious() {
    List<Candidate> field =
        contenders().stream().filter(each -> isAcceptable(result(each))).toList();
    Regret least =
        field.stream()
            .map(cases::regret)
            .min(Comparator.comparingDouble(Regret::largest))
            .orElseThrow();
    return field.stream()
        .filter(each -> isTie(cases.regret(each).largestLess(least), WIDEST_TIE))
        .min(Comparator.comparingDouble(each -> cases.regret(each).mean()))
        .orElseThrow();
  }

  /** Whether a difference is not clearly above 0, and is in any case small. */
  private static boolean isTie(Difference.Gap gap, double widest) {
    return gap.mean() <= 0 || (!gap.clear() && gap.mean() <= widest);
  }

  /** The policy with each time as round as it can be without being told apart from the best. */
  private Candidate rounded(Candidate best) {
    if (best.equals(today) || judge.monitor().interrupted()) {
      return best;
    }
    Regret bar = cases.regret(best);
    Candidate rounded = best;
    for (int d = 0; d < space.decisions().size(); d++) {
      List<Candidate> rounder =
          RoundValues.rounder(space.decisions().get(d), best.settings().get(d).number()).stream()
              .map(rounded::replacing)
              .toList();
      rounded =
          cases.possiblyWithin(0, best, rounder).stream()
              .filter(
                  each ->
                      isAcceptable(cases.result(0, each))
                          && isTie(cases.regret(each).largestLess(bar), PRICE_OF_ROUNDNESS)
                          && isTie(cases.regret(each).meanLess(bar), PRICE_OF_ROUNDNESS))
              .findFirst()
              .orElse(rounded);
    }
    confirm(List.of(rounded));
    findBest();
    return confirmed.containsKey(rounded) ? rounded : today;
  }

  /** A change is only worth its trouble if it is clearly better, and by at least one point. */
  private Candidate unlessTodayIsAsGood(Candidate best) {
    if (!isAcceptable(result(today))) {
      return best;
    }
    Regret now = cases.regret(today);
    Difference.Gap gain = now.largestLess(cases.regret(best));
    // One point of regret, or 1% of today's total cost.
    double worth = Optimisation.WORTH_A_CHANGE * (space.allowFor() == null ? 1 + now.largest() : 1);
    boolean endless = gain.mean() == Double.POSITIVE_INFINITY;
    return endless || (gain.clear() && gain.mean() >= worth) ? best : today;
  }

  private Candidate knee(List<Candidate> front) {
    List<PolicyResult> results = front.stream().map(this::result).toList();
    PolicyResult knee = FRONTS.knee(results);
    Difference gap = Difference.of(result(today), knee, true);
    boolean asGood =
        isAcceptable(result(today))
            && Stream.of(gap.maintenanceCost(), gap.unavailability())
                .allMatch(each -> each.mean() <= 0 || !each.clear());
    return asGood ? today : front.get(results.indexOf(knee));
  }

  private Choice choice(Candidate pick, Optimisation.Method method) {
    List<Candidate> front = front(eligible());
    boolean met = isAcceptable(result(pick));
    BiFunction<Candidate, String, PolicyResult> named =
        (candidate, otherwise) ->
            result(candidate)
                .named(
                    front.contains(candidate)
                        ? "front-" + (front.indexOf(candidate) + 1)
                        : otherwise);
    PolicyResult chosen = named.apply(pick, met ? "recommended" : "closest");
    boolean cautious = space.allowFor() != null && met;
    Candidate cheapest = cheapest();
    Optimisation.Verdict verdict =
        !met
            ? Optimisation.Verdict.NO_POLICY
            : pick.equals(today) ? Optimisation.Verdict.KEEP : Optimisation.Verdict.CHANGE;
    List<Optimisation.Case> byCase =
        cautious ? CaseTable.rows(cases, limits, pick, today, cheapest) : null;
    Optimisation optimisation =
        new Optimisation(
            verdict,
            null,
            front.stream().map(each -> named.apply(each, "")).toList(),
            met ? chosen : null,
            met ? null : chosen,
            cautious
                ? named.apply(cheapest, cheapest.equals(pick) ? "recommended" : "cheapest")
                : null,
            cautious ? cases.regret(pick).largest() : null,
            byCase,
            byCase == null
                ? null
                : CaseTable.summary(cases, byCase, List.of(pick, cheapest), finalists.byDoubt()),
            baselines,
            baselines.stream().map(baseline -> Difference.of(chosen, baseline, true)).toList(),
            null,
            method);
    return new Choice(optimisation, pick, today, front, cheapestUndecided(), cases);
  }

  private @Nullable PolicyResult cheapestUndecided() {
    return eligible().stream()
        .map(this::result)
        .filter(result -> !limits.areMetBy(result))
        .filter(result -> limits.excess(limit -> result.figure(limit.figure()).mean()) == 0)
        .min(Comparator.comparingDouble(result -> result.totalCost().mean()))
        .orElse(null);
  }
}
