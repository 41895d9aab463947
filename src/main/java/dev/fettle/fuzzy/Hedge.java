package dev.fettle.fuzzy;

/** A word before a term that changes its degree. */
public enum Hedge {
  NOT,
  VERY,
  SOMEWHAT,
  EXTREMELY;

  public double apply(double degree) {
    return switch (this) {
      case NOT -> 1 - degree;
      case VERY -> degree * degree;
      case SOMEWHAT -> Math.sqrt(degree);
      case EXTREMELY -> degree <= 0.5 ? 2 * degree * degree : 1 - 2 * (1 - degree) * (1 - degree);
    };
  }
}
