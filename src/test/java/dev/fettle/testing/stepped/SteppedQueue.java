package dev.fettle.testing.stepped;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.model.Job;
import dev.fettle.model.Setup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The waiting jobs and the spares of {@link SteppedSimulator}. */
final class SteppedQueue {
  /** A waiting job. */
  static final class Request {
    final SteppedPart part;
    final SteppedJob job;
    final double due;

    /** NaN unless it is the rest of an interrupted job. */
    double work = Double.NaN;

    /** Whether it waits for a delay or a shutdown, and until when. */
    boolean held;

    double heldUntil;

    /** When the crew that has been called out for it is there; NaN if none has been called. */
    double crewComes = Double.NaN;

    boolean opportunistic;
    boolean findsFailure;

    Request(SteppedPart part, SteppedJob job, double due) {
      this.part = part;
      this.job = job;
      this.due = due;
    }

    boolean isRest() {
      return !Double.isNaN(work);
    }

    boolean isCounted() {
      return !isRest() && !job.isRepair();
    }

    List<Job.Part> needs() {
      return isRest() ? List.of() : job.job.parts();
    }

    /** Whether only the lack of a crew or a spare can keep it from starting. */
    boolean hasItsTurn() {
      return !held && part.job == null && (job.isRepair() || !part.known);
    }
  }

  private record Order(int pool, int count, double arrives) {}

  final List<Request> requests = new ArrayList<>();

  private final List<Setup.SparePool> pools;
  private final SteppedClock clock;
  private final SteppedAccounts accounts;
  private final int[] shelves;
  private final List<Order> orders = new ArrayList<>();
  private final List<RandomStream> leadTimes;

  SteppedQueue(Setup setup, SteppedClock clock, SteppedAccounts accounts, long key) {
    this.clock = clock;
    this.accounts = accounts;
    pools = setup.spares();
    shelves = pools.stream().mapToInt(Setup.SparePool::stock).toArray();
    leadTimes =
        pools.stream()
            .map(pool -> SteppedSimulator.stream(key, pool.name(), "lead times"))
            .toList();
  }

  /** Puts the orders that are due on their shelves, and says whether there were any. */
  boolean ordersArrive() {
    List<Order> due = orders.stream().filter(order -> clock.isDue(order.arrives)).toList();
    due.forEach(order -> shelves[order.pool] += order.count);
    return orders.removeAll(due);
  }

  double nextArrival() {
    return orders.stream().mapToDouble(Order::arrives).min().orElse(Units.NEVER);
  }

  double yearlyHoldingCost() {
    double cost = 0;
    for (int pool = 0; pool < shelves.length; pool++) {
      cost += shelves[pool] * pools.get(pool).holdingCost();
    }
    return cost;
  }

  /** The first request for a job, or for the rest of it. */
  Optional<Request> find(SteppedJob job) {
    return requests.stream().filter(request -> request.job == job).findFirst();
  }

  boolean holds(SteppedJob job) {
    return find(job).isPresent();
  }

  /** Adds a job unless the same one is waiting, and gives the request that stands for it. */
  Request add(SteppedPart part, SteppedJob job, boolean opportunistic) {
    for (Request same : requests) {
      if (same.job == job && !same.isRest()) {
        part.count(job, "dropped");
        same.opportunistic &= opportunistic;
        return same;
      }
    }
    Request request = new Request(part, job, clock.now);
    request.opportunistic = opportunistic;
    double delayEnds = clock.now + job.job.delay().sample(job.delays);
    request.heldUntil = job.job.waitsForShutdown() ? clock.inShutdownFrom(delayEnds) : delayEnds;
    if (job.job.waitsForShutdown()
        && !job.isRepair()
        && clock.shareAShutdown(request.heldUntil, job.lastStart)) {
      part.count(job, "dropped");
      return request;
    }
    request.held = !clock.isDue(request.heldUntil);
    requests.add(request);
    request.needs().forEach(need -> reorder(need.pool()));
    return request;
  }

  private void reorder(int index) {
    Setup.SparePool pool = pools.get(index);
    int position =
        shelves[index]
            + orders.stream().filter(order -> order.pool == index).mapToInt(Order::count).sum()
            - requests.stream()
                .flatMap(request -> request.needs().stream())
                .filter(need -> need.pool() == index)
                .mapToInt(Job.Part::count)
                .sum();
    int count = 0;
    while (position + count < pool.stock()) {
      count += pool.orderQuantity();
      accounts.payNow("spares", pool.orderCost());
    }
    if (count > 0) {
      orders.add(new Order(index, count, clock.now + pool.leadTime().sample(leadTimes.get(index))));
    }
  }

  /** Puts the rest of a part's job at the head of the queue. */
  void interrupt(SteppedPart part) {
    Request rest = new Request(part, part.job, clock.now);
    rest.work = part.work;
    rest.findsFailure = part.request.findsFailure;
    requests.add(0, rest);
    part.job = null;
  }

  /** Drops those of a part's planned jobs that pass a test. */
  void drop(SteppedPart part, Predicate<SteppedJob> needless) {
    for (Request request : List.copyOf(requests)) {
      if (request.part == part && !request.job.isRepair() && needless.test(request.job)) {
        requests.remove(request);
        if (request.isRest()) {
          request.job.job.parts().forEach(unused -> shelves[unused.pool()] += unused.count());
        } else {
          part.count(request.job, "dropped");
        }
      }
    }
  }

  boolean lacksSpare(Request request) {
    return request.needs().stream().anyMatch(need -> shelves[need.pool()] < need.count());
  }

  /** Whether it lacks nothing but a crew. */
  boolean isReady(Request request) {
    return request.hasItsTurn() && !lacksSpare(request);
  }

  /** Its job starts. */
  void take(Request request) {
    requests.remove(request);
    request.needs().forEach(need -> shelves[need.pool()] -= need.count());
  }

  /** Repairs first, and otherwise in the order of the queue. */
  List<Request> inOrder() {
    return requests.stream().sorted(Comparator.comparing(r -> !r.job.isRepair())).toList();
  }
}
