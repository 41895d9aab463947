package dev.fettle.simulation;

import static dev.fettle.testing.Plants.run;
import static dev.fettle.testing.Studies.assertAgrees;
import static dev.fettle.testing.Studies.evaluate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fettle.result.figures.PolicyResult;
import dev.fettle.testing.Plants;
import dev.fettle.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Common causes and shared loads, against closed forms. */
class DependentFailuresTest {
  @Test
  void aShockComesAtBetaTimesTheMeanHazardOfUnlikeMembers() {
    PolicyResult result =
        evaluate(
            """
            mission: 1000
            components:
              a: {failure_modes: {wear: {model: weibull, scale: 2000, shape: 2}}}
              b: {failure_modes: {chance: {model: exponential, rate: 6e-4}}}
            system: {common_causes: {g: {of: [a, b], beta: 0.6}}}
            """,
            20_000);
    // The first event of any kind stops a series system.
    double cumulative = 0.25 + 0.6;
    assertAgrees(result.unreliability(), -Math.expm1(-(0.4 + 0.6 / 2) * cumulative));
  }

  @Test
  void aShockToHiddenModesStaysHiddenUntilTheTest() {
    PolicyResult result =
        evaluate(
            """
            mission: 5000
            components:
              channel:
                count: 2
                failure_modes: {stuck: {model: exponential, rate: 2e-4, hidden: true}}
                inspection: {online: true}
                on_failure: {cost: 0}
            system: {down_when: {all: [channel]}, common_causes: {g: {of: [channel], beta: 0.3}}}
            policies: {p: {channel: {inspect_every: 1000}}}
            """,
            20_000);
    // Marshall and Olkin: one is up with exp(-x t), and both are with exp(-(2 - beta) x t).
    assertAgrees(result.unavailability(), 1 - 2 * meanSurvival(0.2) + meanSurvival(1.7 * 0.2));
  }

  private static double meanSurvival(double cumulative) {
    return -Math.expm1(-cumulative) / cumulative;
  }

  @Test
  void wearingOutHasNoCommonShare() {
    String study =
        """
        mission: 100
        components: {a: {FAILS(20)}, b: {FAILS(70)}}
        system: {down_when: {all: [a, b]}, common_causes: {g: {of: [a, b], beta: 1}}}
        """;
    assertThat(run(study).unavailability().mean()).isEqualTo(0.3);
    assertThat(Studies.load(Plants.study(study)).warnings().toString()).contains("has no hazard");
  }

  @Test
  void theSurvivorOfASharedLoadAgesFaster() {
    PolicyResult result =
        run(
            """
            mission: 100
            components: {a: {HIDES(60)}, b: {FAILS(100)}}
            system: {down_when: {all: [a, b]}, shared_loads: {g: {of: [a, b], pace: [2, 4]}}}
            """);
    // The first fails at 30. The second has then 40 h of life left, which last 10 h.
    assertThat(result.unavailability().mean()).isEqualTo(0.6);
  }

  @Test
  void aSharedLoadAgreesWithItsMarkovChain() {
    PolicyResult result =
        evaluate(
            """
            mission: long_run
            components:
              pump: {count: 2, failure_modes: {m: {model: exponential, rate: 1e-3}}, on_failure: {duration: {exponential: {mean: 100}}}}
            system: {down_when: {all: [pump]}, shared_loads: {g: {of: [pump], pace: [1, 4]}}}
            """,
            300);
    assertAgrees(result.unavailability(), 0.04 / (1 + 0.2 + 0.04), 0.002);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "shared_loads: {g: {of: [a, b], pace: [1]}} | takes as many numbers",
        "common_causes: {g: {of: [a], beta: 0.1}} | two components or more",
        "common_causes: {g: {of: [a, c], beta: 0.1}} | unknown component",
        "common_causes: {g: {of: [a, b], beta: 0.6}, h: {of: [a, b], beta: 0.6}} | more than 1"
      })
  void aGroupThatCannotBeMeantIsRefused(String system, String message) {
    assertThatThrownBy(
            () -> run("mission: 9\ncomponents: {a: {SOUND}, b: {SOUND}}\nsystem: {" + system + "}"))
        .hasMessageContaining(message);
  }

  @Test
  void aTripFromAHiddenModePointsToCommonCauses() {
    String study =
        "mission: 900\ncomponents: {a: {HIDES(500)}, b: {SOUND}}\nsystem: {trips: {a: [b]}}";
    assertThat(Studies.load(Plants.study(study)).warnings().toString()).contains("common_causes");
  }
}
