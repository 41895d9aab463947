package dev.fettle.report.view.study;

import dev.fettle.base.Numbers;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.report.view.View;
import dev.fettle.result.Outcome;
import dev.fettle.result.study.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Shows one history: everything on one time axis, from the conditions down to the jobs. */
public record TraceView(Outcome.Terms terms, Trace trace) implements View {
  private static final int MOST_MODES = 12;
  private static final int MOST_LANES = 40;
  private static final int MOST_ROWS = 1000;
  private static final int STRIP = 150;

  @Override
  public String subtitle() {
    return (trace.history() == null ? "the life without failures" : "history " + trace.history())
        + " under policy "
        + trace.policy()
        + ", over "
        + FigureFormat.span(terms.timeShown());
  }

  private static String describe(Trace.Event event) {
    return switch (event.kind()) {
      case "state" -> event.mode() + " turns " + event.state();
      case "inspection" ->
          event.state() == null ? "inspection" : "inspection finds " + event.state();
      case "action" ->
          "on_failure".equals(event.action())
              ? "repair after failure starts"
              : event.action() + " starts";
      case "failure" ->
          event.mode() == null
              ? "fails, tripped or on being switched in"
              : "fails by " + event.mode();
      default -> "is as new";
    };
  }

  private Listing listing(int most) {
    return Listing.of(
        "",
        List.of("Time (h)", "Component", "Event"),
        trace.events().stream()
            .limit(most)
            .map(
                e ->
                    Listing.Row.of(
                        Listing.Cell.of(Numbers.readable(Math.rint(e.time() * 10) / 10), e.time()),
                        Listing.Cell.of(e.component()),
                        Listing.Cell.of(describe(e))))
            .toList());
  }

  @Override
  public String summary() {
    return trace.events().isEmpty()
        ? "  Nothing happens in this history.\n"
        : listing(Integer.MAX_VALUE).asText(40);
  }

  private int count(String kind) {
    return (int) trace.events().stream().filter(event -> event.kind().equals(kind)).count();
  }

  @Override
  public List<Part> parts() {
    double down = trace.outages().stream().mapToDouble(spell -> spell.to() - spell.from()).sum();
    List<Part> parts = new ArrayList<>();
    parts.add(
        Part.Section.of(
            "Policy " + trace.policy(),
            new Part.Bullets(trace.description(), "plan"),
            new Part.Tiles(
                List.of(
                    new Part.Tile("Inspections", Numbers.readable(count("inspection")), ""),
                    new Part.Tile(
                        "Actions and repairs",
                        Numbers.readable(count("action")),
                        Numbers.count(count("renewal"), "renewal", "renewals")),
                    new Part.Tile(
                        "Failures",
                        Numbers.readable(count("failure")),
                        trace.history() == null ? "switched off in this trace" : ""),
                    new Part.Tile(
                        "System down",
                        Numbers.significant(down, 4) + " h",
                        Numbers.significant(100 * down / terms.timeShown(), 3)
                            + "% of the time")))));
    parts.add(Part.Section.of("Jobs and downtime", timeline()));
    trace.readings().stream()
        .limit(MOST_MODES)
        .forEach(
            mode ->
                parts.add(new Part.Section(mode.component() + ", " + mode.mode(), strips(mode))));
    if (trace.readings().size() > MOST_MODES) {
      parts.add(
          Part.Text.note(
              "The first " + MOST_MODES + " failure modes are drawn; readings.csv has all."));
    }
    parts.add(
        Part.Section.of(
            trace.events().size() > MOST_ROWS ? "The first events (events.csv has all)" : "Events",
            listing(MOST_ROWS)));
    return parts;
  }

  private Chart strip(String title, Chart.Axis y, List<Plot> plots) {
    return Chart.of(title, Chart.Axis.time(terms.timeShown()), y, plots)
        .stacked(STRIP + (plots.size() > 1 ? 24 : 0));
  }

  private Chart timeline() {
    List<String> components =
        trace.readings().stream()
            .map(Trace.Readings::component)
            .distinct()
            .limit(MOST_LANES)
            .toList();
    List<String> lanes =
        components.size() > 1
            ? Stream.concat(components.stream(), Stream.of("System")).toList()
            : components;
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
    plots.add(
        spans(
                "System down",
                components.size() > 1 ? trace.outages() : List.of(),
                s -> components.size())
            .coloured("dark"));
    for (List<String> kind :
        List.of(
            List.of("inspection", "Inspection", "4"),
            List.of("action", "Action or repair", "2"),
            List.of("failure", "Failure", "1"))) {
      List<Trace.Event> events =
          trace.events().stream()
              .filter(e -> e.kind().equals(kind.get(0)) && components.contains(e.component()))
              .limit(3 * MOST_ROWS)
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
    return strip("Up and down", Chart.Axis.named("", lanes), plots)
        .stacked(110 + 34 * lanes.size())
        .noted(
            "A lane is empty while it runs. Hold Ctrl and scroll over any chart to zoom them all.");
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

  private List<Part> strips(Trace.Readings mode) {
    List<Part> strips = new ArrayList<>();
    double[] time = mode.time();
    mode.values()
        .forEach(
            (name, values) -> {
              double[] mean = mode.values().get(name + " (mean)");
              if (!name.endsWith(" (mean)") && Arrays.stream(values).distinct().count() > 1) {
                Plot present = Plot.of(name, Plot.Type.LINE, time, values);
                strips.add(
                    strip(
                        name,
                        Chart.Axis.fitted(
                            List.of("age", "since_action", "time").contains(name)
                                ? "Hours"
                                : "Value"),
                        mean == null
                            ? List.of(present)
                            : List.of(
                                present.coloured("grey"),
                                Plot.of("mean since renewal", Plot.Type.LINE, time, mean)
                                    .coloured(0))));
              }
            });
    mode.degrees()
        .forEach(
            (output, terms) -> {
              List<Plot> plots = new ArrayList<>();
              boolean states = List.copyOf(terms.keySet()).equals(mode.states());
              terms.forEach(
                  (term, degrees) -> {
                    Plot plot = Plot.of(term, Plot.Type.STEP, time, degrees);
                    plots.add(states ? plot.asState(plots.size(), terms.size()) : plot);
                  });
              strips.add(strip("Degrees of " + output, Chart.Axis.of("Degree"), plots));
            });
    Trace.Wear wear = mode.wear();
    if (wear != null) {
      strips.addAll(WearCharts.of(trace, mode, wear, Chart.Axis.time(terms.timeShown())));
      return strips;
    }
    if (!mode.states().isEmpty()) {
      strips.add(
          strip(
              "State",
              Chart.Axis.named("", mode.states()),
              List.of(Plot.of("State", Plot.Type.STEP, time, mode.state()).coloured("dark"))));
    }
    strips.add(
        strip(
            "Failure rate",
            Chart.Axis.of("Per running hour"),
            List.of(Plot.of("Failure rate", Plot.Type.STEP, time, mode.rate()).coloured(1))));
    return strips;
  }

  @Override
  public Map<String, Csv> tables() {
    Csv events = new Csv(List.of("time", "component", "kind", "mode", "state", "action"));
    trace
        .events()
        .forEach(
            e ->
                events.add(
                    e.time(),
                    e.component(),
                    e.kind(),
                    Objects.toString(e.mode(), ""),
                    Objects.toString(e.state(), ""),
                    Objects.toString(e.action(), "")));
    List<Map<String, double[]>> columns =
        trace.readings().stream().map(TraceView::columns).toList();
    List<String> names = columns.stream().flatMap(own -> own.keySet().stream()).distinct().toList();
    Csv readings =
        new Csv(
            Stream.concat(Stream.of("component", "mode", "time", "state", "rate"), names.stream())
                .toList());
    for (int m = 0; m < columns.size(); m++) {
      Trace.Readings mode = trace.readings().get(m);
      for (int i = 0; i < mode.time().length; i++) {
        int row = i;
        List<Double> values =
            names.stream()
                .map(columns.get(m)::get)
                .map(column -> column == null ? Double.NaN : column[row])
                .toList();
        readings.add(
            mode.component(),
            mode.mode(),
            mode.time()[i],
            mode.states().isEmpty() ? "" : mode.states().get((int) mode.state()[i]),
            mode.rate()[i],
            values);
      }
    }
    return Map.of("events.csv", events, "readings.csv", readings);
  }

  private static Map<String, double[]> columns(Trace.Readings mode) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    Trace.Wear wear = mode.wear();
    if (wear != null) {
      columns.put("level", wear.level());
      columns.put("pace", wear.pace());
    }
    mode.values()
        .forEach(
            (name, values) ->
                columns.put(columns.containsKey(name) ? name + " (input)" : name, values));
    mode.degrees()
        .forEach(
            (output, terms) ->
                terms.forEach((term, degrees) -> columns.put(output + "." + term, degrees)));
    return columns;
  }
}
