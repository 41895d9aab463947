package dev.fettle.simulation.statistics;

import dev.fettle.result.figures.PlannedJobs;
import dev.fettle.simulation.listener.DropReason;
import dev.fettle.simulation.listener.JobIdentity;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts, over many histories, what became of each planned job that fell due. */
public final class PlannedJobCounts {
  private static final int DUE = 0;
  private static final int DONE = 1;
  private static final int DELAYED = 2;
  private static final int WAITING = 3;
  private static final int DROPPED = 4;
  private static final int COLUMNS = DROPPED + DropReason.values().length;

  /** By the job's number; null for a job that has not fallen due. */
  private @Nullable JobIdentity[] jobs = {};

  private double[] counts = {};

  void fellDue(JobIdentity job, double weight) {
    if (job.number() >= jobs.length || jobs[job.number()] == null) {
      include(job);
    }
    counts[job.number() * COLUMNS + DUE] += weight;
  }

  private void include(JobIdentity job) {
    if (job.number() >= jobs.length) {
      jobs = Arrays.copyOf(jobs, 2 * job.number() + 2);
      counts = Arrays.copyOf(counts, jobs.length * COLUMNS);
    }
    jobs[job.number()] = job;
  }

  void started(JobIdentity job, double weight) {
    counts[job.number() * COLUMNS + DONE] += weight;
  }

  void delayed(JobIdentity job, double weight) {
    counts[job.number() * COLUMNS + DELAYED] += weight;
  }

  void leftWaiting(JobIdentity job, double weight) {
    counts[job.number() * COLUMNS + WAITING] += weight;
  }

  void dropped(JobIdentity job, DropReason reason, double weight) {
    counts[job.number() * COLUMNS + DROPPED + reason.ordinal()] += weight;
  }

  /** Adds the counts of other histories of the same policy. */
  public void add(PlannedJobCounts other) {
    add(other, 1);
  }

  void add(PlannedJobCounts other, double weight) {
    for (JobIdentity job : other.jobs) {
      if (job != null) {
        include(job);
        for (int i = job.number() * COLUMNS; i < (job.number() + 1) * COLUMNS; i++) {
          counts[i] += weight * other.counts[i];
        }
      }
    }
  }

  /** The means over so many histories, for each job that ever fell due, by whichever task. */
  public List<PlannedJobs> means(int histories) {
    Map<List<String>, double[]> byJob = new LinkedHashMap<>();
    for (JobIdentity job : jobs) {
      if (job != null) {
        double[] sums =
            byJob.computeIfAbsent(
                List.of(
                    job.componentName(), job.name(), job.kind().name().toLowerCase(Locale.ROOT)),
                unused -> new double[COLUMNS]);
        Arrays.setAll(sums, c -> sums[c] + counts[job.number() * COLUMNS + c] / histories);
      }
    }
    return byJob.entrySet().stream().map(job -> described(job.getKey(), job.getValue())).toList();
  }

  private static PlannedJobs described(List<String> names, double[] means) {
    PlannedJobs.Reasons reasons =
        new PlannedJobs.Reasons(
            means[DROPPED + DropReason.RENEWED.ordinal()],
            means[DROPPED + DropReason.STILL_WAITING.ordinal()],
            means[DROPPED + DropReason.NEVER_REPAIRED.ordinal()]);
    return new PlannedJobs(
        names.get(0),
        names.get(1),
        names.get(2),
        means[DUE],
        means[DONE],
        means[DELAYED],
        reasons.renewed() + reasons.stillWaiting() + reasons.neverRepaired(),
        means[WAITING],
        reasons);
  }
}
