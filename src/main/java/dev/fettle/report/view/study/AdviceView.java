package dev.fettle.report.view.study;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Advice;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** Shows how far a recommendation can be trusted. */
record AdviceView(
    FigureFormat words, Advice advice, PolicyResult chosen, String fromPolicy, boolean keepsToday) {
  static String range(Advice.Room room) {
    return room.noEffect()
        ? "any value, as it has no effect"
        : room.low() == room.high()
            ? "no other value that was searched"
            : Numbers.readable(room.low())
                + " to "
                + FigureFormat.decision(room.high(), room.unit());
  }

  private Listing rooms() {
    return Listing.of(
        "",
        List.of("Decision", "Recommended", "Total cost is within 1% for"),
        advice.room().stream()
            .map(
                r ->
                    Listing.Row.of(
                        Listing.Cell.of(r.path()),
                        Listing.Cell.of(FigureFormat.decision(r.value(), r.unit()), r.value()),
                        Listing.Cell.of(
                            range(r)
                                + (r.cliff()
                                    ? " (at a cliff)"
                                    : r.edge() ? " (at the edge)" : ""))))
            .toList());
  }

  private String name() {
    return keepsToday ? fromPolicy : chosen.name();
  }

  private Listing readings() {
    // Today's policy has no difference from itself to show.
    int columns = keepsToday ? 3 : 4;
    return Listing.of(
        "",
        List.of(
                "Reading of the rules",
                words.heading(Figure.TOTAL_COST),
                words.heading(Figure.UNAVAILABILITY),
                "Against " + fromPolicy)
            .subList(0, columns),
        advice.readings().stream()
            .map(
                r ->
                    new Listing.Row(
                        List.of(
                                Listing.Cell.of(
                                    r.reading()
                                        + (r.reading().endsWith("0.1")
                                            ? " (hopeful)"
                                            : r.reading().endsWith("0.9") ? " (cautious)" : "")),
                                FigureFormat.cell(r.policy().totalCost(), 1),
                                FigureFormat.cell(r.policy().unavailability(), 100),
                                FigureFormat.cell(r.gain().totalCost(), 1))
                            .subList(0, columns),
                        "",
                        false))
            .toList());
  }

  String summary() {
    return (advice.room().isEmpty() ? "" : "\n" + rooms().asText(12))
        + (advice.readings().isEmpty() ? "" : "\n" + readings().asText(3));
  }

  List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    if (!advice.room().isEmpty()) {
      parts.add(
          Part.Section.of(
              "Room to move",
              Part.Text.plain(
                  "Each decision of " + name() + " is moved alone, with the others as they are."),
              rooms(),
              Part.Group.columns(
                  advice.room().stream()
                      .filter(room -> !room.noEffect())
                      .limit(12)
                      .map(AdviceView::profile)
                      .toList())));
    }
    if (!advice.readings().isEmpty()) {
      parts.add(
          Part.Section.of(
              "If the rules are read otherwise",
              Part.Text.plain(
                  "Rules give each state a degree, and a study picks one state from them. Here is "
                      + name()
                      + " if each unit draws its state by those degrees (sampled), or if all follow"
                      + " the hopeful or the cautious end of them."
                      + (keepsToday ? "" : " A negative difference is a saving.")),
              readings()));
    }
    return parts;
  }

  private static Chart profile(Advice.Room room) {
    double[] change = Plot.values(room.profile(), probe -> 100 * probe.change());
    DoubleFunction<double[]> shifted =
        side ->
            Plot.values(
                room.profile(),
                probe ->
                    100 * (probe.change() + side * FigureFormat.REACH * probe.standardError()));
    List<Plot> plots =
        List.of(
            Plot.of(
                    "Total cost",
                    Plot.Type.LINE,
                    Plot.values(room.profile(), Advice.Probe::value),
                    change)
                .between(shifted.apply(-1), shifted.apply(1)),
            Plot.of("Recommended", Plot.Type.POINTS, new double[] {room.value()}, new double[1])
                .coloured(2));
    return Chart.of(
            room.path(),
            Chart.Axis.fitted(FigureFormat.withUnit("Value", room.unit())),
            Chart.Axis.fitted("Change in total cost (%)"),
            plots)
        .high(230)
        .marked(
            room.low() < room.high()
                ? List.of(
                    Chart.Mark.line("y", 1, "+1%"),
                    new Chart.Mark("x", room.low(), room.high(), ""))
                : List.of(Chart.Mark.line("y", 1, "+1%")));
  }

  Csv table() {
    Csv table =
        new Csv(
            List.of(
                "decision",
                "recommended",
                "low",
                "high",
                "value",
                "change",
                "change_standard_error"));
    advice
        .room()
        .forEach(
            room ->
                room.profile()
                    .forEach(
                        probe ->
                            table.add(
                                room.path(),
                                room.value(),
                                room.low(),
                                room.high(),
                                probe.value(),
                                probe.change(),
                                probe.standardError())));
    return table;
  }
}
