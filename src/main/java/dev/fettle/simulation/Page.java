package dev.fettle.simulation;

/**
 * What the rules say at 64 neighbouring grid points, for a unit on one course: the same last
 * renewal, state and actions, and an age that keeps step with time or stands still.
 *
 * <p>Threads share pages without locks. Any thread would write the same values, and publishes them
 * by setting a bit of {@link #known}; a bit lost in a race only means that a point is read again.
 */
final class Page {
  static final int SIZE = 64;

  /** In {@link #chosen}: no rule fires. */
  static final byte SILENT = -1;

  final long course;
  final long clocks;

  /** The state after each point's reading, for a choice that needs no random quantile. */
  final byte[] chosen = new byte[SIZE];

  /**
   * Rows of 64: the blended rate if there is one, then, for a sampled choice, the quantile above
   * which each state from the present one on is left behind.
   */
  final double[] numbers;

  private volatile long known;

  /** The known points at which a rule fires and the state stays whatever the quantile. */
  private volatile long calm;

  private static final double[] NO_NUMBERS = {};

  Page(long course, long clocks, int rows) {
    this.course = course;
    this.clocks = clocks;
    numbers = rows == 0 ? NO_NUMBERS : new double[rows * SIZE];
  }

  /** Its size in memory, with its share of a table. */
  int bytes() {
    return 160 + 8 * numbers.length;
  }

long known() { return known; }

long calm() { return calm; }

/** Makes a point's values visible to other threads. */
@SuppressWarnings("NonAtomicVolatileUpdate") // A lost bit is harmless, and a lock is not free.
void publish(int place, boolean isCalm) {
  known |= 1L << place;
  if (isCalm) { calm |= 1L << place; }
}
}
