package dev.fettle.report.page;

import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Estimated;

/**
 * Turns a result's totals into figures for a year, in which budgets are made. A mission that is
 * shorter than a year keeps its totals, since it says nothing of the rest of the year.
 *
 * @param mission the hours that the totals are for
 */
public record Yearly(Outcome.Terms terms, double mission) {
  public static Yearly of(Outcome.Terms terms) {
    return new Yearly(terms, terms.mission());
  }

  private boolean isShort() {
    return mission < Units.YEAR;
  }

  /** Such as "a year" or "over 6 months". */
  public String period() {
    return isShort() ? "over " + terms.times().span(mission) : "a year";
  }

  /** Whether its figures differ from the totals. */
  public boolean divides() {
    return !isShort() && money(1) != 1;
  }

  /** A total of events or of hours. */
  public double count(double total) {
    return isShort() ? total : total * Units.YEAR / mission;
  }

  /** A total of money. A present value becomes the steady yearly amount that is worth the same. */
  public double money(double total) {
    if (isShort() || terms.longRun() || terms.discountRate() == 0) {
      return count(total);
    }
    double rate = StrictMath.log1p(terms.discountRate());
    return total * rate / -StrictMath.expm1(-rate * mission / Units.YEAR);
  }

  /** A total of money in round words, such as "£1,300 a year". */
  public String amount(double total, int digits) {
    return Numbers.money(Numbers.significant(money(total), digits), terms.currency())
        + " "
        + period();
  }

  /** What a saving is worth, such as "saves £1,300 a year" or "costs £200 a year". */
  public String worth(Estimated saving) {
    if (Math.abs(saving.mean()) <= Estimated.REACH * saving.standardError()) {
      return "no clear difference";
    }
    return (saving.mean() > 0 ? "saves " : "costs ") + amount(Math.abs(saving.mean()), 3);
  }
}
