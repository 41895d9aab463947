package dev.fettle.simulation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.Map;
import dev.fettle.hazard.RuleChain;
import dev.fettle.hazard.StateChoice;
import dev.fettle.condition.Grid;
import java.util.concurrent.ConcurrentHashMap;
import dev.fettle.condition.Series;
/**
 * Remembers what rules have said, for all threads and for all policies that give them the same
 * inputs. When it passes its cap it forgets everything, which costs time but changes no result.
 */
final class PageCache {
  /** All that the readings depend on, besides a page's own course. */
  record Key(RuleChain chain, Grid grid, double inspectionPeriod, StateChoice choice, List<Double> blendedRates) {}

  private static final long CAP = Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 4);

  private final Map<Key, Table> tables = new ConcurrentHashMap<>();
  private final AtomicLong bytes = new AtomicLong();
  private final long cap;
  private volatile int epoch;

  PageCache() {
    this(CAP);
  }

  PageCache(long cap) {
    this.cap = cap;
  }

  Table table(Key key) {
    // A key may be all that keeps a scenario's random conditions in memory.
    long held = key.chain().sources().filter(s -> s instanceof RuleChain.Measured m && m.condition() instanceof Series).count();
    if (!tables.containsKey(key)) {
      charge(2048 + held * 40 * key.grid().size());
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

  /** The pages of one key, in an open-addressed table that is read without a lock. */
  final class Table {
    private static final int SMALLEST = 256;

    private volatile @Nullable Page[] slots = new Page[SMALLEST];
    private int count;
    private int born = epoch;

    Page page(long course, long clocks, int rows) {
      @Nullable Page[] table = slots;
      Page found = table[find(table, course, clocks)];
      // Another thread may have filled the empty slot since, with another page.
      return found != null && found.course == course && found.clocks == clocks ? found : add(course, clocks, rows);
    }

    private synchronized Page add(long course, long clocks, int rows) {
      if (born != epoch) {
        born = epoch;
        slots = new Page[SMALLEST];
        count = 0;
      }
      @Nullable Page[] table = slots;
      int slot = find(table, course, clocks);
      Page page = table[slot];
      if (page == null) {
        page = new Page(course, clocks, rows);
        table[slot] = page;
        charge(page.bytes());
        if (++count * 3 > table.length) {
          grow(table);
        }
      }
      return page;
    }

    private void grow(@Nullable Page[] old) {
      @Nullable Page[] table = new Page[2 * old.length];
      for (Page page : old) {
        if (page != null) {
          table[find(table, page.course, page.clocks)] = page;
        }
      }
      slots = table;
    }

    /** The slot of this page, or the empty slot where it belongs. */
    private static int find(@Nullable Page[] table, long course, long clocks) {
      int mask = table.length - 1;
      long hash = (course * 0x9e3779b97f4a7c15L + clocks) * 0xbf58476d1ce4e5b9L;
      for (int slot = (int) (hash >>> 36) & mask; ; slot = (slot + 1) & mask) {
        Page page = table[slot];
        if (page == null || (page.course == course && page.clocks == clocks)) {
          return slot;
        }
      }
    }
  }
}
