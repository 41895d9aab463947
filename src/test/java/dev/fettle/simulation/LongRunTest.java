package dev.fettle.simulation;

import static dev.fettle.testing.Studies.assertAgrees;
import static dev.fettle.testing.Studies.evaluate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.base.InputException;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.testing.Cli;
import dev.fettle.testing.Studies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values are those of renewal theory, as in Barlow and Proschan (1965). */
class LongRunTest {
  private static final double YEAR = 8760;

  private static final String WEIBULL =
      """
      mission: long_run
      components:
        u:
          failure_modes: {m: {model: weibull, scale: %s, shape: 3}}
          actions: {replace: {cost: 1000, renews: true}}
          on_failure: {cost: 5000, %s}
      policies: {now: {u: {%s}}}
      """;

  private static final String RULES =
      """
      FUNCTION_BLOCK wear
      VAR_INPUT age : REAL; END_VAR
      VAR_OUTPUT state : REAL; END_VAR
      FUZZIFY age TERM young := (4000, 1) (6000, 0); TERM old := (4000, 0) (6000, 1); END_FUZZIFY
      DEFUZZIFY state TERM good := 1e-5; TERM worn := 1e-3; METHOD : COGS; END_DEFUZZIFY
      RULEBLOCK r
        RULE 1 : IF age IS young THEN state IS good;
        RULE 2 : IF age IS old THEN state IS worn;
      END_RULEBLOCK
      END_FUNCTION_BLOCK
      """;

  private static final String FUZZY =
      """
      mission: long_run
      components: {u: {failure_modes: {m: {model: fuzzy, forward: wear.fcl, inputs: {age: %s}}}, on_failure: {}}}
      """;

  @TempDir Path folder;

  /** The mean length of a life that is cut short at this age, in units of the scale. */
  private static double meanLifeUpTo(double age) {
    int steps = 10_000;
    return IntStream.range(0, steps)
            .mapToDouble(k -> Math.exp(-Math.pow((k + 0.5) * age / steps, 3)))
            .sum()
        * age
        / steps;
  }

  @ParameterizedTest
  @ValueSource(doubles = {48, 15 * YEAR, 60 * YEAR})
  void ageReplacementCostsOneCycleOverItsLength(double scale) {
    double survives = Math.exp(-0.125);
    double years = meanLifeUpTo(0.5) * scale / YEAR;
    PolicyResult result =
        evaluate(
            WEIBULL.formatted(
                scale, "renews: true", "at_age: {age: " + scale / 2 + ", do: replace}"),
            20_000);
    assertAgrees(result.totalCost(), (1000 * survives + 5000 * (1 - survives)) / years);
    assertAgrees(result.failures(), (1 - survives) / years);
  }

  @Test
  void runningToFailureFailsOnceInAMeanLife() {
    assertAgrees(
        evaluate(WEIBULL.formatted(15 * YEAR, "renews: true", ""), 20_000).failures(),
        1 / (15 * meanLifeUpTo(4)));
  }

  @Test
  void periodicReplacementWithMinimalRepairHasItsClosedForm() {
    String study = WEIBULL.formatted(10_000, "age_factor: 1", "every: {period: 7000, do: replace}");
    assertAgrees(evaluate(study, 20_000).totalCost(), (1000 + 5000 * 0.343) * YEAR / 7000);
  }

  @Test
  void aRepairedUnitIsDownForItsShareOfTheCycle() {
    PolicyResult result =
        evaluate(
            """
            mission: long_run
            components: {u: {failure_modes: {m: {model: exponential, rate: 0.001}}, on_failure: {duration: 250}}}
            """,
            4000);
    assertAgrees(result.unavailability(), 0.2);
    assertAgrees(result.outages(), YEAR / 1250);
  }

  private static double calendarCost(int period, double rate) {
    return evaluate(
            """
            mission: long_run
            discount_rate: %s
            components: {u: {failure_modes: {m: {model: exponential, rate: 1e-30}}, actions: {oil: {cost: 100}}, on_failure: {}}}
            policies: {now: {u: {every: {period: %s, do: oil}}}}
            """
                .formatted(rate, period),
            2)
        .maintenanceCost()
        .mean();
  }

  /** Nothing is random here, so no standard error can hide a bias. */
  @Property(tries = 40, seed = "16")
  void aStrictCalendarHasNoBias(@ForAll @IntRange(min = 5, max = 500_000) int period) {
    assertThat(calendarCost(period, 0)).isCloseTo(100 * YEAR / period, withinPercentage(0.002));
  }

  @Property(tries = 40, seed = "16")
  void aDiscountedCostIsTheEquivalentAnnualCost(
      @ForAll @IntRange(min = 50, max = 200_000) int period,
      @ForAll @IntRange(min = 1, max = 25) int percent) {
    double growth = 1 + percent / 100.0;
    double presentValue = 100 / (Math.pow(growth, period / YEAR) - 1);
    assertThat(calendarCost(period, percent / 100.0))
        .isCloseTo(Math.log(growth) * presentValue, withinPercentage(0.01));
  }

  /** A life is good for 5,000 h at 1e-5, and then worn at 1e-3. */
  @Test
  void rulesGetAStepThatIsShortBesideTheirTerms() {
    double survives = Math.exp(-0.05);
    assertAgrees(
        evaluate(Studies.load(FUZZY.formatted("age"), "wear.fcl", RULES), 2000).failures(),
        YEAR / ((1 - survives) / 1e-5 + survives / 1e-3),
        0.005);
  }

  /** The histories of so short a life end long before the 6,000 h at which a period is "old". */
  @Test
  void withoutInspectionsTheRulesSeeAVeryLongPeriod() {
    String fast = RULES.replace("1e-5", "0.5").replace("1e-3", "1");
    assertAgrees(
        evaluate(
                Studies.load(
                    FUZZY.formatted("inspection_period") + "step: 0.001", "wear.fcl", fast),
                500)
            .failures(),
        YEAR,
        0.002);
  }

  @Test
  void anInitialAgeIsSaidToMatterOnlyWithDiscounting() throws IOException {
    String old =
        WEIBULL
                .formatted(1000, "renews: true", "")
                .replace("    actions:", "    initial_age: 500\n    actions:")
            + "histories: 100\n";
    assertThat(json(old, "evaluate").get("warnings").toString()).contains("initial_age");
    assertThat(json(old + "discount_rate: 0.05", "evaluate").get("warnings")).isEmpty();
  }

  @Test
  void whatHasNoMeaningInALongRunIsRefused() {
    assertThatThrownBy(() -> Studies.load(FUZZY.formatted("time"), "wear.fcl", RULES))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("study.yaml:2:", "time", "long_run");
    assertThatThrownBy(
            () ->
                Studies.load(
                    FUZZY.formatted("load") + "conditions: {load: {file: load.csv, column: load}}",
                    "wear.fcl",
                    RULES,
                    "load.csv",
                    "time,load\n0,1\n100,2\n"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("study.yaml:3:", "repeat: true");
    assertThatThrownBy(
            () ->
                Studies.load(
                    WEIBULL.formatted(1000, "renews: true", "at_age: {age: 500, do: replace}")
                        + "search: {vary: {u.at_age.age: [400]}, limits: {unreliability: 0.1}}"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("study.yaml:8:", "unreliability");
  }

  private JsonNode json(String study, Object... words) throws IOException {
    Path file = Files.writeString(folder.resolve("study.yaml"), study);
    Object[] tail = {file, "--json", "--out", Files.createTempDirectory(folder, "out")};
    return Cli.run(Stream.concat(Stream.of(words), Stream.of(tail)).toArray()).done().json();
  }

  /** Over any mission, the failures under minimal repair are cheap enough to let them come. */
  @Test
  void aCostThatGrowsWithoutEndIsSaidToAndNeverWins() throws IOException {
    String study =
        WEIBULL.formatted(10_000, "age_factor: 1", "").replace("5000", "1e-6")
            + "histories: 200\nsearch: {vary: {u.every: [never, {period: 9000, do: replace}]}}";
    JsonNode both =
        json(
            study.replace("{now:", "{renew: {u: {every: {period: 9000, do: replace}}}, now:"),
            "evaluate");
    assertThat(both.get("warnings").toString()).contains("without end");
    assertThat(both.at("/differences/0/total_cost/mean").isNull()).isTrue();
    assertThat(Path.of(both.at("/run/folder").asText(), "policies.csv"))
        .content()
        .contains("now,0,0,grows without end,,");
    JsonNode found = json(study, "optimise");
    assertThat(found.get("verdict").asText()).isEqualTo("change");
    assertThat(found.at("/recommended/total_cost/mean").asDouble())
        .isCloseTo(1000 * YEAR / 9000, withinPercentage(0.01));
  }

  /** With d = ln(1 + r), the equivalent annual cost is 100 Γ(2.2) / d^0.2, and Γ(2.2) is 1.1018. */
  @Test
  void aDiscountedCostIsFiniteThoughTheFailuresGrow() throws IOException {
    JsonNode found =
        json(
            """
            mission: long_run
            histories: 300
            discount_rate: 0.08
            components:
              frame:
                failure_modes: {wear: {model: weibull, scale: 1 year, shape: 1.2}}
                actions: {replace: {cost: 5000, renews: true}}
                on_failure: {cost: 100, age_factor: 1}
            policies: {today: {}}
            search: {vary: {frame.every.period: [5 years, 10 years, never], frame.every.do: [replace]}}
            """,
            "optimise");
    assertThat(found.get("verdict").asText()).isEqualTo("keep");
    assertThat(found.at("/recommended/total_cost/mean").asDouble())
        .isCloseTo(110.18 / Math.pow(Math.log(1.08), 0.2), withinPercentage(3));
    assertThat(found.at("/recommended/failures/trend").asText()).isEqualTo("growing");
    assertThat(found.at("/recommended/unavailability").has("trend")).isFalse();
    assertThat(found.get("warnings").toString()).contains("frame");
    assertThat(found.at("/advice/as_good/0/no_effect").asBoolean()).isTrue();
  }

  @Test
  void aComponentThatIsNeverRepairedIsNamed() throws IOException {
    assertThat(
            json(
                    "{mission: long_run, histories: 100, components: {fuse: {failure_modes: {m:"
                        + " {model: exponential, rate: 0.001}}}}}",
                    "evaluate")
                .get("warnings")
                .toString())
        .contains("fuse", "on_failure")
        .doesNotContain("step");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "evaluate",
        "optimise",
        "sensitivity",
        "sweep --vary u.at_age.age=400,600",
        "trace",
        "hazard"
      })
  void everyCommandSaysThatItsFiguresAreForAYear(String command) throws IOException {
    String study =
        WEIBULL.formatted(1000, "renews: true", "at_age: {age: 900, do: replace}")
            + "histories: 200\nsearch: {vary: {u.at_age.age: [400, 500, 600]}}";
    JsonNode result = json(study, (Object[]) command.split(" "));
    assertThat(result.get("long_run").asBoolean()).isTrue();
    assertThat(result.get("mission").asDouble()).isEqualTo(YEAR);
    result
        .path("policies")
        .forEach(policy -> assertThat(policy.get("unreliability").isNull()).isTrue());
  }
}
