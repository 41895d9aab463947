package dev.fettle.search;

import dev.fettle.analysis.CaseEvaluator;
import dev.fettle.analysis.Limits;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.StudyCase;
import dev.fettle.result.figures.Limit;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Optimisation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Sets the recommended, today's and the cheapest policy side by side in every case. */
final class CaseTable {
  private CaseTable() {}

  static List<Optimisation.Case> rows(
      CaseEvaluator judge, Limits limits, Candidate chosen, Candidate today, Candidate cheapest) {
    double[] regrets = judge.regret(chosen).byCase();
    double[] todays = judge.regret(today).byCase();
    double[] cheapests = judge.regret(cheapest).byCase();
    List<Optimisation.Case> rows = new ArrayList<>();
    for (int c = 0; c < regrets.length; c++) {
      StudyCase each = judge.cases().get(c);
      PolicyResult own = judge.result(c, chosen);
      rows.add(
          new Optimisation.Case(
              each.name(),
              each.kind().name().toLowerCase(Locale.ROOT),
              each.meaning(),
              own.totalCost(),
              judge.best(c).totalCost(),
              regrets[c],
              new Optimisation.Rival(judge.result(c, today).totalCost(), todays[c]),
              new Optimisation.Rival(judge.result(c, cheapest).totalCost(), cheapests[c]),
              judge.best(c).description(),
              limits.all().stream()
                  .filter(limit -> limit.standing(own::figure) == Limit.Standing.MISSED)
                  .map(limit -> limit.figure().key())
                  .toList()));
    }
    return rows;
  }

  /**
   * {@code known} are the recommended and the cheapest policy, and {@code byDoubt} is as in {@link
   * Finalists}.
   */
  static Optimisation.CaseSummary summary(
      CaseEvaluator judge,
      List<Optimisation.Case> rows,
      List<Candidate> known,
      Map<String, Candidate> byDoubt) {
    Map<String, List<Integer>> doubts = new LinkedHashMap<>();
    for (int c = 1; c < rows.size(); c++) {
      doubts
          .computeIfAbsent(judge.cases().get(c).doubt(), unused -> new ArrayList<>(List.of(0)))
          .add(c);
    }
    return new Optimisation.CaseSummary(
        rows.stream().mapToDouble(Optimisation.Case::regret).max().orElseThrow(),
        rows.stream().mapToDouble(row -> row.today().regret()).max().orElseThrow(),
        rows.stream().mapToDouble(row -> row.cheapest().regret()).max().orElseThrow(),
        doubts.entrySet().stream()
            .map(
                each ->
                    doubt(
                        judge,
                        rows,
                        each.getValue(),
                        doubts.size() == 1
                            ? known.subList(0, 1)
                            : Stream.concat(
                                    known.stream(), Stream.ofNullable(byDoubt.get(each.getKey())))
                                .toList()))
            .sorted(Comparator.comparingDouble(doubt -> -doubt.meanSaving()))
            .toList());
  }

  /**
   * What it would save to know which of some cases is true, the first being the study as written.
   * One would then follow that case's best policy, in place of the policy that is cautious about
   * these cases alone. So a doubt gets no credit for the caution that another one calls for.
   */
  private static Optimisation.Doubt doubt(
      CaseEvaluator judge,
      List<Optimisation.Case> rows,
      List<Integer> cases,
      List<Candidate> policies) {
    Candidate cautious =
        policies.stream()
            .min(Comparator.comparingDouble(each -> judge.regret(each, cases).largest()))
            .orElseThrow();
    ToDoubleFunction<Integer> saving =
        c ->
            Math.max(
                0, judge.result(c, cautious).totalCost().mean() - judge.best(c).totalCost().mean());
    int most = cases.stream().max(Comparator.comparingDouble(saving)).orElseThrow();
    Optimisation.Case own = rows.get(cases.get(1));
    return new Optimisation.Doubt(
        own.kind().equals("what_if") ? own.name() : own.kind(),
        own.kind(),
        cases.stream().mapToDouble(saving).average().orElseThrow(),
        saving.applyAsDouble(most),
        rows.get(most).name());
  }
}
