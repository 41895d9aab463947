package dev.fettle.base;

/**
 * The logarithm for exponential draws. It gives the same bits on every machine, like FastMath's,
 * but takes a fraction of the time because an error of 1e-14 is allowed.
 */
final class QuickLog {
  private static final int CELL_BITS = 7;
  private static final int FRACTION_BITS = 52;
  private static final double LOG_OF_TWO = StrictMath.log(2);

  /** For each cell between 1 and 2: one over its upper end, and the logarithm of half that end. */
  private static final double[] CELLS = new double[2 << CELL_BITS];

  static {
    for (int cell = 0; cell < 1 << CELL_BITS; cell++) {
      double end = 1 + (cell + 1.0) / (1 << CELL_BITS);
      CELLS[2 * cell] = 1 / end;
      CELLS[2 * cell + 1] = StrictMath.log(end / 2);
    }
  }

  private QuickLog() {}

  /** Minus the logarithm of a number between 1e-300 and 1. */
  static double minusLog(double x) {
    long bits = Double.doubleToRawLongBits(x);
    int cell = 2 * ((int) (bits >>> (FRACTION_BITS - CELL_BITS)) & ((1 << CELL_BITS) - 1));
    double fraction =
        Double.longBitsToDouble((bits & ((1L << FRACTION_BITS) - 1)) | (1023L << FRACTION_BITS));
    double r = 1 - fraction * CELLS[cell];
    double series =
        r + r * r * (1.0 / 2 + r * (1.0 / 3 + r * (1.0 / 4 + r * (1.0 / 5 + r * (1.0 / 6)))));
    return (1022 - (int) (bits >>> FRACTION_BITS)) * LOG_OF_TWO - CELLS[cell + 1] + series;
  }
}
