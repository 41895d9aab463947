package dev.fettle.simulation;

import static dev.fettle.testing.Studies.assertAgrees;
import static dev.fettle.testing.Studies.evaluate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fettle.base.Monitor;
import dev.fettle.base.Units;
import dev.fettle.input.StudyFile;
import dev.fettle.model.study.Candidate;
import dev.fettle.result.figures.Curve;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Trace;
import dev.fettle.search.Optimiser;
import dev.fettle.search.SearchBudget;
import dev.fettle.testing.Studies;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Policies with known results, from renewal theory and Markov chains. Cases 1, 3 and 6 are also
 * printed in RePyability's guide, and case 10 in ReliaWiki. Long-run values get a long mission and
 * a little room for the start from new.
 */
@Tag("slow")
class TextbookPoliciesTest {
  private static final String WEIBULL =
      "failure_modes: {wear: {model: weibull, scale: 1000, shape: 2.5}}";
  private static final double LONG = 500_000;

  private static String unit(double mission, String jobs, String policy) {
    return "mission: "
        + mission
        + "\ncomponents: {u: {"
        + WEIBULL
        + ", "
        + jobs
        + "}}\npolicies: {p: {u: {"
        + policy
        + "}}}\n";
  }

  private static String cheapReplacement(double mission, String policy) {
    return unit(
        mission, "actions: {replace: {cost: 1, renews: true}}, on_failure: {cost: 5}", policy);
  }

  private static String withDowntime(String policy) {
    return "downtime_cost: 500\n"
        + unit(
            LONG,
            "actions: {replace: {cost: 1000, renews: true, duration: {weibull: {shape: 3, scale:"
                + " 8}}}}, on_failure: {cost: 5000, duration: {lognormal: {median: "
                + Math.exp(3)
                + ", sigma: 0.5}}}",
            policy);
  }

  @ParameterizedTest
  @CsvSource({"493.047, 0.00346204", "never, 0.00563530"})
  void ageReplacement(String age, double rate) {
    assertAgrees(
        evaluate(cheapReplacement(LONG, "at_age: {age: " + age + ", do: replace}"), 1000)
            .totalCost(),
        rate * LONG,
        0.002);
  }

  @ParameterizedTest
  @CsvSource({"511.059, 6.30696", "never, 9.41325"})
  void discountedAgeReplacement(String age, double value) {
    // A discount of 0.0005 an hour is far above 100% a year, so times are stretched tenfold.
    String study =
        cheapReplacement(
                400_000,
                "at_age: {age: "
                    + (age.equals("never") ? age : 10 * Double.parseDouble(age))
                    + ", do: replace}")
            .replace("scale: 1000", "scale: 10000");
    assertAgrees(
        evaluate("discount_rate: " + Math.expm1(0.00005 * 8760) + "\n" + study, 20_000).totalCost(),
        value);
  }

  @ParameterizedTest
  @CsvSource({"589.641, 13.1338, 0.980666", "580, 13.1359, 0.980637", "never, 17.9995, 0.974990"})
  void ageReplacementWithDowntime(String age, double rate, double availability) {
    PolicyResult result = evaluate(withDowntime("at_age: {age: " + age + ", do: replace}"), 500);
    assertAgrees(result.totalCost(), rate * LONG, 0.002);
    assertAgrees(result.unavailability(), 1 - availability, 0.002);
  }

  @Test
  void blockReplacement() {
    assertAgrees(
        evaluate(cheapReplacement(LONG, "every: {period: 478.413, do: replace}"), 1000).totalCost(),
        0.00364352 * LONG,
        0.002);
  }

  @ParameterizedTest
  @CsvSource({"500, 0.164771", "1000, 0.702507", "3000, 2.97279"})
  void renewalFunction(double mission, double failures) {
    assertAgrees(evaluate(cheapReplacement(mission, ""), 100_000).failures(), failures);
  }

  @Test
  void periodicReplacementWithMinimalRepair() {
    double mission = 300 * 1618.64;
    PolicyResult result =
        evaluate(
            unit(
                mission + 0.001,
                "actions: {replace: {cost: 5, renews: true}}, on_failure: {cost: 1, age_factor: 1}",
                "every: {period: 1618.64, do: replace}"),
            500);
    assertAgrees(result.totalCost(), 0.00514834 * mission, 1e-5);
    assertAgrees(result.failures(), 300 * 3.33333, 1e-5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2e-6 | a | 8760 | 0.00870906", "1e-5 | a | 8760 | 0.0425486",
        "2e-6 | {all: [a, b]} | 8760 | 0.000100983", "1e-5 | {all: [a, b]} | 8760 | 0.00239653",
        "2e-6 | {at_least: {count: 2, of: [a, b, c]}} | 8760 | 0.000300317",
            "1e-5 | {at_least: {count: 2, of: [a, b, c]}} | 8760 | 0.00688674",
        "2e-6 | {all: [a, b]} | 4380 | 0.0000632801", "1e-5 | {all: [a, b]} | 4380 | 0.00151734"
      })
  void proofTests(double rate, String gate, int secondStarts, double unavailability) {
    String study =
        """
        mission: 500 years
        components:
          a: {failure_modes: {m: {model: exponential, rate: %s, hidden: true}}, inspection: {}, on_failure: {}}
          b: {like: a}
          c: {like: a}
        system: {down_when: %s}
        policies: {p: {a: {inspect_every: 8760}, b: {inspect_every: 8760, first_inspection: %s}, c: {inspect_every: 8760}}}
        """
            .formatted(rate, gate, secondStarts);
    assertAgrees(
        evaluate(study, unavailability < 0.001 ? 16_000 : 1000).unavailability(),
        unavailability,
        0.002);
  }

  @Test
  void delayTimeInspection() {
    String study =
        """
        mission: 500000
        components:
          u:
            failure_modes: {m: {model: stages, states: {good: {lasts: {exponential: {mean: 1000}}}, defective: {lasts: {exponential: {mean: 200}}}}}}
            inspection: {cost: 15}
            actions: {replace: {cost: 100, renews: true}}
            on_failure: {cost: 1000}
        policies: {p: {u: {inspect_every: %s, inspection_clock: service, when_found: {defective: replace}}}}
        """;
    PolicyResult result = evaluate(study.formatted("100"), 400);
    assertAgrees(result.totalCost(), 0.430448 * LONG, 0.001);
    assertAgrees(result.failures(), 0.000207352 * LONG, 0.001);
    assertAgrees(evaluate(study.formatted("never"), 400).totalCost(), 0.833333 * LONG, 0.001);
  }

  @Test
  void coldStandbyWithOneCrew() {
    String study =
        """
        mission: %s
        crews: {count: 1}
        components:
          a: {failure_modes: {m: {model: exponential, rate: 0.01}}, on_failure: {duration: {exponential: {mean: 10}}}}
          b: {like: a}
        system: {down_when: {standby: {of: [a, b]}}}
        """;
    PolicyResult longRun = evaluate(study.formatted(200_000), 400);
    assertAgrees(longRun.unavailability(), 1 / 111.0, 0.001);
    assertAgrees(longRun.systemFailures(), 0.000900901 * 200_000, 0.001);
    assertAgrees(evaluate(study.formatted(1000), 40_000).unreliability(), 1 - 0.435119);
    PolicyResult early = evaluate(study.formatted(100), 200_000);
    assertAgrees(early.unavailability(), 0.00722445);
    Curve curve = early.details().unavailabilityCurve();
    assertAgrees(new Estimated(curve.mean()[999], curve.standardError()[999]), 0.00900106);
    Curve reliability = evaluate(study.formatted(12_000), 10_000).details().reliabilityCurve();
    assertThat(reliability.step() * (Arrays.stream(reliability.mean()).sum() - 0.5))
        .as("mean time to the first system failure")
        .isCloseTo(1200, within(4 * 1200 / 100.0));
  }

  @ParameterizedTest
  @CsvSource({"0.5, 1, 7.25280", "0.5, 2, 4.71260", "0, 1, 2.97279", "1, 2, 15.5885"})
  void kijimaRepair(double factor, int kind, double failures) {
    assertAgrees(
        evaluate(
                unit(3000, "on_failure: {age_factor: " + factor + ", kijima: " + kind + "}", ""),
                40_000)
            .failures(),
        failures,
        1e-5);
  }

  @Test
  void seriesPairThatRestsWhileDown() {
    StudyFile file =
        Studies.load(
            """
            mission: 300
            components:
              a: {failure_modes: {m: {model: stages, states: {new: {lasts: 100}}}}, on_failure: {duration: 10}}
              b: {like: a, failure_modes: {m: {states: {new: {lasts: 120}}}}}
            system: {while_down: stop}
            """);
    assertThat(evaluate(file, 3).unavailability()).isEqualTo(new Estimated(40 / 300.0, 0));
    assertThat(
            new Simulator(1, Monitor.NONE)
                .trace(file.study(), Candidate.of("run_to_failure"), 1, 0)
                .outages())
        .extracting(Trace.Spell::from)
        .containsExactly(100.0, 130.0, 220.0, 270.0);
  }

  private static double optimum(String study, String path) {
    StudyFile file =
        Studies.load(
            study.replace("mission: " + LONG, "mission: 200000")
                + "search: {vary: {"
                + path
                + ": {from: 100, to: 2000, step: 5}}}");
    return (Double)
        new Optimiser(
                Studies.evaluator(file, 1, 400),
                Optimiser.Strategy.GENETIC,
                new SearchBudget(10_000, Units.NEVER))
            .run()
            .optimisation()
            .recommended()
            .decisions()
            .get(path);
  }

  /** Within 7% of each optimum the cost rate is less than 0.4% above the least. */
  @Test
  void theSearchFindsTheOptima() {
    assertThat(optimum(cheapReplacement(LONG, "at_age: {age: 1500, do: replace}"), "u.at_age.age"))
        .isCloseTo(493.047, withinPercentage(7));
    assertThat(optimum(withDowntime("at_age: {age: 1500, do: replace}"), "u.at_age.age"))
        .isCloseTo(589.641, withinPercentage(7));
    assertThat(
            optimum(cheapReplacement(LONG, "every: {period: 1500, do: replace}"), "u.every.period"))
        .isCloseTo(478.413, withinPercentage(7));
  }
}
