package dev.fettle.report.view.study;

import dev.fettle.base.Spelling;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.report.page.Yearly;
import dev.fettle.report.view.answer.VerdictSentence;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Optimisation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Shows the recommended, today's and the cheapest policy in every case that a search allowed for.
 */
final class CasesView {
  private final Outcome.Terms terms;
  private final FigureFormat words;
  private final Optimisation found;
  private final List<Optimisation.Case> cases;
  private final Optimisation.CaseSummary summary;
  private final PolicyResult cheapest;

  private CasesView(Outcome.Terms terms, Optimisation found) {
    this.terms = terms;
    this.found = found;
    words = FigureFormat.of(terms);
    cases = Objects.requireNonNull(found.cases());
    summary = Objects.requireNonNull(found.caution());
    cheapest = Objects.requireNonNull(found.cheapest());
  }

  /** Empty if the search allowed for no other case than the study as written. */
  static Optional<CasesView> of(Outcome.Terms terms, Optimisation found) {
    return Optional.ofNullable(found.cases())
        .filter(cases -> cases.size() > 1)
        .map(cases -> new CasesView(terms, found));
  }

  private String money(double amount) {
    return Yearly.of(terms).amount(amount, 2);
  }

  /** A case's name for readers. A case that the user has named keeps that name. */
  static String label(String name) {
    return switch (name) {
      case "as written" -> "As written";
      case "sampled" -> "Parts wear differently";
      case "quantile 0.1" -> "Slowest wear";
      case "quantile 0.9" -> "Fastest wear";
      default ->
          name.replaceFirst("^slip (\\S+%) shorter$", "Jobs $1 early")
              .replaceFirst("^slip (\\S+%) longer$", "Jobs $1 late");
    };
  }

  private String meaning(String name) {
    return cases.stream()
        .filter(each -> each.name().equals(name))
        .findFirst()
        .orElseThrow()
        .meaning();
  }

  private static String regret(double share) {
    return Double.isFinite(share) ? String.format(Locale.ROOT, "%.1f", 100 * share) : "endless";
  }

  private Listing listing() {
    return Listing.of(
        "Total cost " + terms.period() + ", and regret",
        List.of(
            "Case",
            words.inMoney("Proposed"),
            words.inMoney("Least"),
            "Regret (%)",
            "Today's (%)",
            "Cheapest's (%)"),
        cases.stream()
            .map(
                each ->
                    Listing.Row.of(
                        Listing.Cell.of(label(each.name())),
                        FigureFormat.cell(each.totalCost(), 1),
                        FigureFormat.cell(each.leastTotalCost(), 1),
                        Listing.Cell.of(regret(each.regret()), each.regret()),
                        Listing.Cell.of(regret(each.today().regret()), each.today().regret()),
                        Listing.Cell.of(
                            regret(each.cheapest().regret()), each.cheapest().regret())))
            .toList());
  }

  /** What the caution costs, and what it protects against. */
  private String caution() {
    Optimisation.Case asWritten = cases.get(0);
    double price = asWritten.totalCost().mean() - asWritten.cheapest().totalCost().mean();
    Optimisation.Case worst =
        cases.stream()
            .max(Comparator.comparingDouble(each -> each.cheapest().regret() - each.regret()))
            .orElseThrow();
    if (cheapest.name().equals(found.chosen().name()) || price <= 0) {
      return "Caution costs nothing here: no policy is cheaper as the study is written.";
    }
    String cost =
        "As the study is written, this policy costs "
            + money(price)
            + " ("
            + VerdictSentence.percent(price / asWritten.cheapest().totalCost().mean())
            + ") more than the cheapest ("
            + String.join(". ", cheapest.description())
            + ").";
    if (worst.cheapest().regret() <= worst.regret()) {
      return cost + " That is too little to tell them apart, or to be worth a change.";
    }
    return cost
        + " That is the price of caution. In return, if "
        + worst.meaning()
        + ", "
        + (worst.cheapest().totalCost().keepsRising()
            ? "it avoids a cost that keeps rising."
            : "it costs "
                + money(worst.cheapest().totalCost().mean() - worst.totalCost().mean())
                + " less than the cheapest would.");
  }

  private static String knowledge(Optimisation.Doubt doubt) {
    return switch (doubt.kind()) {
      case "doubt" -> "knowing which reading of the rules is true";
      case "slip" -> "keeping exactly to the planned times";
      default -> "knowing whether " + Spelling.quote(doubt.name()) + " is true";
    };
  }

  private String worthResolving() {
    Optimisation.Doubt first = summary.doubts().get(0);
    if (first.mostSaving() < Optimisation.WORTH_A_CHANGE * cases.get(0).totalCost().mean()) {
      return "No doubt is worth resolving: in every case, a policy made for that case would save"
          + " less than 1% of this one's cost.";
    }
    return "The doubt most worth resolving: "
        + knowledge(first)
        + " would save "
        + money(first.meanSaving())
        + " on average, and up to "
        + money(first.mostSaving())
        + " if "
        + meaning(first.mostIn())
        + (summary.doubts().size() > 1 ? ". That takes it to be the only doubt." : ".");
  }

  private List<String> findings() {
    List<String> lines = new ArrayList<>(List.of(caution(), worthResolving()));
    for (String key : found.search().limits().keySet()) {
      List<String> missed =
          cases.stream()
              .filter(each -> each.limitsMissed().contains(key))
              .map(each -> "if " + each.meaning())
              .toList();
      String limit = "The limit on " + words.name(Figure.withKey(key));
      lines.add(
          missed.isEmpty()
              ? limit + " is missed in none of the cases."
              : limit
                  + " applies to the study as written. It is missed "
                  + String.join(", or ", missed)
                  + ".");
    }
    return lines;
  }

  private Plot bars(String name, ToDoubleFunction<Optimisation.Case> regret, int colour) {
    return Plot.of(
            name,
            Plot.Type.GROUPED_BARS,
            Plot.values(
                cases,
                each ->
                    Double.isFinite(regret.applyAsDouble(each))
                        ? 100 * Math.max(0, regret.applyAsDouble(each))
                        : Double.NaN),
            Plot.indices(cases.size()))
        .coloured(colour);
  }

  Part section() {
    Chart chart =
        Chart.of(
                "Regret in each case",
                Chart.Axis.of("Cost above the best policy for that case (%)"),
                Chart.Axis.named("", cases.stream().map(each -> label(each.name())).toList()),
                List.of(
                    bars("Proposed", Optimisation.Case::regret, 2),
                    bars("Today's", each -> each.today().regret(), 1),
                    bars("Cheapest as written", each -> each.cheapest().regret(), 0)))
            .high(110 + 52 * cases.size())
            .noted(
                "Shorter is better. The recommendation is the policy whose longest bar is"
                    + " shortest.");
    Listing doubts =
        Listing.of(
            "What it is worth to know, " + terms.period(),
            List.of(
                "Knowledge",
                words.inMoney("Mean saving"),
                words.inMoney("Largest saving"),
                "In the case"),
            summary.doubts().stream()
                .map(
                    doubt ->
                        Listing.Row.of(
                            Listing.Cell.of(FigureFormat.capitalised(knowledge(doubt))),
                            Listing.Cell.of(doubt.meanSaving(), 2),
                            Listing.Cell.of(doubt.mostSaving(), 2),
                            Listing.Cell.of(label(doubt.mostIn()))))
                .toList());
    Listing best =
        Listing.ofText(
            "The best policy for each case",
            List.of("Case", "It is true if", "Its best policy"),
            cases.stream()
                .filter(each -> !each.kind().equals("slip"))
                .map(
                    each ->
                        List.of(
                            label(each.name()),
                            each.meaning(),
                            String.join(". ", each.bestPolicy())))
                .toList());
    return Part.Section.of(
        "If things turn out otherwise",
        new Part.Bullets(findings(), ""),
        chart,
        listing(),
        doubts,
        Part.Text.note(
            "Each doubt is weighed as if it were the only one. A saving is what the true case's own"
                + " best policy gains over the policy that is cautious about that doubt. The mean"
                + " takes the study as written and each case of that doubt to be equally likely."),
        best);
  }

  Csv table() {
    Csv table =
        new Csv(
            List.of(
                "case",
                "total_cost",
                "total_cost_standard_error",
                "least_total_cost",
                "regret",
                "today_total_cost",
                "today_regret",
                "cheapest_total_cost",
                "cheapest_regret",
                "limits_missed",
                "best_policy"));
    cases.forEach(
        each ->
            table.add(
                each.name(),
                each.totalCost().mean(),
                each.totalCost().standardError(),
                each.leastTotalCost().mean(),
                each.regret(),
                each.today().totalCost().mean(),
                each.today().regret(),
                each.cheapest().totalCost().mean(),
                each.cheapest().regret(),
                String.join(" ", each.limitsMissed()),
                String.join(". ", each.bestPolicy())));
    return table;
  }
}
