package dev.fettle.fuzzy;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** The membership functions. Each reads its parameters from an array, in the order of FCL. */
public enum Shape {
  /** Pairs of x and degree, with straight lines between them and flat ends. */
  POINTS(-1, "(x, degree) ..."),
  SINGLETON(1, "value"),
  TRIANGLE(3, "left peak right"),
  TRAPEZOID(4, "left top_left top_right right"),
  RECTANGLE(2, "left right"),
  RAMP(2, "zero_at one_at"),
  GAUSS(2, "mean deviation"),
  GAUSS2(4, "mean1 deviation1 mean2 deviation2"),
  BELL(3, "width slope centre"),
  SIGMOID(2, "gain centre"),
  SIGMOID_DIFFERENCE(4, "gain1 centre1 gain2 centre2"),
  SIGMOID_PRODUCT(4, "gain1 centre1 gain2 centre2"),
  COSINE(2, "half_width centre"),
  S_SHAPE(2, "start end"),
  Z_SHAPE(2, "start end"),
  PI_SHAPE(4, "left top_left top_right right"),
  CONCAVE(2, "inflection end"),
  SPIKE(2, "centre width");

  private final int arity;
  private final String usage;

  Shape(int arity, String usage) {
    this.arity = arity;
    this.usage = usage;
  }

  public int arity() {
    return arity;
  }

  public String usage() {
    return usage;
  }

  /** Whether the shape is made of straight lines. */
  public boolean isStraight() {
    return compareTo(RAMP) <= 0;
  }

  /** The degree to which {@code x} belongs; 0 if it is NaN. */
  public double degree(double[] p, double x) {
    if (Double.isNaN(x)) {
      return 0;
    }
    return switch (this) {
      case POINTS -> betweenPoints(p, x);
      case SINGLETON -> x == p[0] ? 1 : 0;
      case TRIANGLE -> trapezoid(p[0], p[1], p[1], p[2], x);
      case TRAPEZOID -> trapezoid(p[0], p[1], p[2], p[3], x);
      default -> otherDegree(p, x);
    };
  }

  private double otherDegree(double[] p, double x) {
    return switch (this) {
      case RECTANGLE -> x >= p[0] && x <= p[1] ? 1 : 0;
      case RAMP -> Math.max(0, Math.min(1, (x - p[0]) / (p[1] - p[0])));
      case GAUSS -> gauss(p[0], p[1], x);
      case GAUSS2 -> (x < p[0] ? gauss(p[0], p[1], x) : 1) * (x > p[2] ? gauss(p[2], p[3], x) : 1);
      case BELL -> 1 / (1 + FastMath.pow(Math.abs((x - p[2]) / p[0]), 2 * p[1]));
      case SIGMOID -> sigmoid(p[0], p[1], x);
      case SIGMOID_DIFFERENCE -> Math.max(0, sigmoid(p[0], p[1], x) - sigmoid(p[2], p[3], x));
      case SIGMOID_PRODUCT -> sigmoid(p[0], p[1], x) * sigmoid(p[2], p[3], x);
      case COSINE ->
          Math.abs(x - p[1]) > p[0] ? 0 : (1 + FastMath.cos(Math.PI * (x - p[1]) / p[0])) / 2;
      case S_SHAPE -> rising(p[0], p[1], x);
      case Z_SHAPE -> 1 - rising(p[0], p[1], x);
      case PI_SHAPE -> rising(p[0], p[1], x) * (1 - rising(p[2], p[3], x));
      case CONCAVE -> (p[1] - p[0]) * (p[1] - x) <= 0 ? 1 : (p[1] - p[0]) / (2 * p[1] - p[0] - x);
      case SPIKE -> FastMath.exp(-Math.abs(10 / p[1] * (x - p[0])));
      default -> throw new AssertionError(this);
    };
  }

  /**
   * Returns the low end ({@code side} -1) or the high end (+1) of the interval over which the
   * degree changes.
   */
  public double end(double[] p, int side) {
    return switch (this) {
      case POINTS -> side < 0 ? p[0] : p[p.length - 2];
      case SINGLETON, TRIANGLE, TRAPEZOID, RECTANGLE, S_SHAPE, Z_SHAPE, PI_SHAPE ->
          side < 0 ? p[0] : p[p.length - 1];
      case RAMP -> outer(side, p[0], p[1]);
      case GAUSS -> p[0] + side * 4 * p[1];
      case GAUSS2 -> side < 0 ? p[0] - 4 * p[1] : p[2] + 4 * p[3];
      case BELL -> p[2] + side * Math.abs(p[0]) * FastMath.pow(999, 1 / (2 * p[1]));
      case SIGMOID -> p[1] + side * 9 / Math.abs(p[0]);
      case SIGMOID_DIFFERENCE, SIGMOID_PRODUCT ->
          outer(side, p[1] + side * 9 / Math.abs(p[0]), p[3] + side * 9 / Math.abs(p[2]));
      case COSINE -> p[1] + side * p[0];
      case CONCAVE -> outer(side, p[1], p[1] - 10 * (p[1] - p[0]));
      case SPIKE -> p[0] + side * Math.abs(p[1]);
    };
  }

  /**
   * Returns the positions of the shape's corners. The degree may jump at a corner, so the nearest
   * numbers on both sides are included.
   */
  public DoubleStream corners(double[] p) {
    return IntStream.range(0, p.length)
        .filter(this::isPosition)
        .boxed()
        .flatMapToDouble(i -> DoubleStream.of(Math.nextDown(p[i]), p[i], Math.nextUp(p[i])));
  }

  /** Whether parameter {@code index} is a place on the variable's axis, not a width or a degree. */
  public boolean isPosition(int index) {
    return switch (this) {
      case POINTS, GAUSS, GAUSS2, SPIKE -> index % 2 == 0;
      case BELL -> index == 2;
      case SIGMOID, SIGMOID_DIFFERENCE, SIGMOID_PRODUCT, COSINE -> index % 2 == 1;
      default -> true;
    };
  }

  /** What is wrong with these parameters; empty if nothing is. */
  public String fault(double[] p) {
    return switch (this) {
      case POINTS -> pointsFault(p);
      case SINGLETON -> "";
      case TRIANGLE, TRAPEZOID, RECTANGLE, S_SHAPE, Z_SHAPE, PI_SHAPE ->
          ascending(p, 1) ? "" : "its values must run from left to right";
      case RAMP, CONCAVE -> p[0] != p[1] ? "" : "its two values must differ";
      case GAUSS, GAUSS2, SPIKE ->
          p[1] > 0 && p[p.length - 1] > 0 ? "" : "its width must be above 0";
      case BELL -> p[0] != 0 && p[1] > 0 ? "" : "its width and slope must be above 0";
      case SIGMOID, SIGMOID_DIFFERENCE, SIGMOID_PRODUCT ->
          p[0] != 0 && p[p.length - 2] != 0 ? "" : "its gain must not be 0";
      case COSINE -> p[0] > 0 ? "" : "its width must be above 0";
    };
  }

  private static String pointsFault(double[] p) {
    for (int i = 1; i < p.length; i += 2) {
      if (!(p[i] >= 0 && p[i] <= 1)) {
        return "each point is (value, degree), and a degree lies between 0 and 1";
      }
    }
    return ascending(p, 2) ? "" : "its points must run from left to right";
  }

  private static boolean ascending(double[] p, int stride) {
    for (int i = stride; i < p.length; i += stride) {
      if (p[i] < p[i - stride]) {
        return false;
      }
    }
    return true;
  }

  private static double outer(int side, double a, double b) {
    return side < 0 ? Math.min(a, b) : Math.max(a, b);
  }

  /**
   * Interpolates between the points. If two have the same x, the first one counts, as in
   * jFuzzyLogic.
   */
  private static double betweenPoints(double[] p, double x) {
    if (x <= p[0]) {
      return p[1];
    }
    for (int i = 2; i < p.length; i += 2) {
      if (x <= p[i]) {
        return x == p[i]
            ? p[i + 1]
            : p[i - 1] + (p[i + 1] - p[i - 1]) * ((x - p[i - 2]) / (p[i] - p[i - 2]));
      }
    }
    return p[p.length - 1];
  }

  private static double trapezoid(double a, double b, double c, double d, double x) {
    if (x < a || x > d) {
      return 0;
    }
    if (x < b) {
      return a == Double.NEGATIVE_INFINITY ? 1 : (x - a) / (b - a);
    }
    return x <= c || d == Double.POSITIVE_INFINITY ? 1 : (d - x) / (d - c);
  }

  private static double gauss(double mean, double deviation, double x) {
    double z = (x - mean) / deviation;
    return FastMath.exp(-z * z / 2);
  }

  private static double sigmoid(double gain, double centre, double x) {
    return 1 / (1 + FastMath.exp(-gain * (x - centre)));
  }

  private static double rising(double start, double end, double x) {
    if (x <= start || x >= end) {
      return x <= start ? 0 : 1;
    }
    double share = (x - start) / (end - start);
    return share <= 0.5 ? 2 * share * share : 1 - 2 * (1 - share) * (1 - share);
  }
}
