package dev.fettle.report.view.fleet;

import dev.fettle.report.page.Csv;
import dev.fettle.result.study.Fleet;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The CSV tables of a fleet. */
record FleetTables(Fleet fleet) {
  List<List<String>> refusals() {
    return fleet.refused().stream()
        .map(refusal -> List.of(refusal.asset(), refusal.error()))
        .toList();
  }

  Map<String, Csv> all() {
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
                    List.of(
                        "current_risk",
                        "meets_limits",
                        "warnings",
                        "verdict",
                        "largest_regret",
                        "current_largest_regret"))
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
                    String.join(" ", row.warnings()),
                    row.verdict().word(),
                    Objects.requireNonNullElse(row.planned().largestRegret(), Double.NaN),
                    Objects.requireNonNullElse(row.current().largestRegret(), Double.NaN)));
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
