package dev.fettle.report.plan;

import dev.fettle.base.Numbers;
import dev.fettle.base.Units;
import dev.fettle.report.page.Downloads;
import dev.fettle.report.page.FigureFormat;
import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Listing.Cell;
import dev.fettle.report.page.Part;
import dev.fettle.report.store.ResultFolder;
import dev.fettle.report.view.PolicyPanel;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.Details;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.plan.Plan;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shows what a planner takes from a report: each policy's files, tasks and work by year. */
public final class PlanView {
  private static final int MOST_TASKS_SHOWN = 100;
  private static final Map<String, String> LABELS =
      Map.of("csv", "Tasks (CSV)", "xlsx", "Tasks (Excel)", "ics", "Calendar (iCalendar)");

  private final Outcome outcome;
  private final FigureFormat words;
  private final Plan plan;

  private PlanView(Outcome outcome, Plan plan) {
    this.outcome = outcome;
    this.plan = plan;
    words = FigureFormat.of(outcome.terms());
  }

  /**
   * Puts the planner's section into a page, before the policies' details, whose chooser it repeats.
   *
   * @param plans in the order of that chooser
   */
  public static void addTo(List<Part> page, Outcome outcome, List<Plan> plans) {
    for (int place = 0; place < page.size() && !plans.isEmpty(); place++) {
      if (page.get(place) instanceof Part.Section details
          && details.heading().equals(PolicyPanel.HEADING)) {
        List<Part> parts = new ArrayList<>();
        details.parts().stream().filter(Part.Chooser.class::isInstance).forEach(parts::add);
        for (int i = 0; i < plans.size(); i++) {
          String panel = plans.size() > 1 ? PolicyPanel.key(i) : "";
          parts.add(new Part.Group("tasks", panel, new PlanView(outcome, plans.get(i)).parts()));
        }
        page.add(place, new Part.Section("For the planner", parts));
        return;
      }
    }
  }

  static String when(Plan.Task task) {
    return task.when() + (task.work().inShutdown() ? ", in the next shutdown" : "");
  }

  private List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    Downloads downloads = downloads();
    if (!downloads.files().isEmpty()) {
      parts.add(downloads);
    }
    if (plan.tasks().isEmpty()) {
      parts.add(Part.Text.plain("This policy has no planned tasks."));
    } else {
      parts.add(tasks());
      parts.add(
          Part.Text.note(
              "Durations and costs are for one job. A duration that varies is given by its mean."
                  + (plan.tasks().size() > MOST_TASKS_SHOWN
                      ? " The files have all " + Numbers.readable(plan.tasks().size()) + " tasks."
                      : "")));
    }
    Details details = plan.figures().details();
    if (details != null && !plan.figures().totalCost().keepsRising()) {
      parts.addAll(years(details.years()));
    }
    return parts;
  }

  private Downloads downloads() {
    String name = ResultFolder.fileName(plan.name());
    List<Downloads.File> files = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    if (!plan.study().isEmpty()) {
      files.add(
          Downloads.File.of(
              "Study with this policy",
              name + ".yaml",
              plan.study().getBytes(StandardCharsets.UTF_8)));
      if (plan.readsFiles()) {
        notes.add(
            "Save the study in this result's folder, since it reads the copies of your files"
                + " there.");
      }
    }
    PlanFiles.of(outcome, plan)
        .forEach(
            (kind, bytes) ->
                files.add(
                    Downloads.File.of(
                        LABELS.getOrDefault(kind, kind), name + "-tasks." + kind, bytes)));
    if (plan.start() == null && plan.tasks().stream().anyMatch(task -> task.dates().count() > 0)) {
      notes.add("Give the study a start date to get a calendar too.");
    }
    return new Downloads(files, String.join(" ", notes));
  }

  private Listing tasks() {
    LocalDateTime start = plan.start();
    boolean findings = plan.tasks().stream().anyMatch(task -> !task.findings().isEmpty());
    List<String> labels = new ArrayList<>(List.of("Component", "Task", "When"));
    if (start != null) {
      labels.add("First due");
    }
    labels.addAll(List.of("Duration (h)", words.inMoney("Cost")));
    if (findings) {
      labels.add("On a finding");
    }
    List<Listing.Row> rows = new ArrayList<>();
    for (Plan.Task task : plan.tasks().stream().limit(MOST_TASKS_SHOWN).toList()) {
      String owner = task.component().isEmpty() ? "The whole plant" : task.component();
      List<Cell> cells = new ArrayList<>();
      cells.add(Cell.of(owner + (task.copies() > 1 ? " × " + task.copies() : "")));
      cells.add(Cell.of(task.name()));
      cells.add(Cell.of(when(task)));
      if (start != null) {
        List<Double> due = task.dates().times();
        cells.add(
            due.isEmpty()
                ? Cell.of("", Double.NaN)
                : Cell.of(TaskCalendar.day(start, due.get(0)).toString(), due.get(0)));
      }
      Stream.of(task.work().duration(), task.work().cost())
          .forEach(amount -> cells.add(Cell.of(Numbers.readable(amount), amount)));
      if (findings) {
        cells.add(Cell.of(String.join("; ", task.findings())));
      }
      rows.add(new Listing.Row(cells, "", false));
    }
    return Listing.of("Tasks", labels, rows);
  }

  private List<Part> years(List<Details.Year> years) {
    boolean longRun = outcome.terms().longRun();
    List<String> pools = List.copyOf(years.get(0).spares().keySet());
    List<String> labels =
        new ArrayList<>(
            List.of("Year", "Inspections", "Planned actions", "Repairs", "Hours of work"));
    pools.forEach(pool -> labels.add("Spares: " + pool));
    labels.add(words.inMoney("Maintenance cost"));
    List<Listing.Row> rows = new ArrayList<>();
    double[] largest =
        IntStream.range(0, labels.size() - 1)
            .mapToDouble(
                c -> years.stream().mapToDouble(y -> figures(y).get(c).mean()).max().orElse(0))
            .toArray();
    for (Details.Year year : years) {
      boolean part = year.hours() < (year.lastYear() - year.firstYear() + 1) * Units.YEAR - 1e-6;
      String label = longRun ? "Average" : year.label() + (part ? " (in part)" : "");
      List<Cell> cells =
          new ArrayList<>(List.of(new Cell(label, String.valueOf(rows.size()), false)));
      List<Estimated> figures = figures(year);
      for (int column = 0; column < figures.size(); column++) {
        cells.add(mean(figures.get(column), largest[column]));
      }
      rows.add(new Listing.Row(cells, "", false));
    }
    return List.of(
        Listing.of(pools.isEmpty() ? "Work by year" : "Work and spares by year", labels, rows),
        Part.Text.note(
            "These are means, so 0.25 is one chance in four or so. A job counts in the year in"
                + " which it starts, and its hours leave out any wait. Costs are not discounted."));
  }

  private static List<Estimated> figures(Details.Year year) {
    List<Estimated> figures =
        new ArrayList<>(
            List.of(year.inspections(), year.actions(), year.repairs(), year.workHours()));
    figures.addAll(year.spares().values());
    figures.add(year.maintenanceCost());
    return figures;
  }

  /** A mean with no more digits than a planner needs, given the largest in its column. */
  private static Cell mean(Estimated figure, double largest) {
    double mean = figure.mean();
    int decimals = largest >= 20 ? 0 : largest >= 2 ? 1 : 2;
    double least = decimals == 0 ? 1 : decimals == 1 ? 0.1 : 0.01;
    if (mean > 0 && mean < least / 2) {
      return Cell.of("< " + Numbers.readable(least), mean);
    }
    return Cell.of(
        mean >= 1000
            ? Numbers.significant(mean, 3)
            : String.format(Locale.ROOT, "%." + decimals + "f", mean),
        mean);
  }
}
