package dev.fettle.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
