package dev.fettle;

import dev.fettle.search.Optimiser;
import dev.fettle.search.SearchBudget;
import java.time.Duration;

/** How to search. Immutable. */
public final class Search {
  final Optimiser.Strategy strategy;
  final SearchBudget budget;

  private Search(Optimiser.Strategy strategy, SearchBudget budget) {
    this.strategy = strategy;
    this.budget = budget;
  }

  private static Search by(Optimiser.Strategy strategy) {
    return new Search(
        strategy, new SearchBudget(SearchBudget.MOST_EVALUATIONS, Double.POSITIVE_INFINITY));
  }

  /** Evolves policies until the front stops improving. */
  public static Search genetic() {
    return by(Optimiser.Strategy.GENETIC);
  }

  /** Simulates every combination in full. */
  public static Search exhaustive() {
    return by(Optimiser.Strategy.EXHAUSTIVE);
  }

  /** Tries at most this many policies. */
  public Search evaluations(int most) {
    return BadInputException.guard(
        () -> new Search(strategy, new SearchBudget(most, budget.seconds())));
  }

  /** Tries no new policy after this time. Confirming the best ones takes a little longer. */
  public Search timeLimit(Duration limit) {
    return new Search(strategy, new SearchBudget(budget.evaluations(), limit.toMillis() / 1000.0));
  }
}
