package dev.fettle.testing.stepped;

import dev.fettle.base.RandomStream;
import dev.fettle.model.Job;

/** An action or a repair of one copy, or the inspection of one of its tasks. */
final class SteppedJob {
  /** The names seed the streams. */
  enum Kind {
    INSPECTION,
    ACTION,
    REPAIR
  }

  final Job job;
  final Kind kind;
  final RandomStream durations;
  final RandomStream delays;

  /** When it was last started. */
  double lastStart = Double.NEGATIVE_INFINITY;

  /** {@code variant} tells apart the streams of a copy's jobs that have one name. */
  SteppedJob(Job job, Kind kind, String owner, String variant, long key) {
    this.job = job;
    this.kind = kind;
    durations = SteppedSimulator.stream(key, owner, job.name() + variant, kind.name());
    delays = SteppedSimulator.stream(key, owner, job.name() + variant, kind.name(), "delays");
  }

  boolean isInspection() {
    return kind == Kind.INSPECTION;
  }

  boolean isRepair() {
    return kind == Kind.REPAIR;
  }

  boolean renews() {
    return !isInspection() && job.effect().renews();
  }

  boolean isNeedlessAfterRenewal() {
    return isInspection() || renews();
  }
}
