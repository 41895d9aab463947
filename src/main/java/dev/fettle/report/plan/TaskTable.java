package dev.fettle.report.plan;

import dev.fettle.report.page.Csv;
import dev.fettle.report.page.Xlsx;
import dev.fettle.result.plan.Plan;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;

/** A policy's tasks as a table that a maintenance system can import. Times are hours. */
final class TaskTable {
  private static final List<String> HEADERS =
      List.of(
          "component",
          "task",
          "trigger",
          "interval_hours",
          "when",
          "first_due_hours",
          "first_due_date",
          "duration_hours",
          "cost",
          "currency",
          "on_finding",
          "copies",
          "stops_component",
          "waits_for_shutdown",
          "spares");

  private final List<List<Object>> rows;

  TaskTable(Plan plan, String currency) {
    rows = plan.tasks().stream().map(task -> row(plan, task, currency)).toList();
  }

  private static List<Object> row(Plan plan, Plan.Task task, String currency) {
    List<Double> due = task.dates().times();
    LocalDateTime start = plan.start();
    return List.of(
        task.component(),
        task.name(),
        task.trigger().name().toLowerCase(Locale.ROOT),
        task.interval(),
        task.when(),
        due.isEmpty() ? Double.NaN : due.get(0),
        due.isEmpty() || start == null ? "" : TaskCalendar.day(start, due.get(0)).toString(),
        task.work().duration(),
        task.work().cost(),
        currency,
        String.join("; ", task.findings()),
        task.copies(),
        task.work().stops() ? "yes" : "no",
        task.work().inShutdown() ? "yes" : "no",
        String.join("; ", task.work().spares()));
  }

  byte[] csv() {
    Csv table = new Csv(HEADERS);
    rows.forEach(table::add);
    return table.bytes();
  }

  byte[] xlsx() {
    return Xlsx.of("Tasks", HEADERS, rows);
  }
}
