package dev.fettle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.testing.Cli;
import dev.fettle.testing.Studies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  @TempDir Path folder;

  @Test
  void evaluateWritesAWholeResult() throws IOException {
    Cli run =
        Cli.run(
                "evaluate",
                Studies.SEALS,
                "--histories",
                200,
                "--seed",
                5,
                "--json",
                "--out",
                folder)
            .done();
    assertThat(Files.readString(folder.resolve("result.json"))).isEqualTo(run.out());
    assertThat(run.json().at("/run/folder").asText()).isEqualTo(folder.toString());
    assertThat(run.json().at("/policies/0/total_cost/standard_error").asDouble()).isPositive();
    assertThat(folder.resolve("policies.csv"))
        .content()
        .startsWith("policy,unavailability,unavailability_standard_error");
    JsonNode copy =
        Cli.run(
                "evaluate",
                folder.resolve("inputs").resolve(Studies.SEALS),
                "--histories",
                200,
                "--seed",
                5,
                "--json",
                "--out",
                folder.resolve("again"))
            .done()
            .json();
    assertThat(copy.get("policies")).isEqualTo(run.json().get("policies"));
  }

  @Test
  void theSummaryEndsWithTheReport() {
    // The seal case was fitted to turn medium at 12,600 h; see docs/seal-case.md.
    assertThat(Cli.run("trace", Studies.SEALS, "--out", folder).done().out())
        .contains("12,600  seals      contact_fatigue turns medium")
        .endsWith("Report: " + folder.resolve("report.html") + System.lineSeparator());
  }

  @Test
  void aSweepMakesAGridInOrder() {
    JsonNode points =
        Cli.run(
                "sweep",
                Studies.SEALS,
                "--histories",
                100,
                "--vary",
                "seals.inspect_every=1 month:2 months:1 month",
                "--vary",
                "seals.at_age=never,{age: 9000, do: replace}",
                "--json",
                "--out",
                folder)
            .done()
            .json()
            .get("policies");
    assertThat(points.findValues("seals.inspect_every"))
        .extracting(JsonNode::asInt)
        .containsExactly(730, 730, 1460, 1460);
    assertThat(points.findValuesAsText("seals.at_age"))
        .startsWith("never", "{age: 9000, do: replace}");
  }

  @Test
  void unmetLimitsGiveStatus1AndNameTheClosest() {
    Cli run =
        Cli.run(
            "optimize",
            Studies.SEALS,
            "--histories",
            100,
            "--evaluations",
            30,
            "--set",
            "search.limits.unavailability=1e-6",
            "--out",
            folder);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("No policy meets the limits", "above its limit of 0.0001%");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "evalute | Did you mean \"evaluate\"?",
        "evaluate | STUDY",
        "evaluate policies/feed-pump-seal.yaml | Did you mean \"feed-pump-seals.yaml\"?",
        "evaluate @ --histores 5 | Did you mean \"--histories\"?",
        "evaluate @ --histories many | many",
        "evaluate @ --threads 0 | --threads: give a number from 1",
        "evaluate @ --set mission | write PATH=VALUE",
        "evaluate @ --out policies | no run overwrites another",
        "evaluate @ --out pom.xml/below | cannot write the result here",
        "sweep @ --vary seals.inspect_every=5:1:1 | must be 5 or more",
        "sweep @ --vary seals.inspect_every=0:10:5 | must be above 0",
        "optimise @ --method best | genetic",
        "optimise @ --time-limit soon | --time-limit",
        "trace @ --history 0 | numbered from 1"
      })
  void badUsageGivesStatus2AndAPlainMessage(String line, String message) {
    Cli run = Cli.run((Object[]) line.replace("@", Studies.SEALS.toString()).split(" "));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message).doesNotContain("Exception");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void everyCommandHasHelpWithAnExample() {
    assertThat(Main.commandLine("").getSubcommands().keySet())
        .allSatisfy(
            name ->
                assertThat(Cli.run(name, "--help").done().out())
                    .contains("Usage: fettle", "Example"));
  }
}
