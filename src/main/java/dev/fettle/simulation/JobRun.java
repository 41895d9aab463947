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
  final RandomStream durations;

  /** NaN if the duration is random. */
  private final double fixedDuration;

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
  }

  double drawDuration() {
    return Double.isNaN(fixedDuration) ? job.duration().sample(durations) : fixedDuration;
  }

  boolean hasItsSpare() {
    return shelf == null || shelf.count > 0;
  }

  boolean isRandom() {
    return Double.isNaN(fixedDuration);
  }
}
