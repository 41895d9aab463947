package dev.fettle.simulation.rulecache;

import java.util.function.LongConsumer;

/**
 * Remembers the next change of state for a running component. A key stands for one history of
 * renewal, actions, age and state. Its value is a <i>transition</i>: the longest known run of grid
 * points that leave the state as it is, and the outcome of the reading that ends the run. This
 * table is small enough to stay in the processor's cache, which the pages behind it are not.
 *
 * <p>Threads share it without locks. A key is stored XORed with its value (Hyatt and Mann, 2002),
 * so an entry that two threads have written at once matches no key, and is simply worked out again.
 */
public final class TransitionCache {
  /** The outcome if the state does not change as far as anyone has looked. */
  public static final int OPEN = -2;

  /** Keys that differ in their last two bits alone share this many words, a cache line. */
  private static final int LINE = 8;

  private static final int PROBES = 4;
  private static final int MOST_WORDS = 1 << 20;

  private final LongConsumer charge;
  private long[] words = new long[256];
  private int count;

  /** {@code charge} hears of each growth, in bytes. */
  TransitionCache(LongConsumer charge) {
    this.charge = charge;
  }

  /**
   * Packs a transition: the state holds from {@code from} until the reading at {@code to}. Never 0.
   */
  static long of(int from, int to, int outcome) {
    return (long) (outcome + 3) << 48 | (long) to << 24 | from;
  }

  static int from(long transition) {
    return (int) transition & 0xffffff;
  }

  public static int to(long transition) {
    return (int) (transition >>> 24) & 0xffffff;
  }

  public static int outcome(long transition) {
    return (int) (transition >>> 48) - 3;
  }

  /** The transition of a key that is not 0; 0 if there is none. */
  long get(long key) {
    long[] table = words;
    int at = home(key, table);
    for (int probe = 0; probe < PROBES; probe++, at = (at + LINE) & (table.length - 1)) {
      long transition = table[at + 1];
      if ((table[at] ^ transition) == key) {
        return transition;
      }
    }
    return 0;
  }

  void put(long key, long transition) {
    long[] table = words;
    if (put(table, key, transition) && ++count * 8 > table.length && table.length < MOST_WORDS) {
      long[] larger = new long[2 * table.length];
      for (int at = 0; at < table.length; at += 2) {
        long kept = table[at + 1];
        if (kept != 0) {
          put(larger, table[at] ^ kept, kept);
        }
      }
      words = larger;
      charge.accept(8L * table.length);
    }
  }

  /** Says whether the key is new. In a crowded place it takes that of the last key probed. */
  private static boolean put(long[] table, long key, long transition) {
    int at = home(key, table);
    for (int probe = 1;
        probe < PROBES && table[at + 1] != 0 && (table[at] ^ table[at + 1]) != key;
        probe++) {
      at = (at + LINE) & (table.length - 1);
    }
    boolean fresh = (table[at] ^ table[at + 1]) != key;
    table[at] = key ^ transition;
    table[at + 1] = transition;
    return fresh;
  }

  private static int home(long key, long[] table) {
    int line = (int) (((key >>> 2) * 0x9e3779b97f4a7c15L) >>> 40) & (table.length - LINE);
    return line + 2 * ((int) key & 3);
  }
}
