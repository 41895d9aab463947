package dev.fettle.simulation.trace;

import dev.fettle.condition.Condition;
import dev.fettle.condition.Grid;
import dev.fettle.condition.Series;
import dev.fettle.failure.FailureModel;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.rules.PaceRules;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.failure.rules.StateChoice;
import dev.fettle.fuzzy.Variable;
import dev.fettle.fuzzy.inference.Inference;
import dev.fettle.simulation.mode.ModeProcess;
import dev.fettle.simulation.mode.RuleEvaluation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** What the rules of one failure mode did over some readings. */
public final class RuleUse {
  /** The rules with one condition held at another value. */
  private record Probe(String condition, boolean atItsMean, RuleChain chain) {}

  private static final int SAMPLES_FOR_MEAN = 200;

  private final FailureModel model;
  private final RuleChain chain;
  private final BitSet[] fired;
  private final DoubleSummaryStatistics[][] inputs;

  /** Those that have not yet changed an outcome. */
  private final List<Probe> probes = new ArrayList<>();

  private final Set<String> decisive = new HashSet<>();
  private final Map<RuleChain, RuleEvaluation> evaluations = new HashMap<>();
  private @Nullable ModeProcess evaluated;

  RuleUse(FailureModel model, RuleChain chain, Grid grid) {
    this.model = model;
    this.chain = chain;
    fired = chain.links().stream().map(link -> new BitSet()).toArray(BitSet[]::new);
    inputs = new DoubleSummaryStatistics[fired.length][];
    for (int b = 0; b < fired.length; b++) {
      RuleChain.Link link = chain.links().get(b);
      inputs[b] = new DoubleSummaryStatistics[link.sources().size()];
      for (int i = 0; i < inputs[b].length; i++) {
        inputs[b][i] = new DoubleSummaryStatistics();
        addProbes(link.sources().get(i), link.rules().block().inputs().get(i), b, i, grid);
      }
    }
  }

  private void addProbes(RuleChain.Source source, Variable input, int block, int index, Grid grid) {
    if (source instanceof RuleChain.GivenTerm) {
      for (int term = 0; term < input.terms().size(); term++) {
        RuleChain.Source other = new RuleChain.GivenTerm(term);
        probes.add(new Probe(input.name(), false, with((b, i) -> b == block && i == index, other)));
      }
    } else if (source instanceof RuleChain.Measured measured && !input.terms().isEmpty()) {
      DoubleStream.concat(
              Arrays.stream(input.breakPoints()),
              DoubleStream.of(input.extent().low(), input.extent().high()))
          .distinct()
          .forEach(value -> addProbe(measured.name(), false, value));
      if (measured.condition() instanceof Series series) {
        addProbe(
            measured.name(),
            true,
            IntStream.range(0, SAMPLES_FOR_MEAN)
                .mapToDouble(i -> series.value(grid.mission() * i / SAMPLES_FOR_MEAN))
                .average()
                .orElseThrow());
      }
    }
  }

  private void addProbe(String name, boolean atItsMean, double value) {
    BiPredicate<Integer, Integer> readsIt =
        (b, i) ->
            chain.links().get(b).sources().get(i) instanceof RuleChain.Measured measured
                && measured.name().equals(name);
    RuleChain.Source held = new RuleChain.Measured(name, new Condition.Constant(value), false);
    probes.add(new Probe(name, atItsMean, with(readsIt, held)));
  }

  private RuleChain with(BiPredicate<Integer, Integer> which, RuleChain.Source source) {
    List<RuleChain.Link> links = new ArrayList<>();
    for (RuleChain.Link link : chain.links()) {
      int block = links.size();
      links.add(
          new RuleChain.Link(
              link.rules(),
              IntStream.range(0, link.sources().size())
                  .mapToObj(i -> which.test(block, i) ? source : link.sources().get(i))
                  .toList()));
    }
    return new RuleChain(links, chain.output(), chain.crisp(), chain.timeUnit());
  }

  /** Reads the rules at a point, for a mode that was in this state before the reading. */
  void read(ModeProcess process, Grid grid, int point, int state) {
    if (!process.equals(evaluated)) {
      evaluations.clear();
      evaluated = process;
    }
    Function<RuleChain, RuleEvaluation> of =
        rules ->
            evaluations.computeIfAbsent(rules, unused -> new RuleEvaluation(rules, grid, process));
    RuleEvaluation own = of.apply(chain);
    double[] outcome = outcome(own, point, state);
    for (int b = 0; b < fired.length; b++) {
      Inference block = own.evaluator().block(b);
      double[] supports = block.supports();
      for (int rule = 0; rule < supports.length; rule++) {
        if (supports[rule] > 0) {
          fired[b].set(rule);
        }
      }
      for (int i = 0; i < inputs[b].length; i++) {
        if (!Double.isNaN(block.input(i))) {
          inputs[b][i].accept(block.input(i));
        }
      }
    }
    for (Probe probe : List.copyOf(probes)) {
      if (MathArrays.distanceInf(outcome, outcome(of.apply(probe.chain), point, state)) > 1e-9) {
        decisive.add(probe.condition);
        probes.removeIf(
            other ->
                other.condition.equals(probe.condition) && (probe.atItsMean || !other.atItsMean));
      }
    }
  }

  /** All of a reading that the simulation acts on. */
  private double[] outcome(RuleEvaluation evaluation, int point, int state) {
    double[] degrees = evaluation.degrees(point, state);
    if (!(model instanceof FuzzyModel fuzzy)) {
      return new double[] {PaceRules.paceOf(chain, evaluation.evaluator())};
    }
    double total = StatUtils.sum(degrees);
    double[] outcome = new double[degrees.length];
    if (total > 0 && (fuzzy.blends() || fuzzy.choice().kind() == StateChoice.Kind.SAMPLED)) {
      for (int s = 0; s < degrees.length; s++) {
        outcome[fuzzy.blends() ? s : Math.max(s, state)] += degrees[s] / total;
      }
    } else {
      outcome[total > 0 ? fuzzy.choice().after(state, degrees) : state] = 1;
    }
    return outcome;
  }

  public boolean hasFired(int block, int rule) {
    return fired[block].get(rule);
  }

  /** The numbers that an input has read. */
  public DoubleSummaryStatistics valuesOf(int block, int input) {
    return inputs[block][input];
  }

  /** The conditions for which no value within their terms would have changed an outcome. */
  public List<String> idleConditions() {
    return untouched().filter(name -> !decisive.contains(name)).toList();
  }

  /** The other recorded conditions whose mean would have given the same outcomes. */
  public List<String> steadyConditions() {
    return untouched().filter(decisive::contains).toList();
  }

  private Stream<String> untouched() {
    return probes.stream().map(Probe::condition).distinct();
  }
}
