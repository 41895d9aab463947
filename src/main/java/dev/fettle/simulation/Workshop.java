package dev.fettle.simulation;

import dev.fettle.model.Setup;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The crews and spares, and the jobs that wait for them: repairs first, then the longest waiting.
 */
final class Workshop {
  private final History history;
  private final int crews;
  private final Shelf[] shelves;
  private final Deque<JobRun> repairs = new ArrayDeque<>();
  private final Deque<JobRun> planned = new ArrayDeque<>();
  private int free;
  private int waiting;

  /** Whether anything has happened that could let a waiting job start. */
  private boolean stirred;

  Workshop(History history, Setup setup) {
    this.history = history;
    crews = setup.crews().count();
    shelves =
        IntStream.range(0, setup.spares().size())
            .mapToObj(p -> new Shelf(history, setup.spares().get(p), p))
            .toArray(Shelf[]::new);
  }

  Shelf shelf(int pool) {
    return shelves[pool];
  }

  void start(long key) {
    free = crews;
    for (JobRun job = first(true); job != null; job = first(true)) {
      leaveQueue(job);
    }
    for (Shelf shelf : shelves) {
      shelf.start(key);
    }
  }

  /** Asks for a job, which starts as soon as it has its unit, a crew and its spare. */
  void request(JobRun job, int cause) {
    if (job.waiting) {
      return;
    }
    job.cause = cause;
    if (crews == Integer.MAX_VALUE && job.shelf == null && job.unit.isFree()) {
      takeCrew();
      job.unit.begin(job);
      return;
    }
    enqueue(job);
  }

  private void enqueue(JobRun job) {
    job.waiting = true;
    job.waitingSince = history.now;
    if (job.shelf != null) {
      job.shelf.demand();
      job.emptyBefore = job.shelf.timeEmpty();
    }
    queue(job).add(job);
    waiting++;
    stirred = true;
  }

  /** Starts a job with the crew that has just inspected its unit, if it has its spare. */
  void followUp(JobRun job, int cause) {
    request(job, cause);
    if (job.waiting && job.hasItsSpare()) {
      launch(job);
    }
  }

  /** Whether a job that needs no spare would start at once, and its end would start no other. */
  boolean isIdle() {
    return waiting == 0 && free > 0;
  }

  boolean hasWaiting() {
    return waiting > 0;
  }

  void drop(JobRun job) {
    if (job.waiting) {
      bookWait(job);
      leaveQueue(job);
      if (job.shelf != null) {
        job.shelf.cancel();
      }
    }
  }

  void takeCrew() {
    free--;
  }

  void releaseCrew() {
    free++;
    stirred = true;
  }

  void spareArrives(int pool) {
    shelves[pool].arrive();
    stirred = true;
  }

  /** Starts every waiting job that can start. */
  void dispatch() {
    if (waiting > 0 && stirred) {
      launchAll();
    }
  }

  private void launchAll() {
    while (free > 0) {
      JobRun next = first(false);
      if (next == null) {
        break;
      }
      launch(next);
    }
    stirred = false;
  }

  private @Nullable JobRun first(boolean evenIfBlocked) {
    if (waiting == 0) {
      return null;
    }
    JobRun repair = first(repairs, evenIfBlocked);
    return repair != null ? repair : first(planned, evenIfBlocked);
  }

  private static @Nullable JobRun first(Deque<JobRun> queue, boolean evenIfBlocked) {
    for (JobRun job : queue) {
      if (evenIfBlocked || (job.unit.isFree() && job.hasItsSpare())) {
        return job;
      }
    }
    return null;
  }

  private void launch(JobRun job) {
    bookWait(job);
    leaveQueue(job);
    if (job.shelf != null) {
      job.shelf.take();
    }
    takeCrew();
    job.unit.begin(job);
  }

  private void leaveQueue(JobRun job) {
    queue(job).remove(job);
    job.waiting = false;
    waiting--;
  }

  private Deque<JobRun> queue(JobRun job) {
    return job.kind == JobRun.Kind.REPAIR ? repairs : planned;
  }

  /** A wait is for the spare while the shelf is empty, and otherwise for a crew. */
  private void bookWait(JobRun job) {
    double total = history.now - job.waitingSince;
    if (total > 0) {
      double forSpare =
          job.shelf == null ? 0 : Math.min(total, job.shelf.timeEmpty() - job.emptyBefore);
      history.ledger.waited(
          job.unit.index, job.cause, crews == Integer.MAX_VALUE ? 0 : total - forSpare, forSpare);
    }
  }

  /** Books what is still open at the mission's end. */
  void finish() {
    if (waiting > 0) {
      repairs.forEach(this::bookWait);
      planned.forEach(this::bookWait);
    }
    for (Shelf shelf : shelves) {
      shelf.settle();
    }
  }
}
