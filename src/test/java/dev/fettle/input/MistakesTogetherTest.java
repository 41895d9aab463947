package dev.fettle.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fettle.BadInputException;
import dev.fettle.Fettle;
import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.command.rules.CheckCommand;
import dev.fettle.input.file.FileSource;
import dev.fettle.input.file.InputFile;
import dev.fettle.testing.Studies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MistakesTogetherTest {
  /** A study, a record and a rule file, with a line of equals signs between them. */
  private static final String FILES =
      """
      mission: 1 year
      seed: 3
      downtime_cost: 50
      histories: 100
      conditions:
        heat: 60
        dust: {file: dust.csv, column: dust, repeat: true}
      components:
        pump:
          failure_modes:
            wear: {model: stages, states: {good: {lasts: 500}, worn: {lasts: 100}}}
            crack: {model: weibull, scale: 900, shape: 2.5}
            coil: {model: insulation, life: 9000, at_temperature: 90, temperature: dust, shape: 2}
          inspection: {cost: 10}
          actions: {swap: {cost: 1500, renews: true, uses: kit}}
        twin: {like: pump, failure_modes: {crack: {location: 1}}}
        fan: {failure_modes: {rules: {model: fuzzy, forward: wear.fcl}}}
        blower: {like: fan}
      spares: {kit: {stock: 1}}
      crews: {count: 2}
      system:
        down_when: {any: [pump, twin, fan]}
        while_down: run
      policies:
        today:
          pump: {inspect_every: 90, when_found: {worn: swap}}
        other:
          twin: {inspect_every: 80, at_age: {age: 400, do: swap}}
          set: {outage_cost: 7}
      search:
        vary: {twin.first_inspection: {from: 100, to: 300, step: 100}}
        limits: {failures: 9}
      uncertain:
        components.pump.initial_age: {uniform: {min: 4, max: 8}}
      ===
      time,dust
      0,10
      1,20
      2,30
      ===
      FUNCTION_BLOCK wear
      VAR_INPUT heat : REAL; END_VAR
      VAR_OUTPUT state : REAL; END_VAR
      FUZZIFY heat TERM high := (0, 0) (100, 1); END_FUZZIFY
      DEFUZZIFY state TERM fine := 0.001; TERM bad := 0.01; METHOD : COGS; END_DEFUZZIFY
      RULEBLOCK r RULE 1 : IF heat IS high THEN state IS bad; END_RULEBLOCK
      END_FUNCTION_BLOCK
      """;

  private record Mistake(String sound, String wrong, String message) {}

  /** Independent mistakes, in the order of the files. */
  private static final List<Mistake> MISTAKES =
      List.of(
          new Mistake("mission: 1 year", "mission: 1 yaer", "\"mission\" must be a time"),
          new Mistake("seed: 3", "seed: 3\nseed: 4", "is given twice"),
          new Mistake("downtime_cost: 50", "downtime_cots: 50", "unknown key \"downtime_cots\""),
          new Mistake("histories: 100", "histories: 0", "\"histories\" must be from 1"),
          new Mistake("heat: 60", "heat: 60 C", "\"heat\" must be a number"),
          new Mistake("repeat: true", "repeat: maybe", "\"repeat\" must be true or false"),
          new Mistake("lasts: 500", "lasts: -5", "\"lasts\" must be 0 or more"),
          new Mistake("scale: 900", "scael: 900", "unknown key \"scael\""),
          new Mistake("shape: 2.5", "shape: 0", "\"shape\" must be from"),
          new Mistake("temperature: dust", "temperature: dsut", "unknown condition \"dsut\""),
          new Mistake(
              "inspection: {cost: 10}", "inspektion: {cost: 10}", "unknown key \"inspektion\""),
          new Mistake("cost: 1500", "cost: 1,500", "a comma cuts a number"),
          new Mistake("uses: kit", "uses: kti", "unknown spare pool \"kti\""),
          new Mistake("like: fan", "like: fna", "unknown component \"fna\""),
          new Mistake("stock: 1}", "stock: 1.5}", "\"stock\" must be a whole number"),
          new Mistake("count: 2", "cost: 2", "needs the key \"count\""),
          new Mistake("[pump, twin", "[pmup, twin", "unknown component or gate \"pmup\""),
          new Mistake("while_down: run", "while_down: rnu", "unknown while_down \"rnu\""),
          new Mistake("inspect_every: 90", "inspect_evry: 90", "unknown key \"inspect_evry\""),
          new Mistake("{worn: swap}", "{wron: swap}", "unknown state \"wron\""),
          new Mistake("do: swap", "do: swop", "unknown action \"swop\""),
          new Mistake("outage_cost: 7", "outage_cots: 7", "starts with neither"),
          new Mistake("to: 300", "to: 3", "\"to\" must be 100 or more"),
          new Mistake("failures: 9", "failures: -9", "\"failures\" must be 0 or more"),
          new Mistake("max: 8", "max: 1", "\"max\" must be 4 or more"),
          new Mistake("1,20", "1,oops", "oops"),
          new Mistake("THEN state IS bad", "THEN state IS bda", "bda"));

  private static String[] files(List<Mistake> mistakes) {
    String text = FILES;
    for (Mistake mistake : mistakes) {
      assertThat(text).containsOnlyOnce(mistake.sound());
      text = text.replace(mistake.sound(), mistake.wrong());
    }
    return text.split("===\n", -1);
  }

  private static void givesExactly(List<Mistake> mistakes) {
    String[] files = files(mistakes);
    List<Problem> found = List.of();
    try {
      Studies.load(files[0], "dust.csv", files[1], "wear.fcl", files[2]);
    } catch (InputException refused) {
      found = refused.problems();
      assertThat(found).isNotEmpty();
    }
    assertThat(found.stream().map(Problem::headline).toList())
        .zipSatisfy(mistakes, (said, mistake) -> assertThat(said).contains(mistake.message()));
  }

  @Test
  void aFirstDraftGetsAllItsMistakesInOneRun() {
    givesExactly(MISTAKES);
  }

  @Test
  void eachMistakeAloneGivesOneMessage() {
    givesExactly(List.of());
    MISTAKES.forEach(mistake -> givesExactly(List.of(mistake)));
  }

  @Property(tries = 150, seed = "15")
  void anySubsetOfMistakesGivesExactlyItsMessages(@ForAll @Size(27) boolean[] chosen) {
    givesExactly(
        IntStream.range(0, MISTAKES.size())
            .filter(i -> chosen[i])
            .mapToObj(MISTAKES::get)
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mission: | mision: | unknown key",
        "components: | componets: | unknown key",
        "conditions: | conditoins: | unknown key",
        "policies: | polices: | unknown key",
        "spares: | sprares: | unknown key",
        "actions: | jobs: | unknown key",
        "like: pump | liek: pump | unknown key",
        "model: stages | model: stage | unknown model",
        "model: weibull | modle: weibull | unknown key",
        "'scale: 900, ' | '' | needs the key",
        "{failure_modes: {rules: {model: fuzzy, forward: wear.fcl}}} | {} | needs the key",
        "{failure_modes: {rules: {model: fuzzy, forward: wear.fcl}}} | {like: blower} | in a"
            + " circle",
        "wear.fcl | waer.fcl | waer.fcl",
        "dust.csv | dusty.csv | dusty.csv",
        "first_inspection: {from: 100, to: 300, step: 100} | first_inspektion: [1, 2, 3] | unknown"
            + " key",
        "from: 100 | from: -300 | must be 0 or more",
        "pump.initial_age | pump.initial_aeg | unknown key"
      })
  void aMistakeThatOthersDependOnIsReportedAlone(String sound, String wrong, String message) {
    givesExactly(List.of(new Mistake(sound, wrong, message)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "from: 100, to: 300 | from: 2 years, to: 1 year | must be 17,520 h or more",
        "histories: 100 | histories: 1,000 | a whole number, with no unit or comma",
        "{cost: 10} | {cost: 10, miss_probability: 10%} | such as 0.25 for a share of 25%",
        "model: weibull, scale | type: weibull, eta | unknown key \"type\". Did you mean \"model\"?"
      })
  void aMessageSaysWhatToWriteInstead(String sound, String wrong, String message) {
    givesExactly(List.of(new Mistake(sound, wrong, message)));
  }

  @Test
  void aWrongTimeDoesNotHideAMissingAction() {
    givesExactly(
        List.of(
            new Mistake(", do: swap", "", "needs the key \"do\""),
            new Mistake("age: 400", "age: old", "\"age\" must be a time")));
  }

  @Test
  void theLibraryAndTheCheckCommandShowThemAll(@TempDir Path folder) throws IOException {
    String[] files = files(MISTAKES);
    Path study = Files.writeString(folder.resolve("study.yaml"), files[0]);
    Files.writeString(folder.resolve("dust.csv"), files[1]);
    Files.writeString(folder.resolve("wear.fcl"), files[2]);
    assertThatThrownBy(() -> Fettle.load(study))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(MISTAKES.stream().map(Mistake::message).toArray(String[]::new));
    InputFile file = InputFile.read(FileSource.DISK, study, Location.of("study"));
    assertThat(CheckCommand.findings(FileSource.DISK, file, List.of())).hasSameSizeAs(MISTAKES);
  }
}
