package dev.fettle.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * Replaces many weighted points by a few that have the same moments in each small region. The sum
 * of a smooth function over the few is then nearly its sum over the many.
 */
final class Quadrature {
  record Point(double x, double y, double weight) {}

  private static final int NODES = 3;
  private static final int FEWEST_STRIPS = 24;
  private static final double STRIP_ON_LINE = 0.25;
  private static final double STRIP_IN_PLANE = 0.4;
  private static final double CELL_HEIGHT = 1;

  private Quadrature() {}

  /** Uses only x. Each strip gets a Gauss rule, which is exact up to the fifth power. */
  static List<Point> onLine(List<Point> points) {
    return cut(points, Point::x, STRIP_ON_LINE, points.size() / FEWEST_STRIPS).stream()
        .flatMap(strip -> gaussRule(strip).stream())
        .toList();
  }

  /** Each cell gets four points with the mean and the covariance of its own. */
  static List<Point> inPlane(List<Point> points) {
    return cut(points, Point::x, STRIP_IN_PLANE, points.size() / FEWEST_STRIPS).stream()
        .flatMap(strip -> cut(strip, Point::y, CELL_HEIGHT, strip.size()).stream())
        .flatMap(cell -> corners(cell).stream())
        .toList();
  }

  /** Cuts the points into runs that are no wider than {@code width}, and of a limited number. */
  private static List<List<Point>> cut(
      List<Point> points, ToDoubleFunction<Point> axis, double width, int most) {
    List<Point> sorted = new ArrayList<>(points);
    sorted.sort(Comparator.comparingDouble(axis));
    List<List<Point>> runs = new ArrayList<>();
    int from = 0;
    for (int i = 1; i <= sorted.size(); i++) {
      if (i == sorted.size()
          || i - from > most
          || axis.applyAsDouble(sorted.get(i)) - axis.applyAsDouble(sorted.get(from)) > width) {
        runs.add(sorted.subList(from, i));
        from = i;
      }
    }
    return runs;
  }

  /** The method of Golub and Welsch, on the recurrence that Stieltjes's procedure gives. */
  private static List<Point> gaussRule(List<Point> strip) {
    if (strip.size() <= NODES) {
      return strip;
    }
    double total = total(strip);
    double least = strip.get(0).x;
    double width = strip.get(strip.size() - 1).x - least;
    if (width == 0) {
      return List.of(new Point(least, 0, total));
    }
    double[] diagonal = new double[NODES];
    double[] beside = new double[NODES];
    double previousNorm = total;
    int nodes = 0;
    for (; nodes < NODES; nodes++) {
      double norm = 0;
      double moment = 0;
      for (Point point : strip) {
        double x = (point.x - least) / width;
        double value = polynomial(nodes, x, diagonal, beside);
        norm += point.weight * value * value;
        moment += point.weight * value * value * x;
      }
      if (nodes > 1 && norm < 1e-20 * previousNorm) {
        // The strip has only two different values.
        break;
      }
      diagonal[nodes] = moment / norm;
      beside[nodes] = Math.sqrt(norm / previousNorm);
      previousNorm = norm;
    }
    EigenDecomposition rule =
        new EigenDecomposition(
            Arrays.copyOf(diagonal, nodes), Arrays.copyOfRange(beside, 1, nodes));
    List<Point> found = new ArrayList<>();
    for (int i = 0; i < nodes; i++) {
      double first = rule.getEigenvector(i).getEntry(0);
      found.add(new Point(least + width * rule.getRealEigenvalue(i), 0, total * first * first));
    }
    return found;
  }

  private static double polynomial(int degree, double x, double[] diagonal, double[] beside) {
    double before = 0;
    double value = 1;
    for (int k = 0; k < degree; k++) {
      double next = (x - diagonal[k]) * value - beside[k] * beside[k] * before;
      before = value;
      value = next;
    }
    return value;
  }

  private static List<Point> corners(List<Point> cell) {
    if (cell.size() <= 4) {
      return cell;
    }
    double x = mean(cell, Point::x);
    double y = mean(cell, Point::y);
    double across = Math.sqrt(mean(cell, p -> (p.x - x) * (p.x - x)));
    double slant = across < 1e-12 ? 0 : mean(cell, p -> (p.x - x) * (p.y - y)) / across;
    double up = Math.sqrt(Math.max(0, mean(cell, p -> (p.y - y) * (p.y - y)) - slant * slant));
    double weight = total(cell) / 4;
    return List.of(
        new Point(x - across, y - slant - up, weight),
        new Point(x - across, y - slant + up, weight),
        new Point(x + across, y + slant - up, weight),
        new Point(x + across, y + slant + up, weight));
  }

  private static double total(List<Point> points) {
    return points.stream().mapToDouble(Point::weight).sum();
  }

  private static double mean(List<Point> points, ToDoubleFunction<Point> of) {
    double sum = 0;
    double total = 0;
    for (Point point : points) {
      sum += point.weight * of.applyAsDouble(point);
      total += point.weight;
    }
    return sum / total;
  }
}
