package dev.fettle.simulation.statistics;

import dev.fettle.result.figures.Batches;
import dev.fettle.result.figures.Estimated;

/**
 * Shows whether a long run has settled. For a few quantities it books the average year of the main
 * window, and how much that exceeds the average year of a window in the warm-up. The effect of
 * starting new is much larger in the warm-up, so if none can be seen there, little is left later.
 */
public final class Drift {
  /** The quantities that are watched. The cost is that of jobs, and is not discounted. */
  enum Watched {
    COST,
    DOWNTIME,
    FAILURES
  }

  /** The places that it takes in a history's tally. */
  static final int SIZE = 2 * Watched.values().length;

  /** A change counts if it is beyond so many standard errors, and beyond a small share. */
  private static final double CLEAR = 3.5;

  private static final double NEGLIGIBLE = 0.002;

  private final LongRunWindow window;
  private final double[] tally;

  Drift(LongRunWindow window, double[] tally) {
    this.window = window;
    this.tally = tally;
  }

  void add(Watched what, double amount, double time) {
    book(what, amount * window.count(time), amount * window.early().at(time));
  }

  void addDowntime(double from, double to, double share) {
    book(
        Watched.DOWNTIME, share * window.hours(from, to), share * window.early().between(from, to));
  }

  private void book(Watched what, double main, double early) {
    tally[Layout.DRIFT + 2 * what.ordinal()] += main;
    tally[Layout.DRIFT + 2 * what.ordinal() + 1] += main - early;
  }

  /** 1 if some quantity is clearly rising, else -1 if one is clearly falling, else 0. */
  public static int direction(Moments moments) {
    int direction = 0;
    for (int at = Layout.DRIFT; at < Layout.DRIFT + SIZE && moments.count() > 1; at += 2) {
      double change = moments.mean(at + 1);
      double reach = CLEAR * Batches.reach(moments.independent()) / Estimated.REACH;
      double unclear =
          Math.max(reach * moments.standardError(at + 1), NEGLIGIBLE * moments.mean(at));

      if (Math.abs(change) > unclear && direction <= 0) {
        direction = change > 0 ? 1 : -1;
      }
    }
    return direction;
  }
}
