package dev.fettle.simulation.component;

/**
 * Sees each draw that decides whether something goes wrong at the instant of a failure or a stop,
 * such as a failed switch or a common cause. Importance sampling makes those more likely.
 */
@FunctionalInterface
public interface Mishaps {
  /** Leaves every draw as it is. */
  Mishaps AT_TRUE_ODDS = (uniform, chances) -> uniform;

  /**
   * The number to use in place of a uniform random number.
   *
   * @param chances the probability of each mishap, above 0. Their ranges follow each other from 0.
   */
  double draw(double uniform, double[] chances);
}
