package dev.fettle.simulation.component;

/**
 * A way in which components affect each other. It is added to each component that it concerns, and
 * hears what happens to those. Components are given by their indices.
 */
public interface Dependency {
  /** Starts the history that has this key. */
  default void start(long key) {}

  /** Hears that a mode has struck, in whatever way, before anything follows from that. */
  default void struck(int component, int mode) {}

  /**
   * Hears that the hazard of a mode has struck. It returns true if it has dealt with that, so that
   * the component is not simply to fail.
   */
  default boolean takesOverFailure(int component, int mode) {
    return false;
  }

  /** Hears that a component has failed. {@link #wentDown} follows. */
  default void failed(int component) {}

  /** Hears that a component has gone down, by a failure or for a job. */
  default void wentDown(int component) {}

  /** Hears that a component is back in service as far as people know. It may yet be failed. */
  default void returnedToService(int component) {}

  /** Hears that the plant starts again after a planned shutdown. */
  default void shutdownEnded() {}

  /**
   * The factor on a component's ageing rate. Before this changes, the dependency must call {@link
   * SimulatedComponent#bringUpToDate}.
   */
  default double ageingFactor(int component) {
    return 1;
  }

  /** Whether it keeps a component waiting as a standby. */
  default boolean holdsInStandby(int component) {
    return false;
  }

  /**
   * A dependency opts in to a component's {@link IsolatedJobFastPath} by saying that nothing
   * follows if that component goes down while all others are up.
   */
  default boolean allowsFastPath(int component) {
    return false;
  }
}
