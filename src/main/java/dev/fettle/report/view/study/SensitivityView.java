package dev.fettle.report.view.study;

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
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Shows a sensitivity analysis: what would change the decision, then the tornadoes. */
public record SensitivityView(Outcome.Terms terms, Sensitivity result) implements View {
  private static final int MOST_BARS = 16;

  private FigureFormat words() {
    return new FigureFormat(terms.currency());
  }

  private PolicyResult policy() {
    return result.policies().get(0);
  }

  @Override
  public String subtitle() {
    return Numbers.count(result.sensitivities().size(), "input", "inputs")
        + " moved under "
        + policy().name()
        + ", each over "
        + FigureFormat.basis(terms);
  }

  /** A path without the keys that say nothing. */
  private static String brief(Sensitivity.Swing swing) {
    return swing
        .input()
        .replaceFirst("^components\\.", "")
        .replaceFirst("\\.(failure_modes|actions)\\.", ".");
  }

  private static String value(Sensitivity.Swing swing, double value) {
    return (Numbers.significant(value, 4) + " " + swing.unit()).strip();
  }

  private List<String> questions() {
    List<String> lines = new ArrayList<>();
    for (Sensitivity.Swing swing : result.sensitivities()) {
      for (Sensitivity.Side side : List.of(swing.low(), swing.high())) {
        Difference better = side.better();
        if (better != null) {
          String by =
              better.totalCost().mean() < 0
                  ? "by about "
                      + words()
                          .suffixed(
                              Numbers.significant(-better.totalCost().mean(), 2), Figure.TOTAL_COST)
                  : "as it is shown to meet the limits, which " + policy().name() + " then misses";
          lines.add(
              brief(swing)
                  + ": at "
                  + value(swing, side.value())
                  + " instead of "
                  + value(swing, swing.nominal())
                  + ", "
                  + better.policy()
                  + " is better, "
                  + by
                  + ".");
        }
      }
    }
    return lines;
  }

  private String verdict() {
    return result.alternatives().isEmpty()
        ? "The study has no other policy to weigh against this one."
        : questions().isEmpty()
            ? "No single input, within its range, makes another policy clearly the better one."
            : "These inputs change which policy is better, so they are the ones to take back to the"
                + " experts:";
  }

  private Listing listing(boolean whole) {
    List<String> labels =
        List.of(
                "Input",
                "Low",
                "High",
                words().inMoney("Total cost at low"),
                "at high",
                "Unavailability at low (% points)",
                "at high",
                "Range from")
            .subList(0, whole ? 8 : 5);
    return Listing.of(
        "",
        labels,
        result.sensitivities().stream()
            .map(
                s ->
                    new Listing.Row(
                        List.of(
                                Listing.Cell.of(brief(s)),
                                Listing.Cell.of(value(s, s.low().value()), s.low().value()),
                                Listing.Cell.of(value(s, s.high().value()), s.high().value()),
                                change(s.low(), Figure.TOTAL_COST),
                                change(s.high(), Figure.TOTAL_COST),
                                change(s.low(), Figure.UNAVAILABILITY),
                                change(s.high(), Figure.UNAVAILABILITY),
                                Listing.Cell.of(
                                    s.kind().equals("uncertain") ? "uncertain" : "±20%"))
                            .subList(0, labels.size()),
                        "",
                        s.low().better() != null || s.high().better() != null))
            .toList());
  }

  private static Listing.Cell change(Sensitivity.Side side, Figure figure) {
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
    return String.join("\n", policy().description()).indent(2)
        + "  total cost "
        + words().figure(policy().totalCost(), Figure.TOTAL_COST)
        + "\n\n"
        + listing(false).asText(10)
        + "\n  "
        + verdict()
        + "\n"
        + String.join("\n", questions().stream().limit(10).toList()).indent(4)
        + (questions().size() > 10 ? "    ... and more, in the report\n" : "");
  }

  private Chart tornado(Figure figure) {
    List<Sensitivity.Swing> swings =
        result.sensitivities().stream()
            .filter(s -> s.span(figure) > 0)
            .sorted(Comparator.comparingDouble(s -> -s.span(figure)))
            .limit(MOST_BARS)
            .toList();
    BiFunction<String, Function<Sensitivity.Swing, Sensitivity.Side>, Plot> bars =
        (name, side) ->
            Plot.of(
                name,
                Plot.Type.GROUPED_BARS,
                Plot.values(
                    swings,
                    s -> FigureFormat.factor(figure) * side.apply(s).change().gap(figure).mean()),
                Plot.indices(swings.size()));
    return Chart.of(
            FigureFormat.capitalised(figure.words()),
            Chart.Axis.of(figure.isMoney() ? words().inMoney("Change") : "Change (% points)"),
            Chart.Axis.named("", swings.stream().map(SensitivityView::brief).toList()),
            List.of(
                bars.apply("Input low", Sensitivity.Swing::low),
                bars.apply("Input high", Sensitivity.Swing::high)))
        .high(100 + 26 * swings.size())
        .noted("From " + words().mean(policy().figure(figure), figure) + ".");
  }

  @Override
  public List<Part> parts() {
    PolicyPanel panel = new PolicyPanel(terms, policy());
    List<Part> parts =
        new ArrayList<>(
            List.of(
                Part.Section.of(
                    "What the decision hangs on",
                    new Part.Text(verdict(), "lead"),
                    new Part.Bullets(questions(), ""),
                    panel.plan(),
                    panel.tiles()),
                new Part.Section(
                    "What moves the figures",
                    Stream.of(Figure.TOTAL_COST, Figure.UNAVAILABILITY)
                        .filter(
                            figure ->
                                result.sensitivities().stream().anyMatch(s -> s.span(figure) > 0))
                        .<Part>map(this::tornado)
                        .toList()),
                Part.Section.of(
                    "Every input",
                    listing(true),
                    Part.Text.note(
                        "Each input is moved alone, on the same random histories. Rows in bold"
                            + " change the better policy. A break point moves in every term that"
                            + " shares it, and stops short of its neighbours."))));
    if (!result.alternatives().isEmpty()) {
      parts.add(
          Part.Section.of(
              "The policies weighed against it",
              Listing.of(
                  "",
                  List.of("Policy", words().heading(Figure.TOTAL_COST), "Plan"),
                  result.alternatives().stream()
                      .map(
                          p ->
                              Listing.Row.of(
                                  Listing.Cell.of(p.name()),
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
            Csv.headers(
                List.of("input", "kind", "unit", "nominal", "value", "better_policy"),
                List.of("total_cost", "unavailability")));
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
                      side.unavailability()));
    }
    return Map.of(
        "sensitivity.csv",
        table,
        "policies.csv",
        PolicyTables.figures(
            Stream.concat(result.policies().stream(), result.alternatives().stream()).toList()));
  }
}
