package dev.fettle.simulation.listener;

import dev.fettle.base.Problem;

/**
 * Hears what happens in a history. This is the only route from the simulation to statistics and
 * traces, and a listener changes nothing in the history. Times are hours, and components and
 * failure modes are given by their indices. Each copy of a component has an index of its own.
 */
public interface HistoryListener {
  /** The cause of a job or a failure that none of the component's own modes brought about. */
  int NO_MODE = -1;

  /** The present instant is over, and nothing happens before the time {@code to}. */
  default void timePasses(double from, double to) {}

  default void stateChanged(int component, int mode, int from, int to, double time) {}

  default void failed(int component, int mode, double time) {}

  /** A planned job has fallen due. It will start, be dropped or still wait at the end. */
  default void jobFellDue(JobIdentity job, double time) {}

  /** {@code cause} is the failure mode that called for it. */
  default void jobStarted(JobIdentity job, int cause, double time) {}

  /** The job that has just started will take so many hours of work. */
  default void jobTakes(double hours, double time) {}

  /** A planned job starts later than it fell due. */
  default void jobDelayed(JobIdentity job, double time) {}

  default void jobDropped(JobIdentity job, DropReason reason, double time) {}

  /** A planned job is still waiting at the mission's end. */
  default void jobLeftWaiting(JobIdentity job, double time) {}

  /** Up to a time, a job has waited so many hours for a crew, and so many for a spare. */
  default void waited(int component, int cause, double forCrew, double forSpare, double time) {}

  /** An inspection has started. */
  default void inspected(int component, Findings findings) {}

  default void renewed(int component) {}

  /** A component has been down, and {@code systemHours} of the system's downtime are its share. */
  default void wasDown(int component, int cause, double from, double to, double systemHours) {}

  default void outageBegan(double time, boolean byFailure) {}

  /**
   * The system has lost a share of its output between two times. One outage may come in several
   * such parts.
   */
  default void systemWasDown(double from, double to, double share) {}

  /** The same, while some component was failed. */
  default void downtimeWasUnplanned(double from, double to, double share) {}

  default void paid(Expense expense, double price, double time) {}

  /** Spares that cost so much a year to hold have been on a shelf between two times. */
  default void sparesHeld(double perYear, double from, double to) {}

  /** Something in the study is doubtful. Only the first warning on each subject matters. */
  default void warn(String subject, Problem problem) {}

  /** The mission is over, with so many hours of downtime, and of unplanned downtime among those. */
  default void historyEnded(double downtime, double unplannedDowntime, int events) {}
}
