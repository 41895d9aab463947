package dev.fettle.simulation.job;

import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.listener.JobKind;
import dev.fettle.simulation.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * The request for one job of one component. It is used again for each time that the job is called
 * for, so at most one of each job waits.
 */
final class WorkOrder {
  private final MaintainedItem item;
  private final SimulatedJob job;
  private final @Nullable SpareStock stock;

  /**
   * Whether it is for the rest of an interrupted job, which has been paid for and has its spare.
   */
  private final boolean resumes;

  private final Clock clock;
  private final HistoryListener listener;
  private final boolean crewsAreLimited;
  private boolean waiting;
  private int cause;
  private boolean opportunistic;
  private double hoursLeft;
  private double dueAt;

  /** The start of the wait that has not been booked, and how things stood then. */
  private double waitingSince;

  private double emptyBefore;
  private boolean itemWasFree;

  WorkOrder(
      MaintainedItem item,
      SimulatedJob job,
      @Nullable SpareStock stock,
      boolean resumes,
      Clock clock,
      HistoryListener listener,
      boolean crewsAreLimited) {
    this.item = item;
    this.job = job;
    this.stock = stock;
    this.resumes = resumes;
    this.clock = clock;
    this.listener = listener;
    this.crewsAreLimited = crewsAreLimited;
  }

  SimulatedJob job() {
    return job;
  }

  boolean isWaiting() {
    return waiting;
  }

  boolean resumes() {
    return resumes;
  }

  /** Whether it is counted among the planned jobs that fell due. */
  boolean isCounted() {
    return !resumes && job.kind() != JobKind.REPAIR;
  }

  /** Notes why the job is wanted. If it is already waiting, the two requests become one. */
  void call(int newCause, boolean onOpportunity) {
    if (!waiting) {
      dueAt = clock.now();
    }
    cause = waiting && newCause == HistoryListener.NO_MODE ? cause : newCause;
    opportunistic = onOpportunity && (opportunistic || !waiting);
  }

  void setHoursLeft(double hours) {
    hoursLeft = hours;
  }

  /** Whether it lacks nothing but a crew. */
  boolean isReady() {
    return item.isFreeFor(job.kind()) && (stock == null || stock.hasOne());
  }

  /** Whether it can start without ever entering a queue, given a crew. */
  boolean needsNoQueue() {
    return stock == null && item.isFreeFor(job.kind()) && !item.wouldRevealFailure(job.kind());
  }

  /** Has the crew find a hidden failure, if this job leads to that, and says whether it did. */
  boolean revealsFailure() {
    boolean reveals = item.wouldRevealFailure(job.kind());
    if (reveals) {
      item.revealFailure();
    }
    return reveals;
  }

  void beginWaiting() {
    waiting = true;
    if (stock != null) {
      stock.demand();
    }
    markWait();
  }

  private void markWait() {
    waitingSince = clock.now();
    emptyBefore = stock == null ? 0 : stock.timeEmpty();
    itemWasFree = item.isFreeFor(job.kind());
  }

  /**
   * Books the wait so far. It is for the spare while the shelf is empty, and otherwise for a crew.
   * Time behind another job of the same component is neither.
   */
  void bookWait() {
    double total = clock.now() - waitingSince;
    if (total > 0 && itemWasFree) {
      double forSpare = stock == null ? 0 : Math.min(total, stock.timeEmpty() - emptyBefore);
      listener.waited(
          job.identity().component(),
          cause,
          crewsAreLimited ? total - forSpare : 0,
          forSpare,
          clock.now());
    }
    markWait();
  }

  /** Ends the wait, and either takes the spare or gives up the claim to it. */
  void endWaiting(boolean starts) {
    bookWait();
    waiting = false;
    if (stock != null && starts) {
      stock.take();
    } else if (stock != null) {
      stock.cancel();
    }
  }

  /** Forgets a wait that was left over from the last history. */
  void reset() {
    waiting = false;
  }

  /** Hands the job, which has its crew and its spare, to the component. */
  void start() {
    if (resumes) {
      item.resume(job, cause, hoursLeft);
      return;
    }
    if (isCounted() && !clock.isNow(dueAt)) {
      listener.jobDelayed(job.identity(), clock.now());
    }
    item.begin(job, cause, opportunistic);
  }
}
