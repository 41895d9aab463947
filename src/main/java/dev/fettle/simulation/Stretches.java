package dev.fettle.simulation;

import java.util.function.LongConsumer;

/**
 * For each course, the longest known stretch of grid points that leaves the state as it is, and
 * what ends it. It is small enough to stay in the processor's cache, which the pages behind it are
 * not.
 *
 * <p>Threads share it without locks. A key is stored XORed with its value (Hyatt and Mann, 2002),
 * so an entry that two threads have written at once matches no key, and is simply worked out again.
 */
final class Stretches {
  /** A stretch whose end is only as far as anyone has looked. */
  static final int OPEN = -2;

  /** Keys that differ in their last two bits alone share this many words, a cache line. */
  private static final int LINE = 8;

  private static final int PROBES = 4;
  private static final int MOST_WORDS = 1 << 20;

  private final LongConsumer charge;
  private long[] words = new long[256];
  private int count;

  /** {@code charge} hears of each growth, in bytes. */
  Stretches(LongConsumer charge) {
    this.charge = charge;
  }

  /** The points from {@code from} up to {@code to}, where the reading has this outcome. Never 0. */
  static long of(int from, int to, int outcome) {
    return (long) (outcome + 3) << 48 | (long) to << 24 | from;
  }

  static int from(long stretch) {
    return (int) stretch & 0xffffff;
  }

  static int to(long stretch) {
    return (int) (stretch >>> 24) & 0xffffff;
  }

  static int outcome(long stretch) {
    return (int) (stretch >>> 48) - 3;
  }

  /** The stretch of a key that is not 0; 0 if there is none. */
  long get(long key) {
    long[] table = words;
    int at = home(key, table);
    for (int probe = 0; probe < PROBES; probe++, at = (at + LINE) & (table.length - 1)) {
      long stretch = table[at + 1];
      if ((table[at] ^ stretch) == key) {
        return stretch;
      }
    }
    return 0;
  }

  void put(long key, long stretch) {
    long[] table = words;
    if (put(table, key, stretch) && ++count * 8 > table.length && table.length < MOST_WORDS) {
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
  private static boolean put(long[] table, long key, long stretch) {
    int at = home(key, table);
    for (int probe = 1;
        probe < PROBES && table[at + 1] != 0 && (table[at] ^ table[at + 1]) != key;
        probe++) {
      at = (at + LINE) & (table.length - 1);
    }
    boolean fresh = (table[at] ^ table[at + 1]) != key;
    table[at] = key ^ stretch;
    table[at + 1] = stretch;
    return fresh;
  }

  private static int home(long key, long[] table) {
    int line = (int) (((key >>> 2) * 0x9e3779b97f4a7c15L) >>> 40) & (table.length - LINE);
    return line + 2 * ((int) key & 3);
  }
}
