package dev.fettle.simulation.job;

import dev.fettle.base.RandomStream;
import dev.fettle.failure.Distribution;
import dev.fettle.model.Job;
import dev.fettle.simulation.listener.JobIdentity;
import dev.fettle.simulation.listener.JobKind;
import org.jspecify.annotations.Nullable;

/** One of a component's jobs within a history, with its random durations. */
public final class SimulatedJob {
  private final JobIdentity identity;
  private final Job job;
  private final @Nullable Inspection inspection;
  private final RandomStream durations;
  private final boolean renews;
  private final boolean stopsAndNeedsNoSpare;

  /** NaN if the duration is random. */
  private final double fixedDuration;

  /** The next duration, if it has been drawn or is fixed; otherwise NaN. */
  private double duration;

  /** {@code inspection} is null for an action or a repair. */
  public SimulatedJob(JobIdentity identity, Job job, @Nullable Inspection inspection) {
    this.identity = identity;
    this.job = job;
    this.inspection = inspection;
    durations = new RandomStream(identity.componentName(), job.name(), identity.kind().name());
    fixedDuration = job.duration() instanceof Distribution.Fixed fixed ? fixed.value() : Double.NaN;
    duration = fixedDuration;
    renews = job.effect().renews();
    stopsAndNeedsNoSpare = job.spare() < 0 && !job.online();
  }

  /** Starts the history that has this key. */
  public void start(long key) {
    durations.restart(key);
    duration = fixedDuration;
  }

  public JobIdentity identity() {
    return identity;
  }

  public JobKind kind() {
    return identity.kind();
  }

  public Job.Effect effect() {
    return job.effect();
  }

  public @Nullable Inspection inspection() {
    return inspection;
  }

  public boolean renews() {
    return renews;
  }

  public boolean isOnline() {
    return job.online();
  }

  /** The index of the pool that it takes a spare from; -1 for none. */
  int spare() {
    return job.spare();
  }

  /** Whether it stops its component, and needs nothing but a crew. */
  public boolean stopsAndNeedsNoSpare() {
    return stopsAndNeedsNoSpare;
  }

  /** Whether there is no point in doing it right after a renewal. */
  public boolean isNeedlessAfterRenewal() {
    return inspection != null || renews;
  }

  public boolean hasRandomDuration() {
    return Double.isNaN(fixedDuration);
  }

  /** How long it will take when it is next done. */
  public double nextDuration() {
    if (Double.isNaN(duration)) {
      duration = job.duration().sample(durations);
    }
    return duration;
  }

  /** The same, as the job starts. The time after has a new duration. */
  public double takeDuration() {
    double taken = nextDuration();
    duration = fixedDuration;
    return taken;
  }
}
