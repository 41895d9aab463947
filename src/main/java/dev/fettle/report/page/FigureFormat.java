package dev.fettle.report.page;

import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import dev.fettle.base.words.TimeWords;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.Limit;
import dev.fettle.result.figures.PolicyResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Figures as people read them: with units, and with no more digits than their error supports. */
public record FigureFormat(String currency, boolean partialOutput) {
  /** Half the width of a 95% confidence interval, in standard errors. */
  public static final double REACH = Estimated.REACH;

  public static final String INTERVALS = "± gives the 95% confidence interval of a mean.";

  /** What is shown in place of a figure that a result does not have. */
  public static final String ABSENT = "n/a";

  /** The figures that tables of policies show. */
  public static final List<Figure> MAIN =
      List.of(Figure.TOTAL_COST, Figure.MAINTENANCE_COST, Figure.UNAVAILABILITY, Figure.FAILURES);

  public static FigureFormat of(Outcome.Terms terms) {
    return new FigureFormat(terms.currency(), terms.partialOutput());
  }

  /** A figure's name in a sentence. */
  public String name(Figure figure) {
    return figure.words(partialOutput);
  }

  /** A figure's name as a title. */
  public String title(Figure figure) {
    return capitalised(name(figure));
  }

  /** What the hours of the system's downtime are called in a sentence. */
  public String downtime() {
    return partialOutput ? "lost output" : "downtime";
  }

  public static String capitalised(String text) {
    return text.isEmpty()
        ? text
        : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /** Shares are shown in percent. */
  public static double factor(Figure figure) {
    return figure.isShare() ? 100 : 1;
  }

  String unit(Figure figure) {
    return figure.isShare() ? "%" : figure.isMoney() ? currency : "";
  }

  public static String withUnit(String label, String unit) {
    return unit.isEmpty() ? label : label + " (" + unit + ")";
  }

  /** Such as "Total cost (EUR)". */
  public String heading(Figure figure) {
    return withUnit(title(figure), unit(figure));
  }

  public String inMoney(String label) {
    return withUnit(label, currency);
  }

  /** A figure's number with its unit. */
  public String suffixed(String number, Figure figure) {
    return figure.isShare() ? number + "%" : Numbers.money(number, unit(figure));
  }

  /** Such as "75,620 ± 150", or a bound for a figure that rests on few events. */
  public static String estimate(Estimated value, double factor) {
    if (value.isAbsent()) {
      return ABSENT;
    }
    if (value.keepsRising()) {
      return value.trend() == Estimated.Trend.GROWING ? "grows without end" : "still rising";
    }
    Estimated.Rare rare = value.rare();
    if (rare != null) {
      return (rare.histories() == 0 ? "" : Numbers.significant(factor * value.mean(), 1) + ", ")
          + "< "
          + Numbers.significant(factor * rare.upperBound(), 2);
    }
    return Numbers.withError(factor * value.mean(), factor * REACH * value.standardError());
  }

  /** An estimate with its unit. */
  public String figure(Estimated value, Figure figure) {
    String number = estimate(value, factor(figure));
    return value.isAbsent() || value.keepsRising() ? number : suffixed(number, figure);
  }

  /** The mean alone, with its unit. */
  public String mean(Estimated value, Figure figure) {
    return value.isAbsent() || value.keepsRising() || value.rare() != null
        ? figure(value, figure)
        : suffixed(
            Numbers.supported(
                factor(figure) * value.mean(), factor(figure) * REACH * value.standardError()),
            figure);
  }

  public static Listing.Cell cell(Estimated value, double factor) {
    return Listing.Cell.of(estimate(value, factor), value.inTheEnd());
  }

  public static List<Listing.Cell> cells(PolicyResult policy) {
    return MAIN.stream().map(figure -> cell(policy.figure(figure), factor(figure))).toList();
  }

  /** Returns the given headings, followed by those of the main figures. */
  public List<String> headings(List<String> first) {
    return Stream.concat(first.stream(), MAIN.stream().map(this::heading)).toList();
  }

  /** The given headings and those of {@link #cellsInFull}. */
  public List<String> headingsInFull(List<String> first) {
    List<String> all = new ArrayList<>(headings(first));
    all.addAll(
        first.size() + MAIN.indexOf(Figure.UNAVAILABILITY) + 1,
        List.of(availability() + " (%)", partialOutput ? "Lost (h a year)" : "Down (h a year)"));
    return all;
  }

  /**
   * The main figures, with the availability and the hours down a year beside the unavailability.
   */
  public static List<Listing.Cell> cellsInFull(PolicyResult policy) {
    Estimated down = policy.unavailability();
    List<Listing.Cell> all = new ArrayList<>(cells(policy));
    all.addAll(
        MAIN.indexOf(Figure.UNAVAILABILITY) + 1,
        List.of(
            Listing.Cell.of(available(down), 1 - down.inTheEnd()),
            Listing.Cell.of(rounded(down, Units.YEAR), down.inTheEnd())));
    return all;
  }

  /** What the opposite of unavailability is called. */
  public String availability() {
    return partialOutput ? "Output made" : "Availability";
  }

  /** The availability in percent, with enough decimals to show two digits of what is missing. */
  public static String available(Estimated down) {
    if (down.isAbsent() || down.keepsRising()) {
      return down.isAbsent() ? ABSENT : "still falling";
    }
    Estimated.Rare rare = down.rare();
    double missing = 100 * (rare == null ? down.mean() : rare.upperBound());
    int decimals =
        missing > 0
            ? (int) Math.min(10, Math.max(1, 1 - Math.floor(StrictMath.log10(missing))))
            : 0;
    return (rare == null ? "" : "> ")
        + String.format(Locale.ROOT, "%." + decimals + "f", 100 - missing);
  }

  /** A mean to three digits, or what {@link #estimate} says of a figure that has no plain mean. */
  public static String rounded(Estimated value, double factor) {
    return value.isAbsent() || value.keepsRising() || value.rare() != null
        ? estimate(value, factor)
        : Numbers.significant(factor * value.mean(), 3);
  }

  /** Names the period of a table's totals, and explains its intervals. */
  public static String footnote(Outcome.Terms terms) {
    return "Costs and failures are "
        + (terms.longRun() ? "" : "totals ")
        + terms.period()
        + ". "
        + INTERVALS;
  }

  /** A difference with its sign and interval, or the word that there is none to be seen. */
  public static Listing.Cell cell(Difference.Gap gap, double factor) {
    if (!Double.isFinite(gap.mean())) {
      return Listing.Cell.of(
          gap.clear() ? (gap.mean() > 0 ? "more in the end" : "less in the end") : ABSENT,
          gap.mean());
    }
    String text =
        (gap.mean() > 0 ? "+" : "")
            + Numbers.withError(factor * gap.mean(), factor * (gap.high() - gap.mean()));
    return Listing.Cell.of(
        gap.clear() ? text : gap.standardError() == 0 ? "the same" : text + " (not clear)",
        gap.mean());
  }

  /** The size of a difference in cost, such as "47,600 ± 200 EUR (32%)". */
  public String gap(Difference.Gap gap, double againstCost) {
    return suffixed(
            Numbers.withError(Math.abs(gap.mean()), gap.high() - gap.mean()), Figure.TOTAL_COST)
        + (againstCost > 0
            ? " (" + Numbers.significant(100 * Math.abs(gap.mean()) / againstCost, 2) + "%)"
            : "");
  }

  /** Such as "saves 47,600 ± 200 EUR (32%) against paper". */
  public String saving(Difference difference, double againstCost) {
    Difference.Gap gap = difference.totalCost();
    if (!Double.isFinite(gap.mean())) {
      return gap.mean() < 0
          ? "costs less in the end than " + difference.against() + ", whose cost keeps rising"
          : "costs more every year, so no difference from "
              + difference.against()
              + " can be given";
    }
    String size = gap(gap, gap.clear() ? againstCost : 0);
    if (!gap.clear()) {
      return "no clear difference in total cost from "
          + difference.against()
          + (gap.standardError() == 0 ? "" : " (" + (gap.mean() < 0 ? "-" : "+") + size + ")");
    }
    return gap.mean() < 0
        ? "saves " + size + " against " + difference.against()
        : "costs " + size + " more than " + difference.against();
  }

  /** A sentence on how a policy stands against a limit and, if that is undecided, the remedy. */
  public String standing(PolicyResult policy, Limit limit, Outcome.Terms terms) {
    Figure figure = limit.figure();
    Estimated value = policy.figure(figure);
    String stated =
        (figure.isShare() || figure.isMoney() ? title(figure) : "The number of " + name(figure))
            + (figure.isShare() ? "" : " " + terms.period())
            + " is "
            + figure(value, figure);
    String most =
        " its limit of " + suffixed(Numbers.readable(factor(figure) * limit.most()), figure);
    double bound = limit.upperBound(policy::figure);
    return switch (limit.standing(policy::figure)) {
      case MET -> stated + ", within" + most + ".";
      case MISSED -> stated + ", above" + most + ".";
      case UNDECIDED ->
          stated
              + (bound > value.upperBound()
                  ? ", but rare failures could bring it to "
                      + suffixed(Numbers.significant(factor(figure) * bound, 2), figure)
                  : "")
              + ". That shows neither that it meets"
              + most
              + " nor that it misses it. "
              + limit.remedy(policy, terms.histories(), terms.scenarios());
    };
  }

  /** A decision's value, without its unit. */
  public static Listing.Cell decision(@Nullable Object value) {
    return value instanceof Number number
        ? Listing.Cell.of(Numbers.readable(number.doubleValue()), number.doubleValue())
        : Listing.Cell.of(value == null ? "" : value.toString(), Double.NaN);
  }

  /** A decision's value with its unit, in a cell that sorts by its size. */
  public static Listing.Cell decision(@Nullable Object value, String unit, TimeWords times) {
    return Listing.Cell.of(
        times.value(value, unit),
        value instanceof Number number ? number.doubleValue() : Double.NaN);
  }

  /** Such as "10,000 histories of 100,000 h (11.4 years)". */
  public static String basis(Outcome.Terms terms) {
    return Numbers.count(terms.histories(), "history", "histories")
        + (terms.longRun()
            ? " of the long run, with figures per year"
            : " of " + terms.times().span(terms.mission()))
        + (terms.scenarios() > 1 ? " in " + Numbers.readable(terms.scenarios()) + " scenarios" : "")
        + (terms.discountRate() > 0
            ? ", discounted at " + Numbers.significant(100 * terms.discountRate(), 4) + "% a year"
            : "");
  }
}
