package dev.fettle.input.check;

import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.condition.Grid;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.survival.FuzzySurvival;
import dev.fettle.input.tree.Quantity;
import dev.fettle.model.Policy;
import dev.fettle.model.TimeScales;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;

/**
 * Finds out whether the step changes the answer. It works out the life of a new part with the
 * study's step and with a much shorter one, which needs no simulation.
 */
final class CoarseStep {
  static final String KIND = "coarse_step";

  /** The change in the number of failures that matters. */
  private static final double TOLERANCE = 0.05;

  /** A life of more steps than this is not changed by the step, so no more are followed. */
  private static final int MOST_STEPS = 200;

  private static final int MOST_FINE_STEPS = 4000;
  private static final int CELLS = 200;

  /** A life is followed up to this cumulative hazard, which leaves one part in a thousand. */
  private static final double NEARLY_ALL = 7;

  /** What happens to a part that is renewed when it fails or reaches an age. */
  private record Cycle(double failing, double length) {
    static Cycle of(FuzzySurvival life, double age) {
      double length = 0;
      for (int i = 0; i < CELLS; i++) {
        length += FastMath.exp(-life.cumulative(age * (i + 0.5) / CELLS)) * age / CELLS;
      }
      return new Cycle(-FastMath.expm1(-life.cumulative(age)), length);
    }

    double failureRate() {
      return failing / length;
    }
  }

  private final Reading reading;
  private final Reading.Mode mode;
  private final FuzzyModel model;
  private final double step;
  private final double period;

  CoarseStep(Reading reading, Reading.Mode mode, FuzzyModel model) {
    this.reading = reading;
    this.mode = mode;
    this.model = model;
    step = reading.setup().grid().step();
    period =
        mode.policy()
            .inspectionPeriod(
                mode.component(),
                mode.index(),
                reading.setup().shutdowns(),
                reading.setup().longestWait());
  }

  Optional<Problem> check() {
    double end = Math.min(reading.setup().grid().mission(), MOST_STEPS * step);
    FuzzySurvival coarse = life(end, step);
    end = Math.min(end, coarse.timeOf(NEARLY_ALL));
    double typical = Cycle.of(coarse, end).length();
    if (!(typical > 0) || typical > MOST_STEPS / 2.0 * step) {
      return Optional.empty();
    }
    double fineStep = shorterStep(typical, end);
    FuzzySurvival fine = life(end, fineStep);
    // A coarse step can make a life look far longer than it is, so the true life has the last word.
    end = Math.min(end, fine.timeOf(NEARLY_ALL));
    double finer = shorterStep(Cycle.of(fine, end).length(), end);
    if (finer < fineStep / 2) {
      fineStep = finer;
      fine = life(end, finer);
    }
    return warning(coarse, fine, fineStep, end);
  }

  private double shorterStep(double life, double end) {
    return TimeScales.roundStep(Math.max(Math.min(step / 5, life / 100), end / MOST_FINE_STEPS));
  }

  private FuzzySurvival life(double end, double every) {
    return new FuzzySurvival(model, new Grid(end, every), period);
  }

  private Optional<Problem> warning(
      FuzzySurvival coarse, FuzzySurvival fine, double fineStep, double end) {
    String shorter = " a step of " + Numbers.hours(fineStep);
    Optional<Quantity> given = reading.quantity("step");
    return failures(coarse, fine, Math.min(end, renewalAge()))
        .or(() -> failures(coarse, fine, end))
        .map(change -> mode.name() + " fails about " + change + " often than with" + shorter)
        .or(() -> timeToFind(fineStep, end, shorter))
        .map(
            effect ->
                Problem.warning(
                    KIND,
                    given.map(Quantity::at).orElse(reading.placeOf(mode.path())),
                    (given.isPresent() ? "the step of " : "the default step of ")
                        + Numbers.hours(step)
                        + " is so coarse that it changes the answer: "
                        + effect
                        + ". The rules are read only once a step. Write step: "
                        + Numbers.exact(fineStep)
                        + " h."));
  }

  private double renewalAge() {
    return mode.policy().renewalInterval(mode.component());
  }

  private Optional<String> failures(FuzzySurvival coarse, FuzzySurvival fine, double age) {
    Cycle seen = Cycle.of(coarse, age);
    Cycle truth = Cycle.of(fine, age);
    double change = seen.failureRate() / truth.failureRate() - 1;
    // Where few parts fail before they are renewed, the renewals make up most of the cost.
    double tolerance = TOLERANCE * (age == renewalAge() ? 1 + 0.1 / truth.failing() : 1);
    return Math.abs(change) > tolerance
        ? Optional.of(
            Numbers.significant(100 * Math.abs(change), 2) + (change < 0 ? "% less" : "% more"))
        : Optional.empty();
  }

  /** A state that inspections look for may be cut short or skipped, though the life is right. */
  private Optional<String> timeToFind(double fineStep, double end, String shorter) {
    // The first state is no finding, and the last one lasts until the part fails.
    List<Integer> sought =
        mode.policy().tasks().stream()
            .flatMap(task -> task.responses().stream())
            .filter(response -> response.mode() == mode.index())
            .map(Policy.Response::state)
            .filter(state -> state > 0 && state < model.rates().size() - 1)
            .toList();
    if (sought.isEmpty()) {
      return Optional.empty();
    }
    FuzzySurvival coarse = life(end, step);
    FuzzySurvival fine = life(end, fineStep);
    for (int state : sought) {
      double seen = coarse.meanTimeIn(state);
      double truth = fine.meanTimeIn(state);
      if (fine.meanTimeIn(state + 1) > 0
          && Math.abs(chanceToFind(seen) - chanceToFind(truth)) > 0.25) {
        return Optional.of(
            mode.name()
                + " stays in the state "
                + Spelling.quote(model.states().get(state))
                + " for "
                + Reading.hours(seen)
                + ", but for "
                + Reading.hours(truth)
                + " with"
                + shorter);
      }
    }
    return Optional.empty();
  }

  /** The chance that an inspection falls into a state that lasts so long. */
  private double chanceToFind(double lasts) {
    return Math.min(1, lasts / period);
  }
}
