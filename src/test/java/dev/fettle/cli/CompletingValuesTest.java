package dev.fettle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.testing.Cli;
import dev.fettle.testing.Studies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A varied value or a fleet's column may give what --set leaves open. */
class CompletingValuesTest {
  private static final String HALF = " --set seals.at_age.do=replace";

  @TempDir Path folder;
  private int runs;

  private Cli run(String command, String flags, Object... files) {
    return Cli.run(
        Stream.of(
                Stream.of(command, Studies.SEALS),
                Stream.of(files),
                Stream.of(flags.strip().split(" ")),
                Stream.of("--histories", 100, "--json", "--out", folder.resolve("run" + ++runs)))
            .flatMap(words -> words)
            .toArray());
  }

  private JsonNode costAt(int age) {
    return run("evaluate", HALF + " --set seals.at_age.age=" + age)
        .done()
        .json()
        .at("/policies/0/total_cost");
  }

  @Test
  void eachPointOfASweepIsThePolicyWithBothValuesSet() {
    JsonNode sweep = run("sweep", HALF + " --vary seals.at_age.age=5000,7000").done().json();
    assertThat(sweep.at("/policies/0/total_cost/mean")).isEqualTo(costAt(5000).get("mean"));
    assertThat(sweep.at("/policies/1/total_cost/mean")).isEqualTo(costAt(7000).get("mean"));
    assertThat(
            run("sweep", "--set seals.at_age.age=7000 --vary seals.at_age.do=repair,replace")
                .done()
                .json()
                .at("/policies/1/total_cost/mean"))
        .isEqualTo(costAt(7000).get("mean"));
  }

  @Test
  void hazardTakesThemToo() {
    assertThat(
            run("hazard", HALF + " --vary seals.at_age.age=5000,7000")
                .done()
                .json()
                .get("components"))
        .hasSize(2);
  }

  @Test
  void whatNothingCompletesIsStillRefused() {
    for (Cli run :
        new Cli[] {
          run("evaluate", HALF), run("sweep", HALF + " --vary seals.inspect_every=1000,2000")
        }) {
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("\"age\"");
    }
  }

  @Test
  void aSearchComparesWithThePolicyWithoutTheUnfinishedJob() {
    Cli search = run("optimise", HALF + " --evaluations 30").done();
    Path recommended = folder.resolve("run1/recommended.yaml");
    assertThat(search.err()).contains("without this job");
    assertThat(search.json().at("/baselines/0/total_cost/mean"))
        .isEqualTo(
            run("evaluate", "--policy paper").done().json().at("/policies/0/total_cost/mean"));
    Cli.run("evaluate", recommended, "--histories", 100, "--out", folder.resolve("again")).done();
  }

  @Test
  void aFleetsColumnCompletesThePolicyOfEachAssetThatHasAValue() throws IOException {
    Path assets =
        Files.writeString(
            folder.resolve("assets.csv"),
            "asset,seals.every.period,downtime_cost\nnone,,7\nnorth,9000,7\n");
    JsonNode fleet = run("fleet", "--set seals.every.do=replace --evaluations 30", assets).json();
    assertThat(fleet.at("/assets/0/error").asText()).contains("\"period\"");
    JsonNode alone =
        run(
                "evaluate",
                "--set seals.every.do=replace --set seals.every.period=9000 --set downtime_cost=7")
            .done()
            .json();
    assertThat(fleet.at("/assets/1/baselines/0/total_cost/mean").asDouble())
        .isEqualTo(alone.at("/policies/0/total_cost/mean").asDouble())
        .isPositive();
    assertThat(fleet.get("downtime_cost").asDouble())
        .as("the study's, not an asset's")
        .isNotEqualTo(7);
  }
}
