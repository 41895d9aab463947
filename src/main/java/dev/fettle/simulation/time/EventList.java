package dev.fettle.simulation.time;

import dev.fettle.base.Units;
import java.util.Arrays;

/**
 * The coming events. Each component, each pool of spares and each calendar has one slot, which
 * holds its next event. The first event is the earliest; at one instant, that of the first kind and
 * then the first slot.
 *
 * <p>The slots are the leaves of a tournament tree. Times are compared as their bits, which keeps
 * the order of numbers from 0 up and needs no branch.
 */
public final class EventList {
  private static final int SLOT_BITS = 24;

  /** Times this many doubles apart are within {@link Clock#SAME_INSTANT}. */
  private static final long ROUNDING = 400;

  private static final EventKind[] KINDS = EventKind.values();

  private final int leaves;
  private final long[] times;
  private final int[] ranks;
  private double firstTime = Units.NEVER;
  private int firstRank;

  public EventList(int slots) {
    leaves = slots == 1 ? 1 : Integer.highestOneBit(slots - 1) * 2;
    times = new long[2 * leaves];
    ranks = new int[2 * leaves];
    Arrays.fill(times, Double.doubleToRawLongBits(Units.NEVER));
  }

  /** Replaces the event of a slot. */
  public void set(int slot, double time, EventKind kind) {
    long key = Double.doubleToRawLongBits(time);
    int rank = kind.ordinal() << SLOT_BITS | slot;
    int node = leaves + slot;
    while (node > 1) {
      times[node] = key;
      ranks[node] = rank;
      long rivalKey = times[node ^ 1];
      int rivalRank = ranks[node ^ 1];
      if (Long.compareUnsigned(Math.abs(rivalKey - key) - 1, ROUNDING) < 0
          && mayFollowAge(rank)
          && mayFollowAge(rivalRank)) {
        key = Math.min(key, rivalKey);
        rivalKey = key;
      }
      long rivalWins = (rivalKey - key + ((rivalRank - rank) >> 31)) >> 63;
      key ^= (key ^ rivalKey) & rivalWins;
      rank ^= (rank ^ rivalRank) & (int) rivalWins;
      node >>= 1;
    }
    firstTime = leaves == 1 ? time : Double.longBitsToDouble(key);
    firstRank = rank;
  }

  /**
   * Whether an event is a failure or a task. Components that age alike reach a limit together, but
   * their sums of hours may differ in the last bits. That must not decide who goes first.
   */
  private static boolean mayFollowAge(int rank) {
    EventKind kind = KINDS[rank >> SLOT_BITS];
    return switch (kind) {
      case FAILURE, AGE_TASK, CALENDAR_TASK, INSPECTION_TASK, NAMED_TASK -> true;
      default -> false;
    };
  }

  /** The time of the first event of any other slot. */
  public double firstBesides(int slot) {
    long first = Double.doubleToRawLongBits(Units.NEVER);
    for (int node = leaves + slot; node > 1; node >>= 1) {
      first = Math.min(first, times[node ^ 1]);
    }
    return Double.longBitsToDouble(first);
  }

  public double time() {
    return firstTime;
  }

  public EventKind kind() {
    return KINDS[firstRank >> SLOT_BITS];
  }

  public int slot() {
    return firstRank & ((1 << SLOT_BITS) - 1);
  }
}
