package dev.fettle.simulation.mode;

import dev.fettle.base.Units;
import dev.fettle.failure.FuzzyModel;

/** A fuzzy mode with blended rates, whose hazard changes at every grid point. */
final class BlendedFuzzyProcess extends CachedFuzzyProcess {
  /** Where the last plan's walk stopped, and how it found things there. */
  private double walkedTo = -1;

  private double hazardLeftThere;
  private double wearThere;
  private double factorThere;
  private int unreadThere;

  BlendedFuzzyProcess(ModeContext context, FuzzyModel model) {
    super(context, model);
  }

  @Override
  void start(long key) {
    super.start(key);
    walkedTo = -1;
  }

  @Override
  public double plan(double now, double horizon) {
    if (usage.ageingRate() == 0) {
      return planWhileDown();
    }
    double hazardLeftNow = hazardToFailure;
    double wearNow = wear;
    double factorNow = factor;
    int unreadNow = unread;
    double reading = Units.NEVER;
    double until = now;
    walkedTo = now;
    // A page of points at a time, so that the rules are not read far beyond an early failure.
    while (walkedTo == until && until < horizon && reading > until) {
      double end = Math.min(horizon, unreadTime + 63 * grid.step());
      reading = nextReading(end);
      until = Math.min(reading, end);
      walkedTo = walk(walkedTo, until, true);
    }
    hazardLeftThere = hazardToFailure;
    wearThere = wear;
    factorThere = factor;
    unreadThere = unread;
    hazardToFailure = hazardLeftNow;
    wear = wearNow;
    factor = factorNow;
    markRead(unreadNow);
    boolean fails = walkedTo < until;
    return planned(!fails, fails ? walkedTo : until == now ? nextReading(now) : reading);
  }

  @Override
  void advance(double from, double to) {
    if (usage.ageingRate() == 0) {
      super.advance(from, to);
    } else if (to == walkedTo) {
      hazardToFailure = hazardLeftThere;
      wear = wearThere;
      factor = factorThere;
      markRead(unreadThere);
    } else {
      walk(from, to, false);
    }
    walkedTo = -1;
    if (unreadTime == to && clock.haveRulesBeenRead()) {
      catchUp(unread + 1);
    }
  }

  /**
   * Accrues the hazard point by point up to {@code to}, leaving a point at that very time unread.
   * The state is known to stay until then.
   *
   * @param planning whether to stop at a failure
   * @return the time reached
   */
  private double walk(double from, double to, boolean planning) {
    double time = from;
    int end = unreadTime < to ? Math.min(grid.firstFrom(to), grid.size()) : unread;
    while (unread < end) {
      if (!reaches(time, unreadTime, planning)) {
        return fail(time, unreadTime);
      }
      lookup.setAgesAt(unreadTime);
      int stop = Math.min(end - 1, lookup.open(unread));
      int point = unread;
      double rate = lookup.blendedRate(point);
      double left = hazardToFailure;
      // Whole steps on one page, as long as no failure falls in them.
      while (base == null && usage.ageingRate() == 1 && point < stop && left > rate * grid.step()) {
        left -= rate * grid.step();
        rate = lookup.blendedRate(++point);
      }
      hazardToFailure = left;
      factor = rate;
      time = grid.time(point);
      markRead(point + 1);
    }
    return reaches(time, to, planning) ? to : fail(time, to);
  }

  /** Moves on to {@code to}, unless this is a plan and the component fails before. */
  private boolean reaches(double from, double to, boolean planning) {
    double hazardLeftBefore = hazardToFailure;
    double wearBefore = wear;
    accrueHazard(from, to);
    if (planning && !(hazardToFailure >= 0)) {
      hazardToFailure = hazardLeftBefore;
      wear = wearBefore;
      return false;
    }
    return true;
  }

  private double fail(double from, double before) {
    double failure = Math.max(from, Math.min(failureTime(from), Math.nextDown(before)));
    accrueHazard(from, failure);
    return failure;
  }
}
