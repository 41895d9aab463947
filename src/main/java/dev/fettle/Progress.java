package dev.fettle;

/** Watches a run, and can stop it. Its methods are called from any thread, and must be quick. */
public interface Progress {
  /**
   * Reports how far a stage of the work has come.
   *
   * @param stage the name of the stage, such as "Simulating"
   * @param done how many of the stage's steps are finished
   * @param total how many steps the stage has
   */
  void advanced(String stage, long done, long total);

  /**
   * Says whether to give the run up. The run then throws {@link
   * java.util.concurrent.CancellationException}.
   *
   * @return true to give up, and false by default
   */
  default boolean cancelled() {
    return false;
  }

  /**
   * Says whether to stop now with a {@linkplain Result#partial partial} result. That is a search's
   * best front so far, the finished points of a sweep, or the finished policies of an evaluation.
   * If nothing is finished, the run throws {@link java.util.concurrent.CancellationException}.
   *
   * @return true to stop, and false by default
   */
  default boolean interrupted() {
    return false;
  }
}
