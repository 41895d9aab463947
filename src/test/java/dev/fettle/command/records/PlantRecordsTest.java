package dev.fettle.command.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fettle.Fitting;
import dev.fettle.testing.Cli;
import dev.fettle.testing.Studies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Modes, repairs, logs and readings, from the file to the lines that a study takes. */
class PlantRecordsTest {
  private static final String WEAR =
      "unit,time (h),level / A,0,0 / A,100,1 / A,200,2.5 / A,300,3 / B,0,0 / B,100,2 / B,200,2.6 /"
          + " B,300,4.2";
  private static final String LOG =
      "date,asset,type,part,cause,cost / 2024-01-01,A,overhaul,,,900 / 2024-01-11,A,failure,Seal"
          + " 1,leak,100 / 2024-01-31,A,failure,Seal 1,crack,300 /"
          + " 2024-01-21,A,failure,belt,crack,50";

  @TempDir Path folder;
  private int runs;

  private Cli fit(String rows, String flags) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("records.csv"), rows.replace("WEAR", WEAR).replace(" / ", "\n"));
    return Cli.run(
        Stream.concat(
                Stream.of("fit", file, "--out", folder.resolve("out" + ++runs)),
                Arrays.stream(flags.split(" ")))
            .toArray());
  }

  /** A constant rate is the mode's failures over all the time, 1,000 h. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,event,mode / 100,1,leak / 200,1,Leak / 300,1,crack / 400,0,",
        "time,mode / 100,leak / 200,leak / 300,crack / 400,censored",
        "time,mode / 100,leak / 200,leak / 300,crack / 400,",
        "asset,time,event,mode / A,100,1,leak / A,300,1,leak / A,600,1,crack / A,1000,0,none"
      })
  void eachModeHasTheOthersAsSuspensions(String rows) throws IOException {
    JsonNode groups =
        fit(
                rows,
                "--json --by mode --model exponential"
                    + (rows.startsWith("asset") ? " --ages cumulative" : ""))
            .done()
            .json()
            .get("groups");
    assertThat(groups)
        .extracting(group -> group.get("name").asText())
        .containsExactly("leak", "crack");
    assertThat(groups.at("/0/fits/0/parameters/rate").asDouble())
        .isCloseTo(0.002, withinPercentage(1e-3));
    assertThat(groups.at("/1/fits/0/parameters/rate").asDouble())
        .isCloseTo(0.001, withinPercentage(1e-3));
  }

  @Test
  void kindsOfUnitAreFittedToTheirOwnRows() throws IOException {
    String rows = "time,event,make / 100,1,x / 300,0,x / 50,1,y / 150,0,y";
    assertThat(fit(rows, "--by make").err()).contains("--column part=make", "--column mode=make");
    JsonNode groups = fit(rows, "--json --by make --column part=make").done().json().get("groups");
    assertThat(groups.at("/0/fits/0/mean_life").asDouble()).isCloseTo(400, within(0.1));
    assertThat(groups.at("/1/fits/0/mean_life").asDouble()).isCloseTo(200, within(0.1));
  }

  @Test
  void failuresAtTheSameAgeAllCountInThePowerLaw() throws IOException {
    JsonNode repairs =
        fit(
                "asset,time,event / A,20,1 / A,50,1 / A,50,1 / A,90,1 / A,100,0 / B,100,0",
                "--json --ages cumulative")
            .done()
            .json()
            .get("repairs");
    double shape = 4 / Math.log(1e8 / (20.0 * 50 * 50 * 90));
    assertThat(repairs.get("shape").asDouble()).isCloseTo(shape, withinPercentage(1e-3));
    assertThat(repairs.get("scale").asDouble())
        .isCloseTo(100 * Math.pow(0.5, 1 / shape), withinPercentage(1e-3));
  }

  @Test
  void aLogIsFittedByPartAndItsLinesMakeAStudy() throws IOException {
    String out = fit(LOG, "--unit day").done().out();
    String lines =
        out.substring(out.indexOf("  components:"), out.indexOf("\nRead "))
            .stripTrailing()
            .stripIndent();
    assertThat(lines)
        .contains(
            "seal_1:", "rate: 0.0666667 /day", "on_failure: {cost: 200}", "rate: 0.0333333 /day");
    // Two failures at 200 and one at 50 in every 30 days.
    Studies.assertAgrees(
        Studies.evaluate("mission: 30 d\n" + lines.substring(0, lines.indexOf("uncertain:")), 4000)
            .totalCost(),
        450);
    assertThat(Files.readAllLines(folder.resolve("out1/scenarios.csv")))
        .hasSize(1001)
        .first()
        .isEqualTo(
            "components.seal_1.failure_modes.MODE.rate,components.belt.failure_modes.MODE.rate");
    assertThat(fit(LOG, "--json --by cause").done().json().get("groups"))
        .extracting(group -> group.get("name").asText())
        .containsExactly("Seal 1: crack", "Seal 1: leak", "belt: crack");
  }

  @Test
  void theScenariosHaveThePathAndTheUnit() throws IOException {
    fit(
            "time (h) / 100 / 230 / 310 / 380 / 520",
            "--model weibull --uncertain components.p.failure_modes.w")
        .done();
    List<String> rows = Files.readAllLines(folder.resolve("out1/scenarios.csv"));
    assertThat(rows.get(0))
        .isEqualTo("components.p.failure_modes.w.scale,components.p.failure_modes.w.shape");
    assertThat(rows.subList(1, rows.size()))
        .hasSize(1000)
        .allMatch(row -> row.matches("\"?[\\d.]+ h\"?,[\\d.]+"));
  }

  /** The units grow by 7.2 in 600 h. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          WEAR | --fails-at 8
          id,hours,wall thickness (mm) / A,0,12 / A,100,11 / A,200,9.5 / A,300,9 / B,300,7.8 / B,0,12 \
            / B,100,10 / B,200,9.4 / B,250, | --fails-at 4
          asset,date,reading / A,2024-01-01 00:00,0 / A,2024-01-05 04:00,1 / A,2024-01-09 08:00,2.5 \
            / A,2024-01-13 12:00,3 / B,2024-02-01 00:00,0 / B,2024-02-05 04:00,2 / B,2024-02-09 08:00,2.6 \
            / B,2024-02-13 12:00,4.2 | --fails-at 8 --unit h
          """)
  void readingsGiveALineThatAStudyTakes(String rows, String flags) throws IOException {
    JsonNode fit = fit(rows, "--json --model gamma_process " + flags).done().json().at("/fits/0");
    String line = fit.get("study_line").asText();
    assertThat(line).contains("mean: 1.2,", "per: 100 h", "fails_at: 8}");
    double b10 = fit.get("b10").asDouble();
    Studies.assertAgrees(
        Studies.evaluate(
                "mission: "
                    + b10
                    + " h\ncomponents: {c: {failure_modes: {w: "
                    + line
                    + "}, on_failure: {cost: 1}}}",
                20000)
            .totalCost(),
        0.1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          WEAR / A,400,4.1 / A,500,5.3 / A,600,6.2 / A,700,0.1 | --model gamma_process | as if the part was renewed
          WEAR | --model gamma_process --fails-at -1 | which is higher
          WEAR | --model gamma_process --ages cumulative | no meaning for readings
          WEAR | --unit h | --model gamma_process
          unit,time,level / A,5,1 / B,6,2 | --model gamma_process | at least two
          unit,time,level / A,0,0 / A,1,2 / A,2,4 | --model gamma_process | no scatter
          time,A,B / 0,0,0 / 1,2,3 | --model gamma_process | one row for each reading
          time / 5 / 7 | --fails-at 3 | only readings of wear
          time / 5 / 7 | --shape 0 | from 0.05 to 50
          time / 5 / 7 | --shape 2 --model lognormal | model with a shape
          time (h),event,count / 100,0,12 | --shape 2 | scale is above 200 h
          time / 5 / 7 | --by cause | cause
          """)
  void whatCannotBeFittedIsRefused(String rows, String flags, String message) throws IOException {
    Cli run = fit(rows, flags);
    assertThat(run.status()).isNotZero();
    assertThat(run.err()).contains(message);
  }

  @Test
  void theJavaApiGivesTheSame() throws IOException {
    String flags =
        "--json --part belt --by cause --shape 2 --ignore-code overhaul --new-on 2023-12-22"
            + " --merge-within 1d";
    JsonNode expected = fit(LOG, flags).done().json();
    String json =
        Fitting.of(folder.resolve("records.csv"))
            .part("belt")
            .by("cause")
            .shape(2)
            .ignoreCode("overhaul")
            .newOn(LocalDate.of(2023, 12, 22))
            .mergeWithin("1d")
            .run()
            .json();
    assertThat(new ObjectMapper().readTree(json).at("/groups/0/fits/0/parameters"))
        .isEqualTo(expected.at("/groups/0/fits/0/parameters"));
    assertThat(expected.at("/groups/0/fits/0/parameters/scale").asDouble())
        .isCloseTo(Math.hypot(30, 10), within(1e-3));
  }
}
