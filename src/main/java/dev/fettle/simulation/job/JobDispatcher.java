package dev.fettle.simulation.job;

import dev.fettle.model.Component;
import dev.fettle.model.Job;
import dev.fettle.model.Setup;
import dev.fettle.model.Shutdowns;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.listener.JobKind;
import dev.fettle.simulation.time.Clock;
import dev.fettle.simulation.time.EventList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The crews and spares, and the queue of jobs that wait for them. Repairs go first, and then the
 * job that has waited longest.
 */
public final class JobDispatcher {
  private final Clock clock;
  private final HistoryListener listener;
  private final CrewRoster crews;
  private final Shutdowns shutdowns;
  private final Alarms alarms;
  private final SpareStock[] stocks;
  private final Deque<WorkOrder> repairs = new ArrayDeque<>();
  private final Deque<WorkOrder> planned = new ArrayDeque<>();
  private int waiting;
  private long shutdownsOver;

  /** Whether anything has happened that could let a waiting job start. */
  private boolean changed;

  /**
   * Each pool of spares has the slot of its own index in the event list. The next slot is for the
   * ends of waits, if the setup {@linkplain #hasTimedWaits has any}.
   */
  public JobDispatcher(Setup setup, Clock clock, EventList events, HistoryListener listener) {
    this.clock = clock;
    this.listener = listener;
    crews = new CrewRoster(setup.crews(), clock, listener);
    shutdowns = setup.shutdowns();
    alarms = new Alarms(events, setup.spares().size());
    stocks = new SpareStock[setup.spares().size()];
    Arrays.setAll(stocks, p -> new SpareStock(setup.spares().get(p), p, clock, events, listener));
  }

  /** Whether a job can be waiting for a time, and not only for a crew or a spare. */
  public static boolean hasTimedWaits(Setup setup) {
    return setup.crews().hours() != null
        || setup.components().stream().flatMap(Component::jobs).anyMatch(Job::isPutOff);
  }

  public CrewRoster crews() {
    return crews;
  }

  WorkOrder newOrder(MaintainedItem item, SimulatedJob job, boolean resumes) {
    return new WorkOrder(item, job, stocks, resumes, clock, listener, crews.areScarce());
  }

  /** Starts the history that has this key. */
  public void start(long key) {
    crews.start(key);
    alarms.clear();
    shutdownsOver = 0;
    if (waiting > 0) {
      for (Deque<WorkOrder> queue : List.of(repairs, planned)) {
        queue.forEach(WorkOrder::reset);
        queue.clear();
      }
      waiting = 0;
    }
    for (SpareStock stock : stocks) {
      stock.start(key);
    }
  }

  /**
   * Takes an order that is not waiting. Its job starts once it has its item, a crew and a spare.
   *
   * @return false if the order is turned down, because a shutdown has each of its jobs only once
   */
  boolean submit(WorkOrder order) {
    if (order.job().isPutOff() && !order.resumes()) {
      double earliest = order.job().earliestStart(clock.now(), shutdowns, shutdownsOver);
      if (order.job().hasHadItsShutdown(earliest, shutdowns, shutdownsOver)) {
        return false;
      }
      order.putOffUntil(earliest);
      wakeAt(earliest);
    }
    if (!crews.areScarce() && order.needsNoQueue()) {
      order.start();
      return true;
    }
    order.beginWaiting();
    if (order.resumes()) {
      queue(order).addFirst(order);
    } else {
      queue(order).addLast(order);
    }
    waiting++;
    changed = true;
    return true;
  }

  /** Starts a waiting job ahead of the queue, with the crew that has just inspected its item. */
  void keepCrewFor(WorkOrder order) {
    if (order.isWaiting() && order.isReady() && (crews.areWorking() || goesOnAfterHours(order))) {
      launch(order);
    }
  }

  /** A crew that finds a failure as its shift ends need not be fetched for the repair. */
  private boolean goesOnAfterHours(WorkOrder order) {
    return order.job().kind() == JobKind.REPAIR && crews.takesCallOuts() && crews.canCallOut();
  }

  /** Returns the spares of an interrupted job to their shelves. */
  public void putBackSpares(SimulatedJob job) {
    for (Job.Part part : job.parts()) {
      stocks[part.pool()].putBack(part.count());
      changed = true;
    }
  }

  /** Takes a waiting job out of the queue for good. */
  void cancel(WorkOrder order) {
    leaveQueue(order, false);
    if (order.resumes()) {
      putBackSpares(order.job());
    }
  }

  /** Whether a job that needs no spare would start at once, and its end would start no other. */
  public boolean isIdle() {
    return waiting == 0 && crews.hasFreeCrew();
  }

  boolean hasWaiting() {
    return waiting > 0;
  }

  public void releaseCrew(JobKind kind) {
    crews.release(kind);
    changed = true;
  }

  private void wakeAt(double time) {
    if (time > clock.now()) {
      alarms.add(time);
    }
  }

  /** From now on, jobs that wait for a shutdown wait for a later one. */
  public void shutdownEnded() {
    shutdownsOver++;
  }

  /** Whether a time has come, apart from rounding, for which some job may have waited. */
  public boolean isWaitOver() {
    return clock.hasReached(alarms.first());
  }

  /** Notes that a time has come for which some job may have waited. */
  public void waitEnds() {
    alarms.pass();
    repairs.forEach(WorkOrder::checkTime);
    planned.forEach(WorkOrder::checkTime);
    changed = true;
  }

  /** Takes in all that is due at once, so that no job loses its turn for want of one part. */
  public void sparesArrive() {
    for (SpareStock stock : stocks) {
      stock.arrive();
    }
    changed = true;
  }

  /** Starts every waiting job that can start. */
  public void dispatch() {
    if (waiting > 0 && changed) {
      launchAll();
    }
  }

  private void launchAll() {
    boolean working = crews.areWorking();
    while (waiting > 0) {
      WorkOrder next = working ? nextInHours() : nextCalledOut();
      if (next == null) {
        break;
      }
      launch(next);
    }
    if (waiting > 0 && !crews.neverRest() && needsChangeOfShift(working)) {
      wakeAt(crews.nextChange());
    }
    changed = false;
  }

  /** Whatever makes another job ready brings the queue round again. */
  private boolean needsChangeOfShift(boolean working) {
    return working
        ? crews.takesCallOuts() && firstReady(repairs) != null
        : firstReady(repairs) != null || firstReady(planned) != null;
  }

  private @Nullable WorkOrder nextInHours() {
    if (!crews.hasFreeCrew()) {
      return null;
    }
    WorkOrder repair = firstReady(repairs);
    return repair != null ? repair : firstReady(planned);
  }

  /** Calls a crew out for each repair that is ready, and gives the first whose crew is there. */
  private @Nullable WorkOrder nextCalledOut() {
    WorkOrder first = null;
    for (WorkOrder repair : crews.takesCallOuts() ? repairs : List.<WorkOrder>of()) {
      if (repair.isReady() && !repair.isCalledOut()) {
        double arrival = crews.arrival();
        repair.callOutFor(arrival);
        wakeAt(arrival);
      }
      if (first == null && repair.isReady() && repair.hasCrewArrived()) {
        first = repair;
      }
    }
    return crews.canCallOut() ? first : null;
  }

  private static @Nullable WorkOrder firstReady(Deque<WorkOrder> queue) {
    for (WorkOrder order : queue) {
      if (order.isReady()) {
        return order;
      }
    }
    return null;
  }

  /** If the crew finds the item failed, the job stays in the queue and the repair goes first. */
  private void launch(WorkOrder order) {
    if (!order.revealsFailure()) {
      leaveQueue(order, true);
      order.start();
    }
  }

  private void leaveQueue(WorkOrder order, boolean starts) {
    queue(order).remove(order);
    waiting--;
    order.endWaiting(starts);
  }

  private Deque<WorkOrder> queue(WorkOrder order) {
    return order.job().kind() == JobKind.REPAIR ? repairs : planned;
  }

  /** Books what is still open at the mission's end. */
  public void finish() {
    if (waiting > 0) {
      repairs.forEach(WorkOrder::bookWait);
      for (WorkOrder order : planned) {
        order.bookWait();
        if (order.isCounted()) {
          listener.jobLeftWaiting(order.job().identity(), clock.now());
        }
      }
    }
    for (SpareStock stock : stocks) {
      stock.bookHolding();
    }
  }
}
