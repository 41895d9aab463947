package dev.fettle.simulation.job;

import dev.fettle.simulation.listener.DropReason;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.listener.JobKind;
import dev.fettle.simulation.time.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The jobs that one component is waiting for. No planned job is lost to another: it waits for its
 * turn. It is dropped only for one of the {@link DropReason reasons}, and each drop is counted.
 */
public final class Backlog {
  private final MaintainedItem item;
  private final JobDispatcher dispatcher;
  private final Clock clock;
  private final HistoryListener listener;
  private final List<WorkOrder> all = new ArrayList<>();
  private final Map<SimulatedJob, WorkOrder> resumptions = new HashMap<>();

  /** The orders by their jobs' numbers, counted from the first. */
  private WorkOrder[] orders = {};

  private int firstNumber;

  public Backlog(
      MaintainedItem item, JobDispatcher dispatcher, Clock clock, HistoryListener listener) {
    this.clock = clock;
    this.item = item;
    this.dispatcher = dispatcher;
    this.listener = listener;
  }

  /** Makes a job known, before the first history. Jobs come in the order of their numbers. */
  public void add(SimulatedJob job) {
    if (orders.length == 0) {
      firstNumber = job.identity().number();
    }
    WorkOrder order = dispatcher.newOrder(item, job, false);
    orders = Arrays.copyOf(orders, job.identity().number() - firstNumber + 1);
    orders[orders.length - 1] = order;
    all.add(order);
    if (job.isOnline()) {
      WorkOrder resumption = dispatcher.newOrder(item, job, true);
      resumptions.put(job, resumption);
      all.add(resumption);
    }
  }

  private WorkOrder order(SimulatedJob job) {
    return orders[job.identity().number() - firstNumber];
  }

  /** Calls for a job. If the same job is still waiting, that one will do for both. */
  public void request(SimulatedJob job, int cause, Call call) {
    WorkOrder order = order(job);
    order.call(cause, call);
    if (order.isWaiting() || !dispatcher.submit(order)) {
      listener.jobDropped(job.identity(), DropReason.STILL_WAITING, clock.now());
    }
  }

  /** Starts a job that has been called for with the crew that has just inspected, if it can. */
  public void keepCrewFor(SimulatedJob job) {
    dispatcher.keepCrewFor(order(job));
  }

  /** Has the rest of an interrupted online job done after the repair. */
  public void resumeLater(SimulatedJob job, int cause, double hoursLeft) {
    WorkOrder order = Objects.requireNonNull(resumptions.get(job));
    order.callForRestOf(order(job), cause, hoursLeft);
    dispatcher.submit(order);
  }

  /** Whether this job, or the rest of it, is waiting. */
  public boolean holds(SimulatedJob job) {
    if (!dispatcher.hasWaiting()) {
      return false;
    }
    WorkOrder resumption = resumptions.get(job);
    return order(job).isWaiting() || (resumption != null && resumption.isWaiting());
  }

  /** Drops the waiting jobs that have no point any more for this reason. */
  public void drop(DropReason reason) {
    for (int i = 0; dispatcher.hasWaiting() && i < all.size(); i++) {
      WorkOrder order = all.get(i);
      boolean needless =
          reason == DropReason.NEVER_REPAIRED || order.job().isNeedlessAfterRenewal();
      if (order.isWaiting() && needless && order.job().kind() != JobKind.REPAIR) {
        dispatcher.cancel(order);
        if (order.isCounted()) {
          listener.jobDropped(order.job().identity(), reason, clock.now());
        }
      }
    }
  }

  /** Books the waits so far, after the item has become free or busy. */
  public void bookWaits() {
    for (int i = 0; dispatcher.hasWaiting() && i < all.size(); i++) {
      if (all.get(i).isWaiting()) {
        all.get(i).bookWait();
      }
    }
  }
}
