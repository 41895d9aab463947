package dev.fettle.testing;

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
  /** A waiting job. {@code hoursLeft} is NaN unless it is the rest of an interrupted one. */
  static final class Request {
    final SteppedPart part;
    final Job job;
    final double due;
    final double hoursLeft;
    boolean opportunistic;

    Request(SteppedPart part, Job job, double due, double hoursLeft) {
      this.part = part;
      this.job = job;
      this.due = due;
      this.hoursLeft = hoursLeft;
    }

    boolean isRest() {
      return !Double.isNaN(hoursLeft);
    }

    boolean isRepair() {
      return job == part.component.onFailure();
    }

    boolean isCounted() {
      return !isRest() && !isRepair();
    }

    int pool() {
      return isRest() ? -1 : ShortPlan.pool(job);
    }

    /** Whether nothing about its own component keeps it from starting. */
    boolean hasItsTurn() {
      return part.job == null && (isRepair() || !part.known);
    }
  }

  final List<Request> requests = new ArrayList<>();
  final int[] shelves;

  private final Setup setup;
  private final List<List<Double>> orders = new ArrayList<>();
  private final List<RandomStream> leadTimes = new ArrayList<>();

  SteppedQueue(Setup setup, long key) {
    this.setup = setup;
    shelves = setup.spares().stream().mapToInt(Setup.SparePool::stock).toArray();
    for (Setup.SparePool pool : setup.spares()) {
      orders.add(new ArrayList<>());
      leadTimes.add(SteppedSimulator.stream(key, pool.name(), "lead times"));
    }
  }

  /** Puts the first spare that is due by a time on its shelf, if there is one. */
  boolean spareArrives(double by) {
    for (int pool = 0; pool < shelves.length; pool++) {
      Optional<Double> arrival = orders.get(pool).stream().filter(time -> time <= by).findFirst();
      if (arrival.isPresent()) {
        shelves[pool]++;
        return orders.get(pool).remove(arrival.get());
      }
    }
    return false;
  }

  double nextArrival() {
    return orders.stream().flatMap(List::stream).min(Double::compare).orElse(Units.NEVER);
  }

  /** Whether a job, or the rest of it, is waiting. */
  boolean holds(SteppedPart part, Job job) {
    return requests.stream().anyMatch(r -> r.part == part && r.job == job);
  }

  /** Adds a job unless the same one is waiting, and gives the request that stands for it. */
  Request add(SteppedPart part, Job job, double now, boolean opportunistic) {
    for (Request same : requests) {
      if (same.part == part && same.job == job && !same.isRest()) {
        part.count(job, "dropped");
        same.opportunistic &= opportunistic;
        return same;
      }
    }
    Request request = new Request(part, job, now, Double.NaN);
    request.opportunistic = opportunistic;
    requests.add(request);
    int pool = ShortPlan.pool(job);
    if (pool >= 0
        && shelves[pool]
                + orders.get(pool).size()
                - requests.stream().filter(r -> r.pool() == pool).count()
            < setup.spares().get(pool).stock()) {
      orders.get(pool).add(now + setup.spares().get(pool).leadTime().sample(leadTimes.get(pool)));
    }
    return request;
  }

  /** Drops those of a component's planned jobs that pass a test. */
  void drop(SteppedPart part, Predicate<Job> needless) {
    for (Request request : List.copyOf(requests)) {
      if (request.part == part && !request.isRepair() && needless.test(request.job)) {
        requests.remove(request);
        if (request.isCounted()) {
          part.count(request.job, "dropped");
        }
      }
    }
  }

  boolean lacksSpare(Request request) {
    return request.pool() >= 0 && shelves[request.pool()] == 0;
  }

  /** Repairs first, and otherwise in the order of the queue. */
  List<Request> inOrder() {
    return requests.stream().sorted(Comparator.comparing(r -> !r.isRepair())).toList();
  }
}
