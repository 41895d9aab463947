package dev.fettle.command.study;

import dev.fettle.base.Units;
import dev.fettle.command.StudyRun;
import dev.fettle.condition.Grid;
import dev.fettle.failure.FailureModel;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.LifeLaw;
import dev.fettle.failure.MeasuredWear;
import dev.fettle.failure.MultiStateModel;
import dev.fettle.failure.Pace;
import dev.fettle.failure.physics.Worksheet;
import dev.fettle.failure.survival.FuzzySurvival;
import dev.fettle.failure.survival.Survival;
import dev.fettle.model.Component;
import dev.fettle.model.LongRun;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.result.study.Hazards;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Collects the life of each failure mode and each component, new at time 0 and never maintained.
 */
final class LifeTables {
  private static final int CURVE_POINTS = 241;

  private final StudyRun run;
  private final List<Hazards.Life> modes = new ArrayList<>();
  private final List<Hazards.Life> components = new ArrayList<>();
  private final Set<String> withGaps = new HashSet<>();
  private final double[] at;
  private final double interval;

  /** The times are in hours. An interval of NaN stands for each component's inspection period. */
  LifeTables(StudyRun run, double[] at, double interval) {
    this.run = run;
    this.at = at;
    this.interval = interval;
  }

  List<Hazards.Life> modes() {
    return modes;
  }

  List<Hazards.Life> components() {
    return components;
  }

  void add(Candidate candidate) {
    Setup setup = run.study().nominal(candidate);
    double latest = Arrays.stream(at).max().orElse(0);
    Grid grid =
        setup.longRun() != null && latest > setup.grid().mission()
            ? LongRun.gridUpTo(latest, setup.grid(), "--at")
            : setup.grid();
    Map<String, List<Worksheet.Line>> workings = run.file().workings(candidate);
    run.recorder().warn(run.file().warnings(candidate));
    double end = Math.max(grid.mission(), latest);
    if (end > grid.mission() && setup.models().anyMatch(LifeTables::followsMission)) {
      run.recorder()
          .warn(
              "past the mission's end, rules keep their last state, and a record that does not"
                  + " repeat goes on at its average. Lengthen the mission with --set to follow them"
                  + " further.");
    }
    for (int c = 0; c < setup.components().size(); c++) {
      Component component = setup.components().get(c);
      double[] periods = new double[component.modes().size()];
      for (int m = 0; m < periods.length; m++) {
        periods[m] = setup.inspectionPeriod(c, m);
      }
      double period = Arrays.stream(periods).min().orElseThrow();
      double next =
          !Double.isNaN(interval)
              ? interval
              : period < Math.min(grid.mission(), setup.longestWait())
                  ? period
                  : Units.tidy(setup.spanOfLives() / 10);
      List<Survival> lives = new ArrayList<>();
      for (Component.FailureMode mode : component.modes()) {
        String path = "components." + component.name() + ".failure_modes." + mode.name();
        if (mode.model() instanceof MeasuredWear wear) {
          warnOfPace(component.name() + "." + mode.name(), wear, grid, periods[lives.size()]);
        }
        lives.add(Survival.of(mode.model(), grid, periods[lives.size()]));
        warnOfGap(component.name() + "." + mode.name(), mode, lives.get(lives.size() - 1));
        modes.add(
            life(
                component,
                mode.name(),
                candidate,
                lives.get(lives.size() - 1),
                next,
                end,
                workings.getOrDefault(path, workings.getOrDefault(path + ".base", List.of()))));
      }
      components.add(
          life(component, null, candidate, Survival.inSeries(lives), next, end, List.of()));
    }
  }

  private static boolean followsMission(FailureModel model) {
    return model instanceof MeasuredWear wear
        ? !(wear.pace() instanceof Pace.Fixed)
        : !(model instanceof LifeLaw || model instanceof MultiStateModel);
  }

  private void warnOfPace(String name, MeasuredWear wear, Grid grid, double period) {
    if (wear.pace() instanceof Pace.ByRules rules) {
      int states = rules.chain().readsState() ? wear.thresholds().size() : 1;
      IntStream.range(0, states)
          .mapToObj(state -> rules.follow(grid, period, state).fault())
          .filter(Objects::nonNull)
          .map(fault -> fault.warningFor(name))
          .filter(gap -> withGaps.add(name))
          .forEach(gap -> run.recorder().warn(List.of(gap)));
    }
  }

  private void warnOfGap(String name, Component.FailureMode mode, Survival life) {
    if (mode.model() instanceof FuzzyModel model && life instanceof FuzzySurvival followed) {
      followed
          .gap()
          .filter(gap -> withGaps.add(name))
          .ifPresent(
              gap ->
                  run.recorder().warn(List.of(model.chain().gap(name, gap.time(), gap.inputs()))));
    }
  }

  private Hazards.Life life(
      Component component,
      @Nullable String mode,
      Candidate candidate,
      Survival life,
      double next,
      double end,
      List<Worksheet.Line> lines) {
    Optional<Double> readiness =
        lines.stream()
            .filter(line -> line.name().equals("readiness"))
            .map(Worksheet.Line::value)
            .findFirst();
    DoubleFunction<Hazards.Point> point =
        time -> {
          double met = life.cumulative(time);
          double survives =
              met == Units.NEVER ? 0 : FastMath.exp(met - life.cumulative(time + next));
          return new Hazards.Point(
              time,
              life.hazard(time),
              met,
              FastMath.exp(-met),
              survives,
              readiness.map(share -> share * survives).orElse(null));
        };
    List<Hazards.Point> curve =
        IntStream.range(0, CURVE_POINTS)
            .mapToObj(i -> point.apply(Units.tidy(end * i / (CURVE_POINTS - 1))))
            .toList();
    Function<ToDoubleFunction<Hazards.Point>, double[]> column =
        value -> curve.stream().mapToDouble(value).toArray();
    return new Hazards.Life(
        component.name(),
        mode,
        candidate.decisions(),
        life.meanLife(),
        life.b10(),
        next,
        Arrays.stream(at).mapToObj(point).toList(),
        lines.stream()
            .map(
                l ->
                    new Hazards.Working(
                        l.name(), l.meaning(), l.value(), l.unit(), l.least(), l.most()))
            .toList(),
        new Hazards.Course(
            column.apply(Hazards.Point::time),
            column.apply(Hazards.Point::hazard),
            column.apply(Hazards.Point::reliability),
            column.apply(Hazards.Point::survivesInterval)));
  }
}
