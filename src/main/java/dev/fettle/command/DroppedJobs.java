package dev.fettle.command;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.result.figures.PlannedJobs;
import dev.fettle.result.figures.PolicyResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** Warns of a policy whose planned jobs are often not done. */
final class DroppedJobs {
  /** A job is warned of if more than this share of it is dropped. */
  private static final double TOLERATED = 0.1;

  private static final int MOST_NAMED = 3;

  private DroppedJobs() {}

  /** A warning for each of the policies' most dropped jobs, and one line for any others. */
  static List<String> warnings(List<PolicyResult> policies) {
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

  private static String warning(PolicyResult policy, PlannedJobs job) {
    return "under "
        + policy.name()
        + ", "
        + Numbers.significant(100 * share(job), 2)
        + "% of the "
        + (job.kind().equals("inspection") && job.job().equals("inspection")
            ? "inspections"
            : Spelling.quote(job.job()) + " jobs")
        + " planned for "
        + Spelling.quote(job.component())
        + " are dropped, and the figures do not include them. "
        + mainReason(job.droppedBecause());
  }

  private static String mainReason(PlannedJobs.Reasons reasons) {
    if (reasons.neverRepaired() > Math.max(reasons.renewed(), reasons.stillWaiting())) {
      return "The component fails while they wait, and is never repaired. Give it an on_failure.";
    }
    return reasons.renewed() >= reasons.stillWaiting()
        ? "They fall due when the component is being renewed anyway. If they must be done all the"
            + " same, plan them for a time before the renewal."
        : "They fall due while the same job is still waiting from the time before. Lengthen the"
            + " period, or shorten the wait for crews, spares, the job's delay or a shutdown.";
  }
}
