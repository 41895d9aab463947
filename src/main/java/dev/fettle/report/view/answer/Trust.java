package dev.fettle.report.view.answer;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Yearly;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.study.Optimisation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Says in at most three lines how far a search's answer can be trusted. */
record Trust(Outcome.Terms terms, Optimisation found) {
  /** How much more than today's policy the proposed one costs in one case, as a share. */
  private record Trial(String meaning, double change, boolean clear) {}

  List<String> lines() {
    return Stream.of(otherCases(), chance(), inputs()).filter(line -> !line.isEmpty()).toList();
  }

  private List<Trial> trials() {
    List<Trial> trials = new ArrayList<>();
    for (Optimisation.Case each :
        Objects.requireNonNullElse(found.cases(), List.<Optimisation.Case>of())) {
      Estimated own = each.totalCost();
      Estimated today = each.today().totalCost();
      if (!each.kind().equals("as_written") && !today.keepsRising() && today.mean() > 0) {
        double gap = own.inTheEnd() - today.mean();
        double error = StrictMath.hypot(own.standardError(), today.standardError());
        trials.add(
            new Trial(each.meaning(), gap / today.mean(), Math.abs(gap) > Estimated.REACH * error));
      }
    }
    Stream.ofNullable(found.advice())
        .flatMap(advice -> advice.checks().stream())
        .forEach(check -> trials.add(new Trial(check.meaning(), check.change(), check.clear())));
    return trials;
  }

  private String otherCases() {
    if (found.partial()) {
      return "The search was interrupted, so the policy was not tried in other cases.";
    }
    if (found.search().keepsFromPolicy()) {
      return Stream.ofNullable(found.cases())
          .flatMap(List::stream)
          .max(Comparator.comparingDouble(Optimisation.Case::regret))
          .filter(
              worst ->
                  worst.regret() >= Optimisation.WORTH_A_CHANGE && Double.isFinite(worst.regret()))
          .map(
              worst ->
                  "It does worst if "
                      + worst.meaning()
                      + ": a policy made for that would be cheaper, and this one costs "
                      + VerdictSentence.percent(worst.regret())
                      + " more.")
          .orElse("");
    }
    List<Trial> trials = trials();
    if (trials.isEmpty()) {
      return "";
    }
    Trial worst = trials.stream().max(Comparator.comparingDouble(Trial::change)).orElseThrow();
    long cheaper = trials.stream().filter(trial -> trial.clear && trial.change < 0).count();
    String tried =
        trials.size() == 1
            ? "It was also tried in one other case: if "
            : "It costs less than today's policy in "
                + (cheaper == trials.size()
                    ? "each"
                    : cheaper == 0 ? "none" : String.valueOf(cheaper))
                + " of the "
                + trials.size()
                + " other cases that were tried. At worst, if ";
    return tried + worst.meaning + ", " + outcome(worst) + ".";
  }

  private static String outcome(Trial trial) {
    if (Double.isInfinite(trial.change)) {
      return "its cost keeps rising";
    }
    String size = VerdictSentence.percent(trial.change);
    return !trial.clear
        ? "it costs about the same as today's"
        : trial.change < 0 ? "it saves " + size : "it costs " + size + " more than today's";
  }

  private String chance() {
    Yearly yearly = Yearly.of(terms);
    Estimated cost = found.chosen().totalCost();
    Estimated.Spread spread = cost.spread();
    if (cost.keepsRising()) {
      return "";
    }
    if (spread != null && spread.p5() < spread.p95()) {
      return "Some inputs are uncertain: in 90% of scenarios the total cost is from "
          + Numbers.money(Numbers.significant(yearly.money(spread.p5()), 3), terms.currency())
          + " to "
          + yearly.amount(spread.p95(), 3)
          + ".";
    }
    Difference.Gap gap = new VerdictSentence(terms, found).gap();
    boolean ofGap = !found.search().keepsFromPolicy() && Double.isFinite(gap.mean());
    double reach = ofGap ? gap.high() - gap.mean() : Estimated.REACH * cost.standardError();
    return reach > 1e-8 * cost.mean()
        ? "Chance in the simulation may have moved the "
            + (ofGap ? gap.mean() < 0 ? "saving" : "extra cost" : "total cost")
            + " by up to "
            + yearly.amount(reach, 2)
            + " (95% confidence)."
        : "";
  }

  private String inputs() {
    return "The figures are only as good as the study's costs and its models of failure"
        + (terms.downtimeCost() > 0
            ? ". They price an hour of "
                + FigureFormat.of(terms).downtime()
                + " at "
                + Numbers.money(Numbers.readable(terms.downtimeCost()), terms.currency())
                + "."
            : ". They put no price on an hour of " + FigureFormat.of(terms).downtime() + ".");
  }
}
