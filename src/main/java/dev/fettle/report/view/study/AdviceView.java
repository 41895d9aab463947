package dev.fettle.report.view.study;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.study.Advice;
import dev.fettle.result.study.Optimisation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shows how far a recommendation can be trusted. */
record AdviceView(FigureFormat words, Advice advice, Optimisation found) {
  private boolean keepsToday() {
    return found.search().keepsFromPolicy();
  }

  private boolean isByRegret() {
    return found.cases() != null;
  }

  private Optional<Advice.Room> room(Advice.AsGood values) {
    return advice.room().stream().filter(room -> room.path().equals(values.path())).findFirst();
  }

  /** Such as "4,800 to 5,600 h, 11,000 h, never". */
  private String others(Advice.AsGood values) {
    if (values.noEffect() || room(values).filter(Advice.Room::noEffect).isPresent()) {
      return "it has no effect while the other decisions stay";
    }
    List<String> all =
        Stream.concat(
                values.ranges().stream()
                    .map(
                        span ->
                            (span.low() == span.high() ? "" : Numbers.readable(span.low()) + " to ")
                                + FigureFormat.decision(span.high(), values.unit())),
                values.words().stream())
            .toList();
    boolean alone =
        all.isEmpty() || all.equals(List.of(FigureFormat.decision(values.value(), values.unit())));
    return (alone ? "no other value that was searched" : String.join("; ", all))
        + room(values).filter(Advice.Room::linedUp).map(room -> " (shares its stops)").orElse("")
        + room(values)
            .map(room -> room.cliff() ? " (at a cliff)" : room.edge() ? " (at the edge)" : "")
            .orElse("");
  }

  private Listing rooms() {
    return Listing.ofText(
        "",
        List.of(
            "Decision",
            "Recommended",
            isByRegret()
                ? "Largest regret is within one point for"
                : "Total cost is within 1% for"),
        advice.asGood().stream()
            .map(
                each ->
                    List.of(
                        each.path(),
                        FigureFormat.decision(each.value(), each.unit()),
                        others(each)))
            .toList());
  }

  private Listing changes() {
    return Listing.of(
        "",
        List.of("Change", "Today", "Recommended", words.inMoney("Its part of the saving")),
        advice.changes().stream()
            .map(
                each ->
                    Listing.Row.of(
                        Listing.Cell.of(each.path()),
                        Listing.Cell.of(FigureFormat.decision(each.today(), each.unit())),
                        Listing.Cell.of(FigureFormat.decision(each.recommended(), each.unit())),
                        FigureFormat.cell(each.saving(), 1)))
            .toList());
  }

  private Listing checks() {
    return Listing.of(
        "",
        List.of("Checked, but not allowed for", "Total cost against today's (%)"),
        advice.checks().stream()
            .map(
                each ->
                    Listing.Row.of(
                        Listing.Cell.of("If " + each.meaning() + " (" + each.name() + ")"),
                        Listing.Cell.of(
                            (each.change() > 0 ? "+" : "")
                                + Numbers.significant(100 * each.change(), 2)
                                + (each.clear() ? "" : " (not clear)"),
                            each.change())))
            .toList());
  }

  private String name() {
    return keepsToday() ? found.search().fromPolicy() : found.chosen().name();
  }

  private Listing readings() {
    // Today's policy has no difference from itself to show.
    int columns = keepsToday() ? 3 : 4;
    return Listing.of(
        "",
        List.of(
                "Reading of the rules",
                words.heading(Figure.TOTAL_COST),
                words.heading(Figure.UNAVAILABILITY),
                "Against " + found.search().fromPolicy())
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
    return Stream.of(changes(), rooms(), keepsToday() ? readings() : checks())
        .filter(listing -> !listing.rows().isEmpty())
        .map(listing -> "\n" + listing.asText(12))
        .collect(Collectors.joining());
  }

  List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    if (!advice.changes().isEmpty()) {
      parts.add(
          Part.Section.of(
              "What each change brings",
              Part.Text.plain(
                  "The parts add up to the saving against today's policy, as the study is written."
                      + " A negative part is a cost. Where changes only pay together, each part is"
                      + " the mean over the orders in which they can be made."),
              changes()));
    }
    if (!advice.asGood().isEmpty()) {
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
                      .map(this::profile)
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
                      + (keepsToday() ? "" : " A negative difference is a saving.")),
              readings()));
    }
    if (!advice.checks().isEmpty()) {
      parts.add(
          Part.Section.of(
              "Cases that were checked",
              Part.Text.plain(
                  "The search did not allow for these cases, so its choice was tried in each of"
                      + " them beside today's policy. A negative figure is a saving."),
              checks()));
    }
    return parts;
  }

  private Chart profile(Advice.Room room) {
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
                    isByRegret() ? "Largest regret" : "Total cost",
                    Plot.Type.LINE,
                    Plot.values(room.profile(), Advice.Probe::value),
                    change)
                .between(shifted.apply(-1), shifted.apply(1)),
            Plot.of("Recommended", Plot.Type.POINTS, new double[] {room.value()}, new double[1])
                .coloured(2));
    List<Chart.Mark> marks =
        new ArrayList<>(List.of(Chart.Mark.line("y", 1, isByRegret() ? "+1" : "+1%")));
    advice.asGood().stream()
        .filter(values -> values.path().equals(room.path()))
        .flatMap(values -> values.ranges().stream())
        .filter(span -> span.low() < span.high())
        .forEach(span -> marks.add(new Chart.Mark("x", span.low(), span.high(), "")));
    return Chart.of(
            room.path(),
            Chart.Axis.fitted(FigureFormat.withUnit("Value", room.unit())),
            Chart.Axis.fitted(
                isByRegret() ? "Change in largest regret (points)" : "Change in total cost (%)"),
            plots)
        .high(230)
        .marked(marks);
  }

  Csv changesTable() {
    Csv table =
        new Csv(List.of("decision", "today", "recommended", "saving", "saving_standard_error"));
    advice
        .changes()
        .forEach(
            each ->
                table.add(
                    each.path(),
                    each.today(),
                    each.recommended(),
                    each.saving().mean(),
                    each.saving().standardError()));
    return table;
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
