package dev.fettle.command.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectCommandTest {
  private static final String LOG =
      """
      Pump house
      Date,"Temp: <b>oil</b>",Remark
      ,°F,
      01/02/2024,50,ok
      02/02/2024,-9999,ok
      03/02/2024,86,"checked, fine"
      Average,-3287.7,
      """;

  @TempDir Path folder;

  private Cli inspect(String text, Object... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("my log.csv"), text.replace("~", "\n"));
    return Cli.run(
        Stream.concat(Stream.of("inspect", file, "--out", folder.resolve("out")), Stream.of(flags))
            .toArray());
  }

  @Test
  void itSaysWhatWasReadAndItsLinesWorkInAStudy() throws IOException {
    assertThat(inspect(LOG).err()).contains("--date-order day_first");
    JsonNode result = inspect(LOG, "--date-order", "day_first", "--json").done().json();
    JsonNode table = result.at("/tables/0");
    assertThat(table.get("rows").asInt()).isEqualTo(3);
    assertThat(table.at("/times/span").asInt()).isEqualTo(48);
    assertThat(table.at("/times/spacing").asInt()).isEqualTo(24);
    assertThat(table.at("/used/1/unit").asText()).isEqualTo("°F");
    assertThat(table.at("/used/1/values/mean").asDouble()).isEqualTo(68);
    assertThat(table.get("passed_over").toString()).isEqualTo("[\"Remark\"]");
    assertThat(table.get("skipped").findValues("lines").toString()).isEqualTo("[[1], [3], [7]]");
    assertThat(folder.resolve("out/report.html")).content().doesNotContain("<b>oil");

    StringBuilder study = new StringBuilder("mission: 1 year\n");
    result.get("lines").forEach(line -> study.append(line.asText()).append('\n'));
    study.append(
        """
        components:
          motor:
            failure_modes:
              winding: {model: insulation, life: 20000 h, at_temperature: 20, temperature: temp_b_oil_b, shape: 1}
        """);
    Path file = Files.writeString(folder.resolve("study.yaml"), study);
    Cli hazard = Cli.run("hazard", file, "--at", 72, "--out", folder.resolve("hazard")).done();
    assertThat(hazard.out().lines().filter(line -> line.startsWith("Read ")))
        .singleElement()
        .asString()
        .contains("3 rows from 1 Feb 2024 to 3 Feb 2024", "from 50 to 86 °F", "20 °C", "Remark");
    assertThat(folder.resolve("hazard/report.html")).content().contains("What was read");
    // A day each at 10, 20 and 30 °C.
    assertThat(
            Cli.run("hazard", file, "--at", 72, "--json", "--out", folder.resolve("again"))
                .json()
                .at("/modes/0/points/0/cumulative_hazard")
                .asDouble())
        .isCloseTo(24 * (0.5 + 1 + 2) / 20_000, withinPercentage(0.01));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,load~0,1~1,2~2,1 | record",
        "0;1,5~1;2,5~2;1,5 | record",
        "Time,Value~08:00 AM,15~09:00 AM,17~10:00 AM,16 | record",
        "Sample,Seconds,Temp~1,0,15~2,60,17~3,120,16 | record",
        "TBF (h),Downtime (h),Cost~410,2,100~900,3,50 | failures",
        "hours,status,load~0,1,1.5~1,1,2.5~2,0,0.5~3,1,2 | record",
        "TTF,F/S~410,F~900,S~1200,F | failures",
        "asset,downtime_cost (EUR/day)~a,240~b,480 | list",
        "asset,installed,downtime_cost~a,2020-01-01,5~b,2021-03-01,7 | list"
      })
  void itTellsTheKindsOfTableApart(String text, String kind) throws IOException {
    assertThat(inspect(text, "--json").done().json().get("kind").asText()).isEqualTo(kind);
  }

  @Test
  void aFlagThatCannotApplyIsRefused() throws IOException {
    Cli run = inspect("time,load~0,1~1,2", "--as", "list", "--time-unit", "min");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--time-unit", "no meaning");
  }

  @Test
  void aMisspeltNumberIsNoCodeForAMissingValue() throws IOException {
    Cli run = inspect("time,a,b~0,1,1~1,2,3.5*~2,ERR,4", "--json").done();
    assertThat(run.err()).contains("\"3.5*\" in column \"b\" is not a number");
    assertThat(run.json().get("lines").toString()).contains("missing: [ERR]").doesNotContain("3.5");
  }
}
