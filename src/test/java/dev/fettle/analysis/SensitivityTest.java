package dev.fettle.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunOptions;
import dev.fettle.command.flags.SearchOptions;
import dev.fettle.command.study.OptimiseCommand;
import dev.fettle.command.study.SensitivityCommand;
import dev.fettle.report.page.Json;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Optimisation;
import dev.fettle.result.study.Sensitivity;
import dev.fettle.testing.Studies;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a sensitivity analysis says about the figures, the saving and the choice. */
class SensitivityTest {
  /**
   * Minimal repairs of a Weibull life with shape 2 and scale s: a period T costs 900 / T + 100 T /
   * s² an hour, which is least at T = 3 s.
   */
  private static final String PERIODIC =
      """
      mission: long_run
      currency: EUR
      components:
        u:
          failure_modes: {m: {model: weibull, scale: 1000, shape: 2}}
          actions: {new: {cost: 900, renews: true}}
          on_failure: {cost: 100, age_factor: 1}
      policies: {now: {u: {every: {period: 1000, do: new}}}}
      search:
        vary: {u.every.period: [1000, 2400, 3000, 3750, 4800, 6000, 7500]}
      """;

  private static FinishedRun<Sensitivity> run(String study, String policy, int histories) {
    return new SensitivityCommand(policy, new SearchOptions())
        .run(Studies.load(study), RunOptions.of(List.of()).withHistories(histories));
  }

  private static Sensitivity.Swing swing(Sensitivity result, String ending) {
    return result.sensitivities().stream()
        .filter(each -> each.input().endsWith(ending))
        .findFirst()
        .orElseThrow();
  }

  private static void assertAgrees(Difference.Gap gap, double expected) {
    assertThat(gap.mean()).isCloseTo(expected, within(4 * gap.standardError() + expected / 1000));
  }

  private static double yearly(double period, double scale) {
    return 8760 * (900 / period + 100 * period / (scale * scale));
  }

  @Test
  void aTornadoHasTheClosedFormsAndNamesWhatTurnsTheDecision() {
    // Four failures at 100 cost 400, and preventing them all costs 440.
    Sensitivity result =
        run(
                """
                mission: 1000
                components: {u: {failure_modes: {m: {model: weibull, location: 5, scale: 250, shape: 1}}, actions: {new: {cost: 1.76, renews: true}}, on_failure: {cost: 100, age_factor: 1}}}
                policies: {wait: {}, prevent: {u: {every: {period: 4, do: new}}}}\
                """,
                null,
                10_000)
            .result();
    assertThat(result.sensitivities())
        .extracting(swing -> swing.input().replace("components.u.", ""))
        .startsWith("failure_modes.m.shape", "failure_modes.m.scale", "on_failure.cost")
        .hasSize(6);
    Studies.assertAgrees(swing(result, "scale").low().totalCost(), 100 * 995 / 200.0);
    Studies.assertAgrees(
        swing(result, "shape").high().totalCost(), 100 * Math.pow(995 / 250.0, 1.2));
    assertThat(swing(result, "on_failure.cost").high().better().policy()).isEqualTo("prevent");
    assertThat(swing(result, "on_failure.cost").low().better()).isNull();
    assertThat(result.verdict()).isNull();
  }

  @Test
  void theSavingIsFollowedPerYearAndANeighbourCanWin() {
    FinishedRun<Sensitivity> finished = run(PERIODIC, null, 150);
    Sensitivity result = finished.result();
    assertThat(result.verdict()).isEqualTo(Optimisation.Verdict.CHANGE);
    assertAgrees(result.saving(), yearly(1000, 1000) - yearly(3000, 1000));
    Sensitivity.Side shorter = swing(result, "scale").low();
    assertAgrees(shorter.saving(), yearly(1000, 800) - yearly(3000, 800));
    // At a scale of 800 h the best period is 2,400 h, which saves 2.4%.
    assertThat(shorter.better().policy()).isEqualTo("u.every.period = 2,400 h");
    // A cost that is off by a fifth leaves the old period within 0.7% of the best.
    assertThat(swing(result, "new.cost").low().better()).isNull();
    assertThat(finished.report().summary())
        .contains("Saving at low (EUR a year)", "EUR a year against today's policy", "Not moved:");
  }

  /**
   * If the scale may be 2,000 h, a period's largest regret is the greater of f(T / 3 s) and f(T /
   * 6,000), where f(x) = (x + 1 / x) / 2 - 1. With s = 1,000 h, that is 11.3% for 3,750 h and for
   * 4,800 h, and 6.1% for 4,250 h. With s = 800 h, it is 16.8% for 4,250 h and 11.3% for 3,750 h.
   */
  @Test
  void withCasesTheChoiceIsJudgedByLargestRegret() throws IOException {
    String study =
        PERIODIC.replace("3750,", "3750, 4250,")
            + "  allow_for: {cases: {strong: {components.u.failure_modes.m.scale: 2000}}}";
    Sensitivity result = run(study, null, 150).result();
    Optimisation search =
        new OptimiseCommand()
            .run(Studies.load(study), RunOptions.of(List.of()).withHistories(150))
            .result();
    assertThat(result.policies().get(0).decisions())
        .isEqualTo(search.recommended().decisions())
        .containsEntry("u.every.period", 4250.0);
    assertThat(result.cases()).isEqualTo(search.cases());
    // The period of 3,000 h costs 6% less as written, and yet is not the better policy.
    assertThat(result.alreadyBetter()).isEmpty();
    Sensitivity.Side shorter = swing(result, "scale").low();
    assertThat(result.alternatives())
        .filteredOn(policy -> policy.name().equals(shorter.better().policy()))
        .extracting(policy -> policy.decisions().get("u.every.period"))
        .containsExactly(3750.0);
    assertThat(shorter.lessRegret()).isCloseTo(0.1678 - 0.1125, within(0.015));
    JsonNode json =
        Json.read(Json.compact(result).getBytes(StandardCharsets.UTF_8), JsonNode.class);
    assertThat(json.get("verdict").asText()).isEqualTo("change");
    assertThat(json.get("judged_by").asText()).isEqualTo("largest_regret");
    assertThat(json.at("/cases/1/name").asText()).isEqualTo("strong");
    assertThat(json.get("left_out").findValuesAsText("input")).contains("u.every.period");
  }

  @Test
  void aPolicyThatIsBeatenAllAlongIsNotCalledSafe() {
    FinishedRun<Sensitivity> finished = run(PERIODIC, "now", 50);
    assertThat(finished.result().alreadyBetter())
        .containsExactlyInAnyOrder("u.every.period = 1,250 h", "u.every.period = 1,100 h");
    assertThat(finished.result().saving()).isNull();
    assertThat(finished.report().summary()).contains("Already better before any input moves");
  }

  private static final String POISSON =
      """
      mission: 1000
      components: {u: {failure_modes: {m: {model: exponential, rate: 0.004}}, on_failure: {cost: 1}}}
      """;

  @Test
  void withoutARivalNothingIsClaimedAboutTheChoice() {
    assertThat(run(POISSON, null, 100).report().summary())
        .contains("Whether an input changes the choice was not tried");
  }

  @Test
  void missingALimitChangesTheChoiceEvenIfNoPolicyMeetsIt() {
    // Four failures meet a limit of 4.4, and a fifth more do not.
    FinishedRun<Sensitivity> finished =
        run(
            POISSON + "search: {vary: {downtime_cost: [0, 1]}, limits: {failures: 4.4}}",
            null,
            2000);
    Sensitivity.Swing rate = swing(finished.result(), "rate");
    assertThat(List.of(rate.low().missesLimits(), rate.high().missesLimits()))
        .containsExactly(false, true);
    assertThat(finished.report().summary()).contains("this policy misses the limits");
  }

  @Test
  void anOlderResultStillOpens() throws IOException {
    Sensitivity result = run(POISSON, null, 100).result();
    ObjectNode json =
        Json.read(Json.compact(result).getBytes(StandardCharsets.UTF_8), ObjectNode.class);
    json.retain("policies", "alternatives", "sensitivities");
    json.findParents("range").forEach(swing -> ((ObjectNode) swing).remove("range"));
    json.findParents("misses_limits").forEach(side -> ((ObjectNode) side).remove("misses_limits"));
    Sensitivity read = Json.convert(json, Sensitivity.class);
    assertThat(read.leftOut()).isEmpty();
    assertThat(read.policies()).extracting(PolicyResult::name).containsExactly("run_to_failure");
  }
}
