package dev.fettle.report.view.study;

import dev.fettle.base.Numbers;
import dev.fettle.base.words.TimeUnit;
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
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.figures.VariedPath;
import dev.fettle.result.study.Sweep;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shows a sweep: lines for one decision, heat maps for two. */
public final class SweepView implements View {
  private static final int MOST_ROWS = 500;
  private static final List<Figure> DRAWN =
      List.of(Figure.TOTAL_COST, Figure.MAINTENANCE_COST, Figure.UNAVAILABILITY, Figure.FAILURES);

  private final Outcome.Terms terms;
  private final Sweep sweep;
  private final FigureFormat words;
  private final PolicyResult best;
  private final Set<String> near;

  /** The decisions that take more than one value; the first of all if none does. */
  private final List<VariedPath> axes;

  public SweepView(Outcome.Terms terms, Sweep sweep) {
    this.terms = terms;
    this.sweep = sweep;
    words = FigureFormat.of(terms);
    best =
        sweep.policies().stream()
            .filter(point -> point.name().equals(sweep.best()))
            .findFirst()
            .orElseThrow();
    near = Set.copyOf(sweep.nearBest());
    List<VariedPath> moving =
        sweep.varied().stream().filter(varied -> values(varied).size() > 1).toList();
    axes = moving.isEmpty() ? sweep.varied().subList(0, 1) : moving;
  }

  private List<Object> values(VariedPath varied) {
    return sweep.policies().stream().map(point -> value(point, varied)).distinct().toList();
  }

  private static Object value(PolicyResult point, VariedPath varied) {
    return point.decisions().getOrDefault(varied.path(), "");
  }

  @Override
  public String subtitle() {
    return (sweep.partial() ? "Partial: " : "")
        + Numbers.count(sweep.policies().size(), "variant", "variants")
        + " of policy "
        + sweep.policy()
        + ", each over "
        + FigureFormat.basis(terms);
  }

  private String verdict() {
    String at =
        sweep.varied().stream()
            .map(v -> terms.times().value(value(best, v), v.unit()) + " as " + v.phrase())
            .collect(Collectors.joining(", "));
    List<PolicyResult> flat = flatRange();
    String range =
        axes.size() == 1 && flat.size() > 1
            ? " It stays within 1% from "
                + terms.times().value(value(flat.get(0), axes.get(0)), axes.get(0).unit())
                + " to "
                + terms
                    .times()
                    .value(value(flat.get(flat.size() - 1), axes.get(0)), axes.get(0).unit())
                + "."
            : near.size() > 1
                ? " "
                    + Numbers.count(near.size() - 1L, "other point is", "other points are")
                    + " within 1% of it."
                : " No other point is within 1% of it.";
    return (sweep.partial() ? "Of the finished points, total" : "Total")
        + " cost is least with "
        + at
        + "."
        + range
        + VariedPath.explained(sweep.varied()).stream()
            .map(" "::concat)
            .collect(Collectors.joining());
  }

  /** The unbroken run of points round the best that are within 1% of it. */
  private List<PolicyResult> flatRange() {
    List<PolicyResult> points = ordered();
    int from = points.indexOf(best);
    int to = from;
    while (from > 0 && near.contains(points.get(from - 1).name())) {
      from--;
    }
    while (to + 1 < points.size() && near.contains(points.get(to + 1).name())) {
      to++;
    }
    return points.subList(from, to + 1);
  }

  private boolean isNumeric() {
    return values(axes.get(0)).stream().allMatch(Number.class::isInstance);
  }

  private double number(PolicyResult point) {
    return ((Number) value(point, axes.get(0))).doubleValue();
  }

  private List<PolicyResult> ordered() {
    return axes.size() == 1 && isNumeric()
        ? sweep.policies().stream().sorted(Comparator.comparingDouble(this::number)).toList()
        : sweep.policies();
  }

  private Listing listing(List<PolicyResult> points) {
    return Listing.of(
        "",
        words.headingsInFull(sweep.varied().stream().map(SweepView::label).toList()),
        points.stream()
            .map(
                point ->
                    new Listing.Row(
                        Stream.concat(
                                sweep.varied().stream()
                                    .map(
                                        v ->
                                            FigureFormat.decision(
                                                value(point, v), v.unit(), terms.times())),
                                FigureFormat.cellsInFull(point).stream())
                            .toList(),
                        "",
                        point.equals(best)))
            .toList());
  }

  /** All points if they are few enough, else the cheapest. */
  private List<PolicyResult> atMost(int count) {
    List<PolicyResult> points = sweep.policies();
    return points.size() <= count
        ? points
        : points.stream()
            .sorted(Comparator.comparingDouble(point -> point.totalCost().inTheEnd()))
            .limit(count)
            .toList();
  }

  @Override
  public String summary() {
    boolean all = sweep.policies().size() <= 25;
    return (all ? "" : "The 10 with the least total cost:\n")
        + listing(atMost(all ? 25 : 10)).asText(25)
        + "\n  "
        + verdict()
        + "\n  "
        + FigureFormat.footnote(terms)
        + "\n";
  }

  @Override
  public List<Part> parts() {
    PolicyPanel panel = new PolicyPanel(terms, best);
    return List.of(
        Part.Section.of(
            "The best point",
            new Part.Text(verdict(), "lead"),
            panel.plan(),
            panel.tiles(),
            Part.Text.note(FigureFormat.footnote(terms))),
        Part.Section.of(
            "Across the range",
            Part.Group.columns(
                DRAWN.stream()
                    .map(figure -> axes.size() == 1 ? line(figure) : heatMap(figure))
                    .toList())),
        Part.Section.of(
            sweep.policies().size() <= MOST_ROWS
                ? (sweep.partial() ? "Every finished point" : "Every point")
                : "The " + MOST_ROWS + " cheapest points (policies.csv has all)",
            listing(atMost(MOST_ROWS))));
  }

  private static String label(VariedPath varied) {
    return FigureFormat.capitalised(varied.label());
  }

  private Chart.Axis named(VariedPath varied) {
    return Chart.Axis.named(
        label(varied),
        values(varied).stream().map(value -> terms.times().value(value, varied.unit())).toList());
  }

  private Chart line(Figure figure) {
    List<PolicyResult> points = ordered();
    double[] x = isNumeric() ? Plot.values(points, this::number) : Plot.indices(points.size());
    ToDoubleFunction<PolicyResult> place = point -> x[points.indexOf(point)];
    List<PolicyResult> flat = flatRange();
    List<Plot> plots =
        List.of(
            Plot.of(
                words.title(figure),
                isNumeric() && x.length > 1 ? Plot.Type.LINE : Plot.Type.POINTS,
                x,
                points.stream().map(point -> point.figure(figure)).toList(),
                FigureFormat.factor(figure)),
            Plot.of(
                    "Least total cost",
                    Plot.Type.POINTS,
                    new double[] {place.applyAsDouble(best)},
                    List.of(best.figure(figure)),
                    FigureFormat.factor(figure))
                .coloured(2));
    return Chart.of(
            words.title(figure),
            isNumeric()
                ? Chart.Axis.fitted(FigureFormat.withUnit(label(axes.get(0)), axes.get(0).unit()))
                : named(axes.get(0)),
            Chart.Axis.fitted(words.heading(figure)),
            plots)
        .marked(
            flat.size() < 2
                ? List.of()
                : List.of(
                    new Chart.Mark(
                        "x",
                        place.applyAsDouble(flat.get(0)),
                        place.applyAsDouble(flat.get(flat.size() - 1)),
                        "Within 1%")))
        .noted("With its 95% band.")
        .inUnit(
            isNumeric() && axes.get(0).unit().equals("h")
                ? terms.times().unitOf(x)
                : TimeUnit.HOURS);
  }

  private Chart heatMap(Figure figure) {
    List<VariedPath> others = axes.subList(2, axes.size());
    List<PolicyResult> slice =
        sweep.policies().stream()
            .filter(point -> others.stream().allMatch(v -> value(point, v).equals(value(best, v))))
            .toList();
    List<Object> across = values(axes.get(0));
    List<Object> up = values(axes.get(1));
    BiFunction<String, List<PolicyResult>, Plot> plot =
        (name, points) ->
            Plot.of(
                name,
                points.equals(slice) ? Plot.Type.HEAT : Plot.Type.POINTS,
                Plot.values(points, p -> across.indexOf(value(p, axes.get(0)))),
                Plot.values(points, p -> up.indexOf(value(p, axes.get(1)))));
    List<Plot> plots =
        List.of(
            plot.apply(words.heading(figure), slice)
                .with(
                    Plot.values(
                        slice,
                        point -> FigureFormat.factor(figure) * point.figure(figure).inTheEnd())),
            plot.apply("Least total cost", List.of(best)).coloured(2));
    return Chart.of(words.heading(figure), named(axes.get(0)), named(axes.get(1)), plots)
        .high(360)
        .noted(
            "The dot marks the least total cost."
                + (others.isEmpty() ? "" : " The other decisions are as they are there."));
  }

  @Override
  public Map<String, Csv> tables() {
    return Map.of("policies.csv", PolicyTables.figures(sweep.policies()));
  }
}
