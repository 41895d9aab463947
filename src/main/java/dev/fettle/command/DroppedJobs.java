package dev.fettle.command;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.model.Component;
import dev.fettle.model.Job;
import dev.fettle.model.Setup;
import dev.fettle.model.Shutdowns;
import dev.fettle.result.figures.PlannedJobs;
import dev.fettle.result.figures.PolicyResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/** Warns of a policy whose planned jobs are often not done. */
final class DroppedJobs {
  /** A job is warned of if more than this share of it is dropped. */
  private static final double TOLERATED = 0.1;

  private static final int MOST_NAMED = 3;

  private final Setup setup;

  /** The setup says what the jobs wait for. */
  DroppedJobs(Setup setup) {
    this.setup = setup;
  }

  /** A warning for each of the policies' most dropped jobs, and one line for any others. */
  List<String> warnings(List<PolicyResult> policies) {
    record Finding(PolicyResult policy, PlannedJobs job) {}
    List<Finding> findings = new ArrayList<>();
    for (PolicyResult policy : policies) {
      Objects.requireNonNullElse(policy.plannedJobs(), List.<PlannedJobs>of()).stream()
          .filter(job -> share(job) > TOLERATED * (1 + 1e-9))
          .sorted(Comparator.comparingDouble(job -> -share(job)))
          .forEach(job -> findings.add(new Finding(policy, job)));
    }
    List<String> warnings = new ArrayList<>();
    findings.stream().limit(MOST_NAMED).forEach(f -> warnings.add(warning(f.policy, f.job)));
    if (findings.size() > MOST_NAMED) {
      warnings.add(
          "more than a tenth is also dropped of "
              + Numbers.count(
                  findings.size() - MOST_NAMED, "further planned job", "further planned jobs")
              + ". result.json lists them all, under planned_jobs.");
    }
    return warnings;
  }

  private static double share(PlannedJobs job) {
    return job.dropped() / job.due();
  }

  private String warning(PolicyResult policy, PlannedJobs job) {
    return "under "
        + policy.spokenName()
        + ", "
        + Numbers.significant(100 * share(job), 2)
        + "% of the "
        + (job.kind().equals("inspection") && job.job().equals("inspection")
            ? "inspections"
            : Spelling.quote(job.job()) + " jobs")
        + " planned for "
        + Spelling.quote(job.component())
        + " are dropped, and the figures do not include them. "
        + mainReason(job);
  }

  private String mainReason(PlannedJobs job) {
    PlannedJobs.Reasons reasons = job.droppedBecause();
    if (reasons.neverRepaired() > Math.max(reasons.renewed(), reasons.stillWaiting())) {
      return "The component fails while they wait, and is never repaired. Give it an on_failure.";
    }
    boolean renewed = reasons.renewed() >= reasons.stillWaiting();
    if (is(job, Job::waitsForShutdown)) {
      if (shutdownsRunOut()) {
        return "They wait for a shutdown, but none is left in the mission."
            + " Give shutdowns up to its end.";
      }
      return renewed
          ? "They wait for a shutdown, and the component is renewed first, as by the repair of a"
              + " failure. The figures include that renewal. To get ahead of it more often, let"
              + " the job fall due before an earlier shutdown."
          : "They fall due more than once for the same shutdown, in which the job is done only"
              + " once. Give the task the period of the shutdowns, or a multiple of it.";
    }
    if (!renewed) {
      return "They fall due while the same job is still waiting from the time before. Lengthen the"
          + " period, or shorten the wait for crews, spares or the job's delay.";
    }
    if (is(job, Job::isPutOff)) {
      return "The component is renewed before their delay is over, as by the repair of a failure."
          + " The figures include that renewal. To get ahead of it more often, shorten the delay or"
          + " call for the job earlier.";
    }
    return job.delayed() > job.done() / 2
        ? "The component is being renewed anyway when they fall due, or is renewed while they"
            + " wait. Plan them for an earlier time, or shorten the wait for crews and spares."
        : "They fall due when the component is being renewed anyway. If they must be done all the"
            + " same, plan them for a time before the renewal.";
  }

  /** Whether the mission ends with a longer time without a shutdown than any before it. */
  private boolean shutdownsRunOut() {
    Shutdowns shutdowns = setup.shutdowns();
    double mission = setup.grid().mission();
    if (shutdowns.period() < Units.NEVER) {
      return setup.longRun() == null && shutdowns.start(0) >= mission;
    }
    double last =
        shutdowns.listed().stream()
            .mapToDouble(Shutdowns.Shutdown::start)
            .filter(start -> start < mission)
            .max()
            .orElse(0);
    return mission - last > shutdowns.longestGap(last);
  }

  private boolean is(PlannedJobs planned, Predicate<Job> test) {
    return setup.components().stream()
        .filter(component -> component.name().equals(planned.component()))
        .flatMap(Component::jobs)
        .anyMatch(job -> job.name().equals(planned.job()) && test.test(job));
  }
}
