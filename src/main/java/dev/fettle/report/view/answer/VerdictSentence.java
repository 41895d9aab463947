package dev.fettle.report.view.answer;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.words.PasteLine;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Yearly;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.Limit;
import dev.fettle.result.study.Advice;
import dev.fettle.result.study.Optimisation;
import java.util.List;
import java.util.Objects;

/** Says in one plain sentence what a search advises, and why. */
public record VerdictSentence(Outcome.Terms terms, Optimisation found) {
  public String text() {
    String sentence =
        switch (found.verdict()) {
          case KEEP -> keep();
          case CHANGE -> "change to the policy below: " + reason();
          case FRAGILE -> fragile(Objects.requireNonNull(found.fragility()));
          case NO_POLICY -> noPolicy();
        };
    return FigureFormat.capitalised(
        (found.partial() ? "as far as the interrupted search can tell, " : "")
            + sentence
            + (found.verdict() == Optimisation.Verdict.FRAGILE ? "" : "."));
  }

  /** A share as a percentage of two digits, without its sign. */
  public static String percent(double share) {
    return Numbers.significant(100 * Math.abs(share), Math.abs(share) >= 1 ? 3 : 2) + "%";
  }

  private String today() {
    return "today's policy";
  }

  private String keep() {
    Optimisation.Method search = found.search();
    return "keep "
        + today()
        + " "
        + Spelling.quote(found.search().fromPolicy())
        + ": the search found nothing "
        + (search.limits().isEmpty() ? "" : "within the limits ")
        + (search.rule().equals("knee")
            ? "that trades cost against downtime clearly better"
            : "that beats it clearly")
        + (found.cases() == null || found.cases().size() < 2
            ? ""
            : " across the " + found.cases().size() + " cases that it allowed for")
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
    if (found.cases() != null
        && found.cases().size() > 1
        && found.chosen().totalCost().mean() > found.today().totalCost().mean()) {
      return "it "
          + costAgainst(today())
          + " as the study is written, but it is the safer choice if things turn out otherwise";
    }
    if (found.cases() != null && found.cases().size() > 1 && !gap().clear()) {
      return "it "
          + costAgainst(today())
          + ", and is the safer choice if things turn out otherwise";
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

  /** The chosen policy's total cost less today's. */
  Difference.Gap gap() {
    return found.gains().get(found.baselines().indexOf(found.today())).totalCost();
  }

  private String moreOrLess(Figure figure) {
    double now = found.today().figure(figure).mean();
    double change = found.chosen().figure(figure).mean() - now;
    return (now > 0 ? percent(change / now) + " " : "") + (change > 0 ? "more" : "less");
  }

  /** Such as "saves about 4,200 EUR a year (32%) against today's". */
  private String costAgainst(String other) {
    double now = found.today().totalCost().mean();
    Difference.Gap gap = gap();
    if (!gap.clear()) {
      return "costs about the same as " + other;
    }
    String size =
        Yearly.of(terms).amount(Math.abs(gap.mean()), 3)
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
        + ", so "
        + PasteLine.allowing(failed.line()).replaceFirst(":", " and run it again:");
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
