package dev.fettle.simulation;

import dev.fettle.base.Units;
import dev.fettle.hazard.FuzzyModel;

/** A fuzzy mode with blended rates, whose hazard changes at every grid point. */
final class BlendedRun extends FuzzyRun {
  /** Where the last plan's walk stopped, and how it found things there. */
  private double walkedTo = -1;

  private double budgetThere;
  private double wearThere;
  private double factorThere;
  private int unreadThere;

  BlendedRun(Unit unit, int index, FuzzyModel model) {
    super(unit, index, model);
  }

  @Override
  void start(long key) {
    super.start(key);
    walkedTo = -1;
  }

  @Override
  double plan(double now, double horizon) {
    if (unit.pace == 0) {
      return whileAtRest();
    }
    double budgetNow = budget;
    double wearNow = wear;
    double factorNow = factor;
    int unreadNow = unread;
    double reading = Units.NEVER;
    double until = now;
    walkedTo = now;
    // A stretch at a time, so that the rules are not read far beyond an early failure.
    while (walkedTo == until && until < horizon && reading > until) {
      double end = Math.min(horizon, unreadTime + 63 * grid.step());
      reading = nextReading(end);
      until = Math.min(reading, end);
      walkedTo = walk(walkedTo, until, true);
    }
    budgetThere = budget;
    wearThere = wear;
    factorThere = factor;
    unreadThere = unread;
    budget = budgetNow;
    wear = wearNow;
    factor = factorNow;
    markRead(unreadNow);
    phase = walkedTo < until ? Phase.FAILURE : Phase.READING;
    return walkedTo < until ? walkedTo : until == now ? nextReading(now) : reading;
  }

  @Override
  void advance(double from, double to) {
    if (unit.pace == 0) {
      super.advance(from, to);
    } else if (to == walkedTo) {
      budget = budgetThere;
      wear = wearThere;
      factor = factorThere;
      markRead(unreadThere);
    } else {
      walk(from, to, false);
    }
    walkedTo = -1;
    if (unreadTime == to && unit.history.rulesRead) {
      catchUp(unread + 1);
    }
  }

  /**
   * Spends the budget point by point up to {@code to}, leaving a point at that very time unread.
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
      course.aimAt(unreadTime);
      int stop = Math.min(end - 1, course.open(unread));
      int point = unread;
      double rate = course.blendedRate(point);
      double left = budget;
      // Whole steps on one page, for as long as the budget lasts.
      while (base == null && unit.pace == 1 && point < stop && left > rate * grid.step()) {
        left -= rate * grid.step();
        rate = course.blendedRate(++point);
      }
      budget = left;
      factor = rate;
      time = grid.time(point);
      markRead(point + 1);
    }
    return reaches(time, to, planning) ? to : fail(time, to);
  }

  /** Moves on to {@code to}, unless this is a plan and the budget runs out before. */
  private boolean reaches(double from, double to, boolean planning) {
    double budgetBefore = budget;
    double wearBefore = wear;
    spend(from, to);
    if (planning && !(budget >= 0)) {
      budget = budgetBefore;
      wear = wearBefore;
      return false;
    }
    return true;
  }

  private double fail(double from, double before) {
    double failure = Math.max(from, Math.min(exhaustion(from), Math.nextDown(before)));
    spend(from, failure);
    return failure;
  }
}
