package dev.fettle.simulation;

import dev.fettle.hazard.FuzzyModel;
import dev.fettle.base.Units;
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
    phase = Phase.FAILURE;
    if (unit.isBeingRenewed()) {
      return Units.NEVER;
    }
    double budgetNow = budget;
    double wearNow = wear;
    double factorNow = factor;
    int unreadNow = unread;
    walkedTo = walk(now, horizon, true);
    budgetThere = budget;
    wearThere = wear;
    factorThere = factor;
    unreadThere = unread;
    budget = budgetNow;
    wear = wearNow;
    factor = factorNow;
    unread = unreadNow;
    return walkedTo < horizon || phase == Phase.READING ? walkedTo : Units.NEVER;
  }

  @Override
  void advance(double from, double to) {
    if (unit.isBeingRenewed()) {
      return;
    }
    if (to == walkedTo) {
      budget = budgetThere;
      wear = wearThere;
      factor = factorThere;
      unread = unreadThere;
    } else if (to > from) {
      walk(from, to, false);
    }
    walkedTo = -1;
    if (unit.history.rulesRead && grid.time(unread) == to && unread < grid.size()) {
      course.setOut(unread, state);
      course.open(unread);
      course.chosen(unread, quantile);
      factor = course.blendedRate(unread++);
    }
  }

  /**
   * Spends the budget point by point up to {@code to}, leaving a point at that very time unread.
   *
   * @param planning whether to stop early, at a failure or a change of state
   * @return the time reached
   */
  private double walk(double from, double to, boolean planning) {
    double time = from;
    int last = Math.min(grid.lastUpTo(to), grid.size() - 1);
    boolean steady = course.isSteady();
    double perStep = unit.pace * grid.step();
    course.setOut(unread, state);
    while (unread <= last) {
      int end = steady ? Math.min(last, unread | (Page.SIZE - 1)) : unread;
      if (!steady) {
        course.setOut(unread, state);
      }
      double[] blended = course.open(unread).numbers;
      int event = course.firstEvent(unread, end, quantile, planning && !silenceHeard);
      int stop = event >= 0 ? event : end;
      while (true) {
        double next = grid.time(unread);
        if (!reaches(time, next, planning)) {
          return fail(time);
        }
        time = next;
        if (unread == event || time == to) {
          planned = unread;
          phase = unread == event ? Phase.READING : Phase.FAILURE;
          return time;
        }
        factor = blended[unread++ & (Page.SIZE - 1)];
        if (unread > stop) {
          break;
        }
        if (base == null) {
          stride(blended, stop, perStep);
          time = grid.time(unread - 1);
        }
      }
    }
    return reaches(time, to, planning) ? to : fail(time);
  }

  /** Takes whole steps before {@code stop} for as long as the budget lasts. */
  private void stride(double[] blended, int stop, double perStep) {
    double left = budget;
    double rate = factor;
    int point = unread;
    while (point < stop && left > rate * perStep) {
      left -= rate * perStep;
      rate = blended[point++ & (Page.SIZE - 1)];
    }
    budget = left;
    factor = rate;
    unread = point;
  }

  /** Moves on to {@code to}, unless this is a plan and the budget runs out before. */
  private boolean reaches(double from, double to, boolean planning) {
    double budgetBefore = budget;
    double wearBefore = wear;
    super.advance(from, to);
    if (planning && !(budget >= 0) && unit.pace > 0) {
      budget = budgetBefore;
      wear = wearBefore;
      return false;
    }
    return true;
  }

  private double fail(double from) {
    double failure = Math.min(exhaustion(from), grid.time(unread));
    super.advance(from, failure);
    return failure;
  }
}
