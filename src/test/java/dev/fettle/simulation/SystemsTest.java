package dev.fettle.simulation;

import static dev.fettle.testing.Studies.assertAgrees;
import static dev.fettle.testing.Studies.evaluate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.base.InputException;
import dev.fettle.base.Monitor;
import dev.fettle.base.Problem;
import dev.fettle.input.StudyFile;
import dev.fettle.model.study.Candidate;
import dev.fettle.result.figures.Details;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Trace;
import dev.fettle.testing.Studies;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SystemsTest {
  private static final String THREE =
      """
      mission: 10000
      components:
        a: {failure_modes: {m: {model: exponential, rate: 6e-5}}}
        b: {failure_modes: {m: {model: exponential, rate: 9e-5}}}
        c: {failure_modes: {m: {model: exponential, rate: 1e-5}}}
      system:\s\
      """;
  private static final double A = 1 - Math.exp(-0.6);
  private static final double B = 1 - Math.exp(-0.9);
  private static final double C = 1 - Math.exp(-0.1);

  static Stream<Arguments> trees() {
    return Stream.of(
        Arguments.of("{}", 1 - (1 - A) * (1 - B) * (1 - C)),
        Arguments.of(
            "{down_when: {at_least: {count: 2, of: [a, b, c]}}}",
            A * B + A * C + B * C - 2 * A * B * C),
        Arguments.of(
            "{down_when: {all: [x, y]}, gates: {x: {any: [a, c]}, y: {any: [b, c]}}}",
            C + (1 - C) * A * B),
        Arguments.of("{down_when: {all: [a, b]}, trips: {c: [a, b]}}", C + (1 - C) * A * B),
        Arguments.of("{down_when: {in_order: [a, b]}}", B - 0.9 / 1.5 * (1 - Math.exp(-1.5))),
        Arguments.of(
            "{down_when: {standby: {of: [a, b]}}}",
            1 - (0.9 * Math.exp(-0.6) - 0.6 * Math.exp(-0.9)) / 0.3),
        Arguments.of("{down_when: {standby: {of: [a, b], dormancy: 1}}}", A * B),
        Arguments.of("{down_when: {standby: {of: [a, b], switch_failure: 1}}}", A));
  }

  @ParameterizedTest
  @MethodSource("trees")
  void treesWithoutRepairHaveTheirClosedForms(String system, double unreliability) {
    assertAgrees(evaluate(THREE + system, 60_000).unreliability(), unreliability);
  }

  @Test
  void aRepairableUnitFollowsItsMarkovChain() {
    double rate = 0.0004;
    double sum = rate + 1 / 120.0;
    PolicyResult result =
        evaluate(
            "mission: 20000\n"
                + "components: {u: {failure_modes: {m: {model: exponential, rate: 0.0004}},"
                + " on_failure: {duration: {exponential: {mean: 120}}}}}",
            20_000);
    assertAgrees(
        result.unavailability(), rate / sum * (1 - (1 - Math.exp(-sum * 20_000)) / (sum * 20_000)));
    assertThat(result.plannedUnavailability().mean()).isZero();
  }

  @Test
  void waitsAreBookedToTheCrewOrTheSpare() {
    // Both fail at 100. The first takes the one spare and crew; the second's spare comes at 130.
    Details details =
        evaluate(
                """
                mission: 200
                crews: {count: 1, cost: 8760}
                spares: {kit: {stock: 1, lead_time: 30, holding_cost: 876}}
                components:
                  a: {failure_modes: {m: {model: stages, states: {new: {lasts: 100}}}}, on_failure: {duration: 45, cost: 7, uses: kit}}
                  b: {like: a}
                """,
                2)
            .details();
    Details.Account second = details.components().get(1);
    assertThat(
            List.of(second.spareWait().mean(), second.crewWait().mean(), second.downtime().mean()))
        .containsExactly(30.0, 15.0, 90.0);
    assertThat(second.downtimeShare()).isCloseTo((45 / 2.0 + 45) / 90, within(1e-12));
    assertThat(details.costByKind().get("crews").mean()).isCloseTo(200, within(1e-9));
    assertThat(details.costByKind().get("spares").mean())
        .isCloseTo(0.1 * (100 + 2 * 15 + 55), within(1e-9));
    assertThat(details.years().get(0).maintenanceCost().mean())
        .isCloseTo(200 + 18.5 + 14, within(1e-9));
  }

  @Test
  void percentilesAreThoseOfAPoissonCount() {
    // For a mean of 20, the distribution function passes 0.1 at 14, 0.5 at 20 and 0.9 at 26.
    Details details =
        evaluate(
                "mission: 2 years\n"
                    + "components: {u: {failure_modes: {m: {model: exponential, rate: 10 /year}},"
                    + " on_failure: {cost: 1}}}",
                100_000)
            .details();
    assertThat(details.totalCostPercentiles().values())
        .extracting(Estimated::mean)
        .containsExactly(14.0, 20.0, 26.0);
    assertThat(details.years()).hasSize(2).allSatisfy(year -> assertAgrees(year.repairs(), 10));
  }

  @Test
  void anotherComponentLeavesAComponentsHistoriesAsTheyWere() {
    String alone =
        "mission: 9000\n"
            + "components:\n"
            + "  a: {failure_modes: {m: {model: weibull, scale: 900, shape: 2}}, on_failure:"
            + " {duration: {exponential: {mean: 9}}}}\n";
    assertThat(evaluate(alone + "  b: {like: a}\n", 500).details().components().get(0).downtime())
        .isEqualTo(evaluate(alone, 500).details().components().get(0).downtime());
  }

  @Test
  void anAgeLimitComesBeforeAnInspectionThatFallsWithIt() {
    // Whenever the last renewal was, the third inspection falls with the age limit and is put off.
    Trace trace =
        new Simulator(1, Monitor.NONE)
            .trace(
                Studies.load(
                        """
                        mission: 300000
                        components: {u: {failure_modes: {m: {model: exponential, mean: 900}}, inspection: {}, actions: {new: {renews: true}}, on_failure: {}}}
                        policies: {p: {u: {inspect_every: 100.1, inspection_clock: service, at_age: {age: 300.3, do: new}}}}
                        """)
                    .study(),
                Candidate.of("p"),
                1,
                0);
    assertThat(
            trace.events().stream()
                .map(event -> event.kind().substring(0, 1))
                .collect(Collectors.joining()))
        .contains("iiar")
        .doesNotContain("iii");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "components: {u: {failure_modes: {m: {model: stages, states: {new: {lasts: 10}}}},"
            + " on_failure: {age_factor: 1}}}",
        "components: {u: {failure_modes: {m: {model: exponential, rate: 0}}, actions: {fix:"
            + " {age_factor: 0.5, kijima: 1}}}}\n"
            + "policies: {p: {u: {at_age: {age: 10, do: fix}}}}"
      })
  void aLoopWithoutTimePassingIsStopped(String study) {
    assertThatThrownBy(() -> evaluate("mission: 100\n" + study, 10))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("study.yaml", "without time passing", "\"u\"");
  }

  @Test
  void aGapInTheRulesWarnsOnceWithItsInputs() {
    StudyFile file =
        Studies.load(
            "mission: 1000\n"
                + "step: 100\n"
                + "components: {u: {failure_modes: {m: {model: fuzzy, forward: r.fcl}}}}",
            "r.fcl",
            """
            FUNCTION_BLOCK r FUZZIFY age TERM young := (0, 1) (450, 0); END_FUZZIFY
            DEFUZZIFY s TERM good := 0; METHOD : COGS; END_DEFUZZIFY
            RULEBLOCK b RULE 1 : IF age IS young THEN s IS good; END_RULEBLOCK END_FUNCTION_BLOCK\
            """);
    Simulator simulator = new Simulator(2, Monitor.NONE);
    simulator.run(
        "", List.of(Experiment.of(file.study(), Candidate.of("run_to_failure"), 1, 2000, true)));
    assertThat(simulator.warnings())
        .singleElement()
        .extracting(Problem::message)
        .asString()
        .contains("u.m at 500 h", "age = 500 (no term)");
  }
}
