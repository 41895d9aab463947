package dev.fettle.failure.physics;

import dev.fettle.condition.Condition;
import dev.fettle.failure.Hazard;
import java.util.List;

/** A failure model that comes from a part's physics and its conditions. Equal ones derive alike. */
public interface Physics {
  /** The conditions that it reads. */
  List<Condition> conditions();

  /** Works the model out over a mission, and notes its steps and doubts on the sheet. */
  Hazard derive(double mission, Worksheet sheet);
}
