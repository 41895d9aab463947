package dev.fettle.simulation.trace;

import dev.fettle.condition.Grid;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.MeasuredWear;
import dev.fettle.failure.rules.ChainEvaluator;
import dev.fettle.failure.rules.PaceRules;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Variable;
import dev.fettle.model.Component;
import dev.fettle.result.study.Trace;
import dev.fettle.simulation.component.SimulatedComponent;
import dev.fettle.simulation.mode.ModeProcess;
import dev.fettle.simulation.mode.RuleEvaluation;
import dev.fettle.simulation.mode.WearProcess;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The readings of one failure mode in a traced history. */
final class ModeLog {
  private final ModeProcess process;
  private final String component;
  private final Grid grid;
  private final Component.FailureMode mode;
  private final DoubleStream.Builder times = DoubleStream.builder();
  private final DoubleStream.Builder states = DoubleStream.builder();
  private final DoubleStream.Builder rates = DoubleStream.builder();
  private final Map<String, DoubleStream.Builder> values = new LinkedHashMap<>();
  private final Map<String, Map<String, DoubleStream.Builder>> degrees = new LinkedHashMap<>();
  private final @Nullable RuleEvaluation evaluation;
  private final @Nullable WearLog wear;
  private double worsenedAt = -1;
  private int stateBefore;

  ModeLog(SimulatedComponent owner, int index, Grid grid) {
    this.grid = grid;
    process = owner.modes().get(index);
    component = owner.name();
    mode = owner.description().modes().get(index);
    evaluation =
        mode.model().rules().map(chain -> new RuleEvaluation(chain, grid, process)).orElse(null);
    wear =
        process instanceof WearProcess worn && mode.model() instanceof MeasuredWear model
            ? new WearLog(worn, model, grid)
            : null;
  }

  /** Notes the level that an inspection has read. */
  void measured(double time, double level) {
    Objects.requireNonNull(wear).measured(time, level);
  }

  void worsened(int before, double time) {
    worsenedAt = time;
    stateBefore = before;
  }

  /** The state that the rules saw at a point. */
  private int stateRead(int point) {
    return wear == null && grid.time(point) == worsenedAt
        ? Math.min(stateBefore, process.state())
        : process.state();
  }

  Optional<Tracer.Glimpse> glimpse(int point) {
    if (evaluation == null) {
      return Optional.empty();
    }
    evaluation.degrees(point, stateRead(point));
    return Optional.of(
        new Tracer.Glimpse(
            component,
            mode.name(),
            grid.time(point),
            mode.model(),
            mode.model().rules().orElseThrow(),
            evaluation.evaluator(),
            stateRead(point),
            process.state()));
  }

  void add(int point) {
    double time = grid.time(point);
    times.add(time);
    states.add(process.state());
    double level = process.stateFactor();
    if (evaluation != null) {
      RuleChain chain = mode.model().rules().orElseThrow();
      double[] ofStates = evaluation.degrees(point, stateRead(point));
      level =
          mode.model() instanceof FuzzyModel fuzzy
              ? fuzzy.rateOrFactor(ofStates, process.state())
              : PaceRules.paceOf(chain, evaluation.evaluator());
      addRules(chain, evaluation.evaluator(), point);
    } else if (wear != null) {
      level = wear.givenPace(time);
    }
    if (wear != null) {
      wear.add(time, level);
    }
    rates.add(level == 0 ? 0 : level * process.baseHazard(time));
  }

  private void addRules(RuleChain chain, ChainEvaluator rules, int point) {
    Map<String, Double> row = new LinkedHashMap<>();
    for (int b = 0; b < chain.links().size(); b++) {
      RuleChain.Link link = chain.links().get(b);
      FunctionBlock block = link.rules().block();
      for (int i = 0; i < link.sources().size(); i++) {
        RuleChain.Source source = link.sources().get(i);
        if (source instanceof RuleChain.Measured measured) {
          row.put(measured.name(), measured.condition().on(grid).value(point));
          if (measured.mean()) {
            row.put(measured.name() + " (mean)", rules.block(b).input(i));
          }
        } else if (source instanceof RuleChain.BuiltIn builtIn) {
          // A trace gives every time in hours, whatever the unit of the rules.
          double value = rules.block(b).input(i);
          row.put(
              builtIn.name().toLowerCase(Locale.ROOT),
              builtIn.isTime() ? chain.timeUnit().toHours(value) : value);
        }
      }
      for (int o = 0; o < block.outputs().size(); o++) {
        Variable output = block.outputs().get(o).variable();
        boolean again =
            chain.links().stream()
                .skip(b + 1L)
                .anyMatch(later -> later.rules().block().outputNames().contains(output.name()));
        Map<String, DoubleStream.Builder> terms =
            degrees.computeIfAbsent(
                output.name() + (again ? " (block " + (b + 1) + ")" : ""),
                name -> new LinkedHashMap<>());
        for (int t = 0; t < output.terms().size(); t++) {
          terms
              .computeIfAbsent(output.terms().get(t).name(), name -> DoubleStream.builder())
              .add(rules.block(b).degree(o, t));
        }
      }
    }
    row.forEach(
        (name, value) -> values.computeIfAbsent(name, unused -> DoubleStream.builder()).add(value));
  }

  Trace.Readings readings() {
    Map<String, Map<String, double[]>> byOutput = new LinkedHashMap<>();
    degrees.forEach((output, terms) -> byOutput.put(output, columns(terms)));
    return new Trace.Readings(
        component,
        mode.name(),
        mode.model().states(),
        times.build().toArray(),
        states.build().toArray(),
        rates.build().toArray(),
        columns(values),
        byOutput,
        wear == null ? null : wear.readings());
  }

  private static Map<String, double[]> columns(Map<String, DoubleStream.Builder> builders) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    builders.forEach((name, builder) -> columns.put(name, builder.build().toArray()));
    return columns;
  }
}
