package dev.fettle.report.view;

import dev.fettle.report.page.Csv;
import dev.fettle.result.figures.Curve;
import dev.fettle.result.figures.Details;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PlannedJobs;
import dev.fettle.result.figures.PolicyResult;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The CSV tables of a list of policies. */
public final class PolicyTables {
  private PolicyTables() {}

  /** One row for each policy, with its decisions and figures. */
  public static Csv figures(List<PolicyResult> policies) {
    List<String> paths =
        policies.stream()
            .flatMap(policy -> policy.decisions().keySet().stream())
            .distinct()
            .toList();
    Csv table =
        new Csv(
            Csv.headers(
                Stream.concat(Stream.of("policy"), paths.stream()).toList(),
                Figure.ALL.stream().map(Figure::key).toList()));
    for (PolicyResult policy : policies) {
      table.add(
          policy.name(),
          paths.stream().map(path -> policy.decisions().getOrDefault(path, "")).toList(),
          Figure.ALL.stream().map(policy::figure).toList());
    }
    return table;
  }

  public static Csv differences(List<Difference> differences) {
    Csv table =
        new Csv(
            List.of(
                "policy",
                "against",
                "figure",
                "difference",
                "standard_error",
                "low",
                "high",
                "clear",
                "paired"));
    for (Difference difference : differences) {
      for (Figure figure : Figure.COMPARED) {
        Difference.Gap gap = difference.gap(figure);
        table.add(
            difference.policy(),
            difference.against(),
            figure.key(),
            gap.mean(),
            gap.standardError(),
            gap.low(),
            gap.high(),
            gap.clear(),
            difference.paired());
      }
    }
    return table;
  }

  /** What became of each planned job of these policies. */
  static Csv plannedJobs(List<PolicyResult> policies) {
    Csv table =
        new Csv(
            List.of(
                "policy",
                "component",
                "job",
                "kind",
                "due",
                "done",
                "delayed",
                "dropped",
                "waiting"));
    for (PolicyResult policy : policies) {
      for (PlannedJobs job : PlannedJobsTable.jobs(policy)) {
        table.add(
            policy.name(),
            job.component(),
            job.job(),
            job.kind(),
            job.due(),
            job.done(),
            job.delayed(),
            job.dropped(),
            job.waiting());
      }
    }
    return table;
  }

  /** The costs, components, planned jobs, years and curves of these policies. */
  public static Map<String, Csv> details(List<PolicyResult> policies) {
    Csv costs = new Csv(Csv.headers(List.of("policy", "kind"), List.of("cost")));
    Csv components =
        new Csv(
            Stream.concat(
                    Csv.headers(
                        List.of("policy", "component", "mode", "downtime_share"),
                        List.of(
                            "downtime",
                            "system_downtime",
                            "failures",
                            "inspections",
                            "actions",
                            "repairs",
                            "cost",
                            "crew_wait",
                            "spare_wait"))
                        .stream(),
                    Stream.of("count"))
                .toList());
    Csv years =
        new Csv(
            Csv.headers(
                List.of("policy", "first_year", "last_year", "hours"),
                List.of(
                    "inspections",
                    "actions",
                    "repairs",
                    "failures",
                    "maintenance_cost",
                    "work_hours")));
    Csv unavailability = new Csv(Csv.headers(List.of("policy", "time"), List.of("unavailability")));
    Csv reliability = new Csv(Csv.headers(List.of("policy", "time"), List.of("reliability")));
    for (PolicyResult policy : policies) {
      Details details = Objects.requireNonNull(policy.details());
      details.costByKind().forEach((kind, cost) -> costs.add(policy.name(), kind, cost));
      for (Details.Account component : details.components()) {
        components.add(policy.name(), component.name(), "", account(component));
        Breakdowns.modes(component)
            .forEach(
                mode ->
                    components.add(policy.name(), component.name(), mode.name(), account(mode)));
      }
      details
          .years()
          .forEach(
              y ->
                  years.add(
                      policy.name(),
                      y.firstYear(),
                      y.lastYear(),
                      y.hours(),
                      y.inspections(),
                      y.actions(),
                      y.repairs(),
                      y.failures(),
                      y.maintenanceCost(),
                      y.workHours()));
      addCurve(unavailability, policy.name(), details.unavailabilityCurve());
      addCurve(reliability, policy.name(), details.reliabilityCurve());
    }
    return new HashMap<>(
        Map.of(
            "costs.csv",
            costs,
            "components.csv",
            components,
            "planned_jobs.csv",
            plannedJobs(policies),
            "spares.csv",
            spares(policies),
            "years.csv",
            years,
            "unavailability.csv",
            unavailability,
            "reliability.csv",
            reliability));
  }

  private static Csv spares(List<PolicyResult> policies) {
    Csv table =
        new Csv(
            Csv.headers(List.of("policy", "first_year", "last_year", "spare"), List.of("used")));
    for (PolicyResult policy : policies) {
      for (Details.Year year : Objects.requireNonNull(policy.details()).years()) {
        year.spares()
            .forEach(
                (pool, used) ->
                    table.add(policy.name(), year.firstYear(), year.lastYear(), pool, used));
      }
    }
    return table;
  }

  private static List<Object> account(Details.Account a) {
    return List.of(
        a.downtimeShare(),
        a.downtime(),
        a.systemDowntime(),
        a.failures(),
        a.inspections(),
        a.actions(),
        a.repairs(),
        a.cost(),
        a.crewWait(),
        a.spareWait(),
        a.count());
  }

  private static void addCurve(Csv table, String policy, Curve curve) {
    double[] times = curve.times();
    for (int i = 0; i < times.length; i++) {
      table.add(policy, times[i], curve.mean()[i], curve.standardError()[i]);
    }
  }
}
