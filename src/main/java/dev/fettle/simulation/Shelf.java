package dev.fettle.simulation;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.model.Setup;
import java.util.PriorityQueue;

/** One pool of spares within a history. */
final class Shelf {
  int count;

  private final History history;
  private final Setup.SparePool pool;
  private final int slot;
  private final RandomStream leadTimes;
  private final PriorityQueue<Double> arrivals = new PriorityQueue<>();
  private int waitingJobs;
  private double clock;
  private double timeEmpty;

  Shelf(History history, Setup.SparePool pool, int slot) {
    this.history = history;
    this.pool = pool;
    this.slot = slot;
    leadTimes = new RandomStream(pool.name(), "lead times");
  }

  void start(long key) {
    leadTimes.restart(key);
    arrivals.clear();
    count = pool.stock();
    waitingJobs = 0;
    clock = 0;
    timeEmpty = 0;
    plan();
  }

  /** Notes a job that needs a spare, and orders one if that leaves too few. */
  void demand() {
    waitingJobs++;
    if (count + arrivals.size() - waitingJobs < pool.stock()) {
      arrivals.add(history.now + pool.leadTime().sample(leadTimes));
      plan();
    }
  }

  void cancel() {
    waitingJobs--;
  }

  void take() {
    settle();
    waitingJobs--;
    count--;
  }

  void arrive() {
    settle();
    arrivals.remove();
    count++;
    plan();
  }

  /** For how long it has been empty so far. */
  double timeEmpty() {
    return timeEmpty + (count == 0 ? history.now - clock : 0);
  }

  /** Books the holding cost up to now. */
  void settle() {
    timeEmpty = timeEmpty();
    history.ledger.held(count * pool.holdingCost(), clock, history.now);
    clock = history.now;
  }

  private void plan() {
    history.agenda.set(slot, arrivals.isEmpty() ? Units.NEVER : arrivals.element(), Phase.JOB_END);
  }
}
