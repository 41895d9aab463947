package dev.fettle.failure.rules;

/** How one state is chosen from the degrees of all. */
public record StateChoice(Kind kind, double quantile) {
  /** Degrees this close count as equal. */
  public static final double TIE = 1e-9;

  public static final StateChoice STRONGEST = new StateChoice(Kind.STRONGEST, 0);
  public static final StateChoice SAMPLED = new StateChoice(Kind.SAMPLED, 0);

  /** The highest degree, a fixed quantile, or a quantile drawn for each new unit. */
  public enum Kind {
    STRONGEST,
    QUANTILE,
    SAMPLED
  }

  /** The state after a reading: the worse of the present state and the chosen one. */
  public int after(int present, double[] degrees) {
    return Math.max(present, choose(degrees));
  }

  /** The chosen state, for degrees that are not all 0. Not for {@link #SAMPLED}. */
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
