package dev.fettle.simulation.listener;

/** What is paid for at one moment, apart from a job or an outage. */
public enum Expense {
  CALL_OUT,
  ORDER,
  SHUTDOWN
}
