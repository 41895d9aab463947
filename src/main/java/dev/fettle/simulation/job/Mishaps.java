package dev.fettle.simulation.job;

import dev.fettle.base.RandomStream;
import dev.fettle.failure.Distribution;

/**
 * Sees each draw that decides whether something goes wrong at the instant of a failure or a stop,
 * such as a failed switch, a common cause or a long repair. Importance sampling makes those more
 * likely.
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

  /** Draws the duration or the delay of a repair. */
  default double repairTime(Distribution law, RandomStream random) {
    return law.sample(random);
  }
}
