package dev.fettle.command.basis;

import dev.fettle.base.Location;
import dev.fettle.base.Monitor;
import dev.fettle.base.RandomStream;
import dev.fettle.command.rules.RulePlotBuilder;
import dev.fettle.condition.Series;
import dev.fettle.failure.FailureModel;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.model.Component;
import dev.fettle.model.Setup;
import dev.fettle.report.page.Plot;
import dev.fettle.result.basis.Basis;
import dev.fettle.simulation.Simulator;
import dev.fettle.simulation.trace.RuleUse;
import dev.fettle.simulation.trace.RuleWatcher;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Follows a few histories of some policies, and writes down the rules with what they did there. */
final class RuleRecorder {
  /** It stops after the round of histories that passes either of these. */
  private static final long MOST_READINGS = 15_000;

  private static final int MOST_ROUNDS = 20;

  private static final int MOST_MODES = 12;
  private static final int STRETCHES = 150;
  private static final int SAMPLES_IN_STRETCH = 24;

  private final Setup setup;
  private final RuleWatcher watcher = new RuleWatcher();
  private int histories;

  /**
   * The first history of each setup is its life without failures, which reaches the worst states.
   */
  RuleRecorder(List<Setup> setups, Location study, long seed) {
    setup = setups.get(0);
    Simulator simulator = new Simulator(1, Monitor.NONE);
    // A policy that sets other rules or conditions would blur what these did.
    List<Setup> alike =
        setups.stream()
            .filter(own -> own.models().toList().equals(setup.models().toList()))
            .toList();
    boolean hasRules = setup.ruleChains().findAny().isPresent();
    for (int round = 0;
        hasRules && round < MOST_ROUNDS && (round < 2 || watcher.readings() < MOST_READINGS);
        round++) {
      for (Setup each : alike) {
        simulator.followRules(each, study, RandomStream.key(seed, round), round == 0, watcher);
        histories++;
      }
    }
  }

  int histories() {
    return histories;
  }

  /** One entry for each different model, with what its rules did in any of its components. */
  List<Basis.ModeRules> modes() {
    Map<FailureModel, Map<String, RuleUse>> byModel = new LinkedHashMap<>();
    for (int c = 0; c < setup.components().size(); c++) {
      Component component = setup.components().get(c);
      for (int m = 0; m < component.modes().size(); m++) {
        Component.FailureMode mode = component.modes().get(m);
        watcher
            .of(c, m)
            .ifPresent(
                use ->
                    byModel
                        .computeIfAbsent(mode.model(), unused -> new LinkedHashMap<>())
                        .put(mode.name() + " of " + component.name(), use));
      }
    }
    return byModel.entrySet().stream()
        .limit(MOST_MODES)
        .map(each -> rules(each.getKey(), each.getValue()))
        .toList();
  }

  private Basis.ModeRules rules(FailureModel model, Map<String, RuleUse> byName) {
    RuleChain chain = model.rules().orElseThrow();
    List<RuleUse> uses = List.copyOf(byName.values());
    Map<String, Double> rates = new LinkedHashMap<>();
    if (model instanceof FuzzyModel fuzzy) {
      IntStream.range(0, fuzzy.rates().size())
          .forEach(s -> rates.put(fuzzy.states().get(s), fuzzy.rates().get(s)));
    }
    return new Basis.ModeRules(
        List.copyOf(byName.keySet()),
        rates,
        model instanceof FuzzyModel fuzzy && fuzzy.base() != null,
        IntStream.range(0, chain.links().size()).mapToObj(b -> block(chain, b, uses)).toList(),
        inAll(uses, RuleUse::idleConditions),
        inAll(uses, RuleUse::steadyConditions));
  }

  private static List<String> inAll(List<RuleUse> uses, Function<RuleUse, List<String>> names) {
    return names.apply(uses.get(0)).stream()
        .filter(name -> uses.stream().allMatch(use -> names.apply(use).contains(name)))
        .toList();
  }

  private Basis.RuleBlock block(RuleChain chain, int index, List<RuleUse> uses) {
    RuleChain.Link link = chain.links().get(index);
    FunctionBlock block = link.rules().block();
    List<Basis.Input> inputs = new ArrayList<>();
    for (int i = 0; i < block.inputs().size(); i++) {
      DoubleSummaryStatistics read = new DoubleSummaryStatistics();
      for (RuleUse use : uses) {
        read.combine(use.valuesOf(index, i));
      }
      boolean any = read.getCount() > 0;
      inputs.add(
          new Basis.Input(
              block.inputNames().get(i),
              any ? read.getMin() : Double.NaN,
              any ? read.getMax() : Double.NaN,
              link.sources().get(i) instanceof RuleChain.Measured measured
                      && measured.condition() instanceof Series series
                  ? record(measured, series)
                  : null));
    }
    return new Basis.RuleBlock(
        new RulePlotBuilder(block, Map.of()).draw(List.of()),
        inputs,
        IntStream.range(0, block.rules().size())
            .filter(rule -> uses.stream().noneMatch(use -> use.hasFired(index, rule)))
            .mapToObj(rule -> block.rules().get(rule).label())
            .toList());
  }

  /** A record that repeats is shown once. */
  private Basis.ConditionRecord record(RuleChain.Measured measured, Series series) {
    double mission = setup.grid().mission();
    double span = series.period() > 0 ? Math.min(mission, series.period()) : mission;
    List<DoubleSummaryStatistics> stretches =
        IntStream.range(0, STRETCHES)
            .mapToObj(
                stretch ->
                    IntStream.range(0, SAMPLES_IN_STRETCH)
                        .mapToDouble(
                            i ->
                                series.value(
                                    span * (stretch + (double) i / SAMPLES_IN_STRETCH) / STRETCHES))
                        .summaryStatistics())
            .toList();
    return new Basis.ConditionRecord(
        measured.name(),
        measured.mean(),
        IntStream.range(0, STRETCHES)
            .mapToDouble(stretch -> span * (stretch + 0.5) / STRETCHES)
            .toArray(),
        Plot.values(stretches, DoubleSummaryStatistics::getMin),
        Plot.values(stretches, DoubleSummaryStatistics::getAverage),
        Plot.values(stretches, DoubleSummaryStatistics::getMax));
  }
}
