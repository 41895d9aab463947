package dev.fettle.testing.stepped;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.condition.Grid;
import dev.fettle.failure.FailureModel;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.LifeLaw;
import dev.fettle.failure.MeasuredWear;
import dev.fettle.failure.MultiStateModel;
import dev.fettle.failure.physics.CumulativeDamage;
import dev.fettle.failure.physics.ProportionalHazard;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.failure.rules.StateChoice;
import dev.fettle.model.Component;
import dev.fettle.model.Job;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A failure mode of {@link SteppedSimulator}: its state, its hazard and its rules. */
final class SteppedMode {
  final FailureModel model;
  final RandomStream failures;
  final RandomStream lengths;
  final RandomStream quantiles;
  int state;
  double hazardLeft;
  double rate = 1;
  double left = Units.NEVER;
  double quantile;

  /** Null unless it is a mode of measured wear. */
  final SteppedWear wear;

  /** The model without states that gives its hazard; null if that is its rate alone. */
  private final FailureModel base;

  /** The share of its life that a model of cumulative damage has used. */
  private double damage;

  private double damageAfterAction;

  SteppedMode(Component owner, String component, Component.FailureMode mode, long key) {
    model = mode.model();
    base = model instanceof FuzzyModel fuzzy ? fuzzy.base() : model;
    damage =
        base instanceof CumulativeDamage miner ? owner.initialAge() * miner.damageRate().mean() : 0;
    damageAfterAction = damage;
    failures = SteppedSimulator.stream(key, component, mode.name(), "failures");
    lengths = SteppedSimulator.stream(key, component, mode.name(), "stages");
    quantiles = SteppedSimulator.stream(key, component, mode.name(), "quantiles");
    wear =
        model instanceof MeasuredWear measured
            ? new SteppedWear(measured, component, mode.name(), key)
            : null;
    hazardLeft = failures.nextExponential();
    renew();
  }

  /** Puts it into its initial state, or -1, with the inputs of its rules at time 0. */
  void start(int found, double age, Grid grid, ToDoubleFunction<RuleChain.Source> inputs) {
    if (model instanceof MeasuredWear measured) {
      double period = inputs.applyAsDouble(RuleChain.BuiltIn.INSPECTION_PERIOD);
      wear.start(measured.pace().clockAtAge(age, grid, period), found);
    } else if (found > 0) {
      enter(found);
    }
    if (found >= 0
        && model instanceof FuzzyModel fuzzy
        && fuzzy.choice().kind() == StateChoice.Kind.SAMPLED) {
      double[] degrees = degrees(fuzzy, inputs);
      double total = Arrays.stream(degrees).sum();
      double below = Arrays.stream(degrees, 0, found).sum();
      quantile =
          total == 0 ? quantile : Math.max(1e-6, (below + quantile * degrees[found]) / total);
    }
  }

  void renew() {
    enter(0);
    if (model instanceof FuzzyModel fuzzy) {
      quantile =
          fuzzy.choice().kind() == StateChoice.Kind.SAMPLED
              ? quantiles.nextDouble()
              : fuzzy.choice().quantile();
    }
  }

  void enter(int newState) {
    state = newState;
    if (model instanceof MultiStateModel stages) {
      left = stages.stages().get(state).lasts().sample(lengths);
      rate = stages.stages().get(state).rate();
    } else if (model instanceof FuzzyModel fuzzy) {
      rate = fuzzy.rates().get(state);
    }
  }

  boolean isLast() {
    return state == model.states().size() - 1;
  }

  /** When the conditions of a physical model or of a pace next change. */
  double nextRow(double now) {
    if (wear != null) {
      return wear.nextRow(now);
    }
    return base instanceof CumulativeDamage miner
        ? miner.damageRate().nextEdge(now)
        : base instanceof ProportionalHazard law ? law.factor().nextEdge(now) : Units.NEVER;
  }

  private double damageAt(double from, double to, double pace) {
    return base instanceof CumulativeDamage miner
        ? damage + miner.damageRate().value((from + to) / 2) * pace * (to - from)
        : 0;
  }

  /** The hazard met between two times within one row. A thinned model meets that of its ceiling. */
  private double met(double age, double from, double to, double pace) {
    double run = pace * (to - from);
    if (base instanceof CumulativeDamage miner) {
      return rate
          * (Math.pow(damageAt(from, to, pace), miner.shape()) - Math.pow(damage, miner.shape()));
    }
    if (base instanceof ProportionalHazard thinned) {
      return rate
          * thinned.ceiling().value((from + to) / 2)
          * (thinned.law().cumulative(age + run) - thinned.law().cumulative(age));
    }
    return rate
        * (base instanceof LifeLaw life ? life.cumulative(age + run) - life.cumulative(age) : run);
  }

  /** Whether its hazard runs out, or its level ends a state, between two times within one row. */
  boolean hasEvent(double age, double from, double to, double pace) {
    return wear == null ? met(age, from, to, pace) >= hazardLeft : wear.passes(from, to, pace);
  }

  /** Whether it has come to a failure that no hazard brings. */
  boolean isWornOut() {
    return wear == null ? left <= SteppedClock.INSTANT : wear.isAtLimit();
  }

  void pass(double age, double from, double to, double pace) {
    if (wear != null) {
      wear.pass(from, to, pace);
      return;
    }
    hazardLeft -= met(age, from, to, pace);
    damage = damageAt(from, to, pace);
    left -= pace * (to - from);
  }

  /** Whether it fails, now that its hazard or its last stage has run out. */
  boolean strikes(double now) {
    if (hazardLeft <= 0) {
      hazardLeft = failures.nextExponential();
    }
    double chance =
        base instanceof ProportionalHazard law
            ? law.factor().value(now) / law.ceiling().value(now)
            : 1;
    return chance >= 1 || failures.nextDouble() < chance;
  }

  void reduceDamage(Job.Effect effect) {
    double kept = effect.sinceLastAction() ? damageAfterAction : 0;
    damage = effect.renews() ? 0 : kept + effect.ageFactor() * (damage - kept);
    damageAfterAction = damage;
  }

  /** Reads the rules, whose built-in inputs and conditions come from {@code inputs}. */
  void read(ToDoubleFunction<RuleChain.Source> inputs) {
    if (model instanceof FuzzyModel fuzzy) {
      choose(fuzzy, degrees(fuzzy, inputs));
    } else if (wear != null) {
      wear.awaitsReading = true;
    }
  }

  private double[] degrees(FuzzyModel fuzzy, ToDoubleFunction<RuleChain.Source> inputs) {
    return SteppedRules.read(fuzzy.chain(), model.states().get(state), inputs)
        .degrees(fuzzy.chain().output());
  }

  private void choose(FuzzyModel fuzzy, double[] degrees) {
    double total = Arrays.stream(degrees).sum();
    double top = Arrays.stream(degrees).max().orElseThrow();
    boolean strongest = fuzzy.choice().kind() == StateChoice.Kind.STRONGEST;
    int chosen =
        IntStream.range(0, degrees.length)
            .filter(
                s ->
                    strongest
                        ? degrees[s] >= top - 1e-9
                        : Arrays.stream(degrees, 0, s + 1).sum() >= quantile * total - 1e-9)
            .findFirst()
            .orElseThrow();
    enter(Math.max(state, chosen));
    if (fuzzy.blends() && total > 0) {
      rate =
          IntStream.range(0, degrees.length)
                  .mapToDouble(s -> degrees[s] * fuzzy.rates().get(s))
                  .sum()
              / total;
    }
  }
}
