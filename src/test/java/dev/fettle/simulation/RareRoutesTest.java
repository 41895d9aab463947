package dev.fettle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.input.StudyFile;
import dev.fettle.model.study.Candidate;
import dev.fettle.result.figures.Estimated;
import dev.fettle.simulation.RareStudies.Case;
import dev.fettle.testing.MarkovChain;
import dev.fettle.testing.Studies;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** In each study, a route that is easy to force stands beside a far likelier one that is not. */
class RareRoutesTest {
  private static final String PAIR =
      """
      mission: 1000
      components:
        a:
          failure_modes: {m: {model: exponential, rate: 1e-8}}
          on_failure: {duration: {exponential: {mean: 10}}}
          actions: {x: {duration: 10}}
        b: {like: a}
      """;

  private static final String STANDBY =
      "system: {down_when: {standby: {of: [a, b], dormancy: 0, switch_failure: 1e-6}}}\n";

  private static Estimated unavailability(Case study) {
    StudyFile file = study.file();
    Candidate policy = Candidate.of(file.study().policies().get(0));
    return Studies.evaluator(file, 1, 1000)
        .figures("", List.of(policy), UnaryOperator.identity())
        .get(0)
        .unavailability();
  }

  /** By the number of the pair that are down, with the rates at which one and both go down. */
  private static double pairDown(double one, double both) {
    return new MarkovChain(3)
        .rate(0, 1, one)
        .rate(0, 2, both)
        .rate(1, 2, 1e-8)
        .rate(1, 0, 0.1)
        .rate(2, 1, 0.2)
        .shareIn(2, 1000);
  }

  static List<Case> forced() {
    return List.of(
        new Case("a failed switch", PAIR + STANDBY, pairDown(1e-8, 1e-14)),
        // While a is stopped, b is down from a failed switch or from a failure of its own.
        new Case(
            "a failed switch at a planned stop",
            PAIR + STANDBY + "policies: {p: {a: {every: {period: 600, do: x}}}}",
            (1e-6 * 10 * -Math.expm1(-1) + 1e-7 * 10 * Math.exp(-1)) / 1000),
        new Case(
            "a small beta",
            PAIR
                + "system: {down_when: {all: [a, b]}, common_causes: {g: {of: [a, b], beta:"
                + " 2e-6}}}",
            pairDown(2e-8, 2e-14)),
        // The repair outlasts the battery by 10 h on average, or until the mission's end.
        new Case(
            "a repair that outlasts a battery",
            """
            mission: 1000
            components:
              a:
                failure_modes: {m: {model: exponential, rate: 1e-10}}
                on_failure: {duration: {exponential: {mean: 10}}}
              b: {failure_modes: {m: {model: stages, states: {charged: {lasts: 100}}}}}
            system: {down_when: {standby: {of: [a, b], dormancy: 0}}}
            """,
            1e-10 * Math.exp(-10) * 10 * 890 / 1000),
        new Case(
            "a failed switch to a standby that could wear out",
            PAIR.replace("exponential, rate: 1e-8", "weibull, scale: 1e8, shape: 1") + STANDBY,
            pairDown(1e-8, 1e-14)),
        // The common cause with c leaves b up, and is far likelier than the one that matters.
        new Case(
            "a small beta beside a large one",
            PAIR
                + """
                  c: {like: a}
                system:
                  down_when: {all: [a, b]}
                  common_causes: {h: {of: [a, c], beta: 0.1}, g: {of: [a, b], beta: 2e-6}}
                """,
            pairDown(2e-8, 2e-14)));
  }

  static List<Case> unforced() {
    String study =
        PAIR
            +
"""
  c: {failure_modes: {m: %s}}
system: {down_when: {any: [c, {all: [a, b]}]}}
""";
    return List.of(
        new Case(
            "an earlier stage",
            study.formatted(
                "{model: stages, states: {good: {lasts: {exponential: {mean: 1e9}}}, bad: {lasts:"
                    + " 100}}}"),
            1e-9 * 900 * 900 / 2 / 1000),
        // The level at time t has the shape t / 1000 and the scale 1. The value is a numerical
        // integral.
        new Case(
            "measured wear",
            study.formatted(
                "{model: gamma_process, growth: {mean: 1, sd: 1, per: 1000}, fails_at: 12}"),
            1.634e-06));
  }

  @ParameterizedTest
  @MethodSource("unforced")
  void aRouteThatCannotBeForcedKeepsTheBound(Case study) {
    Estimated value = unavailability(study);
    assertThat(value.rare()).isNotNull();
    assertThat(study.exact()).isBetween(value.lowerBound(), value.upperBound());
  }

  @ParameterizedTest
  @MethodSource("forced")
  void aRareMishapIsForced(Case study) {
    Estimated value = unavailability(study);
    assertThat(value.rare()).isNull();
    assertThat(value.mean()).isCloseTo(study.exact(), within(4 * value.standardError()));
    assertThat(value.standardError()).isLessThan(0.1 * study.exact());
  }
}
