package dev.fettle.simulation.time;

/** The kinds of event, in the order in which they take place at one instant. */
public enum EventKind {
  /** A job ends, or a spare arrives. */
  JOB_END,
  /** The rules are read, or a stage of degradation ends. */
  READING,
  FAILURE,
  AGE_TASK,
  CALENDAR_TASK,
  INSPECTION_TASK
}
