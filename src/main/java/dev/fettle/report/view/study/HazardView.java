package dev.fettle.report.view.study;

import dev.fettle.base.Numbers;
import dev.fettle.base.words.TimeUnit;
import dev.fettle.base.words.TimeWords;
import dev.fettle.report.page.Chart;
import dev.fettle.report.page.Csv;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.report.page.Plot;
import dev.fettle.report.view.View;
import dev.fettle.result.figures.VariedPath;
import dev.fettle.result.study.Hazards;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Shows the lives of failure modes, and the values that lead to them. */
public record HazardView(TimeWords times, Hazards hazards) implements View {
  private static final int MOST_COMPONENTS = 20;

  @Override
  public String subtitle() {
    return "hazard and reliability, new at 0 and never maintained";
  }

  private String variant(Hazards.Life life) {
    return hazards.varied().stream()
        .map(
            v ->
                v.path().substring(v.path().lastIndexOf('.') + 1).replace('_', ' ')
                    + " "
                    + times.value(life.decisions().get(v.path()), v.unit()))
        .collect(Collectors.joining(", "));
  }

  private String name(Hazards.Life life) {
    return Objects.requireNonNullElse(life.mode(), "all modes")
        + (hazards.varied().isEmpty() ? "" : " (" + variant(life) + ")");
  }

  private List<String> componentNames() {
    return hazards.components().stream().map(Hazards.Life::component).distinct().toList();
  }

  /** A component's modes and, if it has several, their series. */
  private List<Hazards.Life> lives(String component) {
    List<Hazards.Life> modes =
        hazards.modes().stream().filter(life -> life.component().equals(component)).toList();
    boolean several = modes.stream().map(Hazards.Life::mode).distinct().count() > 1;
    return Stream.concat(
            modes.stream(),
            hazards.components().stream()
                .filter(life -> several && life.component().equals(component)))
        .toList();
  }

  /** The unit of the tables, which is that of the charts. */
  private TimeUnit unit() {
    double[] time = hazards.modes().get(0).curve().time();
    return times.unitOfClock(time[time.length - 1]);
  }

  private Listing overview() {
    List<Hazards.Point> points = hazards.modes().get(0).points();
    TimeUnit unit = unit();
    String last = unit.text(points.get(points.size() - 1).time(), 6);
    return Listing.of(
        "",
        List.of(
            "Component",
            "Mode",
            "Mean life (" + unit.plural() + ")",
            "B10 (" + unit.plural() + ")",
            "Hazard at " + last + " (/h)",
            "Reliability then"),
        componentNames().stream()
            .flatMap(c -> lives(c).stream())
            .map(
                life -> {
                  Hazards.Point point = life.points().get(points.size() - 1);
                  return new Listing.Row(
                      List.of(
                          Listing.Cell.of(life.component()),
                          Listing.Cell.of(name(life)),
                          Listing.Cell.of(unit.count(life.meanLife()), 4),
                          Listing.Cell.of(unit.count(life.b10()), 4),
                          Listing.Cell.of(point.hazard(), 4),
                          Listing.Cell.of(point.reliability(), 4)),
                      "",
                      life.mode() == null);
                })
            .toList());
  }

  private Listing workings(List<Hazards.Life> lives) {
    return Listing.of(
        "Values to check",
        List.of("Mode", "Symbol", "Value", "Unit", "Range over time", "Meaning"),
        lives.stream()
            .flatMap(
                life ->
                    life.workings().stream()
                        .map(
                            w ->
                                Listing.Row.of(
                                    Listing.Cell.of(name(life)),
                                    Listing.Cell.of(w.name()),
                                    Listing.Cell.of(w.value(), 6),
                                    Listing.Cell.of(w.unit()),
                                    Listing.Cell.of(
                                        w.least() == w.most()
                                            ? ""
                                            : Numbers.significant(w.least(), 4)
                                                + " to "
                                                + Numbers.significant(w.most(), 4)),
                                    Listing.Cell.of(w.meaning()))))
            .toList());
  }

  private Listing points(List<Hazards.Life> lives) {
    boolean readiness =
        lives.stream().anyMatch(life -> life.points().get(0).missionReadiness() != null);
    List<String> labels =
        Stream.of(
                "Mode",
                "Time (" + unit().plural() + ")",
                "Hazard (/h)",
                "Cumulative hazard",
                "Reliability",
                "Survives next " + times.text(lives.get(0).interval()),
                "Mission readiness")
            .limit(readiness ? 7 : 6)
            .toList();
    return Listing.of(
        "At chosen times",
        labels,
        lives.stream()
            .flatMap(
                life ->
                    life.points().stream()
                        .map(
                            p ->
                                new Listing.Row(
                                    Stream.concat(
                                            Stream.of(
                                                Listing.Cell.of(name(life)),
                                                Listing.Cell.of(
                                                    unit().count(p.time()),
                                                    unit() == TimeUnit.HOURS ? 8 : 4)),
                                            DoubleStream.of(
                                                    p.hazard(),
                                                    p.cumulativeHazard(),
                                                    p.reliability(),
                                                    p.survivesInterval(),
                                                    Objects.requireNonNullElse(
                                                        p.missionReadiness(), Double.NaN))
                                                .mapToObj(value -> Listing.Cell.of(value, 4)))
                                        .limit(labels.size())
                                        .toList(),
                                    "",
                                    false)))
            .toList());
  }

  @Override
  public String summary() {
    StringBuilder text = new StringBuilder(overview().asText(40));
    if (componentNames().size() == 1 && hazards.varied().isEmpty()) {
      Listing values = workings(hazards.modes());
      text.append('\n')
          .append(points(hazards.components()).asText(20))
          .append(values.rows().isEmpty() ? "" : "\n" + values.asText(40));
    }
    return text.toString();
  }

  @Override
  public List<Part> parts() {
    List<Part> parts =
        new ArrayList<>(
            List.of(
                Part.Section.of(
                    "Lives",
                    overview(),
                    Part.Text.note(
                        "B10 is the time by which a tenth have failed. Past the mission's end,"
                            + " rules keep their last state and a record that does not repeat goes"
                            + " on at its average."))));
    for (String component : componentNames().stream().limit(MOST_COMPONENTS).toList()) {
      List<Hazards.Life> lives = lives(component);
      List<Part> own = new ArrayList<>();
      if (hazards.varied().isEmpty()) {
        own.add(charts("", lives, this::name));
      } else {
        lives.stream()
            .collect(
                Collectors.groupingBy(
                    life -> Objects.requireNonNullElse(life.mode(), "all modes"),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .forEach((mode, family) -> own.add(charts(", " + mode, family, this::variant)));
      }
      own.add(points(lives));
      if (!workings(lives).rows().isEmpty()) {
        own.add(workings(lives));
      }
      parts.add(new Part.Section(component, own));
    }
    if (componentNames().size() > MOST_COMPONENTS) {
      parts.add(
          Part.Text.note(
              "The first " + MOST_COMPONENTS + " components are drawn; the CSV tables have all."));
    }
    return parts;
  }

  private Part charts(
      String suffix, List<Hazards.Life> lives, Function<Hazards.Life, String> label) {
    double[] time = lives.get(0).curve().time();
    Chart.Axis age = Chart.Axis.between("Age (h)", 0, time[time.length - 1]);
    Function<Function<Hazards.Course, double[]>, List<Plot>> plots =
        column ->
            lives.stream()
                .map(
                    life -> {
                      Plot plot =
                          Plot.of(
                              label.apply(life),
                              Plot.Type.LINE,
                              life.curve().time(),
                              column.apply(life.curve()));
                      return life.mode() == null && suffix.isEmpty() ? plot.coloured("dark") : plot;
                    })
                .toList();
    double[] peaks =
        Plot.values(
            lives,
            life -> Arrays.stream(life.curve().hazard()).filter(Double::isFinite).max().orElse(0));
    double lowest = Arrays.stream(peaks).filter(peak -> peak > 0).min().orElse(1);
    boolean wide = Arrays.stream(peaks).max().orElse(0) > 100 * lowest;
    return Part.Group.columns(
        List.of(
            Chart.of(
                "Hazard" + suffix,
                age,
                wide ? Chart.Axis.logarithmic("Per hour") : Chart.Axis.of("Per hour"),
                plots.apply(
                    curve ->
                        Arrays.stream(curve.hazard())
                            .map(h -> wide && h < lowest / 100 ? Double.NaN : h)
                            .toArray())),
            Chart.of(
                "Reliability" + suffix,
                age,
                Chart.Axis.between("Still working (%)", 0, 100),
                plots.apply(curve -> Plot.percent(curve.reliability()))),
            Chart.of(
                    "Chance of surviving the next " + times.text(lives.get(0).interval()) + suffix,
                    age,
                    Chart.Axis.fitted("If working now (%)"),
                    plots.apply(curve -> Plot.percent(curve.survivesInterval())))
                .high(240)));
  }

  @Override
  public Map<String, Csv> tables() {
    Function<List<String>, Csv> table =
        more ->
            new Csv(
                Stream.of(
                        List.of("component", "mode"),
                        hazards.varied().stream().map(VariedPath::path).toList(),
                        more)
                    .flatMap(List::stream)
                    .toList());
    Csv lives = table.apply(List.of("mean_life", "b10", "interval"));
    Csv points =
        table.apply(
            List.of("time", "hazard", "cumulative_hazard", "reliability", "survives_interval"));
    Csv workings = table.apply(List.of("name", "value", "unit", "least", "most"));
    for (Hazards.Life life :
        Stream.concat(hazards.modes().stream(), hazards.components().stream()).toList()) {
      List<Object> who =
          List.of(life.component(), Objects.toString(life.mode(), ""), life.decisions().values());
      lives.add(who, life.meanLife(), life.b10(), life.interval());
      life.points()
          .forEach(
              p ->
                  points.add(
                      who,
                      p.time(),
                      p.hazard(),
                      p.cumulativeHazard(),
                      p.reliability(),
                      p.survivesInterval()));
      life.workings()
          .forEach(w -> workings.add(who, w.name(), w.value(), w.unit(), w.least(), w.most()));
    }
    return Map.of("lives.csv", lives, "points.csv", points, "workings.csv", workings);
  }
}
