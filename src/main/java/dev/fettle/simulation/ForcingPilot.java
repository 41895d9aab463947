package dev.fettle.simulation;

import dev.fettle.base.Monitor;
import dev.fettle.base.RandomStream;
import dev.fettle.base.Workers;
import dev.fettle.model.Setup;
import dev.fettle.result.figures.Figure;
import dev.fettle.simulation.mode.HistoryOptions;
import dev.fettle.simulation.rare.ForcingPlan;
import dev.fettle.simulation.rare.UnforcedRoutes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds out how to force the failures that bring a sample's rare figures. It runs a few rounds of
 * histories and fits the plan to each. No figure uses those histories, so the fit adds no bias.
 */
final class ForcingPilot {
  private static final int ROUNDS = 5;

  /** The pilot's streams, among those of a seed. */
  private static final int STREAMS = -2;

  /** A round may take this share of the effort that the estimate itself may take. */
  private static final double EFFORT_SHARE = 0.04;

  /** Rounds take turns among so many scenarios at most, with a few histories at each turn. */
  private static final int MOST_SCENARIOS = 20;

  private static final int TURN = 10;

  /**
   * Even a small experiment gets rounds of 200 histories, unless they have more events than this.
   */
  private static final double LEAST_EVENTS = 100_000;

  private final Sample sample;
  private final Experiment experiment;
  private final Map<Figure, Double> bounds;
  private final List<Figure> figures;

  private final HistoryOptions options;
  private final Monitor monitor;

  /** The histories of the last round that had some rare figure, with their weighted figures. */
  private final List<ForcingPlan.Path> paths = new ArrayList<>();

  private final List<double[]> values = new ArrayList<>();
  private final double[] sums;
  private final double[] squares;
  private @Nullable Forcing found;
  private int inRound;
  private long histories;
  private long events;

  ForcingPilot(Sample sample, HistoryOptions options, Monitor monitor) {
    this.sample = sample;
    bounds = RareFigures.of(sample);
    this.options = options;
    this.monitor = monitor;
    experiment = sample.experiment;
    figures = List.copyOf(bounds.keySet());
    sums = new double[figures.size()];
    squares = new double[figures.size()];
  }

  /** Runs the pilots of the samples that have rare figures, each on one thread. */
  static void runAll(List<ForcingPilot> pilots, int threads) {
    Queue<ForcingPilot> waiting =
        new ConcurrentLinkedQueue<>(
            pilots.stream().filter(pilot -> !pilot.bounds.isEmpty()).toList());
    Runnable serve =
        () -> {
          for (ForcingPilot pilot = waiting.poll(); pilot != null; pilot = waiting.poll()) {
            pilot.found = pilot.find();
            pilot.paths.clear();
            pilot.values.clear();
          }
        };
    Workers.run(Math.min(threads, waiting.size()), serve, waiting::clear);
  }

  /**
   * Null if the sample has no rare figures, if forced failures bring none of them either, or if
   * they may have missed one of the {@link UnforcedRoutes}.
   */
  @Nullable Forcing found() {
    return found;
  }

  private @Nullable Forcing find() {
    List<Setup> setups =
        IntStream.range(0, Math.min(MOST_SCENARIOS, experiment.scenarios()))
            .mapToObj(sample::setupOf)
            .toList();
    ForcingPlan plan = ForcedHistory.broadPlan(setups.get(0), experiment.study(), options);
    UnforcedRoutes routes = UnforcedRoutes.of(setups.get(0));
    for (int round = 0; round < ROUNDS; round++) {
      runRound(setups, plan, routes, round == 0);
      if (round == 0 && paths.isEmpty()) {
        return null;
      }
      plan = plan.fitted(paths, values.stream().mapToDouble(this::gain).toArray());
    }
    if (!routes.areKnown() && hasBoundToKeep()) {
      return null;
    }
    double cost = (double) events / histories + Forcing.EVENTS_TO_START;
    int most = (int) (Forcing.effortEach(experiment.to()) / cost);
    return new Forcing(bounds, plan, 0, most).sizedFor(inRound / leastEffectiveCount(false) - 1);
  }

  /** Whether the ordinary histories give only a bound for a figure that was asked for. */
  private boolean hasBoundToKeep() {
    return figures.stream()
        .anyMatch(f -> experiment.wanted().contains(f) && sample.estimate(f).rare() != null);
  }

  /**
   * A round goes on until it has seen enough of every figure. Only the first waits for them all.
   */
  private void runRound(
      List<Setup> setups, ForcingPlan plan, UnforcedRoutes routes, boolean first) {
    paths.clear();
    values.clear();
    Arrays.fill(sums, 0);
    Arrays.fill(squares, 0);
    inRound = 0;
    List<ForcedHistory> runs =
        setups.stream()
            .filter(plan::suits)
            .map(setup -> new ForcedHistory(setup, experiment.study(), options, false, plan))
            .toList();
    runs.forEach(run -> run.showTo(routes));
    double affordable = LEAST_EVENTS / Math.max(1, (double) sample.events() / sample.histories());
    int least = (int) Math.max(Math.min(200, affordable), Math.min(2000, experiment.to() / 5));
    double allowed = EFFORT_SHARE * Forcing.effortEach(experiment.to()) * experiment.to();
    long before = events;
    while (inRound < least
        || (leastEffectiveCount(first) < least / (first ? 100.0 : 20.0)
            && events - before + (double) inRound * Forcing.EVENTS_TO_START < allowed)) {
      runOne(runs.get(inRound / TURN % runs.size()));
    }
  }

  private void runOne(ForcedHistory run) {
    if (monitor.cancelled()) {
      throw new CancellationException();
    }
    inRound++;
    double weight =
        run.run(RandomStream.key(RandomStream.key(experiment.seed(), STREAMS), histories++));
    events += run.events();
    double[] value = new double[figures.size()];
    boolean any = false;
    for (int f = 0; f < value.length; f++) {
      value[f] = weight * run.ledger.figure(figures.get(f).ordinal());
      sums[f] += value[f];
      squares[f] += value[f] * value[f];
      any |= value[f] > 0;
    }
    run.ledger.addToBlock();
    if (any) {
      paths.add(run.path());
      values.add(value);
    }
  }

  /** How many equal events would tell as much as the round does of its least certain figure. */
  private double leastEffectiveCount(boolean withUnseen) {
    double least = Double.POSITIVE_INFINITY;
    for (int f = 0; f < sums.length; f++) {
      if (squares[f] > 0 || withUnseen) {
        least = Math.min(least, squares[f] > 0 ? sums[f] * sums[f] / squares[f] : 0);
      }
    }
    return paths.isEmpty() ? 0 : least;
  }

  /** The sum of a history's shares in the figures, so that each figure counts alike. */
  private double gain(double[] value) {
    double gain = 0;
    for (int f = 0; f < value.length; f++) {
      gain += sums[f] > 0 ? value[f] / sums[f] : 0;
    }
    return gain;
  }

  long histories() {
    return histories;
  }

  long events() {
    return events;
  }
}
