package dev.fettle.simulation;

import dev.fettle.condition.Grid;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Variable;
import dev.fettle.hazard.ChainReader;
import dev.fettle.hazard.FuzzyModel;
import dev.fettle.hazard.RuleChain;
import dev.fettle.model.Component;
import dev.fettle.result.Trace;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The readings of one failure mode in a traced history. */
final class ModeLog {
  private final ModeRun run;
  private final Unit unit;
  private final Grid grid;
  private final Component.FailureMode mode;
  private final DoubleStream.Builder times = DoubleStream.builder();
  private final DoubleStream.Builder states = DoubleStream.builder();
  private final DoubleStream.Builder rates = DoubleStream.builder();
  private final Map<String, DoubleStream.Builder> values = new LinkedHashMap<>();
  private final Map<String, Map<String, DoubleStream.Builder>> degrees = new LinkedHashMap<>();
  private final ChainReader.Moment moment = new ChainReader.Moment();
  private final @Nullable ChainReader reader;
  private double worsenedAt = -1;
  private int stateBefore;

  ModeLog(ModeRun run) {
    this.run = run;
    unit = run.unit;
    grid = unit.history.grid;
    mode = unit.component.modes().get(run.index);
    reader =
        mode.model() instanceof FuzzyModel fuzzy
            ? new ChainReader(fuzzy.chain(), grid, unit.policy.inspectionPeriod(grid.mission()))
            : null;
  }

  void worsened(int before) {
    worsenedAt = unit.history.now;
    stateBefore = before;
  }

  /** Reads the rules as the unit stands at a point that no event precedes. */
  private double[] read(ChainReader rules, int point) {
    double gained = unit.pace * (grid.time(point) - unit.clock);
    moment.point = point;
    moment.renewed = unit.renewedPoint;
    moment.age = grid.nearest(unit.age + gained);
    moment.sinceAction = grid.nearest(unit.sinceAction + gained);
    moment.actions = unit.actions;
    moment.state = grid.time(point) == worsenedAt ? Math.min(stateBefore, run.state) : run.state;
    return rules.read(moment);
  }

  Optional<Tracer.Glimpse> glimpse(int point) {
    if (reader == null || !(mode.model() instanceof FuzzyModel fuzzy)) {
      return Optional.empty();
    }
    read(reader, point);
    return Optional.of(
        new Tracer.Glimpse(
            unit.component.name(),
            mode.name(),
            grid.time(point),
            fuzzy,
            reader,
            moment.state,
            run.state));
  }

  void add(int point) {
    double time = grid.time(point);
    times.add(time);
    states.add(run.state);
    double level = run.level();
    if (reader != null && mode.model() instanceof FuzzyModel fuzzy) {
      double[] ofStates = read(reader, point);
      level = fuzzy.level(ofStates, run.state);
      addRules(fuzzy.chain(), reader, point);
    }
    rates.add(level == 0 ? 0 : level * run.baseHazard(time));
  }

  private void addRules(RuleChain chain, ChainReader rules, int point) {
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
          row.put(builtIn.name().toLowerCase(Locale.ROOT), rules.block(b).input(i));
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
        unit.component.name(),
        mode.name(),
        mode.model().states(),
        times.build().toArray(),
        states.build().toArray(),
        rates.build().toArray(),
        columns(values),
        byOutput);
  }

  private static Map<String, double[]> columns(Map<String, DoubleStream.Builder> builders) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    builders.forEach((name, builder) -> columns.put(name, builder.build().toArray()));
    return columns;
  }
}
