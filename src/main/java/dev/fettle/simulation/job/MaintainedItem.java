package dev.fettle.simulation.job;

import dev.fettle.simulation.listener.JobKind;

/** A component, as those who organise its jobs see it. */
public interface MaintainedItem {
  /** Whether it is under no job and, for a planned job, is not waiting for its repair. */
  boolean isFreeFor(JobKind kind);

  /** Whether a crew that sets about a job of this kind would find a failure that nobody knew of. */
  boolean wouldRevealFailure(JobKind kind);

  /** Makes its hidden failure known, and calls for the repair. */
  void revealFailure();

  /** Starts a job that has its crew and its spare. */
  void begin(SimulatedJob job, int cause, boolean opportunistic);

  /** Goes on with an interrupted job, which has a crew again. */
  void resume(SimulatedJob job, int cause, double hoursLeft);
}
