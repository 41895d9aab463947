package dev.fettle.simulation.job;

import dev.fettle.base.RandomStream;
import dev.fettle.base.StratifiedStream;
import dev.fettle.base.Units;
import dev.fettle.model.Setup;
import dev.fettle.simulation.listener.Expense;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.time.Clock;
import dev.fettle.simulation.time.EventKind;
import dev.fettle.simulation.time.EventList;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;

/** One pool of spares within a history: those on the shelf, and those on order. */
final class SpareStock {
  /** Orders that were placed together, and arrive together. */
  private record Delivery(double time, int spares) implements Comparable<Delivery> {
    @Override
    public int compareTo(Delivery other) {
      return Double.compare(time, other.time);
    }
  }

  private final Setup.SparePool pool;
  private final int slot;
  private final Clock clock;
  private final EventList events;
  private final HistoryListener listener;
  private final RandomStream leadTimes;
  private final PriorityQueue<Delivery> deliveries = new PriorityQueue<>();
  private final List<WorkOrder> claimants = new ArrayList<>();
  private int onShelf;

  /** The spares on the shelf and on order, less those that waiting jobs need. */
  private int position;

  private double bookedTo;

  SpareStock(
      Setup.SparePool pool, int slot, Clock clock, EventList events, HistoryListener listener) {
    this.pool = pool;
    this.slot = slot;
    this.clock = clock;
    this.events = events;
    this.listener = listener;
    leadTimes = new StratifiedStream(pool.name(), "lead times");
  }

  void start(long key) {
    leadTimes.restart(key);
    deliveries.clear();
    claimants.clear();
    onShelf = pool.stock();
    position = onShelf;
    bookedTo = 0;
    plan();
  }

  boolean has(int spares) {
    return onShelf >= spares;
  }

  /** Notes a job that needs spares, and places as many orders as bring the stock back. */
  void demand(WorkOrder order, int spares) {
    claimants.add(order);
    position -= spares;
    if (position < pool.stock()) {
      int orders = (pool.stock() - position - 1) / pool.orderQuantity() + 1;
      int ordered = orders * pool.orderQuantity();
      position += ordered;
      deliveries.add(new Delivery(clock.now() + pool.leadTime().sample(leadTimes), ordered));
      if (pool.orderCost() > 0) {
        listener.paid(Expense.ORDER, orders * pool.orderCost(), clock.now());
      }
      plan();
    }
  }

  void cancel(WorkOrder order, int spares) {
    claimants.remove(order);
    position += spares;
  }

  void take(WorkOrder order, int spares) {
    claimants.remove(order);
    shelve(-spares);
  }

  /** Takes back spares that a job did not get to fit. */
  void putBack(int spares) {
    position += spares;
    shelve(spares);
  }

  /** Shelves all the deliveries that are due. */
  void arrive() {
    while (!deliveries.isEmpty() && clock.hasReached(deliveries.element().time())) {
      shelve(deliveries.remove().spares());
      plan();
    }
  }

  private void shelve(int spares) {
    bookHolding();
    onShelf += spares;
    for (int i = 0; i < claimants.size(); i++) {
      claimants.get(i).bookWait();
    }
  }

  /** Books the holding cost up to now. */
  void bookHolding() {
    listener.sparesHeld(onShelf * pool.holdingCost(), bookedTo, clock.now());
    bookedTo = clock.now();
  }

  private void plan() {
    events.set(
        slot, deliveries.isEmpty() ? Units.NEVER : deliveries.element().time(), EventKind.JOB_END);
  }
}
