package dev.fettle.input.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.base.Problem;
import dev.fettle.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scales of temperature, percentages and codes for missing values. */
class RecordValuesTest {
  private static final String INSULATION =
      "{model: insulation, life: 20000 h, at_temperature: 20, temperature: t, shape: 1}";

  @TempDir Path folder;

  private Cli hazard(String record, String keys, String mode) throws IOException {
    Files.writeString(folder.resolve("log.csv"), record.replace("~", "\n"));
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
            mission: 1 year
            conditions:
              t: {file: log.csv, repeat: true, %s}
            components:
              motor: {failure_modes: {winding: %s}}
            """
                .formatted(keys, mode));
    return Cli.run("hazard", study, "--at", 2, "--json", "--out", folder.resolve("out"));
  }

  private static double cumulative(JsonNode result) {
    return result.at("/modes/0/points/0/cumulative_hazard").asDouble();
  }

  /**
   * An hour at 10 °C and one at 40 °C use up (0.5 + 4) / 20,000 of a life that is given at 20 °C.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,Temp~0,10~1,40 | column: Temp",
        "time,Temp (°F)~0,50~1,104 | column: Temp",
        "time,Temp~h,deg F~0,50~1,104 | column: Temp",
        "time,Temp [K]~0,283.15~1,313.15 | column: Temp",
        "time,temp_degF~0,50~1,104 | column: temp_degF",
        "time,TempF~0,50~1,104 | column: TempF",
        "time,Temp ℉~0,50~1,104 | column: Temp ℉",
        "time,\"Temp, Â°F (S/N: 12)\"~0,50~1,104 | column: \"Temp, Â°F (S/N: 12)\"",
        "time,Temp_E,Temp_F~0,1,10~1,1,40 | column: Temp_F",
        "time,Temp~0,50~1,104 | column: Temp, unit: °F",
        "time,Temp (°F)~0,10~1,40 | column: Temp, unit: C",
        "time,Temp (°F)~0,32~1,86 | column: Temp, offset: 10",
        "time,Temp (°F)~0,50~1,104 | column: Temp, scale: 0.555556, offset: -17.7778",
        "time,Temp (K)~0,283.15~1,313.15 | column: Temp, offset: -273.15"
      })
  void aModelThatTakesCelsiusGetsIt(String record, String keys) throws IOException {
    JsonNode result = hazard(record, keys, INSULATION).done().json();
    assertThat(cumulative(result)).isCloseTo(4.5 / 20_000, withinPercentage(0.01));
    assertThat(result.get("warnings")).isEmpty();
  }

  @Test
  void kelvinWithoutAHeaderIsDoubted() throws IOException {
    assertThat(hazard("time,Temp~0,283~1,293", "column: Temp", INSULATION).err())
        .contains("unit: K");
  }

  private Cli withRules(String record, String keys, int high) throws IOException {
    Files.writeString(
        folder.resolve("wear.fcl"),
        """
        FUNCTION_BLOCK wear
        VAR_INPUT t : REAL; END_VAR
        VAR_OUTPUT state : REAL; END_VAR
        FUZZIFY t TERM low := (0, 1) (HIGH, 0); TERM high := (0, 0) (HIGH, 1); END_FUZZIFY
        DEFUZZIFY state TERM good := 1e-5; TERM bad := 1e-3; METHOD : COGS; END_DEFUZZIFY
        RULEBLOCK rules
        RULE 1 : IF t IS low THEN state IS good;
        RULE 2 : IF t IS high THEN state IS bad;
        END_RULEBLOCK
        END_FUNCTION_BLOCK
        """
            .replace("HIGH", String.valueOf(high)));
    return hazard(record, keys, "{model: fuzzy, forward: wear.fcl}");
  }

  @ParameterizedTest
  @CsvSource({"Load,100", "Load (%),100", "Load,1"})
  void aPercentageIsReadOnTheScaleOfTheTerms(String header, int high) throws IOException {
    Cli run = withRules("time," + header + "~0,88%~1,88 %", "column: Load", high);
    assertThat(cumulative(run.done().json())).isCloseTo(2e-3, withinPercentage(0.01));
  }

  @Test
  void rulesGetATemperatureAsWrittenAndAnIdleUnitIsNamed() throws IOException {
    JsonNode result = withRules("time,T~0,86~1,86", "column: T, unit: °F", 100).done().json();
    assertThat(cumulative(result)).isCloseTo(2e-3, withinPercentage(0.01));
    assertThat(result.get("warnings").toString()).contains("has no effect");
  }

  private static SeriesReader.Rows read(String values, String keys) {
    List<String> cells = List.of(values.split(" "));
    return Records.read(
        IntStream.range(0, cells.size())
            .mapToObj(row -> row + "," + cells.get(row))
            .collect(Collectors.joining("~", "time,v~", "")),
        keys);
  }

  @ParameterizedTest
  @CsvSource({
    "20 21 999.9 19, missing: [999.9]",
    "20 21 -9999 19, missing: [-9999]",
    "650 2040 -200 900, missing: [-200]",
    "3.1 4.2 99.0 2.5, missing: [99]",
    "-5 -12 -99.9 3, missing: [-99.9]",
    "20 21 -32768 9999, 'missing: [-32768, 9999]'"
  })
  void aLikelyCodeIsNamedWithItsKeyAndLine(String values, String key) {
    assertThat(read(values, "").warnings())
        .singleElement()
        .extracting(Problem::headline)
        .asString()
        .contains("record.csv:4", key);
    assertThat(read(values, "missing: []").warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "80 95 99 60",
    "990 1013 999.9 1002",
    "-1 0 4 2",
    "0 0 99 0",
    "-180 -200 -150 -90",
    "980 999 985 990"
  })
  void aValueAmongItsLikeIsNoCode(String values) {
    assertThat(read(values, "").warnings()).isEmpty();
  }

  @Test
  void declaredCodesAreBridged() {
    assertThat(read("10 -9999.0 ERR 40", "missing: [-9999, err]").values())
        .containsExactly(10, 20, 30, 40);
  }
}
