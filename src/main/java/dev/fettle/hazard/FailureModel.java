package dev.fettle.hazard;

import java.util.List;

/** How one failure mode comes about. Immutable; equal models behave alike. */
public sealed interface FailureModel permits Hazard, MultiStateModel, FuzzyModel {
  /** The states that an inspection can find, healthiest first; none if it has no states. */
  default List<String> states() {
    return List.of();
  }
}
