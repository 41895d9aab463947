package dev.fettle.base;

import java.util.Map;

/**
 * Joins the stages of a run into one share that is done, which never falls. The later stages are
 * not known in advance, so each stage is given the share of the remaining work that it usually
 * takes.
 */
public final class OverallProgress {
  /** The stages that others follow. Any other stage is usually the last. */
  private static final Map<String, Double> USUAL_SHARE =
      Map.of(
          "Searching", 0.35,
          "Comparing the best", 0.2,
          "Refining", 0.15,
          "Lining up periods", 0.15,
          "Confirming", 0.4,
          "Testing the recommendation", 0.6,
          "Finding the precision", 0.25,
          "Calibrating", 0.35,
          "Cross-validating", 0.85);

  /** Even the last stage leaves a little, for a further pass and for writing the result. */
  private static final double LAST_SHARE = 0.97;

  private String stage = "";
  private long total;
  private long done;
  private double before;
  private double share;

  /** Takes a report of {@link Monitor#progress}, and returns the share of the whole run. */
  public synchronized double after(String reported, long nowDone, long nowTotal) {
    // Threads may report a little out of order, but a new pass follows one that was finished.
    if (!reported.equals(stage) || nowTotal != total || (done >= total && nowDone < total / 2)) {
      stage = reported;
      total = nowTotal;
      done = 0;
      before = share;
    }
    done = Math.max(done, Math.min(nowDone, total));
    double within = total > 0 ? (double) done / total : 0;
    share = before + (1 - before) * USUAL_SHARE.getOrDefault(stage, LAST_SHARE) * within;
    return share;
  }
}
