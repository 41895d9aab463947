package dev.fettle.failure.rules;

/** How one state is chosen from the degrees of all. */
public record StateChoice(Kind kind, double quantile) {
  /** Degrees this close count as equal. */
  public static final double TIE = 1e-9;

  public static final StateChoice STRONGEST = new StateChoice(Kind.STRONGEST, 0);
  public static final StateChoice SAMPLED = new StateChoice(Kind.SAMPLED, 0);

  /**
   * The state with the highest degree, the state at a fixed quantile of the degrees, or the state
   * at a quantile that is drawn for each new component.
   */
  public enum Kind {
    STRONGEST,
    QUANTILE,
    SAMPLED
  }

  /** The state after a reading: the worse of the present state and the chosen one. */
  public int after(int present, double[] degrees) {
    return Math.max(present, choose(degrees));
  }

  /**
   * Returns the chosen state. At least one degree must be above 0. {@link #SAMPLED} must first be
   * replaced by the quantile that was drawn.
   */
  public int choose(double[] degrees) {
    double top = 0;
    double total = 0;
    for (double degree : degrees) {
      top = Math.max(top, degree);
      total += degree;
    }
    double below = 0;
    for (int state = 0; state < degrees.length - 1; state++) {
      below += degrees[state];
      if (kind == Kind.STRONGEST ? degrees[state] >= top - TIE : below >= quantile * total - TIE) {
        return state;
      }
    }
    return degrees.length - 1;
  }
}
