package dev.fettle.search;

import dev.fettle.analysis.CaseEvaluator;
import dev.fettle.analysis.Limits;
import dev.fettle.model.Candidate;
import dev.fettle.model.StudyCase;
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

  static Optimisation.CaseSummary summary(List<StudyCase> cases, List<Optimisation.Case> rows) {
    Map<String, List<Optimisation.Case>> byDoubt = new LinkedHashMap<>();
    for (int c = 1; c < cases.size(); c++) {
      StudyCase each = cases.get(c);
      String doubt = each.kind() == StudyCase.Kind.WHAT_IF ? each.name() : rows.get(c).kind();
      byDoubt
          .computeIfAbsent(each.kind() + doubt, unused -> new ArrayList<>(List.of(rows.get(0))))
          .add(rows.get(c));
    }
    return new Optimisation.CaseSummary(
        rows.stream().mapToDouble(Optimisation.Case::regret).max().orElseThrow(),
        rows.stream().mapToDouble(row -> row.today().regret()).max().orElseThrow(),
        rows.stream().mapToDouble(row -> row.cheapest().regret()).max().orElseThrow(),
        byDoubt.values().stream()
            .map(CaseTable::doubt)
            .sorted(Comparator.comparingDouble(doubt -> -doubt.meanSaving()))
            .toList());
  }

  /**
   * What it would save to know which of these cases is true, the first being the study as written.
   * One would then follow that case's best policy in place of the recommended one.
   */
  private static Optimisation.Doubt doubt(List<Optimisation.Case> rows) {
    ToDoubleFunction<Optimisation.Case> saving =
        row -> Math.max(0, row.totalCost().mean() - row.leastTotalCost().mean());
    Optimisation.Case most = rows.stream().max(Comparator.comparingDouble(saving)).orElseThrow();
    Optimisation.Case own = rows.get(1);
    return new Optimisation.Doubt(
        own.kind().equals("what_if") ? own.name() : own.kind(),
        own.kind(),
        rows.stream().mapToDouble(saving).average().orElseThrow(),
        saving.applyAsDouble(most),
        most.name());
  }
}
