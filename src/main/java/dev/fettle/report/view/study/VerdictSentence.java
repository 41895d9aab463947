package dev.fettle.report.view.study;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.Limit;
import dev.fettle.result.study.Advice;
import dev.fettle.result.study.Optimisation;
import java.util.List;
import java.util.Objects;

/** Says in one plain sentence what a search advises, and why. */
record VerdictSentence(Outcome.Terms terms, Optimisation found) {
  String text() {
    String sentence =
        switch (found.verdict()) {
          case KEEP -> keep();
          case CHANGE -> "change to the policy below: " + reason();
          case FRAGILE -> fragile(Objects.requireNonNull(found.fragility()));
          case NO_POLICY -> noPolicy();
        };
    return FigureFormat.capitalised(
        (found.partial() ? "as far as the interrupted search can tell, " : "") + sentence + ".");
  }

  /** A share as a percentage of two digits, without its sign. */
  static String percent(double share) {
    return Numbers.significant(100 * Math.abs(share), Math.abs(share) >= 1 ? 3 : 2) + "%";
  }

  private String today() {
    return "today's policy " + Spelling.quote(found.search().fromPolicy());
  }

  private String keep() {
    Optimisation.Method search = found.search();
    return "keep "
        + today()
        + ": the search found nothing "
        + (search.limits().isEmpty() ? "" : "within the limits ")
        + (search.rule().equals("knee")
            ? "that trades cost against downtime clearly better"
            : "that beats it clearly")
        + (found.cases() == null || found.cases().size() < 2
            ? ""
            : " across the " + found.cases().size() + " cases")
        + (List.of("evaluations", "time").contains(search.stopped())
            ? " before it was cut short"
            : "");
  }

  private String reason() {
    if (found.today().totalCost().keepsRising()) {
      return "its cost is steady, while that of " + today() + " keeps rising";
    }
    if (!found.isTodayAcceptable()) {
      return "it meets the limits, which "
          + today()
          + (found.standing(found.today()) == Limit.Standing.MISSED
              ? " misses"
              : " is not shown to do")
          + ", and it "
          + costAgainst("that");
    }
    Optimisation.CaseSummary cases = found.caution();
    if (cases != null && Objects.requireNonNull(found.cases()).size() > 1) {
      String worst =
          Double.isFinite(cases.todayLargestRegret())
              ? "up to " + percent(cases.todayLargestRegret())
              : "ever further";
      return "it "
          + costAgainst(today())
          + (found.chosen().totalCost().mean() > found.today().totalCost().mean()
              ? " as the study is written, but"
              : ", and")
          + " in all "
          + found.cases().size()
          + " cases it stays within "
          + percent(cases.largestRegret())
          + " of the least cost (today's: "
          + worst
          + " above)";
    }
    if (found.search().rule().equals("knee")) {
      return "it is the best trade-off, with "
          + moreOrLess(Figure.MAINTENANCE_COST)
          + " maintenance cost and "
          + moreOrLess(Figure.UNAVAILABILITY)
          + " "
          + FigureFormat.of(terms).downtime()
          + " than "
          + today();
    }
    return "it " + costAgainst(today());
  }

  private String moreOrLess(Figure figure) {
    double now = found.today().figure(figure).mean();
    double change = found.chosen().figure(figure).mean() - now;
    return (now > 0 ? percent(change / now) + " " : "") + (change > 0 ? "more" : "less");
  }

  /** Such as "saves 47,600 EUR (32%) against today's". */
  private String costAgainst(String other) {
    double now = found.today().totalCost().mean();
    Difference.Gap gap = found.gains().get(found.baselines().indexOf(found.today())).totalCost();
    if (!gap.clear()) {
      return "costs about the same as " + other;
    }
    String size =
        FigureFormat.of(terms)
                .suffixed(Numbers.significant(Math.abs(gap.mean()), 2), Figure.TOTAL_COST)
            + (terms.longRun() ? " a year" : "")
            + (now > 0 ? " (" + percent(gap.mean() / now) + ")" : "");
    return gap.mean() < 0
        ? "saves about " + size + " against " + other
        : "costs about " + size + " more than " + other;
  }

  private String fragile(Advice.Check failed) {
    return "do not act on this yet, because it is fragile: the policy below "
        + costAgainst(today())
        + ", but costs "
        + percent(failed.change())
        + " more than today's if "
        + failed.meaning()
        + " (the case "
        + Spelling.quote(failed.name())
        + "), so add the line \""
        + failed.line()
        + "\" under "
        + (failed.line().startsWith("allow_for") ? "search" : "search.allow_for")
        + " and run the study again";
  }

  private String noPolicy() {
    if (found.chosen().totalCost().keepsRising()) {
      return "no policy can be recommended, because the cost of every one that was tried keeps"
          + " rising";
    }
    return (found.standing(found.chosen()) == Limit.Standing.MISSED
            ? "no policy meets the limits, and "
            : "no policy is shown to meet the limits, and ")
        + (found.search().keepsFromPolicy() ? today() : "the one below")
        + " comes closest";
  }
}
