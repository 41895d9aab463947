package dev.fettle.search;

import dev.fettle.model.SearchSpace;
import dev.fettle.result.Figure;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Upper limits on figures. */
record Limits(Map<Figure, Double> most) {
  static Limits of(SearchSpace space) {
    Map<Figure, Double> most = new EnumMap<>(Figure.class);
    space.limits().forEach((key, limit) -> most.put(Figure.withKey(key), limit));
    return new Limits(most);
  }

  /** The sum of the shares by which the figures pass their limits; 0 if they meet them all. */
  double excess(ToDoubleFunction<Figure> figures) {
    double excess = 0;
    for (Map.Entry<Figure, Double> limit : most.entrySet()) {
      excess +=
          Math.max(0, figures.applyAsDouble(limit.getKey()) - limit.getValue())
              / (limit.getValue() > 0 ? limit.getValue() : 1);
    }
    return excess;
  }

  /** Best first: by excess, then by total cost. */
  <T> Comparator<T> ranking(Function<T, ToDoubleFunction<Figure>> figures) {
    return Comparator.<T>comparingDouble(item -> excess(figures.apply(item)))
        .thenComparingDouble(item -> figures.apply(item).applyAsDouble(Figure.TOTAL_COST));
  }
}
