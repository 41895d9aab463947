package dev.fettle.input.check;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.section.SetupFactory;
import dev.fettle.input.section.StudyPaths;
import dev.fettle.model.Setup;
import dev.fettle.model.Shutdowns;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Decision;
import dev.fettle.model.study.Setting;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Warns of a choice between plans in which the plant stands still for longer at no further cost.
 * Nothing wears in a shutdown and its hours are not downtime, so such a plan looks better than it
 * is.
 */
final class FreeShutdowns {
  private static final int MOST_OPTIONS = 20;

  /** The share of time that is shut down, and the mean length and the cost of one shutdown. */
  private record Plan(double share, double length, double cost) {
    static Plan of(Setup setup) {
      Shutdowns stops = setup.shutdowns();
      DoubleSummaryStatistics hours =
          stops.listed().stream().mapToDouble(Shutdowns.Shutdown::lasts).summaryStatistics();
      double span = stops.period() < Units.NEVER ? stops.period() : setup.grid().mission();
      return new Plan(hours.getSum() / span, hours.getAverage(), stops.cost());
    }
  }

  private final SetupFactory setups;

  FreeShutdowns(SetupFactory setups) {
    this.setups = setups;
  }

  /** Checks the study's own policies against each other. */
  Optional<Problem> ofPolicies(List<String> policies, Location at) {
    return check("the policies differ in", policies.stream().map(Candidate::of), at);
  }

  /** Checks the options of each decision against each other. */
  List<Problem> ofDecisions(Candidate start, List<Decision> decisions) {
    return decisions.stream()
        .filter(each -> each.paths().stream().anyMatch(p -> StudyPaths.isWithin(p, "shutdowns")))
        .flatMap(
            decision -> {
              List<Setting> options = decision.options();
              return check(
                  Spelling.quote(decision.path()) + " changes",
                  options.stream().limit(MOST_OPTIONS).map(start::with),
                  options.get(0).at())
                  .stream();
            })
        .toList();
  }

  private Optional<Problem> check(String subject, Stream<Candidate> candidates, Location at) {
    List<Plan> plans = candidates.flatMap(this::plan).distinct().toList();
    for (Plan more : plans) {
      for (Plan less : plans) {
        if (more.cost == 0 && more.share > less.share * (1 + 1e-9)) {
          return warning(
              at,
              subject + " how long the plant is shut down, but the shutdowns have no cost.",
              "Give shutdowns.cost, with the output that one shutdown loses.");
        }
        if (less.share > 0 && more.cost <= less.cost && more.length > less.length * (1 + 1e-9)) {
          return warning(
              at,
              subject + " how long a shutdown lasts, but a longer one costs no more.",
              "Give each length its own cost, as in shutdowns: {every: 1 year, lasts: 5 d, cost:"
                  + " 60000}, and compare those as whole values.");
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<Problem> warning(Location at, String cause, String remedy) {
    return Optional.of(
        Problem.warning(
            "free_shutdowns",
            at,
            cause
                + " A plant that stands still does not wear, and those hours are not downtime, so"
                + " standing still looks better than it is. "
                + remedy));
  }

  private Stream<Plan> plan(Candidate candidate) {
    try {
      return Stream.of(Plan.of(setups.nominal(candidate)));
    } catch (InputException impossible) {
      // A search passes over values that do not go together.
      return Stream.empty();
    }
  }
}
