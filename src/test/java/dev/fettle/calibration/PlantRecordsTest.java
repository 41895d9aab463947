package dev.fettle.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fettle.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Records and studies as a plant keeps them. Every life here ends before the state changes. */
class PlantRecordsTest {
  private static final String STUDY = KnownRules.plain(1e-4, 5e-4, 2e-3).yaml();
  private static final String TWO_MODES = STUDY + "      rust: {model: exponential, rate: 1e-4}\n";
  private static final String LIVES = "time (h),event,load\n200,1,30\n300,1,80\n500,0,50\n";

  @TempDir Path folder;
  private String rules = KnownRules.FCL;
  private int runs;

  private Cli calibrate(String study, String records, Object... flags) throws IOException {
    Files.writeString(folder.resolve("wear.fcl"), rules);
    List<Object> arguments = new ArrayList<>();
    arguments.add("calibrate");
    arguments.add(Files.writeString(folder.resolve("study.yaml"), study));
    arguments.add(Files.writeString(folder.resolve("lives.csv"), records));
    arguments.addAll(List.of(flags));
    runs++;
    arguments.addAll(List.of("--out", out()));
    return Cli.run(arguments.toArray());
  }

  private Path out() {
    return folder.resolve("out" + runs);
  }

  private JsonNode json() throws IOException {
    return new ObjectMapper().readTree(out().resolve("result.json").toFile());
  }

  private void assertRateOfGood(int failures) throws IOException {
    assertThat(json().at("/states/0/rate").asDouble())
        .isCloseTo((2.0 + failures) / (2 / 1e-4 + 1000), within(1e-9));
  }

  private static String withModes(String first, String second) {
    return "time (h),event,load,failure_mode\n200,1,30,%s\n300,1,80,%s\n500,0,50,\n"
        .formatted(first, second);
  }

  @Test
  void failuresThatAreAllOfAnotherModeAreSuspensions() throws IOException {
    assertThat(calibrate(TWO_MODES, withModes("rust", "Rust")).err()).contains("no failure was by");
    assertRateOfGood(0);
  }

  @Test
  void failuresOfNoKnownModeAreNamed() throws IOException {
    assertThat(calibrate(TWO_MODES, withModes("wear", "waer")).err()).contains("\"waer\" (1)");
    assertRateOfGood(1);
    assertThat(calibrate(STUDY, withModes("erosion", "erosion")).err()).contains("\"erosion\" (2)");
    assertRateOfGood(2);
  }

  @Test
  void aFlagNamesTheColumnOfACondition() throws IOException {
    String records = "time (h),event,Duty\n2000,1,90\n";
    for (String flag : List.of("load=Duty", "conditions.load=Duty")) {
      calibrate(STUDY, records, "--column", flag);
      // Under a heavy load, the unit is good until the grid point at 1,050 h, and then bad.
      assertThat(json().at("/as_written/expected_failures").asDouble())
          .isCloseTo(1050 * 1e-4 + 950 * 2e-3, within(1e-9));
    }
  }

  @Test
  void rowsOfOtherPartsRaiseNoDoubt() throws IOException {
    String records =
        "part,time (h),event,load\nseal,400,1,30\nseal,600,0,50\nfan,70,1,\nfan,9,1,9999\n";
    assertThat(calibrate(STUDY, records, "--part", "seal").err()).doesNotContain("\"load\"");
    assertRateOfGood(1);
  }

  @Test
  void aPhysicalBaseIsNotGivenFahrenheit() throws IOException {
    String study =
        STUDY.replace("{load: 50}", "{load: 50, heat: 90}")
            + "        base: {model: insulation, life: 1000 h, at_temperature: 90, shape: 1,"
            + " temperature: heat}\n";
    assertThat(calibrate(study, "time (h),event,heat (°F)\n500,1,194\n").err())
        .contains("takes °C");
    calibrate(study, "time (h),event,heat (°C)\n500,1,100\n");
    assertThat(json().at("/as_written/expected_failures").asDouble())
        .isCloseTo(1e-4 * 500 / 500, within(1e-12));
  }

  @Test
  void aPointStaysInItsRangeThoughItsNeighbourIsOutside() throws IOException {
    rules =
        rules
            .replace("age : REAL;", "age : REAL; RANGE := (0 .. 4000);")
            .replace("young := (0, 1)", "young := (-2010, 0) (0, 1)");
    calibrate(STUDY, LIVES + "60,1,80\n90,1,80\n120,1,90\n", "--fit", "terms");
    assertThat(json().findParents("input"))
        .filteredOn(point -> point.has("low") && point.get("as_written").asDouble() >= 0)
        .isNotEmpty()
        .allMatch(
            point ->
                point.get("input").asText().equals("load") || point.get("low").asDouble() >= 0);
  }

  @Test
  void aStateThatTheCalibratedRulesLeaveIsNotCalledUnreached() throws IOException {
    String records = "time (h),event,load,count\n300,1,30,40\n1500,0,30,1\n";
    assertThat(calibrate(STUDY, records, "--fit", "rules").out())
        .contains("no life spends any time in the state \"good\"")
        .doesNotContain("No life reached the state \"good\"");
  }

  @Test
  void theEffectOnThePolicyLeavesOutTheDoubtThatIsReplaced() throws IOException {
    calibrate(STUDY, LIVES, "--histories", 400);
    JsonNode plain = json().at("/today/as_written/failures");
    calibrate(
        STUDY
            + "uncertain: {components.unit.failure_modes.wear.states.good: {uniform: {min: 0.01,"
            + " max: 0.02}}}\n",
        LIVES,
        "--histories",
        400);
    assertThat(plain.isMissingNode()).isFalse();
    assertThat(json().at("/today/as_written/failures")).isEqualTo(plain);
  }

  @Test
  void warnsOfCalibratingTwiceAndOfPoliciesThatSetARate() throws IOException {
    String policy =
        "policies: {coated: {set: {components.unit.failure_modes.wear.states.bad: 1e-3}}}\n";
    assertThat(calibrate(STUDY + policy, LIVES).err())
        .contains("the policy \"coated\" sets its own values")
        .doesNotContain("calibrated before");
    Path again = out().resolve("calibrated.yaml");
    assertThat(
            Cli.run(
                    "calibrate",
                    again,
                    folder.resolve("lives.csv"),
                    "--out",
                    folder.resolve("again"))
                .err())
        .contains("calibrated before");
  }

  /** Both histories of a scenario vary far more than the scenarios, which are all but equal. */
  @Test
  void scenariosThatNoiseHidesGetNoBandOfNoWidth() throws IOException {
    calibrate(STUDY + "    on_failure: {cost: 100}\n", LIVES, "--trust", "1e8");
    List<String> reports = new ArrayList<>();
    for (int seed = 1; seed <= 3; seed++) {
      Path study = out().resolve("calibrated.yaml");
      reports.add(
          Cli.run("evaluate", study, "--seed", seed, "--out", folder.resolve("e" + seed)).out());
    }
    assertThat(reports)
        .anyMatch(report -> report.contains("the histories are too few to show"))
        .noneMatch(report -> report.matches("(?s).*is from (\\S+) to \\1\\R.*"));
  }
}
