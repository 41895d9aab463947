package dev.fettle.fuzzy.inference;

import dev.fettle.fuzzy.Method;
import dev.fettle.fuzzy.Polyline;

/** The defuzzification methods. Each gives NaN for an empty set. */
final class DefuzzificationMethods {
  /** A height of at least this share of the peak counts as the peak. */
  private static final double NEAR_PEAK = 1 - 1e-12;

  private DefuzzificationMethods() {}

  /**
   * Defuzzifies a set that has an area. The result is exact, because the set is piecewise linear.
   */
  static double ofArea(Polyline set, Method method) {
    if (method != Method.COG && method != Method.COA) {
      return ofMaxima(set, method, true);
    }
    double area = 0;
    double moment = 0;
    double origin = set.x[0];
    for (int i = 1; i < set.size; i++) {
      double left = set.x[i - 1] - origin;
      double right = set.x[i] - origin;
      area += (right - left) * (set.y[i - 1] + set.y[i]);
      moment +=
          (right - left) * (set.y[i - 1] * (2 * left + right) + set.y[i] * (left + 2 * right));
    }
    if (!(area > 0)) {
      return Double.NaN;
    }
    if (method == Method.COG) {
      return origin + moment / (3 * area);
    }
    // If a gap separates the two halves of the area, this gives the middle of the gap.
    return (positionOfArea(set, area / 4 * NEAR_PEAK) + positionOfArea(set, area / 4 / NEAR_PEAK))
        / 2;
  }

  /** Returns the x that has this much area to its left. */
  private static double positionOfArea(Polyline set, double area) {
    double left = area;
    for (int i = 1; i < set.size; i++) {
      double width = set.x[i] - set.x[i - 1];
      double from = set.y[i - 1];
      double piece = width * (from + set.y[i]) / 2;
      if (piece >= left) {
        double slope = (set.y[i] - from) / width;
        return set.x[i - 1]
            + 2 * left / (from + Math.sqrt(Math.max(0, from * from + 2 * slope * left)));
      }
      left -= piece;
    }
    return set.x[set.size - 1];
  }

  /** Defuzzifies a set of singletons, each of which is one point of {@code set}. */
  static double ofSingletons(Polyline set, Method method) {
    if (method == Method.LM || method == Method.RM || method == Method.MM) {
      return ofMaxima(set, method, false);
    }
    double total = 0;
    double moment = 0;
    for (int i = 0; i < set.size; i++) {
      total += set.y[i];
      moment += set.x[i] * set.y[i];
    }
    double below = 0;
    for (int i = 0; method == Method.COA && i < set.size; i++) {
      below += set.y[i];
      if (below >= total / 2) {
        return set.x[i];
      }
    }
    return method == Method.RULE_SUM ? moment : moment / total;
  }

  /**
   * Returns the leftmost, the rightmost or the mean of the maxima. In the mean, plateaus are
   * weighted by their width, and single peaks count only if there is no plateau.
   */
  private static double ofMaxima(Polyline set, Method method, boolean joined) {
    double peak = 0;
    for (int i = 0; i < set.size; i++) {
      peak = Math.max(peak, set.y[i]);
    }
    double near = joined ? 1e-9 * (set.x[set.size - 1] - set.x[0]) : 0;
    double first = Double.NaN;
    double last = Double.NaN;
    double width = 0;
    double moment = 0;
    double sum = 0;
    int peaks = 0;
    for (int i = 0; i < set.size && peak > 0; i++) {
      if (set.y[i] >= peak * NEAR_PEAK) {
        if (joined && i > 0 && set.y[i - 1] >= peak * NEAR_PEAK) {
          width += set.x[i] - last;
          moment += (set.x[i] - last) * (set.x[i] + last) / 2;
        }
        if (peaks == 0 || set.x[i] - last > near) {
          sum += set.x[i];
          peaks++;
        }
        first = Double.isNaN(first) ? set.x[i] : first;
        last = set.x[i];
      }
    }
    if (method == Method.MM) {
      return width > near ? moment / width : sum / peaks;
    }
    return method == Method.LM ? first : last;
  }
}
