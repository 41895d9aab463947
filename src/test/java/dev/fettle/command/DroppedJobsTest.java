package dev.fettle.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DroppedJobsTest {
  /** Twenty inspections, of which those that fall with a renewal are dropped. */
  private static JsonNode evaluate(Path folder, int renewalPeriod) throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
            mission: 2050
            components: {u: {failure_modes: {m: {model: exponential, rate: 0}}, inspection: {}, actions: {swap: {renews: true, duration: 1}}}}
            policies: {p: {u: {inspect_every: 100, every: {period: PERIOD, do: swap}}}}
            """
                .replace("PERIOD", "" + renewalPeriod));
    return Cli.run("evaluate", study, "--histories", 30, "--json", "--out", folder.resolve("out"))
        .done()
        .json();
  }

  /** The part fails at an age of 150 h. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "every: 400 h | waits_for: shutdown | at_age: 100 h | before an earlier shutdown",
        "every: 100 h | waits_for: shutdown | every: 30 h | the period of the shutdowns",
        "at: [100 h] | waits_for: shutdown | at_age: 90 h | none is left in the mission",
        "every: 400 h | delay: 80 h | at_age: 100 h | shorten the delay",
      })
  void theAdviceFitsWhatTheJobWaitsFor(
      String shutdowns, String wait, String when, String advice, @TempDir Path folder)
      throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
            mission: 2050 h
            shutdowns: {%s, lasts: 5 h}
            components:
              u:
                failure_modes: {m: {model: stages, states: {a: {lasts: 100 h}, b: {lasts: 50 h}}}}
                actions: {swap: {renews: true, %s}}
                on_failure: {cost: 1}
            policies: {p: {u: {tasks: {t: {do: swap, %s}}}}}
            """
                .formatted(shutdowns, wait, when));
    JsonNode result =
        Cli.run("evaluate", study, "--histories", 30, "--json", "--out", folder.resolve("out"))
            .done()
            .json();
    assertThat(result.get("warnings").toString()).contains(advice).doesNotContain("anyway");
  }

  @Test
  void aTenthDroppedIsCountedWithoutAWarning(@TempDir Path folder) throws IOException {
    assertThat(evaluate(folder, 1000).get("warnings").toString()).doesNotContain("dropped");
    assertThat(Files.readAllLines(folder.resolve("out/planned_jobs.csv")))
        .contains("p,u,inspection,inspection,20,18,0,2,0");
  }

  @Test
  void moreThanATenthDroppedIsWarnedOfWithItsReason(@TempDir Path folder) throws IOException {
    JsonNode result = evaluate(folder, 400);
    assertThat(result.get("warnings").toString())
        .contains("25% of the inspections", "being renewed anyway");
    assertThat(result.at("/policies/0/planned_jobs/1/dropped_because/renewed").asInt())
        .isEqualTo(5);
  }
}
