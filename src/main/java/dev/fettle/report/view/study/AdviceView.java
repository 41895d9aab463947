package dev.fettle.report.view.study;

import dev.fettle.base.Numbers;
import dev.fettle.base.words.TimeUnit;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.study.Advice;
import dev.fettle.result.study.Optimisation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** Shows how far a recommendation can be trusted. */
record AdviceView(Outcome.Terms terms, Advice advice, Optimisation found) {
  private FigureFormat words() {
    return FigureFormat.of(terms);
  }

  private String label(String path) {
    return found.search().varied().stream()
        .filter(each -> each.path().equals(path))
        .findFirst()
        .orElseThrow()
        .label();
  }

  private String value(Object value, String unit) {
    return terms.times().value(value, unit);
  }

  private boolean keepsToday() {
    return found.search().keepsFromPolicy();
  }

  private boolean isByRegret() {
    return found.cases() != null;
  }

  private Optional<Advice.Room> room(Advice.AsGood values) {
    return advice.room().stream().filter(room -> room.path().equals(values.path())).findFirst();
  }

  /** Such as "4,800 h to 5,600 h; 11,000 h; never". */
  private String others(Advice.AsGood values) {
    if (values.noEffect() || room(values).filter(Advice.Room::noEffect).isPresent()) {
      return "it has no effect while the other decisions stay";
    }
    List<String> all =
        Stream.concat(
                values.ranges().stream()
                    .map(
                        span ->
                            (span.low() == span.high()
                                    ? ""
                                    : value(span.low(), values.unit()) + " to ")
                                + value(span.high(), values.unit())),
                values.words().stream())
            .toList();
    boolean alone = all.isEmpty() || all.equals(List.of(value(values.value(), values.unit())));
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
            "Proposed",
            isByRegret()
                ? "Largest regret is within one point for"
                : "Total cost is within 1% for"),
        advice.asGood().stream()
            .map(
                each -> List.of(label(each.path()), value(each.value(), each.unit()), others(each)))
            .toList());
  }

  private Listing changes() {
    return Listing.of(
        "",
        List.of(
            "Change",
            "Today",
            "Proposed",
            words().inMoney("Its part of the saving " + terms.period())),
        advice.changes().stream()
            .map(
                each ->
                    Listing.Row.of(
                        Listing.Cell.of(label(each.path())),
                        Listing.Cell.of(value(each.today(), each.unit())),
                        Listing.Cell.of(value(each.recommended(), each.unit())),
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
                        Listing.Cell.of("If " + each.meaning()),
                        Listing.Cell.of(
                            (each.change() > 0 ? "+" : "")
                                + Numbers.significant(100 * each.change(), 2)
                                + (each.clear() ? "" : " (not clear)"),
                            each.change())))
            .toList());
  }

  private String name() {
    return keepsToday() ? "today's policy" : "the proposed policy";
  }

  private Listing readings() {
    // Today's policy has no difference from itself to show.
    int columns = keepsToday() ? 3 : 4;
    return Listing.of(
        "",
        List.of(
                "Reading of the rules",
                words().heading(Figure.TOTAL_COST),
                words().heading(Figure.UNAVAILABILITY),
                "Against today's")
            .subList(0, columns),
        advice.readings().stream()
            .map(
                r ->
                    new Listing.Row(
                        List.of(
                                Listing.Cell.of(CasesView.label(r.reading())),
                                FigureFormat.cell(r.policy().totalCost(), 1),
                                FigureFormat.cell(r.policy().unavailability(), 100),
                                FigureFormat.cell(r.gain().totalCost(), 1))
                            .subList(0, columns),
                        "",
                        false))
            .toList());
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
                      + " if parts differ as much as the rules doubt, or if all wear as slowly or"
                      + " as fast as the rules allow. Costs are "
                      + terms.period()
                      + "."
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
            Plot.of("Proposed", Plot.Type.POINTS, new double[] {room.value()}, new double[1])
                .coloured(2));
    List<Chart.Mark> marks =
        new ArrayList<>(List.of(Chart.Mark.line("y", 1, isByRegret() ? "+1" : "+1%")));
    advice.asGood().stream()
        .filter(values -> values.path().equals(room.path()))
        .flatMap(values -> values.ranges().stream())
        .filter(span -> span.low() < span.high())
        .forEach(span -> marks.add(new Chart.Mark("x", span.low(), span.high(), "")));
    return Chart.of(
            label(room.path()),
            Chart.Axis.fitted(FigureFormat.withUnit("Value", room.unit())),
            Chart.Axis.fitted(
                isByRegret() ? "Change in largest regret (points)" : "Change in total cost (%)"),
            plots)
        .high(230)
        .marked(marks)
        .inUnit(
            room.unit().equals("h")
                ? terms.times().unitOf(Plot.values(room.profile(), Advice.Probe::value))
                : TimeUnit.HOURS);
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
