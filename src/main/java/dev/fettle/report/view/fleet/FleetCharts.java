package dev.fettle.report.view.fleet;

import dev.fettle.report.page.Chart;
import dev.fettle.report.page.Plot;
import dev.fettle.result.study.Fleet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The charts of a fleet's report. */
record FleetCharts(Fleet fleet, FleetWords words) {
  private static final int MOST_BARS = 15;
  static final List<String> YEARLY = List.of("Inspections", "Planned actions", "Repairs");

  static List<Fleet.Row> ranked(Fleet fleet, ToDoubleFunction<Fleet.Row> value, int most) {
    return fleet.plan().stream()
        .sorted(Comparator.comparingDouble(value).reversed())
        .limit(most)
        .toList();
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

  Chart curve() {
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
    if (fleet.common() != null
        && !fleet.common().totals().equals(fleet.planned())
        && !fleet.common().totals().equals(fleet.current())) {
      plots.add(point("One policy for all", fleet.common().totals()));
    }
    return Chart.of(
            "Maintenance cost against downtime",
            Chart.Axis.fitted(words.money("Maintenance cost")),
            Chart.Axis.fitted(words.downtime()),
            plots)
        .marked(
            Double.isNaN(fleet.budget())
                ? List.of()
                : List.of(Chart.Mark.line("x", fleet.budget(), "Budget")))
        .high(380)
        .noted(
            "Built from the assets' own fronts. A budget picks the mix for a given maintenance"
                + " cost. It passes over policies that leave an asset worse off than today, so"
                + " the plan can lie above the line.");
  }

  Chart bars(String title, String label, ToDoubleFunction<Fleet.Row> value) {
    List<Fleet.Row> rows = ranked(fleet, value, MOST_BARS);
    return Chart.of(
            title,
            Chart.Axis.of(words.money(label)),
            Chart.Axis.named("", rows.stream().map(Fleet.Row::asset).toList()),
            List.of(
                Plot.of(
                    label, Plot.Type.BARS, Plot.values(rows, value), Plot.indices(rows.size()))))
        .high(80 + 26 * rows.size());
  }

  List<Chart> yearly() {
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
            Chart.Axis.of(words.money("Maintenance cost")),
            List.of(plot.apply("Maintenance cost", YEARLY.size()))));
  }
}
