package dev.fettle.testing;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.hazard.FailureModel;
import dev.fettle.hazard.FuzzyModel;
import dev.fettle.hazard.LifeLaw;
import dev.fettle.hazard.RuleChain;
import dev.fettle.hazard.Stages;
import dev.fettle.hazard.StateChoice;
import dev.fettle.model.Component;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A failure mode of {@link SteppedSimulator}: its state, its hazard and its rules. */
final class SteppedMode {
  final FailureModel model;
  final RandomStream failures;
  final RandomStream lengths;
  final RandomStream quantiles;
  int state;
  double budget;
  double rate = 1;
  double left = Units.NEVER;
  double quantile;

  private final List<PlainRules> blocks;

  SteppedMode(String component, Component.FailureMode mode, long key) {
    model = mode.model();
    failures = SteppedSimulator.stream(key, component, mode.name(), "failures");
    lengths = SteppedSimulator.stream(key, component, mode.name(), "stages");
    quantiles = SteppedSimulator.stream(key, component, mode.name(), "quantiles");
    blocks =
        model instanceof FuzzyModel fuzzy
            ? fuzzy.chain().links().stream()
                .map(link -> new PlainRules(link.rules().block()))
                .toList()
            : List.of();
    budget = failures.nextExponential();
    renew();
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
    if (model instanceof Stages stages) {
      left = stages.stages().get(state).lasts().sample(lengths);
      rate = stages.stages().get(state).rate();
    } else if (model instanceof FuzzyModel fuzzy) {
      rate = fuzzy.rates().get(state);
    }
  }

  boolean isLast() {
    return state == model.states().size() - 1;
  }

  /** The hazard met while the age rises by {@code run}. */
  double met(double age, double run) {
    FailureModel law = model instanceof FuzzyModel fuzzy ? fuzzy.base() : model;
    return rate
        * (law instanceof LifeLaw life ? life.cumulative(age + run) - life.cumulative(age) : run);
  }

  /** Reads the rules, whose built-in inputs and conditions come from {@code inputs}. */
  void read(ToDoubleFunction<RuleChain.Source> inputs) {
    if (!(model instanceof FuzzyModel fuzzy)) {
      return;
    }
    for (int b = 0; b < blocks.size(); b++) {
      RuleChain.Link link = fuzzy.chain().links().get(b);
      for (int i = 0; i < link.sources().size(); i++) {
        List<String> terms = link.rules().block().inputs().get(i).termNames();
        if (link.sources().get(i) instanceof RuleChain.PresentState) {
          Arrays.setAll(
              blocks.get(b).memberships[i],
              t -> terms.get(t).equals(model.states().get(state)) ? 1 : 0);
        } else if (!(link.sources().get(i) instanceof RuleChain.Earlier earlier)) {
          blocks.get(b).set(i, inputs.applyAsDouble(link.sources().get(i)));
        } else if (fuzzy.chain().crisp()) {
          blocks.get(b).set(i, blocks.get(earlier.link()).singletonCentre(earlier.output()));
        } else {
          double[] degrees = blocks.get(earlier.link()).degrees(earlier.output());
          List<String> from =
              fuzzy
                  .chain()
                  .links()
                  .get(earlier.link())
                  .rules()
                  .block()
                  .outputs()
                  .get(earlier.output())
                  .variable()
                  .termNames();
          Arrays.setAll(
              blocks.get(b).memberships[i], t -> Math.min(1, degrees[from.indexOf(terms.get(t))]));
        }
      }
    }
    choose(fuzzy, blocks.get(blocks.size() - 1).degrees(fuzzy.chain().output()));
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
