package dev.fettle.report.view.study;

import dev.fettle.report.page.Chart;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.report.view.Copies;
import dev.fettle.result.Outcome;
import dev.fettle.result.study.Trace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** When each component and the whole system of one history were down, and how much was put out. */
record TraceTimeline(Outcome.Terms terms, Trace trace) {
  private static final int MOST_LANES = 40;
  private static final int MOST_POINTS = 3000;

  /** A stretch of time in which the system gave less than its whole output. */
  private record Stretch(String kind, double from, double to, double output) {}

  List<Part> charts() {
    return terms.partialOutput() ? List.of(lanes(), output()) : List.of(lanes());
  }

  private List<Stretch> stretches() {
    return Stream.concat(
            Stream.concat(trace.outages().stream(), trace.shutdowns().stream())
                .map(spell -> new Stretch(spell.kind(), spell.from(), spell.to(), 0)),
            trace.reducedOutput().stream()
                .map(part -> new Stretch("reduced_output", part.from(), part.to(), part.share())))
        .sorted(Comparator.comparingDouble(Stretch::from))
        .toList();
  }

  /** The system's downtime, in hours of full loss. A shutdown is none. */
  double hoursLost() {
    return stretches().stream()
        .filter(stretch -> !stretch.kind.equals("shutdown"))
        .mapToDouble(stretch -> (1 - stretch.output) * (stretch.to - stretch.from))
        .sum();
  }

  Csv table() {
    Csv table = new Csv(List.of("from", "to", "kind", "output"));
    stretches().forEach(each -> table.add(each.from, each.to, each.kind, each.output));
    return table;
  }

  private Chart output() {
    NavigableMap<Double, Double> steps = new TreeMap<>(Map.of(0.0, 100.0));
    for (Stretch stretch : stretches()) {
      steps.put(stretch.from, 100 * stretch.output);
      steps.put(stretch.to, 100.0);
    }
    // The line ends as it stood, since nothing is known of what follows.
    steps.put(terms.timeShown(), steps.lowerEntry(terms.timeShown()).getValue());
    List<Map.Entry<Double, Double>> points = List.copyOf(steps.entrySet());
    return Chart.of(
            "Output",
            Chart.Axis.time(terms.timeShown()),
            Chart.Axis.between("Output (%)", 0, 100),
            List.of(
                Plot.of(
                    "Output",
                    Plot.Type.STEP,
                    Plot.values(points, Map.Entry::getKey),
                    Plot.values(points, Map.Entry::getValue))))
        .stacked(170)
        .noted(
            trace.shutdowns().isEmpty()
                ? ""
                : "There is no output in a shutdown, but that does not count as lost.");
  }

  private Chart lanes() {
    List<String> all = trace.readings().stream().map(Trace.Readings::component).distinct().toList();
    List<String> components = Copies.atMost(MOST_LANES, all, name -> name);
    boolean systemLane = all.size() > 1 || !trace.shutdowns().isEmpty();
    List<String> lanes =
        systemLane ? Stream.concat(components.stream(), Stream.of("System")).toList() : components;
    List<Plot> plots = new ArrayList<>();
    for (List<String> kind :
        List.of(
            List.of("standby", "Standby", "grey"),
            List.of("maintenance", "Down for a job", "0"),
            List.of("failed", "Failed", "1"))) {
      List<Trace.Spell> spells =
          trace.spells().stream()
              .filter(s -> s.kind().equals(kind.get(0)) && components.contains(s.component()))
              .toList();
      plots.add(
          spans(kind.get(1), spells, s -> components.indexOf(s.component())).coloured(kind.get(2)));
    }
    plots.add(spans("Shutdown", trace.shutdowns(), s -> components.size()).coloured(3));
    plots.add(
        spans(
                "Reduced output",
                trace.reducedOutput().stream()
                    .map(part -> new Trace.Spell("", "", part.from(), part.to()))
                    .filter(part -> systemLane)
                    .toList(),
                s -> components.size())
            .coloured(5));
    plots.add(
        spans("System down", systemLane ? trace.outages() : List.of(), s -> components.size())
            .coloured("dark"));
    for (List<String> kind :
        List.of(
            List.of("inspection", "Inspection", "4"),
            List.of("action", "Action or repair", "2"),
            List.of("failure", "Failure", "1"))) {
      List<Trace.Event> events =
          trace.events().stream()
              .filter(e -> e.kind().equals(kind.get(0)) && components.contains(e.component()))
              .limit(MOST_POINTS)
              .toList();
      plots.add(
          Plot.of(
                  kind.get(1),
                  Plot.Type.POINTS,
                  Plot.values(events, Trace.Event::time),
                  Plot.values(events, e -> components.indexOf(e.component())))
              .labelled(events.stream().map(TraceView::describe).toList(), null)
              .coloured(kind.get(2)));
    }
    plots.removeIf(plot -> plot.x().length == 0);
    return Chart.of(
            "Up and down", Chart.Axis.time(terms.timeShown()), Chart.Axis.named("", lanes), plots)
        .stacked(110 + 34 * lanes.size())
        .noted(
            "A lane is empty while it runs. Hold Ctrl and scroll over any chart to zoom them all."
                + (all.size() > components.size()
                    ? " Only "
                        + MOST_LANES
                        + " of "
                        + all.size()
                        + " lanes are drawn; events.csv has all."
                    : ""));
  }

  private static Plot spans(
      String name, List<Trace.Spell> spells, ToDoubleFunction<Trace.Spell> lane) {
    return Plot.of(
            name,
            Plot.Type.SPANS,
            Plot.values(spells, Trace.Spell::from),
            Plot.values(spells, lane))
        .with(Plot.values(spells, Trace.Spell::to));
  }
}
