package dev.fettle.command.flags;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.search.Optimiser;
import dev.fettle.search.SearchBudget;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how a command searches. */
public final class SearchOptions {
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

  /** The time limit in seconds if {@code --time-limit} is not given. */
  private double defaultSeconds = Double.POSITIVE_INFINITY;

  /** The options of a search that is not started from the command line. */
  public static SearchOptions of(Optimiser.Strategy strategy, SearchBudget budget) {
    SearchOptions options = new SearchOptions();
    options.method = strategy.name().toLowerCase(Locale.ROOT);
    options.evaluations = budget.evaluations();
    options.defaultSeconds = budget.seconds();
    return options;
  }

  /** Refuses bad values, which matters where the command may not search after all. */
  public void check() {
    budget();
    strategy();
  }

  public Optimiser.Strategy strategy() {
    return switch (method) {
      case "genetic" -> Optimiser.Strategy.GENETIC;
      case "exhaustive" -> Optimiser.Strategy.EXHAUSTIVE;
      default ->
          throw new InputException(
              Location.of("--method"),
              Spelling.unknown("method", method, List.of("genetic", "exhaustive")));
    };
  }

  public SearchBudget budget() {
    return new SearchBudget(
        Objects.requireNonNullElse(evaluations, SearchBudget.MOST_EVALUATIONS), seconds());
  }

  private double seconds() {
    if (timeLimit == null) {
      return defaultSeconds;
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
