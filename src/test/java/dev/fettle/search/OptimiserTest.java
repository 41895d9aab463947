package dev.fettle.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fettle.analysis.Evaluator;
import dev.fettle.analysis.ParetoFronts;
import dev.fettle.base.Monitor;
import dev.fettle.base.Units;
import dev.fettle.model.study.Study;
import dev.fettle.report.page.Json;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Optimisation;
import dev.fettle.simulation.Simulator;
import dev.fettle.testing.Studies;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class OptimiserTest {
  /** Failures are minimal repairs, so each figure has a closed form, and the front is wide. */
  private static final String STUDY =
      """
      mission: 20000
      components:
        u:
          failure_modes: {m: {model: weibull, scale: 1000, shape: 2}}
          inspection: {cost: 1}
          actions: {replace: {cost: 900, renews: true}}
          on_failure: {cost: 100, duration: 1, age_factor: 1}
      policies: {now: {u: {every: {period: 5000, do: replace}}}}
      search:
        vary:
          u.every.period: [250, 500, 1000, 2000, 2500, 4000, 5000, 10000]
      """;

  private static final String WIDE =
      STUDY.replaceAll("\\[250.*", "{from: 200, to: 10000, step: 10}");
  private static final SearchBudget ENOUGH = new SearchBudget(100_000, Units.NEVER);

  private static Optimisation search(
      String study, Optimiser.Strategy strategy, SearchBudget budget, int threads) {
    Study loaded = Studies.load(study).study();
    return new Optimiser(
            new Evaluator(loaded, new Simulator(threads, Monitor.NONE), Monitor.NONE, 1, 600),
            strategy,
            budget)
        .run()
        .optimisation();
  }

  private static Optimisation exhaustive(String study) {
    return search(study, Optimiser.Strategy.EXHAUSTIVE, ENOUGH, 2);
  }

  private static Object period(PolicyResult policy) {
    return policy.decisions().get("u.every.period");
  }

  /** With period T, cost is 900 (20000 / T - 1) + 2 T, and downtime T / 50 hours. */
  @Test
  void theFrontRunsFromTheCheapestToTheMostAvailable() {
    Optimisation found = exhaustive("downtime_cost: 800\n" + STUDY);
    assertThat(found.policies())
        .extracting(OptimiserTest::period)
        .containsExactly(2500.0, 2000.0, 1000.0, 500.0, 250.0);
    assertThat(period(found.recommended())).isEqualTo(1000.0);
    assertThat(found.baselines()).extracting(PolicyResult::name).containsExactly("now");
  }

  @Test
  void withoutAPriceTheKneeIsRecommended() {
    Optimisation found = exhaustive(STUDY);
    assertThat(found.search().rule()).isEqualTo("knee");
    assertThat(period(found.recommended())).isEqualTo(1000.0);
  }

  @Test
  void limitsBindTheRecommendation() {
    assertThat(
            period(
                exhaustive("downtime_cost: 1\n" + STUDY + "  limits: {failures: 11}")
                    .recommended()))
        .isEqualTo(500.0);
    Optimisation none =
        exhaustive("downtime_cost: 1\n" + STUDY + "  limits: {unavailability: 1e-5}");
    assertThat(none.recommended()).isNull();
    assertThat(period(none.closest())).isEqualTo(250.0);
  }

  @Test
  void policiesThatDifferInNothingAreSimulatedOnce() {
    Optimisation found =
        exhaustive(
            STUDY
                + "    u.inspect_every: [never]\n"
                + "    u.inspection_clock: [calendar, service]\n"
                + "    u.first_inspection: [1, 2, 3]\n");
    assertThat(found.search().combinations()).isEqualTo(48);
    assertThat(found.search().evaluations()).isEqualTo(8);
  }

  @Test
  void threadsDoNotChangeASearch() {
    assertThat(Json.compact(search(WIDE, Optimiser.Strategy.GENETIC, ENOUGH, 1)))
        .isEqualTo(Json.compact(search(WIDE, Optimiser.Strategy.GENETIC, ENOUGH, 3)));
  }

  @Test
  void aSearchCutByTimeIsRepeatedByItsEvaluations() {
    Optimisation cut = search(WIDE, Optimiser.Strategy.GENETIC, new SearchBudget(100_000, 0), 2);
    Optimisation again =
        search(
            WIDE,
            Optimiser.Strategy.GENETIC,
            new SearchBudget(cut.search().evaluations(), Units.NEVER),
            2);
    assertThat(cut.search().stopped()).isEqualTo("time");
    assertThat(Json.compact(again.policies())).isEqualTo(Json.compact(cut.policies()));
  }

  @Property(tries = 200, seed = "3")
  void aFrontHoldsExactlyThePointsThatNoOtherBeats(@ForAll long seed) {
    Random random = new Random(seed);
    List<List<Integer>> points =
        Stream.generate(() -> List.of(random.nextInt(12), random.nextInt(12)))
            .limit(25)
            .distinct()
            .toList();
    ParetoFronts<List<Integer>> fronts = new ParetoFronts<>(p -> p.get(0), p -> p.get(1));
    assertThat(fronts.front(points))
        .containsExactlyInAnyOrderElementsOf(
            points.stream()
                .filter(
                    p ->
                        points.stream()
                            .noneMatch(
                                q -> !q.equals(p) && q.get(0) <= p.get(0) && q.get(1) <= p.get(1)))
                .toList());
    long cells =
        IntStream.range(0, 144)
            .filter(
                cell ->
                    points.stream().anyMatch(p -> p.get(0) <= cell / 12 && p.get(1) <= cell % 12))
            .count();
    assertThat(fronts.hypervolume(fronts.front(points), 12, 12)).isEqualTo(cells);
  }
}
