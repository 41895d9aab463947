package dev.fettle.simulation;

import dev.fettle.base.Units;
import java.util.Arrays;

/**
 * The next event of each slot, in a tournament tree whose root is the first by time, then phase,
 * then slot. Times are compared as their bits, which keeps the order of numbers from 0 up and needs
 * no branch.
 */
final class Agenda {
  private static final int SLOT_BITS = 24;

  private final int leaves;
  private final long[] times;
  private final int[] ranks;
  private double firstTime = Units.NEVER;
  private int firstRank;

  Agenda(int slots) {
    leaves = slots == 1 ? 1 : Integer.highestOneBit(slots - 1) * 2;
    times = new long[2 * leaves];
    ranks = new int[2 * leaves];
    Arrays.fill(times, Double.doubleToRawLongBits(Units.NEVER));
  }

  void set(int slot, double time, int phase) {
    long key = Double.doubleToRawLongBits(time);
    int rank = phase << SLOT_BITS | slot;
    int node = leaves + slot;
    while (node > 1) {
      times[node] = key;
      ranks[node] = rank;
      long rivalKey = times[node ^ 1];
      int rivalRank = ranks[node ^ 1];
      long rivalWins = (rivalKey - key + ((rivalRank - rank) >> 31)) >> 63;
      key ^= (key ^ rivalKey) & rivalWins;
      rank ^= (rank ^ rivalRank) & (int) rivalWins;
      node >>= 1;
    }
    firstTime = leaves == 1 ? time : Double.longBitsToDouble(key);
    firstRank = rank;
  }

  /** The time of the first event of any other slot. */
  double firstBesides(int slot) {
    long first = Double.doubleToRawLongBits(Units.NEVER);
    for (int node = leaves + slot; node > 1; node >>= 1) {
      first = Math.min(first, times[node ^ 1]);
    }
    return Double.longBitsToDouble(first);
  }

  double time() {
    return firstTime;
  }

  int phase() {
    return firstRank >> SLOT_BITS;
  }

  int slot() {
    return firstRank & ((1 << SLOT_BITS) - 1);
  }
}
