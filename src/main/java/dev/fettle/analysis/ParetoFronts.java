package dev.fettle.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Pareto fronts of maintenance cost against unavailability, for points of any type. */
public final class ParetoFronts<T> {
  private final ToDoubleFunction<T> cost;
  private final ToDoubleFunction<T> unavailability;

  public ParetoFronts(ToDoubleFunction<T> cost, ToDoubleFunction<T> unavailability) {
    this.cost = cost;
    this.unavailability = unavailability;
  }

  /** The points that no other beats, cheapest first. Of equal points, the earliest stays. */
  public List<T> front(Collection<T> points) {
    List<T> front = new ArrayList<>();
    double least = Double.POSITIVE_INFINITY;
    for (T point :
        points.stream()
            .sorted(Comparator.comparingDouble(cost).thenComparingDouble(unavailability))
            .toList()) {
      // Equal downtimes, summed in another order, may differ in their last bits.
      if (y(point) < least * (1 - 1e-12)) {
        front.add(point);
        least = y(point);
      }
    }
    return front;
  }

  /** The area that a front dominates, up to a reference point. */
  public double hypervolume(List<T> front, double costLimit, double unavailabilityLimit) {
    double area = 0;
    double above = unavailabilityLimit;
    for (T point : front) {
      if (x(point) < costLimit && y(point) < above) {
        area += (costLimit - x(point)) * (above - y(point));
        above = y(point);
      }
    }
    return area;
  }

  /** At most {@code most} points of a front: its ends, and those that add the most area. */
  public List<T> thin(List<T> front, int most) {
    List<T> kept = new ArrayList<>(front);
    while (kept.size() > Math.max(2, most)) {
      int least = 1;
      for (int i = 2; i < kept.size() - 1; i++) {
        least = ownArea(kept, i) < ownArea(kept, least) ? i : least;
      }
      kept.remove(least);
    }
    return kept;
  }

  private double ownArea(List<T> front, int i) {
    return (x(front.get(i + 1)) - x(front.get(i))) * (y(front.get(i - 1)) - y(front.get(i)));
  }

  /** The point farthest below the line between the front's ends; the cheapest if none is below. */
  public T knee(List<T> front) {
    T first = front.get(0);
    T last = front.get(front.size() - 1);
    T knee = first;
    double least = 1 - 1e-9;
    for (T point : front) {
      double sum =
          (x(point) - x(first)) / (x(last) - x(first))
              + (y(point) - y(last)) / (y(first) - y(last));
      if (sum < least) {
        least = sum;
        knee = point;
      }
    }
    return knee;
  }

  /** By what share a point would have to improve in one figure to reach the front. */
  public double lag(T point, List<T> front) {
    double lag = 0;
    for (T other : front) {
      lag = Math.max(lag, Math.min(share(x(point), x(other)), share(y(point), y(other))));
    }
    return lag;
  }

  private static double share(double own, double other) {
    // Where neither has any of a figure, the other figure decides.
    return own > 0 ? 1 - other / own : other > 0 ? -1 : 1;
  }

  private double x(T point) {
    return cost.applyAsDouble(point);
  }

  private double y(T point) {
    return unavailability.applyAsDouble(point);
  }
}
