package dev.fettle.simulation.job;

import dev.fettle.model.Setup;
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
  private final int crews;
  private final SpareStock[] stocks;
  private final Deque<WorkOrder> repairs = new ArrayDeque<>();
  private final Deque<WorkOrder> planned = new ArrayDeque<>();
  private int freeCrews;
  private int waiting;

  /** Whether anything has happened that could let a waiting job start. */
  private boolean changed;

  /** Each pool of spares has the slot of its own index in the event list. */
  public JobDispatcher(Setup setup, Clock clock, EventList events, HistoryListener listener) {
    this.clock = clock;
    this.listener = listener;
    crews = setup.crews().count();
    stocks = new SpareStock[setup.spares().size()];
    Arrays.setAll(stocks, p -> new SpareStock(setup.spares().get(p), p, clock, events, listener));
  }

  private boolean areCrewsLimited() {
    return crews != Integer.MAX_VALUE;
  }

  WorkOrder newOrder(MaintainedItem item, SimulatedJob job, boolean resumes) {
    SpareStock stock = resumes || job.spare() < 0 ? null : stocks[job.spare()];
    return new WorkOrder(item, job, stock, resumes, clock, listener, areCrewsLimited());
  }

  /** Starts the history that has this key. */
  public void start(long key) {
    freeCrews = crews;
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
   */
  void submit(WorkOrder order) {
    if (!areCrewsLimited() && order.needsNoQueue()) {
      takeCrew();
      order.start();
      return;
    }
    order.beginWaiting();
    if (order.resumes()) {
      queue(order).addFirst(order);
    } else {
      queue(order).addLast(order);
    }
    waiting++;
    changed = true;
  }

  /** Starts a waiting job ahead of the queue, with the crew that has just inspected its item. */
  void keepCrewFor(WorkOrder order) {
    if (order.isWaiting() && order.isReady()) {
      launch(order);
    }
  }

  /** Returns the spare of an interrupted job, if it took one, to its shelf. */
  public void putBackSpare(SimulatedJob job) {
    if (job.spare() >= 0) {
      stocks[job.spare()].putBack();
      changed = true;
    }
  }

  /** Takes a waiting job out of the queue for good. */
  void cancel(WorkOrder order) {
    leaveQueue(order, false);
  }

  /** Whether a job that needs no spare would start at once, and its end would start no other. */
  public boolean isIdle() {
    return waiting == 0 && freeCrews > 0;
  }

  boolean hasWaiting() {
    return waiting > 0;
  }

  public void takeCrew() {
    freeCrews--;
  }

  public void releaseCrew() {
    freeCrews++;
    changed = true;
  }

  public void spareArrives(int pool) {
    stocks[pool].arrive();
    changed = true;
  }

  /** Starts every waiting job that can start. */
  public void dispatch() {
    if (waiting > 0 && changed) {
      launchAll();
    }
  }

  private void launchAll() {
    while (freeCrews > 0 && waiting > 0) {
      WorkOrder repair = firstReady(repairs);
      WorkOrder next = repair != null ? repair : firstReady(planned);
      if (next == null) {
        break;
      }
      launch(next);
    }
    changed = false;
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
      takeCrew();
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
