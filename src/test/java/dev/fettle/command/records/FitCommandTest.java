package dev.fettle.command.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
  @TempDir Path folder;

  private Cli fit(String rows, String flags) throws IOException {
    Path file = Files.writeString(folder.resolve("lives.csv"), rows.replace(" / ", "\n"));
    return Cli.run(
            Stream.concat(
                    Stream.of("fit", file, "--model=weibull", "--out", folder.resolve("out")),
                    Arrays.stream(flags.split(" ")))
                .toArray())
        .done();
  }

  /** The log-likelihoods were computed apart from this code. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time,event,qty / 410,1,1 / 780,1,2 / 950,0,40 / 1300,1,1 / 1710,1,3 / 2050,0,200 \
            / 2400,1,1 / 3100,1,2 | --json | -113.03101
          id,time,status / A,300,1 / A,420,1 / A,900,1 / A,1000,0 / B,50,1 / B,700,1 / B,760,1 \
            / B,1000,0 | --json --ages cumulative | -40.5696
          zeit,kaputt / 410,1 / 780,1 / 950,0 / 1300,1 / 1710,1 / 2050,0 / 2400,1 / 3100,1 \
            | --json --column time=zeit --column event=kaputt | -50.38625
          install_date,failure_date / 2023-08-20,2024-10-03 / 2022-08-15,2024-10-03 / 2022-05-27, \
            / 2021-03-13,2024-10-03 / 2020-01-28,2024-10-03 / 2019-05-23, / 2018-03-09,2024-10-03 \
            / 2016-04-08,2024-10-03 | --json --until 2025-01-01 --unit day | -50.38625
          hours,inspected,failed / 500,30,1 / 1000,40,6 / 2000,25,11 / 3000,20,15 | --json | -49.720694
          lower,upper,entry / 0,3,0 / 4,4,0 / 5,5,1 / 0,6,2 / 7,7,0 / 9,9,3 / 8,,2 | --json | -12.565682
          """)
  void eachLayoutGivesItsLikelihood(String rows, String flags, double expected) throws IOException {
    JsonNode best = fit(rows, flags).json().at("/fits/0");
    assertThat(best.get("log_likelihood").asDouble()).isCloseTo(expected, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"3, true", "4, false"})
  void fewerThanFiveFailuresGiveAWarning(int count, boolean warned) throws IOException {
    Cli run = fit("time,event,count / 40,F,1 / 70,F," + count + " / 90,S,50", "--unit h");
    assertThat(run.err().contains("fitted to only 4 failures")).isEqualTo(warned);
    assertThat(run.err().contains("warning")).isEqualTo(warned);
  }
}
