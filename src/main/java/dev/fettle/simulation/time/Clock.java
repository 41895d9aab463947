package dev.fettle.simulation.time;

import dev.fettle.condition.Grid;

/** The present time of a history, in hours, and how many events it has had. */
public final class Clock {
  /**
   * Two times that are meant to be equal can differ in their last bits, as when one is a sum of
   * durations and the other a multiple of a period. Times within this factor are one instant.
   */
  public static final double SAME_INSTANT = 1 - 1e-13;

  private final Grid grid;
  private final double mission;
  private final double longestWait;
  private double now;
  private boolean rulesRead;
  private int events;
  private int eventsBeforeThisInstant;

  /** {@code longestWait} is the period that rules read if no inspection comes. */
  public Clock(Grid grid, double longestWait) {
    this.longestWait = longestWait;
    this.grid = grid;
    mission = grid.mission();
  }

  /** Goes back to the start of the mission. */
  public void start() {
    now = 0;
    rulesRead = false;
    events = 0;
    eventsBeforeThisInstant = 0;
  }

  public Grid grid() {
    return grid;
  }

  public double mission() {
    return mission;
  }

  public double now() {
    return now;
  }

  /** Whether an earlier time is the present instant, apart from rounding. */
  public boolean isNow(double earlier) {
    return earlier >= now * SAME_INSTANT;
  }

  /** Whether a time has come, apart from rounding. */
  public boolean hasReached(double time) {
    return time * SAME_INSTANT <= now;
  }

  /** Lets time pass. */
  public void moveTo(double time) {
    now = time;
    rulesRead = false;
    eventsBeforeThisInstant = events;
  }

  /** Counts an event that takes place now. */
  public void count(EventKind kind) {
    events++;
    rulesRead |= kind.ordinal() > EventKind.READING.ordinal();
  }

  /** Whether the fuzzy rules have had their turn at this instant. */
  public boolean haveRulesBeenRead() {
    return rulesRead;
  }

  public int events() {
    return events;
  }

  /** The number of events since time last passed. */
  public int eventsAtThisInstant() {
    return events - eventsBeforeThisInstant;
  }

  public double longestWait() {
    return longestWait;
  }
}
