package dev.fettle.simulation.time;

/** The kinds of event, in the order in which they take place at one instant. */
public enum EventKind {
  SHUTDOWN_START,

  /** A job ends, or a spare arrives. */
  JOB_END,
  /** The rules are read, or a stage of degradation ends. */
  READING,
  FAILURE,

  /** A delay is over, a shift starts or ends, or a crew that was called out is there. */
  WAIT_END,

  AGE_TASK,
  CALENDAR_TASK,
  INSPECTION_TASK,

  /** Named tasks go in the order of the file, whatever makes them fall due. */
  NAMED_TASK,

  /** It comes last, so that whatever takes no time at that instant is done within the shutdown. */
  SHUTDOWN_END
}
