package dev.fettle.failure;

/**
 * A failure model without states. What it remembers of a unit's past is one number, its
 * <i>wear</i>: the age in hours or, for a model that accumulates damage, the share of life used.
 *
 * <p>{@code pace} is 1 while the unit runs, 0 while it rests, and between in warm standby.
 */
public non-sealed interface Hazard extends FailureModel {
  /** The wear of a unit that starts the mission at this age. */
  default double initialWear(double age) {
    return age;
  }

  /** The wear at {@code to} of a unit that had {@code wear} at {@code from}. */
  default double wear(double wear, double from, double to, double pace) {
    return wear + pace * (to - from);
  }

  /** The hazard met between two times; for a thinned model, that of its ceiling. */
  double met(double wear, double from, double to, double pace);

  /** The time at which {@link #met} reaches {@code budget}, at a pace above 0; may be infinite. */
  double exhausts(double wear, double from, double pace, double budget);

  /**
   * The chance that an exhausted budget is a failure. A model whose integral has no quick inverse
   * spends against a ceiling of its hazard and gives the true share of it here, which is exact
   * (thinning, Lewis and Shedler, 1979).
   */
  default double acceptance(double time) {
    return 1;
  }

  /** The hazard per running hour of a unit with this wear at this time. */
  double rate(double wear, double time);

  /** The true hazard that a unit, new at 0 and always running, meets between two times. */
  default double metSinceNew(double from, double to) {
    return met(wear(0, 0, from, 1), from, to, 1);
  }

  @Override
  default <T> T accept(Visitor<T> visitor) {
    return visitor.hazard(this);
  }
}
