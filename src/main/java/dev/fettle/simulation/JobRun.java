package dev.fettle.simulation;

import dev.fettle.base.RandomStream;
import dev.fettle.hazard.Distribution;
import dev.fettle.model.Job;
import org.jspecify.annotations.Nullable;

/** One of a unit's jobs within a history. It waits at most once at a time. */
final class JobRun {
  /** What a job is for. */
  enum Kind {
    INSPECTION,
    ACTION,
    REPAIR
  }

  final Unit unit;
  final Job job;
  final Kind kind;
  final @Nullable Shelf shelf;
  private final RandomStream durations;

  /** NaN if the duration is random. */
  private final double fixedDuration;

  /** The next duration, if it has been drawn or is fixed; otherwise NaN. */
  private double duration;

  /** Whether it stops its unit and needs nothing but a crew. */
  final boolean plain;

  final boolean renews;
  final double price;

  /** Its kind's place among the costs and the columns of a {@link Layout}. */
  final int column;

  boolean waiting;
  double waitingSince;

  /** The shelf's total time empty when the wait began. */
  double emptyBefore;

  /** The failure mode that called for it; {@link Unit#NO_MODE} if none did. */
  int cause;

  JobRun(Unit unit, Job job, Kind kind) {
    this.unit = unit;
    this.job = job;
    this.kind = kind;
    shelf = job.spare() < 0 ? null : unit.history.workshop.shelf(job.spare());
    durations = new RandomStream(unit.component.name(), job.name(), kind.name());
    fixedDuration = job.duration() instanceof Distribution.Fixed fixed ? fixed.value() : Double.NaN;
    duration = fixedDuration;
    price = job.cost();
    column = kind.ordinal();
    renews = job.effect().renews();
    plain = shelf == null && !job.online();
  }

  void start(long key) {
    durations.restart(key);
    duration = fixedDuration;
  }

  /** How long it will take when it is next done. */
  double nextDuration() {
    if (Double.isNaN(duration)) {
      duration = job.duration().sample(durations);
    }
    return duration;
  }

  double takeDuration() {
    double taken = nextDuration();
    duration = fixedDuration;
    return taken;
  }

  boolean hasItsSpare() {
    return shelf == null || shelf.count > 0;
  }

  boolean isRandom() {
    return Double.isNaN(fixedDuration);
  }
}
