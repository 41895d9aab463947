package dev.fettle.simulation.job;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.model.Setup;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.time.Clock;
import dev.fettle.simulation.time.EventKind;
import dev.fettle.simulation.time.EventList;
import java.util.PriorityQueue;

/** One pool of spares within a history: those on the shelf, and those on order. */
final class SpareStock {
  private final Setup.SparePool pool;
  private final int slot;
  private final Clock clock;
  private final EventList events;
  private final HistoryListener listener;
  private final RandomStream leadTimes;
  private final PriorityQueue<Double> arrivals = new PriorityQueue<>();
  private int onShelf;
  private int waitingJobs;
  private double bookedTo;
  private double timeEmpty;

  SpareStock(
      Setup.SparePool pool, int slot, Clock clock, EventList events, HistoryListener listener) {
    this.pool = pool;
    this.slot = slot;
    this.clock = clock;
    this.events = events;
    this.listener = listener;
    leadTimes = new RandomStream(pool.name(), "lead times");
  }

  void start(long key) {
    leadTimes.restart(key);
    arrivals.clear();
    onShelf = pool.stock();
    waitingJobs = 0;
    bookedTo = 0;
    timeEmpty = 0;
    plan();
  }

  boolean hasOne() {
    return onShelf > 0;
  }

  /** Notes a job that needs a spare, and orders one if that leaves too few. */
  void demand() {
    waitingJobs++;
    if (onShelf + arrivals.size() - waitingJobs < pool.stock()) {
      arrivals.add(clock.now() + pool.leadTime().sample(leadTimes));
      plan();
    }
  }

  void cancel() {
    waitingJobs--;
  }

  void take() {
    bookHolding();
    waitingJobs--;
    onShelf--;
  }

  /** Takes back a spare that a job did not get to fit. */
  void putBack() {
    bookHolding();
    onShelf++;
  }

  void arrive() {
    bookHolding();
    arrivals.remove();
    onShelf++;
    plan();
  }

  /** For how long the shelf has been empty so far. */
  double timeEmpty() {
    return timeEmpty + (onShelf == 0 ? clock.now() - bookedTo : 0);
  }

  /** Books the holding cost up to now. */
  void bookHolding() {
    timeEmpty = timeEmpty();
    listener.sparesHeld(onShelf * pool.holdingCost(), bookedTo, clock.now());
    bookedTo = clock.now();
  }

  private void plan() {
    events.set(slot, arrivals.isEmpty() ? Units.NEVER : arrivals.element(), EventKind.JOB_END);
  }
}
