package dev.fettle.analysis.today;

import dev.fettle.model.Setup;
import dev.fettle.result.figures.Batches;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.study.WorkList;
import dev.fettle.simulation.Experiment;
import dev.fettle.simulation.Sample;
import dev.fettle.simulation.Simulator;
import dev.fettle.simulation.statistics.TaperedWindow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what each choice saves against following the policy, on common random numbers.
 *
 * <p>Both futures cost the same a year in the end, so the difference of their costs has a limit:
 * the relative value of Markov decision theory or, with discounting, the difference of present
 * values. It is taken with a {@link TaperedWindow}, which is doubled until the difference stays as
 * it is.
 */
final class Savings {
  private static final int MOST_DOUBLINGS = 4;

  /** A saving has changed if it moves by so many standard errors, and by this share of its size. */
  private static final double CHANGE_ERRORS = 4;

  private static final double CHANGE_SHARE = 0.01;

  /** A difference below this share of the whole cost is rounding. */
  private static final double ROUNDING = 1e-9;

  /** The first {@code histories} of one choice. Without an alternative it follows the policy. */
  private record Run(@Nullable Alternative alternative, double length, int histories) {
    Run ofPolicy() {
      return new Run(null, length, histories);
    }

    Run halved() {
      return new Run(alternative, length / 2, histories);
    }
  }

  /** The total cost in each batch of a run's histories, and its events per history. */
  private record Costs(double[] sums, double events) {}

  private final PlantFromToday plant;
  private final Simulator simulator;
  private final SampleSize size;
  private final String stage;
  private final Map<Run, Costs> costs = new HashMap<>();

  Savings(PlantFromToday plant, Simulator simulator, SampleSize size, String stage) {
    this.plant = plant;
    this.simulator = simulator;
    this.size = size;
    this.stage = stage;
  }

  /** The choices, in the same order. None is recommended yet. */
  Map<Alternative, WorkList.Choice> of(List<Alternative> alternatives) {
    Setup nominal = plant.nominal();
    double longest = PlanningHorizon.longest(nominal);
    int first = rounded(size.first());
    Map<Integer, Double> lengths = new HashMap<>();
    Map<Alternative, Run> runs = new LinkedHashMap<>();
    for (Alternative each : alternatives) {
      double length =
          lengths.computeIfAbsent(each.component(), c -> PlanningHorizon.of(nominal, c));
      runs.put(each, new Run(each, length, first));
    }
    List<Alternative> changing = changing(alternatives, runs);
    for (int round = 0; round < MOST_DOUBLINGS; round++) {
      List<Alternative> longer =
          changing.stream().filter(each -> run(runs, each).length < longest).toList();
      for (Alternative each : longer) {
        runs.put(each, new Run(each, Math.min(longest, 2 * run(runs, each).length), first));
      }
      changing =
          Stream.concat(
                  changing.stream().filter(each -> !longer.contains(each)),
                  changing(longer, runs).stream())
              .toList();
    }
    List<Alternative> unsettled = changing;
    refine(alternatives.stream().filter(each -> !unsettled.contains(each)).toList(), runs, first);
    Map<Alternative, WorkList.Choice> choices = new LinkedHashMap<>();
    runs.forEach(
        (each, run) ->
            choices.put(
                each,
                new WorkList.Choice(
                    each.work(),
                    saving(run),
                    each.isPrescribed(nominal),
                    false,
                    !unsettled.contains(each),
                    run.length / TaperedWindow.CYCLES * TaperedWindow.CYCLES_COUNTED,
                    run.histories)));
    return choices;
  }

  private static Run run(Map<Alternative, Run> runs, Alternative alternative) {
    return Objects.requireNonNull(runs.get(alternative));
  }

  private int rounded(int histories) {
    return plant.experiment(histories, setup -> setup).to();
  }

  /** Those whose saving is clearly another if only half the time is counted. */
  private List<Alternative> changing(List<Alternative> alternatives, Map<Alternative, Run> runs) {
    simulate(
        alternatives.stream()
            .map(each -> run(runs, each))
            .flatMap(run -> Stream.of(run, run.halved())),
        0);
    return alternatives.stream().filter(each -> changes(run(runs, each))).toList();
  }

  private boolean changes(Run run) {
    Difference.Gap whole = saving(run);
    double change = Math.abs(whole.mean() - saving(run.halved()).mean());
    double error = Batches.pairedError(batchSavings(run), batchSavings(run.halved()));
    return run.histories > 1
        && change > CHANGE_ERRORS / 2 * Batches.reach(batchSavings(run).length) * error
        && change > CHANGE_SHARE * Math.abs(whole.mean())
        && change > 1e-5 * mean(run.ofPolicy());
  }

  /**
   * Gives more histories to the choices whose saving is in doubt. The rival choices for the same
   * component get them too, so that the best is picked on common random numbers.
   */
  private void refine(List<Alternative> alternatives, Map<Alternative, Run> runs, int first) {
    List<Alternative> open = alternatives;
    for (int done = first; ; ) {
      Set<Integer> inDoubt =
          open.stream()
              .filter(each -> sizeOf(each).wantsMore(saving(run(runs, each))))
              .map(Alternative::component)
              .collect(Collectors.toSet());
      open =
          open.stream()
              .filter(
                  each ->
                      inDoubt.contains(each.component())
                          && !sizeOf(each).givesUp(saving(run(runs, each))))
              .toList();
      double events =
          withPolicy(open.stream().map(each -> run(runs, each)))
              .mapToDouble(run -> costs(run).events)
              .sum();
      int next = rounded(size.next(done, events));
      if (open.isEmpty() || next <= done) {
        return;
      }
      open.forEach(each -> runs.put(each, new Run(each, run(runs, each).length, next)));
      simulate(open.stream().map(each -> run(runs, each)), done);
      done = next;
    }
  }

  /** What putting a job off loses is that job's saving on the work list, so it is not given up. */
  private SampleSize sizeOf(Alternative alternative) {
    return alternative.work().when() == WorkList.When.LATER
        ? new SampleSize(size.first(), size.most(), size.share(), false)
        : size;
  }

  private static Stream<Run> withPolicy(Stream<Run> runs) {
    return runs.flatMap(run -> Stream.of(run.ofPolicy(), run)).distinct();
  }

  /** Simulates these runs and the policy beside each. Their first {@code done} histories exist. */
  private void simulate(Stream<Run> wanted, int done) {
    List<Run> runs = withPolicy(wanted).filter(run -> !costs.containsKey(run)).toList();
    List<Experiment> experiments = new ArrayList<>();
    for (Run run : runs) {
      Alternative alternative = run.alternative;
      experiments.add(
          plant
              .experiment(
                  run.histories,
                  setup ->
                      PlanningHorizon.over(
                          alternative == null ? setup : alternative.applyTo(setup), run.length))
              .after(done));
    }
    List<Sample> samples = simulator.run(stage, experiments);
    for (int r = 0; r < runs.size(); r++) {
      Run run = runs.get(r);
      Sample sample = samples.get(r);
      double[] sums = sample.batchSums(Figure.TOTAL_COST);
      if (done > 0) {
        double[] before = costs(new Run(run.alternative, run.length, done)).sums;
        Arrays.setAll(sums, b -> sums[b] + before[b]);
      }
      costs.put(run, new Costs(sums, (double) sample.events() / sample.histories()));
    }
  }

  private Costs costs(Run run) {
    return Objects.requireNonNull(costs.get(run));
  }

  private double mean(Run run) {
    return Arrays.stream(costs(run).sums).sum() / run.histories;
  }

  /** The mean saving in each batch that has any histories. */
  private double[] batchSavings(Run run) {
    double[] own = costs(run).sums;
    double[] policy = costs(run.ofPolicy()).sums;
    return IntStream.range(0, Math.min(own.length, run.histories))
        .mapToDouble(b -> (policy[b] - own[b]) / ((run.histories - b - 1) / own.length + 1))
        .toArray();
  }

  /** About what the dearest failure of a choice's component costs, if it stops the plant. */
  private double failureCost(Run run) {
    Setup setup = plant.nominal();
    int component = Objects.requireNonNull(run.alternative).component();
    return setup.prices().outage()
        + setup
            .components()
            .get(component)
            .repairs()
            .mapToDouble(
                job -> job.cost() + setup.prices().downtime() * job.duration().quantile(0.5))
            .max()
            .orElse(0);
  }

  private Difference.Gap saving(Run run) {
    double[] batches = batchSavings(run);
    double rounding = ROUNDING * Math.max(mean(run.ofPolicy()), mean(run));
    double exact = mean(run.ofPolicy()) - mean(run);
    double mean = Math.abs(exact) > rounding ? exact : 0;
    double spread = Batches.pairedError(batches, new double[batches.length]);
    double error = spread > rounding ? spread : 0;
    double reach = Batches.reach(batches.length) * error;
    // The spread says nothing of a failure that is too rare to have been seen. If such a failure
    // could turn the choice round, the interval must show it.
    double unseen = Estimated.Rare.most(0) * failureCost(run) / run.histories;
    reach = Math.abs(mean) < unseen ? Math.max(reach, unseen) : reach;
    return new Difference.Gap(
        mean, error, mean - reach, mean + reach, batches.length > 1 && Math.abs(mean) > reach);
  }
}
