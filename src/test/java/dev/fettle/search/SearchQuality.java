package dev.fettle.search;

import dev.fettle.analysis.Evaluator;
import dev.fettle.analysis.ParetoFronts;
import dev.fettle.analysis.advice.Choice;
import dev.fettle.base.Monitor;
import dev.fettle.base.Units;
import dev.fettle.bench.Benchmarks;
import dev.fettle.input.StudyFile;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Study;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.simulation.Simulator;
import dev.fettle.testing.Studies;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Measures searches on reference histories that none of them has seen. */
public final class SearchQuality {
  private static final SearchBudget ENOUGH =
      new SearchBudget(SearchBudget.MOST_EVALUATIONS, Units.NEVER);
  private static final long REFERENCE_SEED = 1000;
  private static final int SEEDS = 20;
  private static final ParetoFronts<PolicyResult> FRONTS =
      new ParetoFronts<>(p -> p.maintenanceCost().mean(), p -> p.unavailability().mean());

  private final Study study;
  private final Simulator simulator =
      new Simulator(Runtime.getRuntime().availableProcessors(), Monitor.NONE);
  private final Evaluator reference;
  private final Map<Object, PolicyResult> known = new HashMap<>();

  private SearchQuality(StudyFile file) {
    study = file.study();
    reference =
        new Evaluator(study, simulator, Monitor.NONE, REFERENCE_SEED, 4 * study.histories());
  }

  /** Twenty searches of spaces that can be enumerated. */
  public static void againstEnumeration() {
    new SearchQuality(
            Studies.onDisk(
                Benchmarks.STATION,
                "mission=3 years",
                "histories=20000",
                "search.vary={screen.inspect_every: {from: 2 weeks, to: 26 weeks, step: 2 weeks,"
                    + " or: [never]},generator.inspect_every: {from: 1 month, to: 24 months, step:"
                    + " 1 month},pump_a.inspect_every: [3 months, 6 months, 1 year,"
                    + " never],pump_a.when_found.weeping: [none, service], spares.cartridge.stock:"
                    + " [0, 1]}"))
        .enumerated("cut-down pump station", 4_000, 20_000);
    new SearchQuality(Studies.onDisk(Studies.SEALS, Benchmarks.AS_WRITTEN))
        .enumerated("seals", 10_000);
  }

  /** The full pump station, where random search gets at least as many histories. */
  public static void againstRandomSearch() {
    SearchQuality quality = new SearchQuality(Studies.onDisk(Benchmarks.STATION));
    int each = quality.study.histories();
    for (int seed = 1; seed <= 3; seed++) {
      Run genetic = quality.search(Optimiser.Strategy.GENETIC, ENOUGH, seed, each);
      Run random =
          quality.search(
              Optimiser.Strategy.RANDOM,
              new SearchBudget(2 * genetic.evaluations, Units.NEVER),
              seed,
              each);
      List<PolicyResult> both =
          FRONTS.front(Stream.concat(genetic.front.stream(), random.front.stream()).toList());
      for (Run run : List.of(genetic, random)) {
        Benchmarks.print(
            "seed %d, %s: %,d histories, total cost %,.0f, %.1f%% of the joint hypervolume",
            seed,
            run.equals(genetic) ? "genetic" : "random",
            run.histories,
            run.cost,
            100 * share(run.front, both));
      }
    }
  }

  /** Twenty searches for periods that line up, where the best of all plans is known. */
  public static void againstClosedForms() {
    for (SharedStops plant : SharedStops.ALL) {
      int[] best = plant.best();
      double[] excess =
          IntStream.rangeClosed(1, SEEDS)
              .mapToDouble(seed -> plant.cost(plant.plan(plant.search(seed, 4000))))
              .map(cost -> cost / plant.cost(best) - 1)
              .toArray();
      Benchmarks.print(
          "%s: %d of %d seeds find the best plan %s, and the worst is %.2f%% above it",
          plant.name(),
          Arrays.stream(excess).filter(each -> each < 1e-9).count(),
          SEEDS,
          Arrays.toString(best),
          100 * Arrays.stream(excess).max().orElseThrow());
    }
  }

  private record Run(List<PolicyResult> front, double cost, long histories, int evaluations) {}

  private Run search(Optimiser.Strategy strategy, SearchBudget budget, long seed, int each) {
    long before = simulator.histories();
    Choice found =
        new Optimiser(new Evaluator(study, simulator, Monitor.NONE, seed, each), strategy, budget)
            .run();
    long histories = simulator.histories() - before;
    return new Run(
        FRONTS.front(found.front().stream().map(this::truth).toList()),
        truth(found.chosen()).totalCost().mean(),
        histories,
        found.optimisation().search().evaluations());
  }

  private PolicyResult truth(Candidate candidate) {
    return known.computeIfAbsent(
        reference.identity(candidate),
        unused -> reference.figures("", List.of(candidate), UnaryOperator.identity()).get(0));
  }

  /** Up to a tenth beyond the ends of the true front. */
  private static double share(List<PolicyResult> front, List<PolicyResult> truth) {
    double cost = 1.1 * truth.get(truth.size() - 1).maintenanceCost().mean();
    double unavailability = 1.1 * truth.get(0).unavailability().mean();
    return FRONTS.hypervolume(front, cost, unavailability)
        / FRONTS.hypervolume(truth, cost, unavailability);
  }

  /**
   * Every policy gets 400 reference histories. Those near the front or the best, and all that a
   * search finds, get them all.
   */
  private void enumerated(String label, int... histories) {
    Map<Object, Candidate> distinct = new LinkedHashMap<>();
    study
        .search()
        .combinations()
        .map(study.search()::candidate)
        .forEach(candidate -> distinct.putIfAbsent(reference.identity(candidate), candidate));
    List<Candidate> all = List.copyOf(distinct.values());
    List<PolicyResult> rough =
        reference.withHistories(400).figures("", all, UnaryOperator.identity());
    List<PolicyResult> roughFront = FRONTS.front(rough);
    double[] lags = rough.stream().mapToDouble(result -> FRONTS.lag(result, roughFront)).toArray();
    IntStream.range(0, all.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> lags[i]))
        .limit(300)
        .forEach(i -> truth(all.get(i)));
    IntStream.range(0, all.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> rough.get(i).totalCost().mean()))
        .limit(60)
        .forEach(i -> truth(all.get(i)));
    Map<Integer, List<Run>> runs = new LinkedHashMap<>();
    for (int each : histories) {
      runs.put(
          each,
          IntStream.rangeClosed(1, SEEDS)
              .mapToObj(seed -> search(Optimiser.Strategy.GENETIC, ENOUGH, seed, each))
              .toList());
    }
    runs.forEach((each, seeds) -> judge(label, all.size(), each, seeds));
  }

  private void judge(String label, int policies, int each, List<Run> runs) {
    List<PolicyResult> front = FRONTS.front(List.copyOf(known.values()));
    double least =
        known.values().stream()
            .mapToDouble(result -> result.totalCost().mean())
            .min()
            .orElseThrow();
    Benchmarks.print(
        "%s, %,d policies on %,d histories: %d of %d seeds meet both aims, %d that for cost; at"
            + " worst %.2f%% of the hypervolume, %.2f%% above the best total cost, and %.1f%% of"
            + " the exhaustive histories",
        label,
        policies,
        each,
        runs.stream()
            .filter(run -> share(run.front, front) >= 0.99 && run.cost <= 1.005 * least)
            .count(),
        SEEDS,
        runs.stream().filter(run -> run.cost <= 1.005 * least).count(),
        100 * runs.stream().mapToDouble(run -> share(run.front, front)).min().orElseThrow(),
        100 * (runs.stream().mapToDouble(Run::cost).max().orElseThrow() / least - 1),
        100.0 * runs.stream().mapToLong(Run::histories).max().orElseThrow() / policies / each);
  }
}
