package dev.fettle.cli;

import dev.fettle.Search;
import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.search.Optimiser;
import dev.fettle.search.SearchBudget;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a command searches. */
final class SearchOptions {
  @Option(
      names = "--method",
      paramLabel = "NAME",
      order = 10,
      description = "genetic (default) or exhaustive.")
  private String method = "genetic";

  @Option(
      names = "--evaluations",
      paramLabel = "N",
      order = 11,
      description = "Try at most this many policies.")
  private @Nullable Integer evaluations;

  @Option(
      names = "--time-limit",
      paramLabel = "T",
      order = 12,
      description = "Try no new policy after this time: seconds, or with a unit as in 2min.")
  private @Nullable String timeLimit;

  Search search() {
    SearchBudget budget = budget();
    Search search =
        (strategy() == Optimiser.Strategy.GENETIC ? Search.genetic() : Search.exhaustive())
            .evaluations(budget.evaluations());
    return timeLimit == null
        ? search
        : search.timeLimit(Duration.ofMillis((long) (1000 * budget.seconds())));
  }

  Optimiser.Strategy strategy() {
    return switch (method) {
      case "genetic" -> Optimiser.Strategy.GENETIC;
      case "exhaustive" -> Optimiser.Strategy.EXHAUSTIVE;
      default ->
          throw new InputException(
              Location.of("--method"),
              Spelling.unknown("method", method, List.of("genetic", "exhaustive")));
    };
  }

  SearchBudget budget() {
    return new SearchBudget(
        Objects.requireNonNullElse(evaluations, SearchBudget.MOST_EVALUATIONS), seconds());
  }

  private double seconds() {
    if (timeLimit == null) {
      return Double.POSITIVE_INFINITY;
    }
    double seconds =
        Double.isNaN(Units.number(timeLimit))
            ? 3600 * Units.hours(timeLimit)
            : Units.number(timeLimit);
    if (!(seconds > 0)) {
      throw new InputException(
          Location.of("--time-limit"),
          Spelling.quote(timeLimit) + " is not a time above 0. Write it as 30s, 2min or 1h.");
    }
    return seconds;
  }
}
