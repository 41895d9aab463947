package dev.fettle;

import dev.fettle.command.flags.SearchOptions;
import dev.fettle.search.Optimiser;
import dev.fettle.search.SearchBudget;
import java.time.Duration;

/** The method and the budget of a search for policies. This class is immutable. */
public final class Search {
  private final Optimiser.Strategy strategy;
  private final SearchBudget budget;

  private Search(Optimiser.Strategy strategy, SearchBudget budget) {
    this.strategy = strategy;
    this.budget = budget;
  }

  SearchOptions options() {
    return SearchOptions.of(strategy, budget);
  }

  private static Search by(Optimiser.Strategy strategy) {
    return new Search(
        strategy, new SearchBudget(SearchBudget.MOST_EVALUATIONS, Double.POSITIVE_INFINITY));
  }

  /**
   * Chooses a genetic search, which evolves policies until the Pareto front stops improving.
   *
   * @return a search with no time limit
   */
  public static Search genetic() {
    return by(Optimiser.Strategy.GENETIC);
  }

  /**
   * Chooses a search that simulates every combination in full.
   *
   * @return a search with no time limit
   */
  public static Search exhaustive() {
    return by(Optimiser.Strategy.EXHAUSTIVE);
  }

  /**
   * Limits how many policies are tried.
   *
   * @param most the largest number of policies
   * @return a copy of this search with that limit
   * @throws BadInputException if the number is below 1, or above the most that a search allows
   */
  public Search evaluations(int most) {
    return BadInputException.guard(
        () -> new Search(strategy, new SearchBudget(most, budget.seconds())));
  }

  /**
   * Limits the time for which new policies are tried. Confirming the best ones takes a little
   * longer.
   *
   * @param limit the time on the clock, which is counted in whole milliseconds
   * @return a copy of this search with that limit
   */
  public Search timeLimit(Duration limit) {
    return new Search(strategy, new SearchBudget(budget.evaluations(), limit.toMillis() / 1000.0));
  }
}
