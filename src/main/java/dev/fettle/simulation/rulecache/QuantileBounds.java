package dev.fettle.simulation.rulecache;

import dev.fettle.failure.rules.ChainBounds;
import dev.fettle.failure.rules.ChainEvaluator;

/**
 * The part of a page that lets a sampled state skip grid points. For each group of eight points it
 * holds a quantile below which the state is sure to stay. That is first found for four groups at
 * once, and for one group only when a unit's own quantile lies above that looser bound.
 *
 * <p>A word holds the bits of the bound, which are in the order of the numbers. It is 0 while
 * nothing is known, and odd once the bound is that of its group alone.
 */
final class QuantileBounds {
  static final int WORDS = 8;

  private static final int GROUP = 8;
  private static final int GROUPS_AT_ONCE = 4;

  private final int start;

  /** The words lie in each page from {@code start} on. */
  QuantileBounds(int start) {
    this.start = start;
  }

  /** The place after this one's group if the state stays throughout it, and else this place. */
  int skip(long[] page, int place, long quantileBits) {
    return quantileBits < page[start + place / GROUP] ? (place | (GROUP - 1)) + 1 : place;
  }

  boolean canTighten(long[] page, int place) {
    return (page[start + place / GROUP] & 1) == 0;
  }

  /**
   * Finds a closer bound for a place.
   *
   * @param moment the component at that place; it is moved back to the start of the span
   * @param gridSize the first point that the grid does not have
   */
  void tighten(
      long[] page,
      int place,
      ChainBounds chain,
      ChainEvaluator.ComponentSnapshot moment,
      int gridSize) {
    int groups = page[start + place / GROUP] == 0 ? GROUPS_AT_ONCE : 1;
    int back = place % (groups * GROUP);
    moment.point -= back;
    moment.age -= back;
    moment.sinceAction -= back;
    double bound =
        chain.quantileThatKeepsState(moment, Math.min(groups * GROUP, gridSize - moment.point));
    long bits = bound > 0 ? (Double.doubleToRawLongBits(bound) & ~1L) | 2 : 2;
    for (int group = 0; group < groups; group++) {
      page[start + (place - back) / GROUP + group] = groups == 1 ? bits | 1 : bits;
    }
  }
}
