package dev.fettle.failure;

import dev.fettle.base.Location;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.fuzzy.inference.RuleBase;
import java.util.List;
import java.util.Optional;

/**
 * Describes how one failure mode leads to a failure. A model is immutable, and equal models behave
 * alike.
 */
public sealed interface FailureModel permits Hazard, MultiStateModel, FuzzyModel, MeasuredWear {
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

    T measuredWear(MeasuredWear model);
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

  /** The rules that it evaluates, if it has any. */
  default Optional<RuleChain> rules() {
    return Optional.empty();
  }

  /**
   * Returns a copy in which other rules replace the function block at the location {@code block}.
   */
  default FailureModel withRules(Location block, RuleBase rules) {
    return this;
  }
}
