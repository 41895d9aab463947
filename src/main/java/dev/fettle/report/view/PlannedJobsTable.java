package dev.fettle.report.view;

import dev.fettle.report.page.Listing;
import dev.fettle.report.page.Part;
import dev.fettle.result.Outcome;
import dev.fettle.result.figures.PlannedJobs;
import dev.fettle.result.figures.PolicyResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The table of what became of a policy's planned jobs. */
final class PlannedJobsTable {
  private static final int MOST_ROWS = 60;

  private PlannedJobsTable() {}

  /** A policy's planned jobs; none for a result that was stored before they were counted. */
  static List<PlannedJobs> jobs(PolicyResult policy) {
    return Objects.requireNonNullElse(policy.plannedJobs(), List.of());
  }

  /** The table with its explanation, or nothing if no job ever fell due. */
  static List<Part> parts(PolicyResult policy, Outcome.Terms terms) {
    List<PlannedJobs> jobs = jobs(policy);
    if (jobs.isEmpty()) {
      return List.of();
    }
    // A long run has no end at which jobs could be waiting.
    int columns = terms.longRun() ? 5 : 6;
    return List.of(
        Listing.of(
            "Planned jobs "
                + terms.period()
                + (jobs.size() > MOST_ROWS ? " (the first rows; planned_jobs.csv has all)" : ""),
            List.of(
                    "Component and job",
                    "Fell due",
                    "Done",
                    "Of those, delayed",
                    "Dropped",
                    "Still waiting at the end")
                .subList(0, columns),
            jobs.stream()
                .limit(MOST_ROWS)
                .map(job -> row(job, label(job, policy), columns))
                .toList()),
        Part.Text.note(
            "A job is delayed when it has to wait for another job, a repair, a crew, a spare, a"
                + " shift, its delay or a shutdown. It is dropped when the component is being"
                + " renewed anyway, or when the same job is still waiting from the time before."));
  }

  private static String label(PlannedJobs job, PolicyResult policy) {
    return Stream.ofNullable(policy.details())
        .flatMap(details -> details.components().stream())
        .filter(component -> component.name().equals(job.component()))
        .map(Copies::label)
        .findFirst()
        .orElse(job.component());
  }

  private static Listing.Row row(PlannedJobs job, String component, int columns) {
    List<Listing.Cell> cells =
        new ArrayList<>(List.of(Listing.Cell.of(component + " · " + job.job())));
    DoubleStream.of(job.due(), job.done(), job.delayed(), job.dropped(), job.waiting())
        .forEach(count -> cells.add(Listing.Cell.of(count, count < 1 ? 2 : 3)));
    return new Listing.Row(cells.subList(0, columns), "", false);
  }
}
