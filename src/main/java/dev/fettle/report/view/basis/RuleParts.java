package dev.fettle.report.view.basis;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.report.view.rules.RulePlotView;
import dev.fettle.result.basis.Basis;
import dev.fettle.result.rules.RulePlot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shows the rules of a study with their terms, what they read, and what the checks found. */
final class RuleParts {
  private static final int MOST_FINDINGS = 12;

  private RuleParts() {}

  static Part checks(Basis basis) {
    List<String> unused = new ArrayList<>();
    for (Basis.ModeRules rules : basis.rules()) {
      String where = "For " + names(rules) + ", ";
      for (Basis.RuleBlock block : rules.blocks()) {
        if (!block.neverFired().isEmpty()) {
          unused.add(
              where
                  + (block.neverFired().size() == 1 ? "rule " : "rules ")
                  + String.join(", ", block.neverFired())
                  + (rules.blocks().size() > 1
                      ? " of " + Spelling.quote(block.drawing().block())
                      : "")
                  + " never fired.");
        }
      }
      rules
          .idle()
          .forEach(
              name ->
                  unused.add(
                      where
                          + name
                          + " never changed an outcome, and no other value of it would have."));
      rules
          .steady()
          .forEach(
              name ->
                  unused.add(
                      where
                          + "the ups and downs of "
                          + name
                          + " never changed an outcome. Its mean gives the same."));
    }
    List<String> findings =
        new ArrayList<>(basis.findings().stream().limit(MOST_FINDINGS).toList());
    if (basis.findings().size() > MOST_FINDINGS) {
      findings.add(
          "There are "
              + (basis.findings().size() - MOST_FINDINGS)
              + " more. The command \"fettle rules check\" lists them all.");
    }
    return Part.Section.of(
        "What the checks found",
        new Part.Bullets(
            findings.isEmpty()
                ? List.of(
                    "The rules have no gaps, conflicts or other faults that Fettle looks for.")
                : findings,
            ""),
        new Part.Bullets(
            unused.isEmpty() ? List.of("Every rule fired, and every condition had a say.") : unused,
            ""),
        Part.Text.note(
            "A rule fires when its conditions hold to any degree. This was watched in "
                + Numbers.count(basis.histories(), "history", "histories")
                + " of the policies above, including a life without failures under each. A rule may"
                + " still matter under another policy."));
  }

  private static String names(Basis.ModeRules rules) {
    List<String> modes = rules.modes();
    return modes.size() > 3
        ? modes.get(0) + " and " + (modes.size() - 1) + " like it"
        : String.join(" and ", modes);
  }

  static Part section(Basis.ModeRules rules) {
    List<Part> parts = new ArrayList<>();
    if (!rules.rates().isEmpty()) {
      parts.add(rates(rules));
    }
    for (Basis.RuleBlock block : rules.blocks()) {
      parts.add(
          RulePlotView.table(
              "The rules " + Spelling.quote(block.drawing().block()), block.drawing()));
      List<Chart> charts = new ArrayList<>();
      for (RulePlot.Terms terms : block.drawing().variables()) {
        block.inputs().stream()
            .filter(input -> !terms.output() && input.name().equals(terms.name()))
            .forEach(input -> addCharts(terms, input, charts));
      }
      parts.add(Part.Group.columns(charts));
    }
    parts.add(
        Part.Text.note(
            "An empty cell of a rule means any term. A degree says how well a value fits a term,"
                + " from 0 to 1."));
    return new Part.Section("The rules for " + names(rules), parts);
  }

  private static Listing rates(Basis.ModeRules rules) {
    return Listing.of(
        "",
        List.of("State", rules.factors() ? "Times the basic failure rate" : "Failures a year"),
        rules.rates().entrySet().stream()
            .map(
                state ->
                    Listing.Row.of(
                        Listing.Cell.of(state.getKey()),
                        Listing.Cell.of(state.getValue() * (rules.factors() ? 1 : Units.YEAR), 3)))
            .toList());
  }

  private static void addCharts(RulePlot.Terms terms, Basis.Input input, List<Chart> charts) {
    Chart chart = RulePlotView.terms(terms);
    if (!Double.isNaN(input.least())) {
      DoubleUnaryOperator shown = value -> Math.max(terms.low(), Math.min(terms.high(), value));
      String least = Numbers.significant(input.least(), 3);
      chart =
          chart
              .marked(
                  List.of(
                      new Chart.Mark(
                          "x",
                          shown.applyAsDouble(input.least()),
                          shown.applyAsDouble(input.greatest()),
                          "")))
              .noted(
                  input.least() == input.greatest()
                      ? "The rules read " + least + "."
                      : "The rules read values from "
                          + least
                          + " to "
                          + Numbers.significant(input.greatest(), 3)
                          + ".");
    }
    charts.add(chart);
    Stream.ofNullable(input.record()).forEach(record -> charts.add(overTerms(record, terms)));
  }

  /** A condition over time, with a line where each term fits best. */
  private static Chart overTerms(Basis.ConditionRecord record, RulePlot.Terms terms) {
    double low = Math.min(terms.low(), Arrays.stream(record.low()).min().orElseThrow());
    double high = Math.max(terms.high(), Arrays.stream(record.high()).max().orElseThrow());
    double end = record.time()[record.time().length - 1];
    boolean years = end > 2 * Units.YEAR;
    double[] time =
        Arrays.stream(record.time()).map(hours -> hours / (years ? Units.YEAR : 24)).toArray();
    return Chart.of(
            "The record of " + record.name(),
            Chart.Axis.of(years ? "Time (years)" : "Time (days)"),
            Chart.Axis.between(record.name(), low, high),
            List.of(
                Plot.of(record.name(), Plot.Type.LINE, time, record.mean())
                    .between(record.low(), record.high())))
        .marked(
            terms.terms().stream()
                .filter(term -> term.x().length > 0)
                .map(term -> Chart.Mark.line("y", peak(term, (low + high) / 2), term.name()))
                .toList())
        .high(200)
        .noted(
            "Each line shows where a term fits fully."
                + (record.averaged() ? " The rules read the mean since the part was new." : ""));
  }

  /** Of the values that a term fits best, the nearest to the middle of the scale. */
  private static double peak(RulePlot.Outline term, double middle) {
    double top = Arrays.stream(term.degree()).max().orElseThrow();
    return IntStream.range(0, term.x().length)
        .filter(i -> term.degree()[i] >= top - 1e-9)
        .mapToObj(i -> term.x()[i])
        .min(Comparator.comparingDouble(x -> Math.abs(x - middle)))
        .orElseThrow();
  }
}
