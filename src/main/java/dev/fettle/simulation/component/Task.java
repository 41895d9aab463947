package dev.fettle.simulation.component;

import dev.fettle.simulation.job.SimulatedJob;
import dev.fettle.simulation.time.EventKind;

/**
 * One line of a component's policy, which decides when a planned job falls due. A task only calls
 * for its job. Whether the job must wait, or is dropped, is the same for all tasks.
 */
public interface Task {
  /** Starts the history that has this key. */
  void start(long key);

  /** When it next falls due, if nothing else happens to the component before. */
  double due();

  /** Its place among the events of one instant. */
  EventKind kind();

  /** Acts at the time that {@link #due} gave. */
  void fallDue();

  /** Hears that an action or a repair has ended, and has changed the age from {@code ageBefore}. */
  default void maintained(SimulatedJob job, double ageBefore) {}

  /** Hears that a stop of the system has begun. It is not called if it {@link #ignoresStops}. */
  default void stopBegan() {}

  /** A task opts in to the fast path of other components by saying that stops do not concern it. */
  default boolean ignoresStops() {
    return false;
  }

  /**
   * A task opts in to its own component's {@link IsolatedJobFastPath} by saying that it needs to
   * hear nothing during a job that ends before it is due.
   */
  default boolean allowsFastPath() {
    return false;
  }
}
