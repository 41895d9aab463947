package dev.fettle.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.Fettle;
import dev.fettle.Result;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.Limit;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.testing.Cli;
import dev.fettle.testing.Studies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With no event in n histories, the 95% bound on its chance is -ln(0.05) / n, about 3 / n. */
@Tag("slow")
class LimitsTest {
  /** Its proof tests are outages of no length. No history sees it fail, or can force it to. */
  private static final String SAFETY =
      """
      mission: 10000
      histories: 1000
      components:
        u:
          failure_modes: {m: {model: stages, states: {s: {lasts: 1e9}}, hidden: true}}
          inspection: {cost: 1}
          on_failure: {cost: 5}
      policies: {now: {u: {inspect_every: 2000}}}
      search: {vary: {u.inspect_every: [2000, 4000]}, limits: {unavailability: 1e-4}}
      """;

  /** A period T gives a Poisson number of failures with the mean T / 50. */
  private static final String PERIODIC =
      """
      mission: 20000
      histories: 400
      outage_cost: 0.001
      components:
        u:
          failure_modes: {m: {model: weibull, scale: 1000, shape: 2}}
          actions: {replace: {cost: 900, renews: true}}
          on_failure: {cost: 1, age_factor: 1}
      policies: {now: {u: {every: {period: 250, do: replace}}}}
      search: {vary: {u.every.period: [250, 500]}}
      """;

  @TempDir Path folder;

  private Path write(String study) throws IOException {
    return Files.writeString(folder.resolve("study.yaml"), study);
  }

  private Result optimise(String study, String... overrides) throws IOException {
    return Fettle.load(write(study), overrides).optimise();
  }

  @Test
  void aRareFigureMeetsItsLimitOnlyWithTheHistoriesThatTheRemedyNames() throws IOException {
    Result few = optimise(SAFETY);
    assertThat(few.succeeded()).isFalse();
    assertThat(few.recommended()).isEmpty();
    assertThat(few.summary())
        .contains(
            "No policy is shown to meet the limits",
            "Unavailability is < 0.3%",
            "About 31,000 histories would show that it is met")
        .doesNotContain("within its limit", "above its limit");
    assertThat(few.warnings()).anyMatch(warning -> warning.contains("About 31,000 histories"));
    assertThat(optimise(SAFETY, "histories=31000").summary())
        .contains("Change to the policy below", "within its limit of 0.01%");
  }

  @Test
  void shortPlannedStopsDoNotHideThatFailuresAreRare() throws IOException {
    Result result = optimise(SAFETY, "components.u.inspection.duration=1 min");
    assertThat(result.recommended()).isEmpty();
    assertThat(result.summary()).contains("rare failures could bring it to 0.3%");
  }

  @Test
  void onlyAFigureThatIsZeroByDesignMeetsALimitOfZero() throws IOException {
    assertThat(optimise(PERIODIC, "search.limits={unavailability: 0}").summary())
        .contains("Unavailability is 0%, within its limit of 0%");
    assertThat(optimise(SAFETY, "search.limits={planned_unavailability: 0}").succeeded()).isTrue();
    assertThat(optimise(SAFETY, "search.limits={failures: 0}").summary())
        .contains("No number of histories can show that it is exactly 0");
  }

  /** Nothing fails in these histories, so only the study can tell what is possible. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          on_failure: {}                        |                                                      | false | false
          on_failure: {duration: 1}             |                                                      | false | true
          initial_age: 0                        |                                                      | false | true
          on_failure: {uses: s}                 | spares: {s: {stock: 1, lead_time: 5}}                | false | true
          on_failure: {uses: s}                 | spares: {s: {stock: 1, lead_time: 0}}                | false | false
          on_failure: {}                        | policies: {p: {a: {at_age: {age: 500, do: stop}}}}   | true  | false
          on_failure: {}                        | policies: {p: {a: {every: {period: 500, do: stop}}}} | false | false
          on_failure: {}                        | policies: {p: {a: {at_age: {age: 500, do: live}}}}   | false | true
          """)
  void downtimeIsRareIfAJobOrAWaitCanTakeTime(
      String repair, String more, boolean planned, boolean unplanned) {
    PolicyResult result =
        Studies.evaluate(
            "mission: 100\n"
                + "components: {a: {failure_modes: {m: {model: stages, states: {s: {lasts: 1e9}}}},"
                + " actions: {stop: {duration: 1, renews: true}, live: {duration: 1, online: true,"
                + " renews: true}}, "
                + repair
                + "}}\n"
                + (more == null ? "" : more),
            100);
    assertThat(result.plannedUnavailability().rare() != null).isEqualTo(planned);
    assertThat(result.unplannedUnavailability().rare() != null).isEqualTo(unplanned);
    assertThat(result.unavailability().rare() != null).isEqualTo(planned || unplanned);
  }

  @Test
  void workOnOneOfARedundantPairStopsNothingByDesign() {
    PolicyResult result =
        Studies.evaluate(
            """
            mission: 100
            components:
              a: {failure_modes: {m: {model: stages, states: {s: {lasts: 1e9}}}}, inspection: {duration: 1}, on_failure: {duration: 1}}
              b: {like: a}
            system: {down_when: {all: [a, b]}}
            policies: {p: {a: {inspect_every: 10}}}
            """,
            100);
    assertThat(result.plannedUnavailability().rare()).isNull();
    assertThat(result.unavailability().rare()).isNotNull();
  }

  @Test
  void aCostThatNoHistoryHadIsBoundedByTheDearestJob() {
    PolicyResult result =
        Studies.evaluate(SAFETY.replace("{u: {inspect_every: 2000}}", "{}"), 1000);
    assertThat(result.maintenanceCost().upperBound())
        .isCloseTo(5 * -Math.log(0.05) / 1000, within(1e-8));
  }

  /** The one-sided 95% limits on a Poisson mean with 5 seen are 1.970 and 10.513 (Garwood). */
  @ParameterizedTest
  @CsvSource({"1.96, MISSED", "1.98, UNDECIDED", "10.51, UNDECIDED", "10.52, MET"})
  void aRareFigureIsUndecidedBetweenItsBounds(double most, Limit.Standing expected) {
    Estimated five = new Estimated(5, 2.2, null, new Estimated.Rare(5, Estimated.Rare.most(5)));
    assertThat(new Limit(Figure.FAILURES, most).standing(figure -> five)).isEqualTo(expected);
  }

  /** Ten failures have a standard error of at most 0.16 in 400 histories. */
  @Test
  void aCommonFigureWithinNoiseOfItsLimitIsPassedOverWithAWord() throws IOException {
    double mean =
        Fettle.load(write(PERIODIC), "u.every.period=500")
            .evaluate()
            .policies()
            .get(0)
            .failures()
            .mean();
    Result near = optimise(PERIODIC, "search.limits={failures: " + (mean + 0.1) + "}");
    assertThat(near.recommended().orElseThrow().decisions()).containsEntry("u.every.period", 250.0);
    assertThat(near.warnings())
        .anyMatch(
            warning ->
                warning.matches(
                    ".*may meet the limits too.*every 500 h.*About [2-5],\\d00 histories.*"));
    assertThat(
            optimise(PERIODIC, "search.limits={failures: " + (mean + 0.4) + "}")
                .recommended()
                .orElseThrow()
                .decisions())
        .containsEntry("u.every.period", 500.0);
  }

  /**
   * The chance of a failure is about T / 50,000, so the limit allows periods up to 500 h. A first
   * look of 100 histories cannot show that for any period, and 4,000 can up to about 350 h.
   */
  @ParameterizedTest
  @CsvSource({"1", "2", "3"})
  void aRaceKeepsThePoliciesThatOnlyAllTheHistoriesCanClear(int seed) throws IOException {
    Result result =
        optimise(
            PERIODIC,
            "seed=" + seed,
            "histories=4000",
            "mission=2000",
            "step=500",
            "u.every.period=50",
            "components.u.failure_modes.m.scale=10000",
            "search.vary={u.every.period: {from: 50, to: 2000, step: 10}}",
            "search.limits={unreliability: 0.01}");
    assertThat((Double) result.recommended().orElseThrow().decisions().get("u.every.period"))
        .isBetween(200.0, 520.0);
  }

  /** Four tests at 1.2 cost more than the other policy, whose bound is 3 / 4,000 at best. */
  @ParameterizedTest
  @CsvSource({"1e-4, false", "1e-3, true"})
  void sensitivityPrefersOnlyAPolicyThatIsShownToMeetTheLimits(double limit, boolean named)
      throws IOException {
    JsonNode result =
        Cli.run(
                "sensitivity",
                write(SAFETY),
                "--policy",
                "now",
                "--histories",
                4000,
                "--set",
                "search.limits.unavailability=" + limit,
                "--set",
                "components.u.actions={new: {cost: 4.4, renews: true}}",
                "--set",
                "policies.other={u: {every: {period: 6000, do: new}}}",
                "--json",
                "--out",
                folder.resolve("out"))
            .done()
            .json();
    assertThat(!result.findValues("better").isEmpty()).isEqualTo(named);
  }

  @Test
  void aBudgetBuysNoPolicyThatIsNotShownToMeetTheLimits() throws IOException {
    Path assets = Files.writeString(folder.resolve("assets.csv"), "asset,mission\na,10000\n");
    Cli run =
        Cli.run(
            "fleet",
            write(SAFETY),
            assets,
            "--budget",
            100,
            "--json",
            "--out",
            folder.resolve("out"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.json().at("/plan/0/meets_limits").asBoolean(true)).isFalse();
    assertThat(run.json().at("/assets/0/options")).hasSize(1);
    assertThat(run.json().at("/plan/0/warnings").toString()).contains("About 31,000 histories");
  }
}
