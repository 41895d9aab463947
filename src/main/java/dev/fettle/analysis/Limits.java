package dev.fettle.analysis;

import dev.fettle.model.study.SearchSpace;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.Limit;
import dev.fettle.result.figures.PolicyResult;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A search's limits, and the order in which they put policies. */
public record Limits(List<Limit> all) {
  public static Limits of(SearchSpace space) {
    return new Limits(Limit.all(space.limits()));
  }

  /** The figures that it takes to judge the limits. */
  public Stream<Figure> figures() {
    return all.stream()
        .map(Limit::figure)
        .flatMap(
            figure ->
                figure == Figure.UNAVAILABILITY
                    ? Stream.of(figure, Figure.UNPLANNED_UNAVAILABILITY)
                    : Stream.of(figure))
        .distinct();
  }

  Limit.Standing standing(PolicyResult policy) {
    return Limit.standing(all, policy);
  }

  /** Whether a policy is shown to meet every limit. */
  public boolean areMetBy(PolicyResult policy) {
    return standing(policy) == Limit.Standing.MET;
  }

  /** The sum of the shares by which these values pass their limits; 0 if none does. */
  public double excess(ToDoubleFunction<Limit> value) {
    double excess = 0;
    for (Limit limit : all) {
      excess += limit.excess(value.applyAsDouble(limit));
    }
    return excess;
  }

  /** Best first. */
  public Comparator<PolicyResult> ranking() {
    return ranking(policy -> policy::figure, policy -> policy.totalCost().mean(), 0);
  }

  /**
   * Best first: those shown to meet the limits, then those whose means meet them, then the rest by
   * their excess. Total cost decides between equals.
   *
   * @param margin the standard errors by which a bound must stay clear of its limit
   */
  public <T> Comparator<T> ranking(
      Function<T, Function<Figure, Estimated>> figures, ToDoubleFunction<T> cost, double margin) {
    return Comparator.<T>comparingDouble(
            item -> excess(limit -> figures.apply(item).apply(limit.figure()).mean()))
        .thenComparingDouble(
            item ->
                excess(
                    limit ->
                        limit.upperBound(figures.apply(item))
                            + margin * figures.apply(item).apply(limit.figure()).standardError()))
        .thenComparingDouble(cost);
  }
}
