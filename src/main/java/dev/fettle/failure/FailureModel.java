package dev.fettle.failure;

import java.util.List;

/**
 * Describes how one failure mode leads to a failure. A model is immutable, and equal models behave
 * alike.
 */
public sealed interface FailureModel permits Hazard, MultiStateModel, FuzzyModel {
  /**
   * Something that is done in its own way for each kind of model. A new kind adds a method here,
   * and the compiler then lists every place that has to deal with it.
   */
  interface Visitor<T> {
    T lifeLaw(LifeLaw law);

    /** A hazard that depends on more than the age. */
    T hazard(Hazard hazard);

    T multiState(MultiStateModel model);

    T fuzzy(FuzzyModel model);
  }

  /** Calls the visitor's method for this kind of model. */
  <T> T accept(Visitor<T> visitor);

  /** Whether it can fail suddenly, by a hazard, and not only by wearing out to an end. */
  default boolean hasHazard() {
    return false;
  }

  /**
   * Returns the states that an inspection can find, healthiest first. The list is empty for a model
   * without states.
   */
  default List<String> states() {
    return List.of();
  }
}
