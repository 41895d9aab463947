package dev.fettle.failure.physics;

import dev.fettle.condition.Condition;
import dev.fettle.failure.Hazard;
import java.util.List;

/**
 * A failure model that is derived from the physics of a part and its operating conditions. Equal
 * instances derive equal models.
 */
public interface Physics {
  /** The conditions that it reads. */
  List<Condition> conditions();

  /**
   * Derives the hazard for a mission of so many hours. Intermediate values and warnings are written
   * to the worksheet.
   */
  Hazard derive(double mission, Worksheet sheet);
}
