package dev.fettle.simulation.job;

import dev.fettle.base.Units;
import dev.fettle.model.Job;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.listener.JobKind;
import dev.fettle.simulation.time.Clock;
import java.util.List;

/**
 * The request for one job of one component. It is used again for each time that the job is called
 * for, so at most one of each job waits.
 */
final class WorkOrder {
  /** What a waiting job lacks. */
  private enum Lack {
    /** Its component is busy, or its own time has not come. */
    ITS_TURN,
    SPARE,
    CREW
  }

  private final MaintainedItem item;
  private final SimulatedJob job;

  /** The pools that it takes spares from, and how many from each. */
  private final SpareStock[] stocks;

  private final int[] spares;

  /**
   * Whether it is for the rest of an interrupted job, which has been paid for and has its spares.
   */
  private final boolean resumes;

  private final Clock clock;
  private final HistoryListener listener;
  private final boolean crewsAreScarce;

  private boolean waiting;
  private int cause;
  private Call call = Call.PLAIN;
  private Call callWhenStarted = Call.PLAIN;
  private double hoursLeft;
  private double dueAt;

  /** The end of its delay, or the start of the shutdown that it waits for; 0 once that is past. */
  private double notBefore;

  /** When the crew that has been called out for it is there; never if none has been. */
  private double crewArrives;

  /** The start of the wait that has not been booked, and what it has lacked since. */
  private double waitingSince;

  private Lack lack = Lack.ITS_TURN;

  WorkOrder(
      MaintainedItem item,
      SimulatedJob job,
      SpareStock[] allStocks,
      boolean resumes,
      Clock clock,
      HistoryListener listener,
      boolean crewsAreScarce) {
    this.item = item;
    this.job = job;
    this.resumes = resumes;
    this.clock = clock;
    this.listener = listener;
    this.crewsAreScarce = crewsAreScarce;
    List<Job.Part> parts = resumes ? List.of() : job.parts();
    stocks = parts.stream().map(part -> allStocks[part.pool()]).toArray(SpareStock[]::new);
    spares = parts.stream().mapToInt(Job.Part::count).toArray();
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
  void call(int newCause, Call newCall) {
    if (!waiting) {
      dueAt = clock.now();
      notBefore = 0;
      crewArrives = Units.NEVER;
    }
    cause = waiting && newCause == HistoryListener.NO_MODE ? cause : newCause;
    call = waiting ? call.and(newCall) : newCall;
  }

  /** Calls for the rest of the job that another order has started. */
  void callForRestOf(WorkOrder whole, int newCause, double hours) {
    call(newCause, whole.callWhenStarted);
    hoursLeft = hours;
  }

  void putOffUntil(double time) {
    notBefore = clock.hasReached(time) ? 0 : time;
  }

  /** Lets it start from now on, if its time has come. */
  void checkTime() {
    putOffUntil(notBefore);
    bookWait();
  }

  boolean isCalledOut() {
    return crewArrives < Units.NEVER;
  }

  void callOutFor(double arrival) {
    crewArrives = arrival;
  }

  boolean hasCrewArrived() {
    return clock.hasReached(crewArrives);
  }

  private boolean hasItsTurn() {
    return item.isFreeFor(job.kind()) && notBefore == 0;
  }

  private boolean hasSpares() {
    for (int p = 0; p < stocks.length; p++) {
      if (!stocks[p].has(spares[p])) {
        return false;
      }
    }
    return true;
  }

  /** Whether it lacks nothing but a crew. */
  boolean isReady() {
    return hasItsTurn() && hasSpares();
  }

  /** Whether it can start without ever entering a queue, given a crew. */
  boolean needsNoQueue() {
    return stocks.length == 0 && hasItsTurn() && !wouldRevealFailure();
  }

  private boolean wouldRevealFailure() {
    return job.kind() == JobKind.ACTION
        && item.hasHiddenFailure()
        && (call.findsFailure() || job.renews());
  }

  /** Has the crew find a hidden failure, if this job leads to that, and says whether it did. */
  boolean revealsFailure() {
    boolean reveals = wouldRevealFailure();
    if (reveals) {
      item.revealFailure();
    }
    return reveals;
  }

  void beginWaiting() {
    waiting = true;
    for (int p = 0; p < stocks.length; p++) {
      stocks[p].demand(this, spares[p]);
    }
    markWait();
  }

  private void markWait() {
    waitingSince = clock.now();
    lack = !hasItsTurn() ? Lack.ITS_TURN : hasSpares() ? Lack.CREW : Lack.SPARE;
  }

  /** Books the wait so far. Whoever changes what the job lacks calls this afterwards. */
  void bookWait() {
    double total = clock.now() - waitingSince;
    if (total > 0 && lack != Lack.ITS_TURN) {
      listener.waited(
          job.identity().component(),
          cause,
          lack == Lack.CREW && crewsAreScarce ? total : 0,
          lack == Lack.SPARE ? total : 0,
          clock.now());
    }
    markWait();
  }

  /** Ends the wait, and either takes the spares or gives up the claim to them. */
  void endWaiting(boolean starts) {
    bookWait();
    waiting = false;
    for (int p = 0; p < stocks.length; p++) {
      if (starts) {
        stocks[p].take(this, spares[p]);
      } else {
        stocks[p].cancel(this, spares[p]);
      }
    }
  }

  /** Forgets a wait that was left over from the last history. */
  void reset() {
    waiting = false;
  }

  /** Hands the job, which has its spares and a crew at hand, to the component. */
  void start() {
    if (resumes) {
      item.resume(job, cause, hoursLeft);
      return;
    }
    if (isCounted() && !clock.isNow(dueAt)) {
      listener.jobDelayed(job.identity(), clock.now());
    }
    callWhenStarted = call;
    job.startsAt(clock.now());
    item.begin(job, cause, call.isOpportunistic());
  }
}
