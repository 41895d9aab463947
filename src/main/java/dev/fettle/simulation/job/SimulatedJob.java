package dev.fettle.simulation.job;

import dev.fettle.base.RandomStream;
import dev.fettle.base.StratifiedStream;
import dev.fettle.base.Units;
import dev.fettle.failure.Distribution;
import dev.fettle.model.Job;
import dev.fettle.model.Shutdowns;
import dev.fettle.simulation.listener.JobIdentity;
import dev.fettle.simulation.listener.JobKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of a component's jobs within a history, with its random durations. */
public final class SimulatedJob {
  private final JobIdentity identity;
  private final Job job;
  private final @Nullable Inspection inspection;
  private final RandomStream durations;
  private final RandomStream delays;
  private final Mishaps mishaps;
  private final boolean putOff;
  private final boolean renews;
  private final boolean stopsAndNeedsOnlyACrew;

  /** NaN if the duration is random. */
  private final double fixedDuration;

  /** The next duration, if it has been drawn or is fixed; otherwise NaN. */
  private double duration;

  private double lastStart;

  /**
   * @param owner tells the random numbers of this copy of the component from those of others
   * @param variant does the same among the copy's jobs of one name
   * @param inspection null for an action or a repair
   */
  public SimulatedJob(
      JobIdentity identity,
      Job job,
      String owner,
      String variant,
      @Nullable Inspection inspection,
      Mishaps mishaps) {
    this.mishaps = identity.kind() == JobKind.REPAIR ? mishaps : Mishaps.AT_TRUE_ODDS;
    this.identity = identity;
    this.job = job;
    this.inspection = inspection;
    durations = new StratifiedStream(owner, job.name() + variant, identity.kind().name());
    delays = new StratifiedStream(owner, job.name() + variant, identity.kind().name(), "delays");
    putOff = job.isPutOff();
    fixedDuration = job.duration() instanceof Distribution.Fixed fixed ? fixed.value() : Double.NaN;
    duration = fixedDuration;
    renews = job.effect().renews();
    stopsAndNeedsOnlyACrew = job.parts().isEmpty() && !job.online() && !putOff;
  }

  /** Starts the history that has this key. */
  public void start(long key) {
    durations.restart(key);
    delays.restart(key);
    lastStart = Double.NEGATIVE_INFINITY;
    duration = fixedDuration;
    if (inspection != null) {
      inspection.start(key);
    }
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

  List<Job.Part> parts() {
    return job.parts();
  }

  boolean isPutOff() {
    return putOff;
  }

  /** The earliest start, if it is called for at this time. This draws its delay. */
  double earliestStart(double now, Shutdowns shutdowns, long shutdownsOver) {
    double delay = mishaps.repairTime(job.delay(), delays);
    double planned = delay == 0 ? now : Math.max(now, Units.tidy(now + delay));
    return job.waitsForShutdown() ? shutdowns.nextFrom(planned, shutdownsOver) : planned;
  }

  void startsAt(double now) {
    lastStart = now;
  }

  /** Whether it is planned for the shutdown that is on at this time, and has started in it. */
  boolean hasHadItsShutdown(double time, Shutdowns shutdowns, long shutdownsOver) {
    return job.waitsForShutdown()
        && kind() != JobKind.REPAIR
        && lastStart >= (1 - 1e-13) * shutdowns.startOfStopAt(time, shutdownsOver);
  }

  /** Whether it stops its component, and needs nothing but a crew. */
  public boolean stopsAndNeedsOnlyACrew() {
    return stopsAndNeedsOnlyACrew;
  }

  /** Whether there is no point in doing it right after a renewal. */
  public boolean isNeedlessAfterRenewal() {
    return inspection != null || renews;
  }

  /** Whether it has to be {@linkplain #start started} for each history. */
  public boolean drawsNumbers() {
    return Double.isNaN(fixedDuration) || putOff || inspection != null;
  }

  /** How long it will take when it is next done. */
  public double nextDuration() {
    if (Double.isNaN(duration)) {
      duration = mishaps.repairTime(job.duration(), durations);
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
