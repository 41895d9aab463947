package dev.fettle.simulation;

/** The order in which things happen at one instant. */
final class Phase {
  static final int JOB_END = 0;
  static final int READING = 1;
  static final int FAILURE = 2;
  static final int AT_AGE = 3;
  static final int EVERY = 4;
  static final int INSPECTION = 5;

  private Phase() {}
}
