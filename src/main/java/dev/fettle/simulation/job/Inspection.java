package dev.fettle.simulation.job;

import org.jspecify.annotations.Nullable;

/** What an inspection job finds, and what follows from that. */
public interface Inspection {
  /** Starts the history that has this key. */
  void start(long key);

  /** Looks at the component as the job starts. */
  void inspect();

  /** The action that the last look called for; null if there is none. */
  @Nullable SimulatedJob followUp();

  /** The failure mode whose state called for the follow-up. */
  int cause();

  /** How the follow-up is called for. */
  Call call();
}
