package dev.fettle.simulation.component;

import dev.fettle.base.Units;
import dev.fettle.model.Component;
import dev.fettle.simulation.job.Backlog;
import dev.fettle.simulation.job.Call;
import dev.fettle.simulation.job.Inspection;
import dev.fettle.simulation.job.JobDispatcher;
import dev.fettle.simulation.job.MaintainedItem;
import dev.fettle.simulation.job.SimulatedJob;
import dev.fettle.simulation.listener.DropReason;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.listener.JobKind;
import dev.fettle.simulation.mode.FailureModes;
import dev.fettle.simulation.time.Clock;
import dev.fettle.simulation.time.Usage;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What failures and jobs do to one component. It applies the rules that say which job starts, waits
 * or is dropped, and it carries the job under way through to its effect.
 *
 * <p>The component has been brought up to date before any method is called, apart from those of
 * {@link MaintainedItem}, which see to that themselves.
 */
public final class Maintenance implements MaintainedItem {
  /** The rest of the component, which hears what the jobs do. */
  interface Owner {
    void bringUpToDate();

    /** When the first of its tasks is due. */
    double nextTaskDue();

    void maintained(SimulatedJob job, double ageBefore);

    void wentDown();

    void returnedToService();
  }

  private final int index;
  private final Owner owner;
  private final Clock clock;
  private final JobDispatcher dispatcher;
  private final HistoryListener listener;
  private final Usage usage;
  private final FailureModes modes;
  private final Availability availability;
  private final Backlog backlog;
  private final ComponentJobs jobs;
  private final IsolatedJobFastPath fastPath;
  private @Nullable SimulatedJob job;
  private int jobCause;
  private double jobEnd;

  Maintenance(
      int index,
      Component component,
      String streamName,
      int firstJobNumber,
      Plant plant,
      Usage usage,
      FailureModes modes,
      Availability availability,
      Owner owner) {
    this.index = index;
    this.usage = usage;
    this.modes = modes;
    this.availability = availability;
    this.owner = owner;
    clock = plant.clock();
    dispatcher = plant.dispatcher();
    listener = plant.listener();
    backlog = new Backlog(this, dispatcher, clock, listener);
    jobs =
        new ComponentJobs(index, component, streamName, backlog, firstJobNumber, plant.mishaps());
    fastPath = new IsolatedJobFastPath(index, plant, usage, modes);
  }

  public ComponentJobs jobs() {
    return jobs;
  }

  void enableFastPath() {
    fastPath.enable();
  }

  void start(long key) {
    job = null;
    jobEnd = Units.NEVER;
    jobs.start(key);
  }

  /** When the job under way ends; never if there is none. */
  public double jobEnd() {
    return jobEnd;
  }

  public boolean isUnderWay(SimulatedJob candidate) {
    return job == candidate;
  }

  /** The repair that the present failure calls for; null if there is none. */
  private @Nullable SimulatedJob repair() {
    return jobs.repair(availability.failedMode());
  }

  /** Whether the component is known to have failed and will never be repaired. */
  boolean isGivenUp() {
    return availability.hasKnownFailure() && repair() == null;
  }

  /** Whether a renewal ends at this instant, or is sure to come before any other job. */
  public boolean isRenewedAnyway() {
    SimulatedJob repair = availability.hasKnownFailure() ? repair() : null;
    return usage.isBeingRenewed()
        || clock.isNow(usage.renewedAt())
        || (repair != null && repair.renews());
  }

  /** Calls for a planned job that has fallen due by its age, its calendar or its period. */
  public void callFor(SimulatedJob planned, Call call) {
    if (accepts(planned)) {
      if (job == null && fastPath.canStart(planned)) {
        startAlone(planned);
      } else {
        backlog.request(planned, HistoryListener.NO_MODE, call);
      }
    }
  }

  /**
   * Calls for a planned job because the system has stopped. The component need not be up to date.
   */
  public void callOnOpportunity(SimulatedJob planned, Call call) {
    if (accepts(planned)) {
      backlog.request(planned, HistoryListener.NO_MODE, call);
    }
  }

  /** Counts a planned job as due, and says whether it is still needed. */
  private boolean accepts(SimulatedJob planned) {
    listener.jobFellDue(planned.identity(), clock.now());
    boolean needless = planned.isNeedlessAfterRenewal() && isRenewedAnyway();
    if (needless) {
      listener.jobDropped(planned.identity(), DropReason.RENEWED, clock.now());
    }
    return !needless;
  }

  /** Starts a job that waits for nothing. With its follow-up it takes the fast path if it fits. */
  private void startAlone(SimulatedJob planned) {
    Inspection inspection = planned.inspection();
    SimulatedJob followUp = null;
    double end = clock.now() + planned.nextDuration();
    if (inspection != null) {
      inspection.inspect();
      followUp = inspection.followUp();
    }
    if (followUp != null) {
      end = followUp.stopsAndNeedsOnlyACrew() ? end + followUp.nextDuration() : Units.NEVER;
    }
    if (!fastPath.isClearUntil(end, owner.nextTaskDue())) {
      book(planned, HistoryListener.NO_MODE, false);
      return;
    }
    fastPath.pass(planned, HistoryListener.NO_MODE);
    if (inspection == null) {
      takeEffect(planned);
    } else if (followUp != null && accepts(followUp)) {
      fastPath.pass(followUp, inspection.cause());
      takeEffect(followUp);
    }
  }

  /** Has a failure that is known at once repaired on the fast path, and says whether it could. */
  boolean failsAndIsRepairedAlone(int mode) {
    SimulatedJob repair = jobs.repair(mode);
    if (repair == null
        || job != null
        || !fastPath.canStart(repair)
        || !fastPath.isClearUntil(clock.now() + repair.nextDuration(), owner.nextTaskDue())) {
      return false;
    }
    availability.fail(mode);
    fastPath.pass(repair, mode);
    takeEffect(repair);
    return true;
  }

  /** Notes that an inspection has found a hidden failure. The repair follows when it ends. */
  public void detectFailure() {
    availability.detect();
    SimulatedJob repair = repair();
    if (repair == null || repair.renews()) {
      backlog.drop(repair == null ? DropReason.NEVER_REPAIRED : DropReason.RENEWED);
    }
    backlog.bookWaits();
  }

  @Override
  public void revealFailure() {
    owner.bringUpToDate();
    SimulatedJob interrupted = job;
    SimulatedJob repair = repair();
    double hoursLeft = interrupted == null ? 0 : dispatcher.crews().hoursLeft(jobEnd);
    if (interrupted != null) {
      leaveJob(interrupted);
    }
    detectFailure();
    if (interrupted != null) {
      if (repair == null || (repair.renews() && interrupted.isNeedlessAfterRenewal())) {
        dispatcher.putBackSpares(interrupted);
      } else {
        backlog.resumeLater(interrupted, jobCause, hoursLeft);
      }
    }
    if (repair != null) {
      backlog.request(repair, availability.failedMode(), Call.PLAIN);
    }
  }

  @Override
  public boolean isFreeFor(JobKind kind) {
    return job == null && (kind == JobKind.REPAIR || !availability.hasKnownFailure());
  }

  @Override
  public boolean hasHiddenFailure() {
    return availability.hasHiddenFailure();
  }

  @Override
  public void begin(SimulatedJob next, int cause, boolean opportunistic) {
    owner.bringUpToDate();
    Inspection inspection = next.inspection();
    if (inspection != null) {
      inspection.inspect();
    }
    book(next, cause, opportunistic);
  }

  private void book(SimulatedJob next, int cause, boolean opportunistic) {
    listener.jobStarted(next.identity(), cause, clock.now());
    double hours = next.takeDuration();
    listener.jobTakes(hours, clock.now());
    occupy(next, cause, hours);
    if (next.renews() && !next.isOnline()) {
      usage.setBeingRenewed(true);
      backlog.drop(DropReason.RENEWED);
    }
    if (!next.isOnline() && availability.stopForJob(cause, opportunistic)) {
      owner.wentDown();
    }
  }

  @Override
  public void resume(SimulatedJob rest, int cause, double hoursLeft) {
    owner.bringUpToDate();
    occupy(rest, cause, hoursLeft);
  }

  private void occupy(SimulatedJob next, int cause, double hours) {
    job = next;
    jobCause = cause;
    jobEnd = dispatcher.crews().work(next.kind(), hours);
    backlog.bookWaits();
  }

  private void leaveJob(SimulatedJob left) {
    job = null;
    jobEnd = Units.NEVER;
    usage.setBeingRenewed(false);
    dispatcher.releaseCrew(left.kind());
  }

  /** Ends the job under way. */
  void finishJob() {
    SimulatedJob done = Objects.requireNonNull(job);
    leaveJob(done);
    Inspection inspection = done.inspection();
    if (inspection == null) {
      if (done.renews()) {
        backlog.drop(DropReason.RENEWED);
      }
      takeEffect(done);
    }
    backlog.bookWaits();
    if (inspection != null) {
      followUp(inspection);
    }
    if ((job == null || job.isOnline()) && availability.returnToService()) {
      owner.returnedToService();
    }
  }

  private void followUp(Inspection inspection) {
    boolean failed = availability.hasKnownFailure();
    SimulatedJob next = failed ? repair() : inspection.followUp();
    if (next == null) {
      return;
    }
    // A finding calls for no new job if that job is still waiting, say for its spare.
    if (failed || (!backlog.holds(next) && accepts(next))) {
      backlog.request(
          next, failed ? availability.failedMode() : inspection.cause(), inspection.call());
    }
    backlog.keepCrewFor(next);
  }

  /** An action that has passed over a hidden failure ends it only if it renews. */
  private void takeEffect(SimulatedJob done) {
    boolean repairs = done.kind() == JobKind.REPAIR;
    double ageBefore = repairs ? usage.virtualAge() : usage.seemingAge();
    modes.maintain(done.effect());
    if (availability.isFailed() && (repairs || done.renews())) {
      availability.repair();
      usage.forgetSupposedRunning();
    }
    owner.maintained(done, ageBefore);
    if (done.renews()) {
      listener.renewed(index);
    }
  }
}
