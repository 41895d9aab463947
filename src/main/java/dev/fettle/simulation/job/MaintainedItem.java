package dev.fettle.simulation.job;

import dev.fettle.simulation.listener.JobKind;

/** A component, as those who organise its jobs see it. */
public interface MaintainedItem {
  /** Whether it is under no job and, for a planned job, is not waiting for its repair. */
  boolean isFreeFor(JobKind kind);

  boolean hasHiddenFailure();

  /** Makes its hidden failure known, and calls for the repair. */
  void revealFailure();

  /** Starts a job that has its spares, and for which a crew is at hand. */
  void begin(SimulatedJob job, int cause, boolean opportunistic);

  /** Goes on with an interrupted job, for which a crew is at hand again. */
  void resume(SimulatedJob job, int cause, double hoursLeft);
}
