package dev.fettle.simulation.listener;

/** What an inspection has just reported, rightly or not. */
public interface Findings {
  /** Stands for the state of a mode that was not seen. */
  int UNSEEN = -1;

  /** The inspection's name. */
  String name();

  boolean foundFailure();

  /** The state in which a mode was reported. */
  int state(int mode);

  /** The level that was measured in a mode that was seen; NaN if the mode has no level. */
  double level(int mode);
}
