package dev.fettle.analysis;

import dev.fettle.result.figures.PlannedJobs;
import dev.fettle.result.figures.PolicyResult;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * Says which policies may be recommended at all. A policy may not if its cost keeps rising in a
 * long run. Nor may one that only looks cheap because its jobs are not done: a search could
 * otherwise save money by starving a statutory job of its spare, or by timing a renewal so that a
 * dear inspection is always dropped.
 *
 * @param today what becomes of the planned jobs under today's policy
 */
public record Eligibility(List<PlannedJobs> today) {
  /** The share of a job, beyond today's, that may be dropped because the last one still waits. */
  private static final double MORE_BEHIND = 0.1;

  /** The share of a job, beyond today's, that may be dropped for any reason. */
  private static final double MORE_DROPPED = 0.5;

  public static Eligibility beside(PolicyResult today) {
    return new Eligibility(Objects.requireNonNull(today.plannedJobs()));
  }

  public boolean allows(PolicyResult policy) {
    return !policy.totalCost().keepsRising()
        && allows(Objects.requireNonNull(policy.plannedJobs()));
  }

  /** Whether a plan with these planned jobs can be kept. */
  public boolean allows(List<PlannedJobs> jobs) {
    return jobs.stream()
        .allMatch(
            job ->
                isWithin(job, each -> each.droppedBecause().stillWaiting(), MORE_BEHIND)
                    && isWithin(job, PlannedJobs::dropped, MORE_DROPPED));
  }

  private boolean isWithin(PlannedJobs job, ToDoubleFunction<PlannedJobs> count, double more) {
    double share = count.applyAsDouble(job) / job.due();
    return share <= more
        || today.stream()
            .anyMatch(
                own ->
                    own.component().equals(job.component())
                        && own.job().equals(job.job())
                        && share <= count.applyAsDouble(own) / own.due() + more);
  }
}
