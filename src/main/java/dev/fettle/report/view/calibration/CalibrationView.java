package dev.fettle.report.view.calibration;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Listing.Cell;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.report.view.View;
import dev.fettle.result.Outcome;
import dev.fettle.result.calibration.Calibration;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.rules.RulePlot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shows how rules stand against records, what calibration has changed, and what that does. */
public final class CalibrationView implements View {
  private static final int MOST_LINES = 20;

  private final Outcome.Terms terms;
  private final Calibration result;
  private final CalibrationFindings findings;
  private final EvidenceParts evidence;

  public CalibrationView(Outcome.Terms terms, Calibration result) {
    this.terms = terms;
    this.result = result;
    findings = new CalibrationFindings(result);
    evidence = new EvidenceParts(result);
  }

  @Override
  public String subtitle() {
    return "the rules of "
        + result.mode()
        + " against "
        + Numbers.count(result.units(), "life", "lives");
  }

  @Override
  public String opening() {
    return findings.verdict();
  }

  @Override
  public String summary() {
    return Stream.of(
            lines(findings.ofRules()),
            values().asText(MOST_LINES),
            lines(findings.ofChanges()),
            evidence.scores().asText(MOST_LINES),
            lines(findings.ofScores()),
            policyNote() + "\n" + policy().asText(MOST_LINES),
            "The result's folder has " + String.join(", ", result.files()) + ".\n")
        .filter(piece -> !piece.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  private static String lines(List<String> sentences) {
    return sentences.stream().map(line -> line + "\n").collect(Collectors.joining());
  }

  @Override
  public List<Part> parts() {
    List<String> all = new ArrayList<>(findings.ofRules());
    all.addAll(findings.ofScores());
    List<Part> asWritten = new ArrayList<>(List.of(evidence.byState(), evidence.byRule()));
    asWritten.addAll(evidence.byCondition());
    asWritten.add(
        Part.Text.note(
            "A rule answers for the time in which a unit is in the state that it concludes. If"
                + " several rules or states explain a failure, they share it. A ratio above 1 means"
                + " more failures than the rules expect."));
    List<Part> changed =
        new ArrayList<>(
            List.of(
                Part.Text.plain(method()), values(), new Part.Bullets(findings.ofChanges(), "")));
    changed.add(rules());
    changed.add(Part.Group.columns(result.terms().stream().map(CalibrationView::terms).toList()));
    return List.of(
        new Part.Group("", "", List.of(new Part.Bullets(all, ""), evidence.survival())),
        new Part.Section("The rules as written", asWritten),
        new Part.Section("What calibration changed", changed),
        Part.Section.of(
            "How well each model predicts", evidence.scores(), Part.Text.note(scoring())),
        Part.Section.of(
            "What this does to today's policy",
            Part.Text.plain(policyNote()),
            policy(),
            Part.Text.note(
                "From "
                    + FigureFormat.basis(terms)
                    + ", at the best estimates. "
                    + FigureFormat.INTERVALS)),
        Part.Section.of(
            "What to do next",
            Part.Text.plain(
                "The result's folder has "
                    + String.join(", ", result.files())
                    + ". Your own files are unchanged. Show the new numbers to the expert. Then run"
                    + " the calibrated study, whose scenarios carry the doubt that is left."),
            new Part.Text("fettle evaluate " + result.files().get(0), "code")));
  }

  private String method() {
    return "These parts were free to move: "
        + String.join(", ", result.fitted())
        + ". "
        + (result.trust() == 0
            ? "The records alone decided them."
            : "Each of the expert's numbers counted as much as "
                + Numbers.readable(result.trust())
                + (result.trust() == 1 ? " observed failure." : " observed failures."));
  }

  private String scoring() {
    Calibration.Validation tested = result.validation();
    return "A score is a log-likelihood, and higher is better. "
        + (tested.units() == 0
            ? ""
            : (tested.folds() > 0
                    ? "Every model was fitted "
                        + tested.folds()
                        + " times, each time without one share of the lives, and scored on that"
                        + " share."
                    : "The test file has "
                        + Numbers.count(tested.units(), "life", "lives")
                        + " with "
                        + Numbers.count(tested.failures(), "failure", "failures")
                        + ".")
                + " ± gives the 95% interval of a difference.");
  }

  /** Every number that was free to move. The base is in the records' unit of time. */
  private Listing values() {
    List<Listing.Row> rows = new ArrayList<>();
    double perUnit = result.factors() ? 1 : result.hoursPerRuleUnit();
    for (Calibration.State state : result.states()) {
      String name =
          result.factors()
              ? "Factor when " + state.name()
              : "Failures per " + result.ruleUnit() + " when " + state.name();
      rows.add(
          row(name, perUnit, 3, state.rateAsWritten(), state.rate(), state.low(), state.high()));
    }
    for (Calibration.BaseParameter p : result.base()) {
      boolean rate = p.unit().startsWith("/");
      double factor =
          p.unit().isEmpty() ? 1 : rate ? result.hoursPerUnit() : 1 / result.hoursPerUnit();
      String unit = p.unit().isEmpty() ? "" : (rate ? "per " : "") + result.unit();
      rows.add(
          row(
              FigureFormat.withUnit("Base " + p.name(), unit),
              factor,
              3,
              p.asWritten(),
              p.value(),
              p.low(),
              p.high()));
    }
    for (Calibration.MovedPoint p : result.breakPoints()) {
      rows.add(
          row("Break point of " + p.input(), 1, 5, p.asWritten(), p.value(), p.low(), p.high()));
    }
    return Listing.of("", List.of("Value", "As written", "Calibrated", "95% interval"), rows);
  }

  private static Listing.Row row(
      String name,
      double factor,
      int digits,
      double before,
      double after,
      double low,
      double high) {
    String range =
        Numbers.significant(factor * low, digits)
            + " to "
            + Numbers.significant(factor * high, digits);
    return Listing.Row.of(
        Cell.of(name),
        Cell.of(factor * before, digits),
        Cell.of(factor * after, digits),
        Cell.of(Double.isNaN(high) ? FigureFormat.ABSENT : range, high));
  }

  private Listing rules() {
    return Listing.of(
        "The rules before and after",
        List.of("Rule", "If", "As written", "Calibrated"),
        result.rules().stream()
            .map(
                rule ->
                    new Listing.Row(
                        Stream.of(
                                rule.label(),
                                rule.condition(),
                                rule.concludesAsWritten(),
                                rule.concludes())
                            .map(Cell::of)
                            .toList(),
                        "",
                        !rule.concludes().equals(rule.concludesAsWritten())))
            .toList());
  }

  private static Chart terms(Calibration.Terms both) {
    RulePlot.Terms before = both.asWritten();
    RulePlot.Terms after = both.calibrated();
    double low = Math.min(before.low(), after.low());
    double high = Math.max(before.high(), after.high());
    List<Plot> plots = new ArrayList<>();
    boolean moved = false;
    for (int t = 0; t < after.terms().size(); t++) {
      RulePlot.Outline now = after.terms().get(t);
      RulePlot.Outline was = before.terms().get(t);
      plots.add(outline(now.name(), Plot.Type.LINE, now, low, high).coloured(t));
      if (!Arrays.equals(now.x(), was.x())) {
        moved = true;
        plots.add(
            outline(was.name() + ", as written", Plot.Type.DASHED, was, low, high).coloured(t));
      }
    }
    return Chart.of(
            "The terms of " + after.name() + (moved ? "" : ", unchanged"),
            Chart.Axis.between(after.name(), low, high),
            Chart.Axis.between("Degree", 0, 1),
            plots)
        .high(200);
  }

  /** A term, continued level to both ends of the axis. */
  private static Plot outline(
      String name, Plot.Type type, RulePlot.Outline term, double low, double high) {
    double[] degrees = term.degree();
    return degrees.length == 0
        ? Plot.of(name, type, term.x(), degrees)
        : Plot.of(
            name,
            type,
            EvidenceParts.around(low, term.x(), high),
            EvidenceParts.around(degrees[0], degrees, degrees[degrees.length - 1]));
  }

  private String policyNote() {
    return "The policy " + result.today().policy() + ", " + terms.period() + ":";
  }

  private Listing policy() {
    Calibration.PolicyEffect today = result.today();
    List<Listing.Row> rows = new ArrayList<>();
    for (PolicyResult version : List.of(today.asWritten(), today.calibrated())) {
      List<Cell> cells = new ArrayList<>(List.of(Cell.of(version.name())));
      cells.addAll(FigureFormat.cells(version));
      rows.add(new Listing.Row(cells, "", false));
    }
    List<Cell> change = new ArrayList<>(List.of(Cell.of("change")));
    for (Figure figure : FigureFormat.MAIN) {
      change.add(
          Figure.COMPARED.contains(figure)
              ? FigureFormat.cell(today.change().gap(figure), FigureFormat.factor(figure))
              : Cell.of("", 0));
    }
    rows.add(new Listing.Row(change, "", true));
    return Listing.of("", FigureFormat.of(terms).headings(List.of("Rules")), rows);
  }

  @Override
  public Map<String, Csv> tables() {
    Csv states = new Csv(List.of("state", "rate_as_written", "rate", "low", "high"));
    result
        .states()
        .forEach(s -> states.add(s.name(), s.rateAsWritten(), s.rate(), s.low(), s.high()));
    return Map.of("states.csv", states, "failures.csv", evidence.table());
  }
}
