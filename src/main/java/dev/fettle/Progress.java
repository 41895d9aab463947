package dev.fettle;

/** Watches a run, and can stop it. Its methods are called from any thread, and must be quick. */
public interface Progress {
  /** Tells how far a stage of the work has come. */
  void advanced(String stage, long done, long total);

  /**
   * Whether to give the run up, which then throws {@link
   * java.util.concurrent.CancellationException}.
   */
  default boolean cancelled() {
    return false;
  }

  /**
   * Whether to stop now and return a {@linkplain Result#partial partial} result: a search's best
   * front so far, or the finished points of a sweep or policies of an evaluation. If none of those
   * is finished, the run throws {@link java.util.concurrent.CancellationException}.
   */
  default boolean interrupted() {
    return false;
  }
}
