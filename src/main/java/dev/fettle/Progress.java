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

  /** Whether a search should stop now and return the best front so far, marked as partial. */
  default boolean interrupted() {
    return false;
  }
}
