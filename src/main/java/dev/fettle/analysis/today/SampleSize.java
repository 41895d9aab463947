package dev.fettle.analysis.today;

import dev.fettle.result.figures.Difference;

/**
 * How many histories a choice gets.
 *
 * @param first how many every choice gets
 * @param most how many a choice may get while its saving is in doubt
 * @param share a saving is known well enough if its interval reaches this share of it either way
 * @param thrifty whether to stop early for a choice that plainly loses, or when the work is large
 */
public record SampleSize(int first, int most, double share, boolean thrifty) {
  /** A loss is plain at so many standard errors. Looking again and again then does no harm. */
  private static final double PLAIN = 4;

  /** A thrifty run starts no further round with more events than this. */
  private static final double MOST_EVENTS = 2e7;

  /** Exactly so many histories. */
  public static SampleSize exactly(int histories) {
    return new SampleSize(histories, histories, 0, false);
  }

  /** Few histories for the choices that are plain, and at least the study's for the closest. */
  public static SampleSize usual(int histories) {
    return new SampleSize(Math.min(histories, 1000), Math.max(histories, 20_000), 0.1, true);
  }

  /** Whether a saving is not yet known well enough. */
  public boolean wantsMore(Difference.Gap saving) {
    return saving.high() - saving.mean() > share * Math.abs(saving.mean()) && !givesUp(saving);
  }

  /** Whether a choice loses so plainly that it needs no more histories. */
  boolean givesUp(Difference.Gap saving) {
    return thrifty && saving.clear() && saving.mean() < -PLAIN * saving.standardError();
  }

  /**
   * The number of histories after the next round, given the events that one history of it takes.
   */
  int next(int done, double eventsEach) {
    long next = Math.min(most, 4L * done);
    return thrifty && (next - done) * eventsEach > MOST_EVENTS ? done : (int) next;
  }
}
