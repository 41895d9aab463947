package dev.fettle.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the figures of {@code advise} against renewal theory and closed forms. */
@Tag("slow")
class WorkListTest {
  private static final double PLANNED = 100;
  private static final double FAILED = 1000;

  private static final String WEIBULL =
      """
      mission: 5000
      components:
        pump:
          failure_modes: {wear: {model: weibull, scale: 1000, shape: 3}}
          on_failure: {cost: 1000}
          actions: {replace: {cost: 100, renews: true}}
      policies:
        today: {pump: {at_age: {age: 800, do: replace}}}
      """;

  private static final String CONSTANT =
      """
      mission: 5000
      downtime_cost: 10
      components:
        pump:
          failure_modes: {wear: {model: exponential, rate: 1e-9}}
          on_failure: {cost: 1000}
          inspection: {cost: 7}
          actions: {replace: {cost: 100, duration: 5, renews: true}}
      policies:
        today: {}
      """;

  private static final String CRACK =
      """
      mission: 5000
      components:
        pump:
          failure_modes:
            crack:
              model: gamma_process
              growth: {mean: 10, sd: 4, per: 1000 h}
              fails_at: 20
              states: {good: 0, worn: 14}
          on_failure: {cost: 1000}
          inspection: {cost: 7}
          actions: {replace: {cost: 100, renews: true}}
      policies:
        today: {pump: {inspect_every: 400, when_found: {worn: replace}}}
        never: {}
      """;

  private static final String AGE = "components.pump.initial_age=";
  private static final String LIMIT = "pump.at_age.age=";
  private static final String LEVEL = "components.pump.failure_modes.crack.initial_level=";

  @TempDir Path folder;
  private int runs;

  /** Each word with "=" in it is a --set. */
  private JsonNode advise(String study, int histories, Object... more) throws IOException {
    Path file = Files.writeString(folder.resolve("study.yaml"), study);
    List<Object> words = new ArrayList<>(List.of("advise", file, "--json"));
    words.addAll(List.of("--histories", histories, "--out", folder.resolve("out" + runs++)));
    for (Object word : more) {
      words.addAll(word.toString().contains("=") ? List.of("--set", word) : List.of(word));
    }
    return Cli.run(words.toArray()).done().json();
  }

  private static JsonNode choice(JsonNode result, String job, String when, int copies) {
    for (JsonNode choice : result.at("/components/0/choices")) {
      if (choice.at("/work/job").asText().equals(job)
          && choice.at("/work/when").asText().equals(when)
          && choice.at("/work/copies").asInt() == copies) {
        return choice;
      }
    }
    throw new AssertionError("no choice " + job + " " + when + " in " + result);
  }

  private static JsonNode saving(JsonNode result, String job, String when) {
    return choice(result, job, when, 1).get("saving");
  }

  private static void assertNear(JsonNode estimate, double exact, double largestError) {
    double error = estimate.get("standard_error").asDouble();
    assertThat(error).isLessThanOrEqualTo(largestError);
    assertThat(estimate.get("mean").asDouble())
        .isCloseTo(exact, within(4 * error + 1e-3 * Math.abs(exact)));
  }

  private static double integral(UnivariateFunction f, double from, double to) {
    return new SimpsonIntegrator().integrate(1_000_000, f, from, to);
  }

  private static double survives(double age) {
    return Math.exp(-Math.pow(age / 1000, 3));
  }

  /** The cost per hour of age replacement, by the renewal-reward theorem. */
  private static double costRate(double limit) {
    return (FAILED - (FAILED - PLANNED) * survives(limit))
        / integral(WorkListTest::survives, 0, limit);
  }

  /** What running on from one age to another costs beyond replacing at once, at that cost rate. */
  private static double costOfRunningOn(double from, double to, double rate) {
    return ((FAILED - PLANNED) * (survives(from) - survives(to))
            - rate * integral(WorkListTest::survives, from, to))
        / survives(from);
  }

  /** At the best age, the hazard times the extra cost of a failure is the cost rate. */
  private static double bestAge() {
    return new BrentSolver()
        .solve(100, age -> (FAILED - PLANNED) * 3 * age * age / 1e9 - costRate(age), 100, 900);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5, 0.8, 1.2, 2})
  void underTheBestAgeLimitReplacingNowPaysJustWhenThePartIsPastIt(double share)
      throws IOException {
    double best = bestAge();
    double age = share * best;
    JsonNode result = advise(WEIBULL, 40_000, AGE + age, LIMIT + best);
    if (share < 1) {
      JsonNode saving = saving(result, "replace", "now");
      assertNear(saving, costOfRunningOn(age, best, costRate(best)), 3);
      assertThat(result.get("work_list")).isEmpty();
    } else {
      assertThat(result.get("work_list")).hasSize(1);
      JsonNode line = result.at("/work_list/0");
      assertThat(line.at("/work/when").asText()).isEqualTo("now");
      assertThat(line.get("due").asBoolean()).isTrue();
      assertNear(line.get("saving"), costOfRunningOn(age, age + best / 10, costRate(best)), 3);
      assertThat(line.at("/saving/low").asDouble()).isPositive();
    }
  }

  @Test
  void underALimitThatIsTooHighReplacingEarlySavesItsRelativeValue() throws IOException {
    JsonNode result = advise(WEIBULL, 20_000, AGE + 600);
    assertNear(result.at("/work_list/0/saving"), costOfRunningOn(600, 800, costRate(800)), 5);
    assertThat(result.at("/work_list/0/due").asBoolean()).isFalse();
  }

  @Test
  void underALimitThatIsTooLowTheJobIsPutOff() throws IOException {
    JsonNode result = advise(WEIBULL, 20_000, AGE + 100, LIMIT + 100);
    assertThat(result.get("work_list")).hasSize(1);
    assertThat(result.at("/work_list/0/work/when").asText()).isEqualTo("later");
    assertNear(result.at("/work_list/0/saving"), -costOfRunningOn(100, 110, costRate(100)), 1);
  }

  @Test
  void aDiscountedSavingIsADifferenceOfPresentValues() throws IOException {
    double decay = Math.log(1.5) / 8760;
    UnivariateFunction kept = t -> survives(t) * Math.exp(-decay * t);
    UnivariateFunction fails = t -> 3 * t * t / 1e9 * kept.value(t);
    double failures = integral(fails, 0, 800);
    double ofNew =
        (FAILED * failures + PLANNED * kept.value(800)) / (1 - failures - kept.value(800));
    double ofOld =
        ((FAILED + ofNew) * integral(fails, 500, 800) + (PLANNED + ofNew) * kept.value(800))
            / kept.value(500);
    JsonNode result = advise(WEIBULL, 20_000, AGE + 500, "discount_rate=0.5");
    assertNear(saving(result, "replace", "now"), ofOld - PLANNED - ofNew, 5);
  }

  @Test
  void theIntervalsCoverTheExactSavingAboutAsOftenAsTheySay() throws IOException {
    double exact = costOfRunningOn(500, 800, costRate(800));
    int covered = 0;
    for (int seed = 1; seed <= 40; seed++) {
      JsonNode saving = saving(advise(WEIBULL, 300, AGE + 500, "--seed", seed), "replace", "now");
      covered +=
          saving.get("low").asDouble() < exact && exact < saving.get("high").asDouble() ? 1 : 0;
    }
    assertThat(covered).isGreaterThanOrEqualTo(34);
  }

  @Test
  void theRiskAndTheRemainingLifeAreThoseOfAPartThatHasLastedToItsAge() throws IOException {
    JsonNode pump = advise(WEIBULL, 20_000, AGE + 600).at("/components/0");
    assertThat(pump.at("/next_job/time").asDouble()).isCloseTo(200, within(1e-6));
    assertNear(pump.at("/next_job/failure_chance"), 1 - survives(800) / survives(600), 0.004);
    for (int percent : new int[] {10, 50, 90}) {
      double life = pump.at("/remaining_life/p" + percent).asDouble();
      assertThat(1 - survives(600 + life) / survives(600))
          .isCloseTo(percent / 100.0, within(0.012));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"100", "50 years", "long_run"})
  void theMissionChangesNothing(String mission) throws IOException {
    JsonNode other = advise(WEIBULL, 200, AGE + 600, "mission=" + mission);
    assertThat(other.get("components"))
        .isEqualTo(advise(WEIBULL, 200, AGE + 600).get("components"));
    assertThat(other.get("warnings")).isEmpty();
  }

  @Test
  void withoutWearAJobOnlyCostsAndAShutdownSparesItsDowntime() throws IOException {
    JsonNode result = advise(CONSTANT, 100, "shutdowns={every: 1000, lasts: 24, first: 300}");
    assertNear(saving(result, "replace", "now"), -150, 0);
    assertNear(saving(result, "replace", "shutdown"), -100, 0);
    assertNear(saving(result, "inspection", "now"), -7, 0);
    assertThat(choice(result, "replace", "shutdown", 1).at("/work/time").asDouble()).isEqualTo(300);
    assertThat(result.at("/components/0/next_job").isMissingNode()).isTrue();
    assertThat(result.get("work_list")).isEmpty();
  }

  @Test
  void aJobThatIsDueWaitsForAShutdownThatIsNear() throws IOException {
    JsonNode result =
        advise(
            WEIBULL,
            2000,
            AGE + 400,
            LIMIT + 400,
            "downtime_cost=100",
            "components.pump.actions.replace.duration=5",
            "shutdowns={at: [100], lasts: 24}");
    assertThat(result.get("work_list")).hasSize(1);
    assertThat(result.at("/work_list/0/work/when").asText()).isEqualTo("shutdown");
    assertThat(result.at("/work_list/0/saving/mean").asDouble()).isGreaterThan(500);
  }

  @Test
  void copiesSaveOneByOne() throws IOException {
    JsonNode result = advise(WEIBULL, 10_000, AGE + 600, "components.pump.count=3");
    double each = costOfRunningOn(600, 800, costRate(800));
    assertNear(saving(result, "replace", "now"), each, 7);
    assertNear(choice(result, "replace", "now", 3).get("saving"), 3 * each, 12);
    assertThat(result.at("/work_list/0/work/copies").asInt()).isEqualTo(3);
  }

  @Test
  void anUncertainCostGivesTheMeanOverItsScenarios() throws IOException {
    JsonNode result =
        advise(
            WEIBULL,
            10_000,
            AGE + 600,
            "scenarios=150",
            "uncertain={components.pump.on_failure.cost: {uniform: {min: 900, max: 1100}}}");
    assertNear(saving(result, "replace", "now"), costOfRunningOn(600, 800, costRate(800)), 8);
  }

  /** The chance that the crack grows by less than {@code room} in so many hours. */
  private static double holds(double room, double hours) {
    return hours == 0 ? 1 : Gamma.regularizedGammaP(6.25 * hours / 1000, room / 1.6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, 16})
  void aMeasuredLevelGivesTheLifeAndTheRiskOfTheGammaLaw(double level) throws IOException {
    JsonNode pump = advise(CRACK, 4000, LEVEL + level).at("/components/0");
    assertNear(pump.at("/next_job/failure_chance"), 1 - holds(20 - level, 400), 0.01);
    for (int percent : new int[] {10, 50, 90}) {
      double life = pump.at("/remaining_life/p" + percent).asDouble();
      assertThat(1 - holds(20 - level, life)).isCloseTo(percent / 100.0, within(0.025));
    }
  }

  @Test
  void withoutMaintenanceALevelIsWorthTheLifeThatItHasUsed() throws IOException {
    double whole = integral(t -> holds(20, t), 0, 10_000);
    double left = integral(t -> holds(8, t), 0, 10_000);
    JsonNode result = advise(CRACK, 2000, LEVEL + 12, "--policy", "never");
    assertNear(saving(result, "replace", "now"), FAILED * (1 - left / whole) - PLANNED, 20);
    assertNear(saving(result, "inspection", "now"), -7, 0);
    assertThat(result.get("assumptions").toString()).contains("Give it when_found");
  }

  @Test
  void theJobThatAFindingCallsForIsDueAndAnInspectionOnlyAddsItsPrice() throws IOException {
    JsonNode result = advise(CRACK, 500, LEVEL + 17);
    assertThat(result.at("/components/0/findings/0").asText()).isEqualTo("crack at 17 (worn)");
    assertThat(result.get("work_list")).hasSize(1);
    assertThat(result.at("/work_list/0/work/job").asText()).isEqualTo("replace");
    assertThat(result.at("/work_list/0/due").asBoolean()).isTrue();
    assertThat(saving(result, "inspection", "now").get("mean").asDouble())
        .isCloseTo(saving(result, "replace", "now").get("mean").asDouble() - 7, within(0.01));
  }

  @Test
  void theJobThatAFindingCallsForIsLeftOffIfItClearlyLoses() throws IOException {
    JsonNode result = advise(CRACK, 500, LEVEL + 15, "components.pump.on_failure.cost=20");
    assertThat(choice(result, "replace", "now", 1).get("prescribed").asBoolean()).isTrue();
    assertThat(result.get("work_list")).isEmpty();
  }

  @Test
  void aFailureThatIsTooRareToBeSeenLeavesTheChoiceOpen() throws IOException {
    // One part in 125,000 fails before 20 h. At this price, replacing at 15 h saves about 2,000.
    JsonNode result =
        advise(WEIBULL, 100, AGE + 15, LIMIT + 20, "components.pump.on_failure.cost=1e9");
    double failing = 1 - survives(20) / survives(15);
    double rate = (1e9 * (1 - survives(20)) + PLANNED) / 20;
    JsonNode saving = saving(result, "replace", "now");
    assertThat(saving.get("clear").asBoolean()).isFalse();
    assertThat(1e9 * failing - 5 * rate).isBetween(2000.0, saving.get("high").asDouble());
  }

  @Test
  void aPartThatOutlastsThePlantIsNotFollowedThroughItsLives() throws IOException {
    String neverRepaired = CONSTANT.replace("    on_failure: {cost: 1000}\n", "");
    JsonNode result = advise(neverRepaired, 30, "pump.inspect_every=1000");
    assertThat(choice(result, "replace", "now", 1).get("horizon").asDouble()).isLessThan(876_000);
    assertNear(saving(result, "replace", "now"), -150, 0);
  }

  @Test
  void aPartThatIsNeverRenewedIsReplacedNowWithAWarning() throws IOException {
    JsonNode result =
        advise(
            WEIBULL,
            100,
            AGE + 900,
            LIMIT + "never",
            "components.pump.on_failure.age_factor=1",
            "shutdowns={every: 1000, lasts: 24, first: 300}");
    assertThat(result.at("/work_list/0/work/when").asText()).isEqualTo("now");
    assertThat(result.at("/work_list/0/settled").asBoolean(true)).isFalse();
    assertThat(result.get("warnings").toString()).contains("never renews");
  }
}
