package dev.fettle.report.view.study;

import dev.fettle.base.Numbers;
import dev.fettle.base.words.TimeUnit;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.report.view.Copies;
import dev.fettle.report.view.View;
import dev.fettle.result.Outcome;
import dev.fettle.result.study.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Shows one history: everything on one time axis, from the conditions down to the jobs. */
public record TraceView(Outcome.Terms terms, Trace trace) implements View {
  private static final int MOST_MODES = 12;
  private static final int MOST_ROWS = 1000;
  private static final int STRIP = 150;

  @Override
  public String subtitle() {
    return (trace.history() == null ? "the life without failures" : "history " + trace.history())
        + " under policy "
        + trace.policy()
        + ", over "
        + terms.times().span(terms.timeShown());
  }

  static String describe(Trace.Event event) {
    return switch (event.kind()) {
      case "state" -> event.mode() + " turns " + event.state();
      case "inspection" ->
          Objects.toString(event.action(), "inspection")
              + (event.state() == null ? "" : " finds " + event.state());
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

  /** One row of the list of events. */
  private record Line(double time, String component, String text) {}

  /** The events and the shutdowns. At one instant, a shutdown begins first and ends last. */
  private List<Line> lines() {
    List<Line> lines = new ArrayList<>();
    trace.shutdowns().forEach(stop -> lines.add(new Line(stop.from(), "", "shutdown begins")));
    trace.events().forEach(e -> lines.add(new Line(e.time(), e.component(), describe(e))));
    trace.shutdowns().stream()
        .filter(stop -> stop.to() < terms.timeShown())
        .forEach(stop -> lines.add(new Line(stop.to(), "", "shutdown ends")));
    lines.sort(Comparator.comparingDouble(Line::time));
    return lines;
  }

  private Listing listing(int most) {
    TimeUnit unit = terms.times().unitOfClock(terms.timeShown());
    double scale = unit == TimeUnit.HOURS ? 10 : 1000;
    return Listing.of(
        "",
        List.of("Time (" + unit.plural() + ")", "Component", "Event"),
        lines().stream()
            .limit(most)
            .map(
                line ->
                    Listing.Row.of(
                        Listing.Cell.of(
                            Numbers.readable(Math.rint(unit.count(line.time) * scale) / scale),
                            line.time),
                        Listing.Cell.of(line.component),
                        Listing.Cell.of(line.text)))
            .toList());
  }

  @Override
  public String summary() {
    return lines().isEmpty()
        ? "  Nothing happens in this history.\n"
        : listing(Integer.MAX_VALUE).asText(40);
  }

  private int count(String kind) {
    return (int) trace.events().stream().filter(event -> event.kind().equals(kind)).count();
  }

  @Override
  public List<Part> parts() {
    TraceTimeline timeline = new TraceTimeline(terms, trace);
    double down = timeline.hoursLost();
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
                        terms.partialOutput() ? "Output lost" : "System down",
                        Numbers.significant(down, 4) + " h",
                        (terms.partialOutput() ? "of full loss, or " : "")
                            + Numbers.significant(100 * down / terms.timeShown(), 3)
                            + (terms.partialOutput() ? "% of the output" : "% of the time"))))));
    parts.add(new Part.Section("Jobs and downtime", timeline.charts()));
    Copies.atMost(MOST_MODES, trace.readings(), Trace.Readings::component)
        .forEach(
            mode ->
                parts.add(new Part.Section(mode.component() + ", " + mode.mode(), strips(mode))));
    if (trace.readings().size() > MOST_MODES) {
      parts.add(
          Part.Text.note("Only " + MOST_MODES + " failure modes are drawn; readings.csv has all."));
    }
    parts.add(
        Part.Section.of(
            lines().size() > MOST_ROWS ? "The first events (events.csv has all)" : "Events",
            listing(MOST_ROWS)));
    return parts;
  }

  private Chart strip(String title, Chart.Axis y, List<Plot> plots) {
    return Chart.of(title, Chart.Axis.time(terms.timeShown()), y, plots)
        .stacked(STRIP + (plots.size() > 1 ? 24 : 0));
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
    return Map.of(
        "events.csv",
        events,
        "readings.csv",
        readings,
        "system.csv",
        new TraceTimeline(terms, trace).table());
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
