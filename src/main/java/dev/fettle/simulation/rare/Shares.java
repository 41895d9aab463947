package dev.fettle.simulation.rare;

import java.util.Arrays;

/** A probability distribution over a few options. Immutable. */
final class Shares {
  /** A fitted distribution keeps this much of its prior, so that no option is ever given up. */
  private static final double PRIOR_KEPT = 0.12;

  /** It keeps this much of the last round's, because one round can miss something. */
  private static final double LAST_KEPT = 0.18;

  /**
   * How a gain is spread over the options from the one before it on, if they are lengths of time.
   * The least variance needs longer delays than the events themselves have, since a long delay
   * comes with a large weight.
   */
  private static final double[] SPREAD = {0.1, 0.45, 0.33, 0.12};

  private static final double MOST_BORROWED = 12;

  private final double[] prior;
  private final double[] shares;

  /** The sum of the shares before each option, and of them all. */
  private final double[] before;

  /** In proportion to these weights, of which some must be above 0. */
  Shares(double... weights) {
    this(normalised(weights), normalised(weights));
  }

  private Shares(double[] prior, double[] shares) {
    this.prior = prior;
    this.shares = shares;
    before = new double[shares.length + 1];
    for (int i = 0; i < shares.length; i++) {
      before[i + 1] = before[i] + shares[i];
    }
  }

  private static double[] normalised(double[] weights) {
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  int size() {
    return shares.length;
  }

  double of(int option) {
    return shares[option];
  }

  double before(int option) {
    return before[option];
  }

  /** The option in whose share a uniform random number falls. */
  int at(double uniform) {
    int low = 0;
    int high = shares.length - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (before[middle] <= uniform * before[shares.length]) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** Moved towards the options that brought the rare events, or towards {@code others}. */
  Shares fitted(Tally tally, Shares others) {
    double own = tally.effectiveCount();
    // What others have shown counts as much as one history of its own for each option.
    double borrowed = Math.min(MOST_BORROWED, shares.length);
    double[] next = new double[shares.length];
    for (int i = 0; i < next.length; i++) {
      double seen = (own * tally.share(i) + borrowed * others.of(i)) / (own + borrowed);
      next[i] = PRIOR_KEPT * prior[i] + LAST_KEPT * shares[i] + (1 - PRIOR_KEPT - LAST_KEPT) * seen;
    }
    return new Shares(prior, next);
  }

  /** What the histories in which each option was taken have added to the rare figures. */
  static final class Tally {
    private final double[] sums;
    private double total;
    private double squares;

    Tally(int options) {
      sums = new double[options];
    }

    void add(int option, double gain, boolean spread) {
      for (int i = 0; spread && i < SPREAD.length; i++) {
        sums[Math.max(0, Math.min(sums.length - 1, option + i - 1))] += SPREAD[i] * gain;
      }
      sums[option] += spread ? 0 : gain;
      total += gain;
      squares += gain * gain;
    }

    double share(int option) {
      return total > 0 ? sums[option] / total : 0;
    }

    /** The number of equal gains that would tell as much. */
    double effectiveCount() {
      return squares > 0 ? total * total / squares : 0;
    }

    /** The options in proportion to their gains, or {@code otherwise} if there were none. */
    Shares sharesOr(Shares otherwise) {
      return total > 0 ? new Shares(sums) : otherwise;
    }
  }
}
