package dev.fettle.input.lives;

import dev.fettle.base.Units;
import dev.fettle.fit.LifeData;

/**
 * The life of some like units, with the row of the table that it came from.
 *
 * @param row the table's row, in which further columns can be looked up
 * @param asset the asset's name; empty if the table names none
 * @param began the asset's cumulative age when this life began; 0 unless ages are cumulative, or a
 *     log shows its last renewal
 */
public record Life(int row, String asset, double began, LifeData.Observation observation) {
  boolean failed() {
    return observation.upper() != Units.NEVER;
  }

  /** The age at the failure, or when the unit was last seen working. */
  double end() {
    return failed() ? observation.upper() : observation.lower();
  }

  /** This life as another mode sees it: suspended at its age, or in the middle of its interval. */
  public Life suspended() {
    double age = failed() ? (observation.lower() + observation.upper()) / 2 : observation.lower();
    return new Life(
        row,
        asset,
        began,
        new LifeData.Observation(age, Units.NEVER, observation.entry(), observation.count()));
  }
}
