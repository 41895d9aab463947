package dev.fettle.input.check;

import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.condition.Grid;
import dev.fettle.failure.rules.PaceRules;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.input.tree.Quantity;
import dev.fettle.model.Setup;
import dev.fettle.model.TimeScales;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** Checks that the step is short enough for the rules that give a pace. */
final class PaceStep {
  /** A step is doubted if a finer one changes the mean pace by more than this share. */
  private static final double TOLERATED = 0.03;

  private static final int MOST_STEPS = 300;

  /** It is a prime, so that the finer step does not keep time with the same daily cycle. */
  private static final int FINER = 7;

  private PaceStep() {}

  static Optional<Problem> check(Reading reading, Reading.Mode mode, RuleChain chain) {
    Setup setup = reading.setup();
    double step = setup.grid().step();
    double life = TimeScales.life(mode.mode().model());
    double span = Math.min(Math.min(setup.grid().mission(), life), MOST_STEPS * step);
    double period =
        mode.policy()
            .inspectionPeriod(
                mode.component(), mode.index(), setup.shutdowns(), setup.longestWait());
    DoubleUnaryOperator meanPace =
        each ->
            new PaceRules(chain, new Grid(span, each), period).follow(0).pace().integral(span)
                / span;
    double coarse = meanPace.applyAsDouble(step);
    double fine = meanPace.applyAsDouble(Math.min(step, span) / FINER);
    if (Math.abs(coarse - fine) <= TOLERATED * fine) {
      return Optional.empty();
    }
    return Optional.of(
        Problem.warning(
            CoarseStep.KIND,
            reading.quantity("step").map(Quantity::at).orElse(reading.placeOf(mode.path())),
            "the step of "
                + Numbers.hours(step)
                + " is too long for the rules of "
                + mode.name()
                + ". On it, a new part's mean pace is "
                + Numbers.significant(coarse, 3)
                + ", but on a finer one it is "
                + Numbers.significant(fine, 3)
                + ". Write step: "
                + Numbers.exact(TimeScales.roundStep(Math.min(step, span) / FINER))
                + " h, or less."));
  }
}
