package dev.fettle.search;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;

/**
 * How far a search may go.
 *
 * @param evaluations the most policies to simulate
 * @param seconds the time after which no new policy is tried; may be infinite
 */
public record SearchBudget(int evaluations, double seconds) {
  /** The most policies that any search keeps. */
  public static final int MOST_EVALUATIONS = 200_000;

  public SearchBudget {
    if (evaluations < 1 || evaluations > MOST_EVALUATIONS) {
      throw new InputException(
          Location.of("--evaluations"),
          "give a number from 1 to "
              + Numbers.readable(MOST_EVALUATIONS)
              + ", not "
              + evaluations
              + ".");
    }
  }
}
