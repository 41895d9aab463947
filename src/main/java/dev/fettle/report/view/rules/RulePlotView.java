package dev.fettle.report.view.rules;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.report.view.View;
import dev.fettle.result.rules.RulePlot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Shows a function block: its terms, its answers over two inputs, and its rules. */
public record RulePlotView(RulePlot drawing) implements View {
  @Override
  public String subtitle() {
    return ("block " + drawing.block()).strip()
        + ", with "
        + Numbers.count(drawing.rules().size(), "rule", "rules");
  }

  @Override
  public String summary() {
    return Listing.ofText(
            "",
            List.of("Variable", "Kind", "Terms"),
            drawing.variables().stream()
                .map(
                    v ->
                        List.of(
                            v.name(),
                            v.output() ? "output" : "input",
                            v.terms().stream()
                                .map(RulePlot.Outline::name)
                                .collect(Collectors.joining(", "))))
                .toList())
        .asText(40);
  }

  public static Chart terms(RulePlot.Terms variable) {
    return Chart.of(
            variable.name() + (variable.output() ? " (output)" : ""),
            Chart.Axis.between(variable.name(), variable.low(), variable.high()),
            Chart.Axis.between("Degree", 0, 1),
            variable.terms().stream()
                .map(term -> Plot.of(term.name(), Plot.Type.LINE, term.x(), term.degree()))
                .toList())
        .high(200);
  }

  private static Chart.Axis cells(String name, double[] values) {
    return Chart.Axis.named(
        name, Arrays.stream(values).mapToObj(value -> Numbers.significant(value, 4)).toList());
  }

  private static Chart surface(RulePlot.Surface surface) {
    int width = surface.x().length;
    if (surface.up() == null) {
      return Chart.of(
          surface.output(),
          Chart.Axis.fitted(surface.across()),
          Chart.Axis.fitted(surface.output()),
          List.of(Plot.of(surface.output(), Plot.Type.LINE, surface.x(), surface.values())));
    }
    double[] cells = Plot.indices(surface.values().length);
    Plot heat =
        Plot.of(
                surface.output(),
                Plot.Type.HEAT,
                Arrays.stream(cells).map(cell -> cell % width).toArray(),
                Arrays.stream(cells).map(cell -> Math.floor(cell / width)).toArray())
            .with(surface.values());
    return Chart.of(
            surface.output(),
            cells(surface.across(), surface.x()),
            cells(surface.up(), surface.y()),
            List.of(heat))
        .high(420)
        .noted(
            Arrays.stream(surface.values()).anyMatch(Double::isNaN)
                ? "It is blank where no rule fires."
                : "");
  }

  @Override
  public List<Part> parts() {
    List<Part> parts =
        new ArrayList<>(
            List.of(
                Part.Section.of(
                    "Terms",
                    Part.Group.columns(
                        drawing.variables().stream().map(RulePlotView::terms).toList()))));
    if (!drawing.surfaces().isEmpty()) {
      String held =
          drawing.held().entrySet().stream()
              .map(input -> input.getKey() + " = " + FigureFormat.decision(input.getValue()).text())
              .collect(Collectors.joining(", "));
      parts.add(
          Part.Section.of(
              "What the rules answer",
              Part.Group.columns(drawing.surfaces().stream().map(RulePlotView::surface).toList()),
              Part.Text.note(
                  held.isEmpty()
                      ? ""
                      : "With "
                          + held
                          + ". Give name=value words to change those, and --over to choose the"
                          + " axes.")));
    }
    parts.add(
        Part.Section.of(
            "Rules",
            table("", drawing),
            Part.Text.note("An empty condition means any term, and an empty weight is 1.")));
    return parts;
  }

  @Override
  public Map<String, Csv> tables() {
    return Map.of("rules.csv", Csv.of(drawing.headers(), drawing.rules()));
  }

  /** The rules, one in each row. */
  public static Listing table(String title, RulePlot drawing) {
    List<Listing.Row> rows =
        IntStream.range(0, drawing.rules().size())
            .mapToObj(
                r ->
                    new Listing.Row(
                        IntStream.range(0, drawing.headers().size())
                            .mapToObj(
                                c ->
                                    new Listing.Cell(
                                        drawing.rules().get(r).get(c),
                                        c == 0 ? String.valueOf(r) : "",
                                        false))
                            .toList(),
                        "",
                        false))
            .toList();
    return Listing.of(title, drawing.headers(), rows);
  }
}
