package dev.fettle.failure;

import java.util.List;

/** How one failure mode comes about. Immutable; equal models behave alike. */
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

  /** The states that an inspection can find, healthiest first; none if it has no states. */
  default List<String> states() {
    return List.of();
  }
}
