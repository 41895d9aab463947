package dev.fettle.failure;

/**
 * A failure model without states. It sums up the past of a component in one number, the
 * <i>wear</i>. This is the age in hours or, for a model of cumulative damage, the share of life
 * that is used up.
 *
 * <p>Times are hours since the start of the mission. The {@code ageingRate} is 1 while the
 * component runs, 0 while it is stopped, and between the two in warm standby.
 */
public non-sealed interface Hazard extends FailureModel {
  /** Returns the wear of a component that starts the mission at this age. */
  default double initialWear(double age) {
    return age;
  }

  /**
   * Returns the wear at time {@code to} of a component that had {@code wear} at time {@code from}.
   */
  default double wear(double wear, double from, double to, double ageingRate) {
    return wear + ageingRate * (to - from);
  }

  /**
   * Returns the cumulative hazard that accrues between two times. A model that is simulated by
   * thinning returns that of its upper bound; see {@link #acceptance}.
   */
  double accruedHazard(double wear, double from, double to, double ageingRate);

  /**
   * Returns the time at which the accrued hazard, {@link #accruedHazard}, reaches {@code
   * hazardToFailure}. The time is infinite if it never does. The ageing rate must be above 0.
   */
  double timeOfFailure(double wear, double from, double ageingRate, double hazardToFailure);

  /**
   * Returns the probability that a candidate failure at this time is a real failure.
   *
   * <p>If a model's cumulative hazard cannot be inverted quickly, candidates are drawn from an
   * upper bound of its hazard. Each is accepted with the ratio of the true hazard to that bound.
   * The method is exact, and is called thinning (Lewis and Shedler, 1979).
   */
  default double acceptance(double time) {
    return 1;
  }

  /** Returns the same model for a history of another length than the mission it was derived for. */
  default Hazard over(double mission) {
    return this;
  }

  /** Returns the hazard per running hour of a component that has this wear at this time. */
  double rate(double wear, double time);

  /**
   * Returns the cumulative hazard between two times of a component that is new at time 0 and always
   * runs. This is the true hazard, even for a model that is simulated by thinning.
   */
  default double accruedSinceNew(double from, double to) {
    return accruedHazard(wear(0, 0, from, 1), from, to, 1);
  }

  @Override
  default <T> T accept(Visitor<T> visitor) {
    return visitor.hazard(this);
  }

  @Override
  default boolean hasHazard() {
    return true;
  }
}
