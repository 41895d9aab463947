package dev.fettle.fuzzy;

import java.util.Arrays;

/**
 * A fuzzy set given by points from left to right, joined by straight lines. Two points at the same
 * x make a jump. The object is a reusable buffer: a method that draws a set replaces the previous
 * one.
 */
public final class Polyline {
  public double[] x = new double[16];
  public double[] y = new double[16];
  public int size;

  /** Whether this ACT operator keeps lines straight, so that {@link #cut} can apply it. */
  public static boolean cutsStraight(Operator activation) {
    return activation == Operator.MIN || activation == Operator.PROD || activation == Operator.BDIF;
  }

  /** Whether this ACCU operator keeps lines straight, so that {@link #gather} can apply it. */
  public static boolean gathersStraight(Operator accumulation) {
    return accumulation == Operator.MAX
        || accumulation == Operator.BSUM
        || accumulation == Operator.SUM
        || accumulation == Operator.NSUM;
  }

  public void clear() {
    size = 0;
  }

  public void add(double atX, double atY) {
    if (size == x.length) {
      x = Arrays.copyOf(x, 2 * size);
      y = Arrays.copyOf(y, 2 * size);
    }
    x[size] = atX;
    y[size++] = atY;
  }

  /** Draws the empty set, whose degree is 0 from {@code low} to {@code high}. */
  public void flat(double low, double high) {
    clear();
    add(low, 0);
    add(high, 0);
  }

  /**
   * Inserts a singleton in order of position. If one is already there, the two degrees are
   * accumulated.
   */
  public void gatherSpike(double position, double degree, Operator accumulation) {
    int at = 0;
    while (at < size && x[at] < position) {
      at++;
    }
    if (at == size || x[at] != position) {
      add(position, 0);
      System.arraycopy(x, at, x, at + 1, size - 1 - at);
      System.arraycopy(y, at, y, at + 1, size - 1 - at);
      x[at] = position;
      y[at] = 0;
    }
    y[at] = accumulation.apply(y[at], degree);
  }

  /** Draws a piecewise linear shape from {@code low} to {@code high}. */
  public void outline(Shape shape, double[] p, double low, double high) {
    clear();
    add(low, shape.degree(p, low));
    for (int i = 0; i < p.length; i += shape == Shape.POINTS ? 2 : 1) {
      int index = shape == Shape.RAMP && p[0] > p[1] ? 1 - i : i;
      double degree =
          switch (shape) {
            case POINTS -> p[i + 1];
            case RAMP -> index;
            case RECTANGLE -> i == 0 ? 0 : 1;
            default -> i == 0 || i == p.length - 1 ? 0 : 1;
          };
      if (p[index] >= low && p[index] <= high) {
        add(p[index], degree);
        if (shape == Shape.RECTANGLE) {
          add(p[index], 1 - degree);
        }
      }
    }
    if (x[size - 1] < high) {
      add(high, shape.degree(p, high));
    }
  }

  /** Draws a term after activation, which clips or scales it to a rule's support, {@code level}. */
  public void cut(Polyline term, Operator activation, double level) {
    clear();
    double bend =
        activation == Operator.MIN ? level : activation == Operator.BDIF ? 1 - level : Double.NaN;
    for (int i = 0; i < term.size; i++) {
      double degree = term.y[i];
      if (i > 0 && (term.y[i - 1] - bend) * (degree - bend) < 0) {
        double share = (bend - term.y[i - 1]) / (degree - term.y[i - 1]);
        add(between(term.x[i - 1], term.x[i], share), activation == Operator.MIN ? level : 0);
      }
      add(term.x[i], activation.apply(level, degree));
    }
  }

  /** Draws the accumulation of two sets that cover the same range. */
  public void gather(Polyline a, Polyline b, Operator accumulation) {
    clear();
    int i = 0;
    int j = 0;
    double lastA = 0;
    double lastB = 0;
    while (i < a.size || j < b.size) {
      boolean fromA = j == b.size || (i < a.size && a.x[i] <= b.x[j]);
      boolean fromB = i == a.size || (j < b.size && b.x[j] <= a.x[i]);
      double at = fromA ? a.x[i] : b.x[j];
      double ya = fromA ? a.y[i++] : a.before(i, at);
      double yb = fromB ? b.y[j++] : b.before(j, at);
      double was = bend(lastA, lastB, accumulation);
      double now = bend(ya, yb, accumulation);
      if (was * now < 0 && size > 0) {
        double share = was / (was - now);
        add(
            between(x[size - 1], at, share),
            accumulation == Operator.BSUM ? 1 : ya == lastA ? ya : lastB + share * (yb - lastB));
      }
      add(at, accumulation.apply(ya, yb));
      lastA = ya;
      lastB = yb;
    }
  }

  /** A quantity that changes sign where the accumulation of two straight lines has a corner. */
  private static double bend(double a, double b, Operator accumulation) {
    return accumulation == Operator.MAX ? a - b : accumulation == Operator.BSUM ? a + b - 1 : 0;
  }

  private static double between(double from, double to, double share) {
    return Math.min(to, from + share * (to - from));
  }

  /** The height at {@code at}, which lies on the line that leads to point {@code next}. */
  private double before(int next, double at) {
    if (next == size || y[next] == y[next - 1]) {
      return y[next - 1];
    }
    return y[next - 1] + (y[next] - y[next - 1]) * ((at - x[next - 1]) / (x[next] - x[next - 1]));
  }
}
