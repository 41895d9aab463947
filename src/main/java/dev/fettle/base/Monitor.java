package dev.fettle.base;

import java.util.List;

/** Watches a long computation. Its methods may be called from any thread. */
public interface Monitor {
  Monitor NONE = new Monitor() {};

  /** Tells how far a stage has come. */
  default void progress(String stage, long done, long total) {}

  /** Whether to give the work up, which then ends in a {@link CancellationException}. */
  default boolean cancelled() {
    return false;
  }

  /** Whether a search, sweep or evaluation should stop now, and report what it has. */
  default boolean interrupted() {
    return false;
  }

  /** Tells a search's front so far, as pairs of maintenance cost and unavailability. */
  default void front(List<double[]> points) {}
}
