package dev.fettle.report.view.study;

import static dev.fettle.report.view.study.SensitivityFindings.brief;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.report.view.PolicyPanel;
import dev.fettle.report.view.PolicyTables;
import dev.fettle.report.view.View;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Sensitivity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Shows a sensitivity analysis: what would change the decision, then the tornadoes. */
public record SensitivityView(Outcome.Terms terms, Sensitivity result) implements View {
  private static final int MOST_BARS = 16;

  /** The terminal shows so many rows of a list, and so many names in a sentence. */
  private static final int MOST_LINES = 10;

  private static final int MOST_NAMES = 6;

  private FigureFormat words() {
    return FigureFormat.of(terms);
  }

  private PolicyResult policy() {
    return result.policies().get(0);
  }

  @Override
  public String subtitle() {
    return Numbers.count(result.sensitivities().size(), "input", "inputs")
        + " moved under "
        + policy().spokenName()
        + ", each over "
        + FigureFormat.basis(terms);
  }

  @Override
  public String opening() {
    return findings().verdict();
  }

  private SensitivityFindings findings() {
    return new SensitivityFindings(terms, result);
  }

  /** Such as "Total cost (EUR a year)". */
  private String inMoney(String label) {
    return FigureFormat.withUnit(
        label, (terms.currency() + (terms.longRun() ? " a year" : "")).strip());
  }

  /** A column of a table of inputs. */
  private record Column(String label, Function<Sensitivity.Swing, Listing.Cell> cell) {}

  private static List<Column> atBothEnds(
      String label, Function<Sensitivity.Side, Listing.Cell> cell) {
    return List.of(
        new Column(label, swing -> cell.apply(swing.low())),
        new Column("at high", swing -> cell.apply(swing.high())));
  }

  private List<Column> costs() {
    return atBothEnds(inMoney("Cost change at low"), side -> change(side, Figure.TOTAL_COST));
  }

  private List<Column> savings() {
    return result.saving() == null
        ? List.of()
        : atBothEnds(inMoney("Saving at low"), SensitivityView::saving);
  }

  private Listing listing(List<Sensitivity.Swing> swings, List<Column> figures) {
    List<Column> columns =
        new ArrayList<>(
            List.of(
                new Column("Input", s -> Listing.Cell.of(brief(s.input()))),
                new Column(
                    "Low",
                    s -> Listing.Cell.of(findings().value(s, s.low().value()), s.low().value())),
                new Column(
                    "High",
                    s ->
                        Listing.Cell.of(findings().value(s, s.high().value()), s.high().value()))));
    columns.addAll(figures);
    return Listing.of(
        "",
        columns.stream().map(Column::label).toList(),
        swings.stream()
            .map(
                s ->
                    new Listing.Row(
                        columns.stream().map(column -> column.cell().apply(s)).toList(),
                        "",
                        s.low().changesChoice() || s.high().changesChoice()))
            .toList());
  }

  private Listing everyInput() {
    List<Column> columns = new ArrayList<>(costs());
    columns.addAll(savings());
    columns.addAll(
        atBothEnds(
            words().title(Figure.UNAVAILABILITY) + " at low (% points)",
            s -> change(s, Figure.UNAVAILABILITY)));
    columns.add(new Column("Range", swing -> Listing.Cell.of(swing.range())));
    return listing(result.sensitivities(), columns);
  }

  private static Listing.Cell saving(Sensitivity.Side side) {
    Difference.Gap gap = side.saving();
    return gap == null
        ? Listing.Cell.of(FigureFormat.ABSENT, Double.NaN)
        : Listing.Cell.of(SensitivityFindings.rounded(gap), gap.mean());
  }

  private static Listing.Cell change(Sensitivity.Side side, Figure figure) {
    if (figure.isMoney() && side.totalCost().keepsRising()) {
      return FigureFormat.cell(side.totalCost(), 1);
    }
    Difference.Gap gap = side.change().gap(figure);
    double factor = FigureFormat.factor(figure);
    return Listing.Cell.of(
        !gap.clear()
            ? (gap.standardError() == 0 ? "0" : "≈ 0")
            : (gap.mean() > 0 ? "+" : "")
                + Numbers.supported(
                    factor * gap.mean(),
                    factor * Math.max(gap.high() - gap.mean(), Math.abs(gap.mean()) / 200)),
        gap.mean());
  }

  @Override
  public String summary() {
    SensitivityFindings findings = findings();
    List<String> changes = findings.changesOfChoice();
    List<Sensitivity.Swing> bySaving = widest(findings::savingChange);
    return lines(policy().description(), 2)
        + "  total cost "
        + words().figure(policy().totalCost(), Figure.TOTAL_COST)
        + (policy().totalCost().keepsRising()
            ? ""
            : terms.longRun() ? " a year" : " " + terms.period())
        + "\n\n"
        + listing(result.sensitivities(), costs()).asText(MOST_LINES)
        + "\n"
        + lines(findings.saving(), 2)
        + (bySaving.isEmpty()
            ? ""
            : "\n" + listing(bySaving, savings()).asText(MOST_LINES / 2) + "\n")
        + lines(List.of(findings.choice()), 2)
        + lines(changes.stream().limit(MOST_LINES).toList(), 4)
        + (changes.size() > MOST_LINES ? "    ... and more, in the report\n" : "")
        + lines(findings.scope(), 2)
        + "\n  Not moved:\n"
        + lines(findings.leftOut(MOST_NAMES), 4);
  }

  private static String lines(List<String> lines, int indent) {
    return String.join("\n", lines).indent(indent);
  }

  /** The inputs that change something, the one with the widest bar first. */
  private List<Sensitivity.Swing> widest(ToDoubleFunction<Sensitivity.Side> change) {
    ToDoubleFunction<Sensitivity.Swing> span =
        swing -> {
          DoubleSummaryStatistics ends =
              DoubleStream.of(
                      0, change.applyAsDouble(swing.low()), change.applyAsDouble(swing.high()))
                  .summaryStatistics();
          return ends.getMax() - ends.getMin();
        };
    return result.sensitivities().stream()
        .filter(swing -> span.applyAsDouble(swing) > 0)
        .sorted(Comparator.comparingDouble(span).reversed())
        .toList();
  }

  /** Empty if no input changes the figure. */
  private Optional<Part> tornado(
      String title, String axis, String from, ToDoubleFunction<Sensitivity.Side> change) {
    List<Sensitivity.Swing> swings = widest(change).stream().limit(MOST_BARS).toList();
    if (swings.isEmpty()) {
      return Optional.empty();
    }
    BiFunction<String, Function<Sensitivity.Swing, Sensitivity.Side>, Plot> bars =
        (name, side) ->
            Plot.of(
                name,
                Plot.Type.GROUPED_BARS,
                Plot.values(swings, s -> change.applyAsDouble(side.apply(s))),
                Plot.indices(swings.size()));
    return Optional.of(
        Chart.of(
                title,
                Chart.Axis.of(axis),
                Chart.Axis.named("", swings.stream().map(s -> brief(s.input())).toList()),
                List.of(
                    bars.apply("Input low", Sensitivity.Swing::low),
                    bars.apply("Input high", Sensitivity.Swing::high)))
            .high(100 + 26 * swings.size())
            .noted("From " + from + "."));
  }

  private Optional<Part> tornado(Figure figure) {
    return tornado(
        words().title(figure),
        figure.isMoney() ? inMoney("Change") : "Change (% points)",
        words().mean(policy().figure(figure), figure),
        side -> FigureFormat.factor(figure) * side.change().gap(figure).mean());
  }

  private List<Part> tornadoes() {
    Optional<Part> ofSaving =
        Optional.ofNullable(result.saving())
            .flatMap(
                saving ->
                    tornado(
                        "Saving against today's policy",
                        inMoney("Change"),
                        findings().money(saving),
                        findings()::savingChange));
    return Stream.of(ofSaving, tornado(Figure.TOTAL_COST), tornado(Figure.UNAVAILABILITY))
        .flatMap(Optional::stream)
        .toList();
  }

  private Part decision() {
    SensitivityFindings findings = findings();
    PolicyPanel panel = new PolicyPanel(terms, policy());
    List<Part> parts = new ArrayList<>(List.of(panel.plan(), panel.tiles()));
    findings.saving().forEach(sentence -> parts.add(Part.Text.plain(sentence)));
    parts.add(new Part.Text(findings.choice(), "lead"));
    parts.add(new Part.Bullets(findings.changesOfChoice(), ""));
    findings.scope().forEach(sentence -> parts.add(Part.Text.note(sentence)));
    return new Part.Section("What the decision hangs on", parts);
  }

  @Override
  public List<Part> parts() {
    List<Part> parts =
        new ArrayList<>(
            List.of(
                decision(),
                new Part.Section("What moves the figures", tornadoes()),
                Part.Section.of(
                    "Every input that was moved",
                    everyInput(),
                    Part.Text.note(
                        "Each input is moved alone, on the same random histories. Rows in bold"
                            + " change the choice. A threshold is a point at which a term of the"
                            + " rules begins, peaks or ends. It moves in every term that shares it,"
                            + " and stops short of its neighbours.")),
                Part.Section.of(
                    "What was not moved",
                    new Part.Bullets(findings().leftOut(Integer.MAX_VALUE), ""))));
    if (!result.alternatives().isEmpty()) {
      parts.add(
          Part.Section.of(
              "The policies weighed against it",
              Listing.of(
                  "",
                  List.of("Policy", inMoney("Total cost"), "Plan"),
                  result.alternatives().stream()
                      .map(
                          p ->
                              Listing.Row.of(
                                  Listing.Cell.of(findings().spoken(p.name())),
                                  FigureFormat.cell(p.totalCost(), 1),
                                  Listing.Cell.of(String.join(". ", p.description()))))
                      .toList())));
    }
    return parts;
  }

  @Override
  public Map<String, Csv> tables() {
    Csv table =
        new Csv(
            Stream.concat(
                    Csv.headers(
                        List.of("input", "kind", "unit", "nominal", "value", "better_policy"),
                        List.of("total_cost", "unavailability"))
                        .stream(),
                    Stream.of("saving", "saving_standard_error"))
                .toList());
    for (Sensitivity.Swing s : result.sensitivities()) {
      Stream.of(s.low(), s.high())
          .forEach(
              side ->
                  table.add(
                      s.input(),
                      s.kind(),
                      s.unit(),
                      s.nominal(),
                      side.value(),
                      side.better() == null ? "" : side.better().policy(),
                      side.totalCost(),
                      side.unavailability(),
                      side.saving() == null ? "" : side.saving().mean(),
                      side.saving() == null ? "" : side.saving().standardError()));
    }
    return Map.of(
        "sensitivity.csv",
        table,
        "policies.csv",
        PolicyTables.figures(
            Stream.concat(result.policies().stream(), result.alternatives().stream()).toList()));
  }
}
