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
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.study.Fleet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Shows a fleet: what the plan saves, what a budget buys, which assets matter, and the work to
 * come.
 */
public final class FleetView implements View {
  private static final int MOST_BARS = 15;
  private static final int MOST_ROWS = 300;
  private static final List<String> YEARLY = List.of("Inspections", "Planned actions", "Repairs");

  private final Outcome.Terms terms;
  private final Fleet fleet;
  private final FigureFormat words;

  public FleetView(Outcome.Terms terms, Fleet fleet) {
    this.terms = terms;
    this.fleet = fleet;
    words = new FigureFormat(terms.currency());
  }

  @Override
  public String subtitle() {
    return "a fleet of "
        + Numbers.count((long) fleet.plan().size() + fleet.refused().size(), "asset", "assets")
        + ", each with a search of its own";
  }

  private String money(Estimated value) {
    return words.figure(value, Figure.TOTAL_COST);
  }

  private String verdict() {
    if (fleet.plan().isEmpty()) {
      return "No asset has a result.";
    }
    Estimated saving = fleet.saving();
    double today = fleet.current().totalCost().mean();
    String size =
        money(new Estimated(Math.abs(saving.mean()), saving.standardError()))
            + (today > 0
                ? " (" + Numbers.significant(100 * Math.abs(saving.mean()) / today, 2) + "%)"
                : "");
    long kept = fleet.plan().stream().filter(Fleet.Row::unchanged).count();
    String change =
        (Double.isNaN(fleet.budget())
                ? "A policy of its own for each asset"
                : fleet.withinBudget()
                    ? "The plan with the least downtime for "
                        + words.suffixed(Numbers.readable(fleet.budget()), Figure.TOTAL_COST)
                        + " of maintenance"
                    : "The cheapest plan, which is over the budget,")
            + (saving.mean() >= 0
                ? " saves " + size + " against"
                : " costs " + size + " more in total than")
            + " today's policy."
            + (kept == 0
                ? ""
                : " " + Numbers.count(kept, "asset keeps", "assets keep") + " today's policy.");
    return (kept == fleet.plan().size()
            ? "The plan keeps today's policy for every asset"
                + (fleet.withinBudget() ? "." : ", and is over the budget.")
            : change)
        + dearer()
        + (fleet.unbudgeted().equals(fleet.planned())
            ? ""
            : " Without a budget, the assets' own recommendations cost "
                + money(fleet.unbudgeted().totalCost())
                + " in total, "
                + money(fleet.unbudgeted().maintenanceCost())
                + " of it for maintenance.");
  }

  private String dearer() {
    long dearer = fleet.plan().stream().filter(row -> row.gain().mean() < 0).count();
    if (dearer == 0) {
      return Double.isNaN(fleet.budget()) ? "" : " No asset costs more in total than today.";
    }
    return " "
        + Numbers.count(dearer, "asset costs", "assets cost")
        + " more in total than today. The plan allows that only for the sake of the limits"
        + (Double.isNaN(fleet.budget()) ? "" : " or the budget")
        + ", or for less downtime where that has no price.";
  }

  private List<Fleet.Row> ranked(ToDoubleFunction<Fleet.Row> value, int most) {
    return fleet.plan().stream()
        .sorted(Comparator.comparingDouble(value).reversed())
        .limit(most)
        .toList();
  }

  private static Listing.Row totals(String name, Fleet.Totals totals) {
    return Listing.Row.of(
        Listing.Cell.of(name),
        FigureFormat.cell(totals.totalCost(), 1),
        FigureFormat.cell(totals.maintenanceCost(), 1),
        FigureFormat.cell(totals.downtime(), 1));
  }

  @Override
  public String summary() {
    return Listing.of(
                "",
                List.of(
                    "Fleet",
                    words.inMoney("Total cost"),
                    words.inMoney("Maintenance cost"),
                    "Downtime (h)"),
                List.of(totals("today", fleet.current()), totals("plan", fleet.planned())))
            .asText(2)
        + "\n  "
        + verdict()
        + "\n  Each asset's policy is in assets.csv.\n";
  }

  @Override
  public List<Part> parts() {
    List<Part> parts =
        new ArrayList<>(
            List.of(
                Part.Section.of(
                    "The plan",
                    new Part.Text(verdict(), "lead"),
                    new Part.Tiles(
                        List.of(
                            tile(words.inMoney("Total cost"), Fleet.Totals::totalCost),
                            tile(words.inMoney("Maintenance cost"), Fleet.Totals::maintenanceCost),
                            tile("Downtime (h)", Fleet.Totals::downtime),
                            new Part.Tile(
                                "Assets",
                                Numbers.readable(fleet.plan().size()),
                                fleet.refused().isEmpty()
                                    ? ""
                                    : Numbers.readable(fleet.refused().size())
                                        + " more left out"))),
                    Part.Text.note(
                        "Sums over each asset's mission; the study's is "
                            + FigureFormat.span(terms.mission())
                            + ". ± is a 95% interval that errs on the wide side: the assets' errors"
                            + " are added up."))));
    if (!fleet.plan().isEmpty()) {
      parts.add(Part.Section.of("What money buys", curve()));
      parts.add(
          Part.Section.of(
              "The assets that matter most",
              Part.Group.columns(
                  List.of(
                      bars("By risk", "Risk today", row -> row.current().risk())
                          .noted("Risk is the expected cost of repairs, downtime and outages."),
                      bars("By gain", "Saving in total cost", row -> row.gain().mean())))));
      parts.add(
          Part.Section.of(
              "The work to come",
              Part.Group.columns(yearly()),
              Part.Text.note(
                  "Expected values, not discounted. A mission's last year may be a part of one.")));
      parts.add(
          Part.Section.of(
              fleet.plan().size() > MOST_ROWS
                  ? "The " + MOST_ROWS + " assets that gain most (assets.csv has all)"
                  : "Each asset's policy",
              listing()));
    }
    if (!fleet.refused().isEmpty()) {
      parts.add(
          Part.Section.of(
              "Assets with bad input",
              Listing.ofText(
                  "", List.of("Asset", "Cause"), refusals().stream().limit(MOST_ROWS).toList())));
    }
    return parts;
  }

  private Part.Tile tile(String label, Function<Fleet.Totals, Estimated> figure) {
    Estimated planned = figure.apply(fleet.planned());
    return new Part.Tile(
        label,
        Numbers.supported(planned.mean(), FigureFormat.REACH * planned.standardError()),
        "today " + FigureFormat.estimate(figure.apply(fleet.current()), 1));
  }

  private static Plot point(String name, Fleet.Totals totals) {
    return Plot.of(
            name,
            Plot.Type.NAMED_POINTS,
            new double[] {totals.maintenanceCost().mean()},
            List.of(totals.downtime()),
            1)
        .labelled(List.of(name), null);
  }

  private Chart curve() {
    List<Plot> plots =
        new ArrayList<>(
            List.of(
                Plot.of(
                    "Best mixes of policies",
                    Plot.Type.LINE,
                    Plot.values(fleet.curve(), point -> point[0]),
                    Plot.values(fleet.curve(), point -> point[1])),
                point("Today", fleet.current()),
                point("Plan", fleet.planned())));
    if (!fleet.unbudgeted().equals(fleet.planned())) {
      plots.add(point("Without a budget", fleet.unbudgeted()));
    }
    return Chart.of(
            "Maintenance cost against downtime",
            Chart.Axis.fitted(words.inMoney("Maintenance cost")),
            Chart.Axis.fitted("Downtime (h)"),
            plots)
        .marked(
            Double.isNaN(fleet.budget())
                ? List.of()
                : List.of(Chart.Mark.line("x", fleet.budget(), "Budget")))
        .high(380)
        .noted(
            "Built from the assets' own fronts. --budget picks the mix for a given maintenance"
                + " cost. It passes over policies that cost an asset more in total than today's, so"
                + " the plan can lie above the line.");
  }

  private Chart bars(String title, String label, ToDoubleFunction<Fleet.Row> value) {
    List<Fleet.Row> rows = ranked(value, MOST_BARS);
    return Chart.of(
            title,
            Chart.Axis.of(words.inMoney(label)),
            Chart.Axis.named("", rows.stream().map(Fleet.Row::asset).toList()),
            List.of(
                Plot.of(
                    label, Plot.Type.BARS, Plot.values(rows, value), Plot.indices(rows.size()))))
        .high(80 + 26 * rows.size());
  }

  private List<Chart> yearly() {
    Chart.Axis years =
        Chart.Axis.named(
            "Year",
            IntStream.rangeClosed(1, fleet.years().size()).mapToObj(String::valueOf).toList());
    BiFunction<String, Integer, Plot> plot =
        (name, column) ->
            Plot.of(
                name,
                Plot.Type.BARS,
                Plot.indices(fleet.years().size()),
                Plot.values(fleet.years(), year -> year[column]));
    return List.of(
        Chart.of(
            "Yearly workload",
            years,
            Chart.Axis.of("Jobs"),
            IntStream.range(0, YEARLY.size())
                .mapToObj(c -> plot.apply(YEARLY.get(c), c).coloured(c == 0 ? 4 : c - 1))
                .toList()),
        Chart.of(
            "Yearly budget",
            years,
            Chart.Axis.of(words.inMoney("Maintenance cost")),
            List.of(plot.apply("Maintenance cost", YEARLY.size()))));
  }

  private Listing listing() {
    return Listing.of(
        "",
        List.of(
            "Asset",
            "Policy",
            words.inMoney("Saving"),
            words.inMoney("Risk today"),
            words.inMoney("Maintenance cost"),
            "Downtime (h)"),
        ranked(row -> row.gain().mean(), MOST_ROWS).stream()
            .map(
                row ->
                    Listing.Row.of(
                        Listing.Cell.of(row.asset()),
                        Listing.Cell.of(
                            (row.unchanged() ? "As today. " : "")
                                + String.join(" ", row.planned().description())),
                        FigureFormat.cell(row.gain(), 1),
                        Listing.Cell.of(row.current().risk(), 2),
                        FigureFormat.cell(row.planned().maintenanceCost(), 1),
                        FigureFormat.cell(row.planned().downtime(), 1)))
            .toList());
  }

  private List<List<String>> refusals() {
    return fleet.refused().stream()
        .map(refusal -> List.of(refusal.asset(), refusal.error()))
        .toList();
  }

  @Override
  public Map<String, Csv> tables() {
    List<String> decisions =
        fleet.plan().stream()
            .flatMap(row -> row.planned().decisions().keySet().stream())
            .distinct()
            .toList();
    Csv assets =
        new Csv(
            Stream.of(
                    List.of("asset"),
                    decisions,
                    Csv.headers(
                        List.of("policy"),
                        List.of(
                            "total_cost",
                            "maintenance_cost",
                            "downtime",
                            "current_total_cost",
                            "saving")),
                    List.of("current_risk", "meets_limits", "warnings"))
                .flatMap(List::stream)
                .toList());
    fleet
        .plan()
        .forEach(
            row ->
                assets.add(
                    row.asset(),
                    decisions.stream()
                        .map(path -> row.planned().decisions().getOrDefault(path, ""))
                        .toList(),
                    String.join(" ", row.planned().description()),
                    row.planned().totalCost(),
                    row.planned().maintenanceCost(),
                    row.planned().downtime(),
                    row.current().totalCost(),
                    row.gain(),
                    row.current().risk(),
                    row.meetsLimits(),
                    String.join(" ", row.warnings())));
    Csv years = new Csv(List.of("year", "inspections", "actions", "repairs", "maintenance_cost"));
    IntStream.range(0, fleet.years().size())
        .forEach(
            year -> years.add(year + 1, Arrays.stream(fleet.years().get(year)).boxed().toList()));
    Csv curve = new Csv(List.of("maintenance_cost", "downtime"));
    fleet.curve().forEach(point -> curve.add(point[0], point[1]));
    return Map.of(
        "assets.csv",
        assets,
        "years.csv",
        years,
        "curve.csv",
        curve,
        "refused.csv",
        Csv.of(List.of("asset", "error"), refusals()));
  }
}
