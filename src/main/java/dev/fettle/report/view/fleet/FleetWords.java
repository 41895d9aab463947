package dev.fettle.report.view.fleet;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.study.Fleet;
import dev.fettle.result.study.Optimisation;
import java.util.ArrayList;
import java.util.List;

/** The sentences and labels of a fleet's report. In a long run, every figure is per year. */
record FleetWords(Outcome.Terms terms, Fleet fleet) {
  /** Such as "Total cost (EUR)", or "Total cost per year (EUR)". */
  String money(String label) {
    return FigureFormat.of(terms).inMoney(label + (terms.longRun() ? " per year" : ""));
  }

  String downtime() {
    return (terms.partialOutput() ? "Output lost" : "Downtime")
        + (terms.longRun() ? " per year" : "")
        + (terms.partialOutput() ? " (h of full loss)" : " (h)");
  }

  private String amount(String number) {
    return FigureFormat.of(terms).suffixed(number, Figure.TOTAL_COST)
        + (terms.longRun() ? " a year" : "");
  }

  private String amount(Estimated value) {
    return amount(
        FigureFormat.estimate(new Estimated(Math.abs(value.mean()), value.standardError()), 1));
  }

  static String percent(double share) {
    return Numbers.significant(100 * share, share >= 1 ? 3 : 2) + "%";
  }

  /** The size of a difference, and its share of today's total cost. */
  private String size(Estimated difference) {
    Estimated today = fleet.current().totalCost();
    return amount(difference)
        + (today.mean() > 0 && !today.keepsRising()
            ? " (" + percent(Math.abs(difference.mean()) / today.mean()) + ")"
            : "");
  }

  private long count(Optimisation.Verdict verdict) {
    return fleet.verdicts().getOrDefault(verdict.word(), 0L);
  }

  /** The time that the totals are for. */
  String period() {
    List<Double> missions = fleet.plan().stream().map(Fleet.Row::mission).distinct().toList();
    return terms.longRun()
        ? "for an average year"
        : missions.size() == 1
            ? "over " + terms.times().briefSpan(missions.get(0))
            : "over the assets' missions";
  }

  /** One sentence that counts the verdicts, and ends with the given words. */
  String opening(String ending) {
    List<String> clauses = new ArrayList<>();
    clause(
        clauses,
        count(Optimisation.Verdict.CHANGE),
        "should change policy",
        "should change policy");
    clause(
        clauses,
        count(Optimisation.Verdict.KEEP),
        "should keep today's policy",
        "should keep today's policy");
    clause(
        clauses,
        count(Optimisation.Verdict.FRAGILE),
        "has a fragile recommendation that you should not act on yet",
        "have fragile recommendations that you should not act on yet");
    clause(
        clauses,
        count(Optimisation.Verdict.NO_POLICY),
        "has no policy that is shown to meet the limits",
        "have no policy that is shown to meet the limits");
    clause(clauses, fleet.refused().size(), "has bad input", "have bad input");
    if (clauses.isEmpty()) {
      return "The table has no assets.";
    }
    String last = clauses.remove(clauses.size() - 1);
    long moved = fleet.plan().stream().filter(row -> !row.recommended()).count();
    return "Of "
        + Numbers.count((long) fleet.plan().size() + fleet.refused().size(), "asset", "assets")
        + ", "
        + (clauses.isEmpty() ? "" : String.join(", ", clauses) + " and ")
        + last
        + (moved == 0
            ? ""
            : ", but the budget gives "
                + Numbers.count(moved, "asset", "assets")
                + " another policy than the recommended one")
        + ending
        + ".";
  }

  private static void clause(List<String> clauses, long count, String one, String many) {
    if (count > 0) {
      clauses.add(Numbers.count(count, one, many));
    }
  }

  /** What one policy for all saves, what a policy for each adds, and what the plan comes to. */
  List<String> findings() {
    if (fleet.plan().isEmpty()) {
      return List.of("No asset has a result.");
    }
    Fleet.Common common = fleet.common();
    List<String> findings = new ArrayList<>();
    if (common != null) {
      findings.add(common(common));
      findings.add(further(common) + otherGain(common));
    } else if (count(Optimisation.Verdict.NO_POLICY) < fleet.plan().size()) {
      findings.add("No single policy was found that every asset can follow within its limits.");
    }
    findings.add(plan() + dearer());
    if (fleet.current().totalCost().keepsRising()) {
      findings.add(
          "Today's cost keeps rising for some assets, so a saving against it shows only how far it"
              + " had come.");
    }
    return findings;
  }

  private String againstToday(Estimated saving) {
    if (Math.abs(saving.mean()) <= Estimated.REACH * saving.standardError()) {
      return "costs about the same in total as today's policy";
    }
    return saving.mean() > 0
        ? "saves " + size(saving) + " against today's policy"
        : "costs " + size(saving) + " more in total than today's policy";
  }

  private String common(Fleet.Common common) {
    long without = count(Optimisation.Verdict.NO_POLICY);
    String subject =
        "The best single policy found for all assets"
            + (without == 0 ? "" : " that can meet the limits");
    return isZero(common.saving())
        ? subject + " is today's."
        : subject + " " + againstToday(common.saving()) + ".";
  }

  private static boolean isZero(Estimated value) {
    return value.mean() == 0 && value.standardError() == 0;
  }

  private String further(Fleet.Common common) {
    Estimated further = common.furtherSaving();
    String subject =
        (Double.isNaN(fleet.budget()) ? "A" : "Without a budget, a")
            + " policy of its own for each asset ";
    if (isZero(further)) {
      return subject + "saves nothing further.";
    }
    if (!common.furtherSavingClear()) {
      return subject
          + "brings no clear further saving: it costs "
          + amount(further)
          + (further.mean() < 0 ? " more." : " less.");
    }
    return further.mean() > 0
        ? subject + "saves a further " + size(further) + "."
        : subject + "saves nothing further: it costs " + size(further) + " more.";
  }

  /** Where the policies were not chosen by total cost alone, how they compare in the rest. */
  private String otherGain(Fleet.Common common) {
    if (isZero(common.furtherSaving())) {
      return "";
    }
    if (common.largestRegret() != null && common.ownLargestRegret() != null) {
      return " An asset's largest regret is then "
          + percent(common.ownLargestRegret())
          + " on average, against "
          + percent(Math.max(0, common.largestRegret()))
          + " under the single policy.";
    }
    if (common.byKnee()) {
      return " Downtime has no price, so compare that too: it is then "
          + FigureFormat.estimate(fleet.unbudgeted().downtime(), 1)
          + (terms.longRun() ? " h a year" : " h")
          + ", against "
          + FigureFormat.estimate(common.totals().downtime(), 1)
          + " h under the single policy.";
    }
    return "";
  }

  private String plan() {
    long kept = fleet.plan().stream().filter(Fleet.Row::unchanged).count();
    if (kept == fleet.plan().size()) {
      return "The plan keeps today's policy for every asset"
          + (fleet.withinBudget() ? "." : ", and is over the budget.");
    }
    return (Double.isNaN(fleet.budget())
            ? "In all, the plan "
            : fleet.withinBudget()
                ? "The plan with the least downtime for a maintenance budget of "
                    + amount(Numbers.readable(fleet.budget()))
                    + " "
                : "The cheapest plan, which is over the budget, ")
        + againstToday(fleet.saving())
        + "."
        + (kept == 0
            ? ""
            : " " + Numbers.count(kept, "asset keeps", "assets keep") + " today's policy.");
  }

  private String dearer() {
    long dearer = fleet.plan().stream().filter(row -> row.gain().mean() < 0).count();
    if (dearer == 0) {
      return Double.isNaN(fleet.budget()) ? "" : " No asset costs more in total than today.";
    }
    return " "
        + Numbers.count(dearer, "asset costs", "assets cost")
        + " more in total than today. The plan allows that only "
        + (hasRegrets() ? "to lower the largest regret, " : "")
        + "for the sake of the limits"
        + (Double.isNaN(fleet.budget()) ? "" : " or the budget")
        + ", or for less downtime where that has no price.";
  }

  boolean hasRegrets() {
    return fleet.plan().stream().anyMatch(row -> row.planned().largestRegret() != null);
  }

  /** What the figures are sums of, and how to read their errors. */
  String basis() {
    return (terms.longRun()
            ? "The figures are sums over the assets for an average year of the long run"
            : "The figures are sums over each asset's mission; the study's is "
                + terms.times().span(terms.mission()))
        + ". Percentages of cost are of today's total. ± is a 95% interval that errs on the wide"
        + " side, because the assets' errors are added up."
        + (hasRegrets()
            ? " Costs are for the study as written. A policy's largest regret is the most by which"
                + " it costs more than the best policy, in any case that the search allows for."
            : "");
  }
}
