package dev.fettle.simulation.rulecache;

import dev.fettle.condition.Grid;
import dev.fettle.condition.Series;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.failure.rules.StateChoice;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what rules have said, for all threads and for all policies that give them the same
 * inputs. When it passes its cap it forgets everything, which costs time but changes no result.
 */
public final class PageCache {
  /** All that the readings depend on, besides what names a page. A pace has no choice. */
  record Key(
      RuleChain chain,
      Grid grid,
      double inspectionPeriod,
      @Nullable StateChoice choice,
      List<Double> blendedRates) {}

  /** A quarter of the memory for a run on all cores. Runs side by side on fewer share that. */
  public static long capFor(int threads) {
    int cores = Runtime.getRuntime().availableProcessors();
    return Math.min(
        256L << 20, Runtime.getRuntime().maxMemory() / 4 / cores * Math.min(threads, cores));
  }

  private final Map<Key, Table> tables = new ConcurrentHashMap<>();
  private final AtomicLong bytes = new AtomicLong();
  private final long cap;
  private volatile int epoch;

  /** {@code cap} is the most memory that it may use, in bytes. */
  public PageCache(long cap) {
    this.cap = cap;
  }

  Table table(Key key) {
    // A key may be all that keeps a scenario's random conditions in memory.
    long held =
        key.chain()
            .sources()
            .filter(s -> s instanceof RuleChain.Measured m && m.condition() instanceof Series)
            .count();
    if (!tables.containsKey(key)) {
      charge(4096 + held * 40 * key.grid().size());
    }
    return tables.computeIfAbsent(key, unused -> new Table());
  }

  private void charge(long size) {
    if (bytes.addAndGet(size) > cap) {
      synchronized (this) {
        if (bytes.get() > cap) {
          tables.clear();
          bytes.set(0);
          epoch++;
        }
      }
    }
  }

  /**
   * The pages of one key, in an open-addressed table that is read without a lock. A page is an
   * array whose first two entries name it, and are never 0; {@link StateLookup} gives the rest
   * their meaning.
   */
  final class Table {
    private static final int SMALLEST = 256;

    final TransitionCache transitions = new TransitionCache(PageCache.this::charge);

    private volatile long[][] slots = new long[SMALLEST][];
    private int count;
    private int born = epoch;

    long[] page(long first, long second, int length) {
      long[][] table = slots;
      int mask = table.length - 1;
      for (int slot = hash(first, second) & mask; ; slot = (slot + 1) & mask) {
        long[] page = table[slot];
        if (page == null) {
          return add(first, second, length);
        }
        if (page[0] == first && page[1] == second) {
          return page;
        }
      }
    }

    private synchronized long[] add(long first, long second, int length) {
      if (born != epoch) {
        born = epoch;
        slots = new long[SMALLEST][];
        count = 0;
      }
      long[][] table = slots;
      int slot = find(table, first, second);
      long[] page = table[slot];
      if (page == null) {
        page = new long[length];
        page[0] = first;
        page[1] = second;
        table[slot] = page;
        charge(40 + 8L * length);
        if (++count * 3 > table.length) {
          grow(table);
        }
      }
      return page;
    }

    private void grow(long[][] old) {
      long[][] table = new long[2 * old.length][];
      for (long[] page : old) {
        if (page != null) {
          table[find(table, page[0], page[1])] = page;
        }
      }
      slots = table;
    }

    private static int hash(long first, long second) {
      return (int) ((first * 0x9e3779b97f4a7c15L + second * 0xbf58476d1ce4e5b9L) >>> 36);
    }

    /** The slot of this page, or the empty slot where it belongs. */
    private static int find(long[][] table, long first, long second) {
      int slot = hash(first, second) & (table.length - 1);
      for (long[] page = table[slot];
          page != null && (page[0] != first || page[1] != second);
          page = table[slot]) {
        slot = (slot + 1) & (table.length - 1);
      }
      return slot;
    }
  }
}
