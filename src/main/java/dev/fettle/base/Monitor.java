package dev.fettle.base;

import java.util.List;

/** Watches a long computation. Its methods may be called from any thread. */
public interface Monitor {
  Monitor NONE = new Monitor() {};

  /** Reports the progress of a stage of the work. */
  default void progress(String stage, long done, long total) {}

  /** Whether the work should be abandoned. If so, it ends with a {@link CancellationException}. */
  default boolean cancelled() {
    return false;
  }

  /** Whether a search, sweep or evaluation should stop now, and report what it has. */
  default boolean interrupted() {
    return false;
  }

  /**
   * Reports the Pareto front that a search has found so far, as pairs of maintenance cost and
   * unavailability.
   */
  default void front(List<double[]> points) {}
}
