package dev.fettle.simulation.rulecache;

import dev.fettle.failure.rules.StateChoice;

/**
 * What the rules say at a grid point for all the quantiles of a sampled state: for each state from
 * the present one on, the quantile above which that state is left behind.
 *
 * <p>A unit needs them only at the few points before its own change of state, so they have small
 * pages of their own. A page holds their bits point by point, and 0 where they are not known.
 */
final class Thresholds {
  /** The outcome at a point at which the rules have not been read. */
  static final int UNKNOWN = -3;

  static final int POINTS = 8;

  private static final int KEYS = 2;

  private final PageCache.Table table;
  private final int lastState;
  private long[] page = new long[KEYS];
  private int state;

  /** Where the open point's thresholds start. */
  private int start;

  Thresholds(PageCache.Table table, int states) {
    this.table = table;
    lastState = states - 1;
  }

  /** Goes to a place on the page with these keys, which is for a state before the last. */
  void open(long first, long second, int present, int place) {
    state = present;
    if (page[0] != first || page[1] != second) {
      page = table.page(first, second, KEYS + POINTS * (lastState - state));
    }
    start = KEYS + place * (lastState - state);
  }

  /** The state that a unit of this quantile has after the reading, or {@link #UNKNOWN}. */
  int outcome(double quantile) {
    int outcome = state;
    for (int at = start; outcome < lastState; at++, outcome++) {
      long bits = page[at];
      if (bits == 0) {
        return UNKNOWN;
      }
      if (quantile <= Double.longBitsToDouble(bits)) {
        break;
      }
    }
    return outcome;
  }

  /**
   * Notes the thresholds of these degrees, and gives the outcome for a quantile. If their total is
   * 0, the thresholds are infinite and every unit keeps its state.
   */
  int note(double[] degrees, double total, double quantile) {
    int outcome = state;
    double below = 0;
    for (int s = 0; s < lastState; s++) {
      below += degrees[s];
      if (s >= state) {
        double threshold = (below + StateChoice.TIE) / total;
        page[start + s - state] = Double.doubleToRawLongBits(threshold);
        outcome += quantile > threshold ? 1 : 0;
      }
    }
    return outcome;
  }
}
