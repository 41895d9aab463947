package dev.fettle.simulation;

/**
 * Does a job in one go if it would start now and be over before anything else happens, as most jobs
 * are. The outcome is that of {@link Unit#begin} and the job's end, without the agenda, the
 * workshop and the fault tree. Each method says whether it has dealt with the unit's event.
 */
final class Shortcut {
  private Shortcut() {}

  /** A failure by this mode, and its repair. */
  static boolean repairs(Unit unit, ModeRun mode) {
    JobRun repair = unit.repair;
    if (repair == null || mode.hidden || !isUndisturbed(unit, repair)) {
      return false;
    }
    unit.failed = true;
    unit.history.failed(unit, mode.index);
    work(unit, repair, mode.index);
    return true;
  }

  /** A planned action. */
  static boolean acts(Unit unit, JobRun action) {
    if (!isUndisturbed(unit, action)) {
      return false;
    }
    work(unit, action, Unit.NO_MODE);
    return true;
  }

  /** An inspection, which goes the long way after all if its follow-up must. */
  static boolean inspects(Unit unit, JobRun look) {
    if (!isUndisturbed(unit, look)) {
      return false;
    }
    unit.inspector.inspect(unit.clock);
    JobRun then = unit.inspector.followUp;
    if (then == null
        || (then.plain
            && unit.history.isCalm(unit, unit.clock + look.nextDuration() + then.nextDuration()))) {
      work(unit, look, Unit.NO_MODE);
    } else {
      look.cause = Unit.NO_MODE;
      unit.history.workshop.takeCrew();
      unit.occupy(look);
    }
    return true;
  }

  private static boolean isUndisturbed(Unit unit, JobRun job) {
    return unit.solitary
        && job.plain
        && unit.isFree()
        && unit.history.isCalm(unit, unit.clock + job.nextDuration());
  }

  private static void work(Unit unit, JobRun first, int cause) {
    double start = unit.clock;
    boolean byFailure = unit.failed;
    pass(unit, first, cause);
    if (first.kind != JobRun.Kind.INSPECTION) {
      unit.takeEffect(first);
    } else if (unit.inspector.followUp != null) {
      pass(unit, unit.inspector.followUp, unit.inspector.cause);
      unit.takeEffect(unit.inspector.followUp);
    }
    if (unit.vital) {
      unit.history.ledger.outageBegan(start, byFailure);
      unit.history.ledger.outage(start, unit.clock);
    }
  }

  private static void pass(Unit unit, JobRun job, int cause) {
    job.cause = cause;
    unit.history.ledger.jobStarted(unit.index, job, unit.clock);
    unit.history.passJob(unit, cause, unit.clock + job.takeDuration());
    unit.restUnder(job);
  }
}
