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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds what may have happened before today against closed forms. */
@Tag("slow")
class PastOfComponentsTest {
  private static final String VALVE =
      """
      mission: 5000
      downtime_cost: 10
      components:
        a:
          failure_modes: {stuck: {model: exponential, rate: 2e-4, hidden: true}}
          inspections: {proof: {cost: 20}}
          on_failure: {cost: 0}
      policies:
        today: {a: {tasks: {test: {do: proof, every: 1000}}}}
      """;

  private static final String PAIR =
      """
      mission: 0.01 h
      components:
        a: {failure_modes: {stuck: {model: exponential, rate: 2e-4, hidden: true, last_tested: 2000}}}
        b: {like: a}
      system: {down_when: {all: [a, b]}}
      """;

  private static final String STAGES =
      """
      mission: 5000
      components:
        a:
          failure_modes: {wear: {model: stages, states: {sound: {lasts: %s}, worn: {lasts: 1000}}}}
          initial_age: 3000
          on_failure: {cost: 100}
      """;

  @TempDir Path folder;
  private int runs;

  private Cli run(String command, String study, String settings, Object... more)
      throws IOException {
    Path file = Files.writeString(folder.resolve("study.yaml"), study);
    List<Object> words = new ArrayList<>(List.of(command, file));
    words.addAll(List.of(more));
    words.addAll(List.of("--json", "--histories", 20_000, "--out", folder.resolve("out" + runs++)));
    for (String setting : settings.split(";", -1)) {
      String whole = setting.strip().replace("M.", "components.a.failure_modes.stuck.");
      words.addAll(whole.isEmpty() ? List.of() : List.of("--set", whole));
    }
    return Cli.run(words.toArray());
  }

  private static void assertNear(JsonNode estimate, double exact) {
    double error = estimate.required("standard_error").asDouble();
    assertThat(error).isLessThanOrEqualTo(0.06 * Math.abs(exact));
    assertThat(estimate.get("mean").asDouble()).isCloseTo(exact, within(4 * error + 1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "a.tasks.test.first=400, 600, 400",
    "M.last_tested=300, 300, 700",
    "M.last_tested=3000; a.tasks.test.first=500, 3000, 500",
    "M.last_tested=3000; a.tasks.test.first=500; components.a.initial_age=800, 800, 500",
    "M.last_tested=2500, 2500, 1000",
    "a.tasks.test.first=0, 1000, 1000"
  })
  void aProofTestSavesTheDowntimeUntilTheNext(String settings, double untested, double next)
      throws IOException {
    JsonNode result = run("advise", VALVE, settings).done().json();
    double failed = 1 - Math.exp(-2e-4 * untested);
    assertThat(result.get("work_list")).hasSize(1);
    assertThat(result.at("/work_list/0/work/when").asText()).isEqualTo("now");
    assertNear(
        result.at("/work_list/0/saving"), 10 * failed * (1 - Math.exp(-2e-4 * next)) / 2e-4 - 20);
  }

  @Test
  void aProofTestThatIsDueIsNeverSkipped() throws IOException {
    JsonNode result = run("advise", VALVE, "M.last_tested=2500; downtime_cost=0").done().json();
    assertThat(result.at("/work_list/0/work/when").asText()).isEqualTo("now");
    assertThat(result.at("/work_list/0/saving/mean").asDouble()).isCloseTo(-20, within(0.01));
    assertThat(result.get("warnings").toString()).contains("downtime has no price");
  }

  /** Each has the cumulative hazard 0.4. The values solve the Markov chain of the pair. */
  @ParameterizedTest
  @CsvSource({"0, 1", "0.3, 1", "0, 3", "0.3, 3"})
  void commonCausesAndSharedLoadsActBeforeTheStart(double beta, double pace) throws IOException {
    String settings =
        "system.shared_loads={duty: {of: [a, b], pace: [1, %s]}}".formatted(pace)
            + (beta > 0 ? "; system.common_causes={make: {of: [a, b], beta: 0.3}}" : "");
    double none = Math.exp(-0.4 * (2 - beta));
    double one = 2 * (1 - beta) * (none - Math.exp(-0.4 * pace)) / (pace - 2 + beta);
    assertNear(
        run("evaluate", PAIR, settings).done().json().findValue("unavailability"), 1 - none - one);
  }

  @Test
  void theUntestedHoursAreTheLastOfItsAge() throws IOException {
    String study = PAIR.replace("exponential, rate: 2e-4", "weibull, scale: 5000, shape: 2");
    double each = 1 - Math.exp(-(1 - 0.36));
    assertNear(
        run("evaluate", study, "components.a.initial_age=5000")
            .done()
            .json()
            .findValue("unavailability"),
        each * each);
  }

  @Test
  void onlyAHiddenModeHasALastTest() throws IOException {
    Cli run = run("evaluate", PAIR, "M.hidden=false");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out() + run.err()).contains("only a hidden mode");
  }

  @ParameterizedTest
  @CsvSource({"last test (days), 25, 400", "a next test (h), 50, 50", "next inspection, 50, 50"})
  void aTableSaysWhenTestsWereAndAre(String header, String cell, double next) throws IOException {
    Path table = Files.writeString(folder.resolve("t.csv"), "asset," + header + "\nx," + cell);
    JsonNode result = run("advise", VALVE, "", table).done().json();
    assertThat(result.at("/components/0/next_job/time").asDouble()).isEqualTo(next);
  }

  /** The part fails 1,000 h after it stops being sound, which was at most 1,000 h ago. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        // 4000 (0.75^3 + ln 2)^(1/3) - 2000
        "{weibull: {scale: 4000, shape: 3}} | components.a.initial_state=sound | 2147.8",
        "{uniform: {min: 0, max: 4000}}     | components.a.initial_state=sound | 1500",
        // -1000 ln((1 + 1/e) / 2)
        "{exponential: {mean: 1000}}        | components.a.initial_state=worn  | 379.9",
        "{exponential: {mean: 1000}}        | ''                               | 693.1",
        "2600                               | ''                               | 600"
      })
  void stagesHaveRunForTheWholeAge(String sound, String finding, double median) throws IOException {
    JsonNode result = run("advise", STAGES.formatted(sound), finding).done().json();
    assertThat(result.at("/components/0/remaining_life/p50").asDouble())
        .isCloseTo(median, within(0.04 * median));
    assertThat(result.get("warnings").toString()).doesNotContain("do not follow the age");
  }

  @Test
  void anAgeThatTheStagesRuleOutIsPointedOut() throws IOException {
    JsonNode result = run("advise", STAGES.formatted("500"), "").done().json();
    assertThat(result.get("assumptions").toString()).contains("allow no part of that age");
  }

  @Test
  void aJobThatWaitsHasTheRiskOfItsWait() throws IOException {
    String study =
        """
        mission: 5000
        downtime_cost: 100
        shutdowns: {every: 2000, lasts: 10, first: 300}
        components:
          a:
            failure_modes: {wear: {model: weibull, scale: 3000, shape: 2}}
            initial_age: 1500
            actions: {replace: {cost: 10, duration: 10, renews: true}}
            on_failure: {cost: 1500}
        policies:
          today: {a: {at_age: {age: 1500, do: replace}}}
        """;
    JsonNode entry = run("advise", study, "").done().json().at("/work_list/0");
    assertThat(entry.at("/work/when").asText()).isEqualTo("shutdown");
    assertNear(entry.get("failure_chance"), 1 - Math.exp(0.25 - 0.36));
  }
}
