package dev.fettle.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fettle.input.StudyFile;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.testing.Studies;
import org.junit.jupiter.api.Test;

/** A search may not find its saving in jobs that its plan names and never does. */
class WorkabilityTest {
  private static final String STUDY =
      """
      mission: 10 years
      downtime_cost: 1
      spares: {kit: {stock: 2, lead_time: 30 months, holding_cost: 10}}
      components:
        u:
          failure_modes: {m: {model: exponential, rate: 0}}
          inspection: {cost: 30000}
          actions: {clean: {cost: 5000, duration: 4, renews: true}, statutory: {cost: 9000, uses: kit}}
      policies: {today: {u: POLICY}}
      search: {vary: VARY}
      """;

  private static PolicyResult recommended(String policy, String vary) {
    StudyFile file = Studies.load(STUDY.replace("POLICY", policy).replace("VARY", vary));
    return new Optimiser(
            Studies.evaluator(file, 1, 30),
            Optimiser.Strategy.GENETIC,
            new SearchBudget(100, Double.POSITIVE_INFINITY))
        .run()
        .optimisation()
        .recommended();
  }

  @Test
  void itDoesNotStarveAJobOfItsSpare() {
    // With no stock, two of three yearly jobs would be dropped while the first waits 30 months.
    PolicyResult found =
        recommended("{every: {period: 1 year, do: statutory}}", "{spares.kit.stock: [0, 2, 3]}");
    assertThat(found.plannedJobs().get(0).dropped()).isZero();
  }

  @Test
  void itDoesNotTimeARenewalSoThatEveryInspectionIsDropped() {
    PolicyResult found =
        recommended(
            "{inspect_every: 1 year, every: {period: 7000, do: clean}}",
            "{u.every.period: [7000, 8760, 9000]}");
    assertThat(found.decisions()).containsEntry("u.every.period", 9000.0);
  }
}
