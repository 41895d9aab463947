package dev.fettle.fuzzy.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OtherFormatsInCommandsTest {
  private static final Path SAMPLES = Path.of("src/test/resources/rule-formats");

  @TempDir Path folder;

  private Path copy(String name) throws IOException {
    return Files.copy(SAMPLES.resolve(name), folder.resolve(name));
  }

  private static double rate(Path rules) {
    return Cli.run("rules", "eval", rules, "age=20000", "ShaftLoad=90", "--json")
        .done()
        .json()
        .at("/rows/0/outputs/state")
        .asDouble();
  }

  @ParameterizedTest
  @ValueSource(strings = {"wear.fis", "wear.fll"})
  void aStudyTakesItsRatesFromTheConstants(String name) throws IOException {
    copy(name);
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
            mission: 10000 h
            components:
              seal:
                failure_modes:
                  wear: {model: fuzzy, forward: %s, inputs: {age: 20000, ShaftLoad: 20}}
            """
                .formatted(name));
    Cli run = Cli.run("hazard", study, "--json", "--out", folder.resolve("out")).done();
    // Only the second rule fires, so the seal is always worn.
    assertThat(run.json().at("/modes/0/mean_life").asDouble()).isCloseTo(1 / 1e-4, within(1.0));
  }

  @ParameterizedTest
  @CsvSource({"wear.fis, (0.5), (50), 39", "wear.fll, 0.500, 50, 29"})
  void aFindingNamesTheLineOfTheUsersFile(String name, String sound, String wrong, int line)
      throws IOException {
    Path rules = copy(name);
    Files.writeString(rules, Files.readString(rules).replace(sound, wrong));
    assertThat(Cli.run("rules", "check", rules).done().out())
        .contains(name + ":" + line + ":", "weight of 50", Files.readAllLines(rules).get(line - 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"wear.fis", "wear.fll"})
  void fclIsWrittenOnlyToAnFclFile(String name) throws IOException {
    Path rules = copy(name);
    Path fcl = folder.resolve("wear.fcl");
    Cli.run("rules", "convert", rules, "--out", fcl).done();
    assertThat(fcl).hasContent(Cli.run("rules", "convert", rules).done().out());
    assertThat(rate(fcl)).isEqualTo(4e-4);

    Path table =
        Files.writeString(
            folder.resolve("t.csv"),
            Cli.run("rules", "table", rules).done().out().replace("bad", "good"));
    Path other = folder.resolve("other-" + name);
    for (Cli refused :
        new Cli[] {
          Cli.run("rules", "convert", rules, "--out", other),
          Cli.run("rules", "table", rules, "--from", table),
          Cli.run("rules", "table", fcl, "--from", table, "--out", other)
        }) {
      assertThat(refused.status()).isEqualTo(2);
      assertThat(refused.err()).contains("writes rules only as FCL");
    }
    assertThat(other).doesNotExist();
    assertThat(rules).hasSameBinaryContentAs(SAMPLES.resolve(name));

    Path edited = folder.resolve("edited.fcl");
    Cli.run("rules", "table", rules, "--from", table, "--out", edited).done();
    assertThat(rate(edited)).isEqualTo(1e-5);
  }
}
