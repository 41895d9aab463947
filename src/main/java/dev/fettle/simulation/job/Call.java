package dev.fettle.simulation.job;

/** How a job came to be called for. */
public enum Call {
  /**
   * The crew of such an action finds a hidden failure. Repairs and inspections are called so too.
   */
  PLAIN(false, true),

  /** The crew of such an action finds a hidden failure only if the action renews. */
  BY_NAMED_TASK(false, false),

  ON_OPPORTUNITY(true, true),
  BY_NAMED_TASK_ON_OPPORTUNITY(true, false);

  private final boolean opportunistic;
  private final boolean findsFailure;

  Call(boolean opportunistic, boolean findsFailure) {
    this.opportunistic = opportunistic;
    this.findsFailure = findsFailure;
  }

  public static Call of(boolean named, boolean opportunistic) {
    if (opportunistic) {
      return named ? BY_NAMED_TASK_ON_OPPORTUNITY : ON_OPPORTUNITY;
    }
    return named ? BY_NAMED_TASK : PLAIN;
  }

  boolean isOpportunistic() {
    return opportunistic;
  }

  boolean findsFailure() {
    return findsFailure;
  }

  /** The one call that stands for this and a later one for the same job. */
  Call and(Call later) {
    return of(!findsFailure && !later.findsFailure, opportunistic && later.opportunistic);
  }
}
