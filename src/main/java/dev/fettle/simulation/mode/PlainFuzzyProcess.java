package dev.fettle.simulation.mode;

import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.rules.StateChoice;
import java.util.Arrays;

/** A fuzzy mode that has an event at every grid point, and evaluates its rules each time. */
final class PlainFuzzyProcess extends FuzzyProcess {
  private final RuleEvaluation rules;

  PlainFuzzyProcess(ModeContext context, FuzzyModel model) {
    super(context, model);
    rules = new RuleEvaluation(model.chain(), grid, this);
  }

  @Override
  public double plan(double now, double horizon) {
    double failure = failureTime(now);
    return planned(unreadTime <= failure, Math.min(unreadTime, failure));
  }

  @Override
  public double planWhileDown() {
    return planned(true, unreadTime);
  }

  @Override
  boolean allowsFastPath() {
    return false;
  }

  @Override
  public void read() {
    if (!usage.isBeingRenewed()) {
      double[] degrees = rules.degrees(unread, state());
      if (Arrays.stream(degrees).sum() > 0) {
        StateChoice choice = model.choice();
        boolean sampled = choice.kind() == StateChoice.Kind.SAMPLED;
        StateChoice own = sampled ? new StateChoice(StateChoice.Kind.QUANTILE, quantile) : choice;
        enter(own.after(state(), degrees), unreadTime);
      } else if (!gapReported) {
        reportGap(unread, rules.evaluator().describeInputs());
      }
      factor = model.rateOrFactor(degrees, state());
    }
    markRead(unread + 1);
  }
}
