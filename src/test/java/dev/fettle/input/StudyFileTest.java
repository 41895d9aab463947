package dev.fettle.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.base.words.TimeWords;
import dev.fettle.failure.Distribution;
import dev.fettle.failure.life.Exponential;
import dev.fettle.input.file.InputFile;
import dev.fettle.model.Job;
import dev.fettle.model.Policy;
import dev.fettle.model.PolicyDescription;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Setting;
import dev.fettle.model.study.Study;
import dev.fettle.testing.Studies;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyFileTest {
  private static final String STUDY =
      """
      mission: 1 year
      components:
        a:
          failure_modes:
            wear: {model: stages, states: {good: {lasts: 500}, worn: {lasts: 100}}}
          inspection: {cost: 10}
          actions: {swap: {cost: 100, renews: true, duration: {exponential: {mean: 5}}}}
          on_failure: {cost: 500}
        b: {like: a}
      spares: {kit: {stock: 1}}
      system: {down_when: top, gates: {top: {all: [a, b]}}}
      policies:
        p:
          a: {inspect_every: 90, when_found: {worn: swap}}
      """;

  private static Setup setup(String yaml, Setting... settings) {
    return Studies.load(yaml).study().nominal(new Candidate("p", List.of(settings)));
  }

  private static Setting setting(String path, String yaml) {
    return new Setting(path, yaml, Double.NaN, Location.of("--set"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "inspect_every | inspect_evry | study.yaml:14:9: unknown key \"inspect_evry\". Did you mean"
            + " \"inspect_every\"?",
        "cost: 10} | cost: -10} | study.yaml:6:24: \"cost\" must be 0 or more, but it is \"-10\".",
        "cost: 10} | cost: 1,500} | a comma cuts a number in two",
        "cost: 10} | cost: .nan} | must be a number",
        "cost: 10} | cost: 10, cost: 20} | the key \"cost\" is given twice, first on line 6",
        "1 year | 1 yaer | study.yaml:1:10: \"mission\" must be a time",
        "mission: 1 year | step: 1 | the study needs the key \"mission\"",
        "mission: 1 year | version: 2 | format version 2, and this Fettle reads up to version 1",
        "{worn: swap} | {wron: swap} | unknown state \"wron\". Did you mean \"worn\"?",
        "{worn: swap} | {worn: swop} | unknown action \"swop\". Did you mean \"swap\"?",
        "inspection: {cost: 10} | initial_age: 0 | \"a\" has no inspection",
        "like: a | like: b | like each other in a circle",
        "[a, b] | [a, top] | these gates form a cycle: top -> top",
        "[a, b] | [a, c] | unknown component or gate \"c\"",
        "[a, b] | [a, a] | \"a\" is listed twice",
        "{all: [a, b]} | {at_least: {count: 3, of: [a, b]}} | must be from 1 to 2",
        "renews: true | renews: true, age_factor: 0.5 | a job that renews leaves nothing",
        "renews: true | uses: kitt | Did you mean \"kit\"?",
        "stock: 1 | stock: 1.5 | must be a whole number",
        "model: stages | model: stage | Did you mean \"stages\"?",
        "b: {like: a} | crews: {like: a} | cannot name a component",
        "b: {like: a} | b: {like: a | this is not valid YAML",
        "b: {like: a} | b: *nothing | unknown anchor"
      })
  void mistakesAreRefusedWithPlaceAndRemedy(String sound, String wrong, String message) {
    assertThatThrownBy(() -> Studies.load(STUDY.replace(sound, wrong)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("study.yaml:")
        .hasMessageContaining(message);
  }

  @Test
  void aTabIsNamed() {
    assertThatThrownBy(() -> Studies.load(STUDY.replace("  b:", "\tb:")))
        .hasMessageContaining("study.yaml:9:1: this line is indented with a tab");
  }

  @Test
  void wordsThatYamlWouldTurnIntoOtherThingsKeepTheirMeaning() {
    Setup setup =
        setup(
            STUDY
                .replace("worn", "no")
                .replace("swap", "on")
                .replace("cost: 10}", "cost: 1e-5, online: yes}")
                .replace("cost: 500", "cost: 0500"));
    assertThat(PolicyDescription.describe(setup, TimeWords.HOURS).get(0))
        .endsWith("if found no, on");
    assertThat(setup.components().get(0).inspections().get(0).job())
        .extracting(Job::cost, Job::online)
        .containsExactly(1e-5, true);
    assertThat(setup.components().get(0).onFailure().cost()).isEqualTo(500);
  }

  @Test
  void anchorsAndMergesAreResolved() {
    assertThat(
            setup(
                STUDY
                    .replace("  a:\n    f", "  a: &pump\n    f")
                    .replace("cost: 100", "cost: &price 100")
                    .replace("{like: a}", "{<<: *pump, on_failure: {cost: *price}}")))
        .isEqualTo(setup(STUDY.replace("{like: a}", "{like: a, on_failure: {cost: 100}}")));
  }

  @Test
  void jsonIsReadLikeYaml() {
    String json =
        "{\"mission\": \"1 d\",\n"
            + "\t\"components\": {\"u\": {\"failure_modes\": {\"m\": {\"model\": \"exponential\","
            + " \"rate\": 1e-5}}}}}";
    Function<String, Study> load =
        text -> StudyFile.load(path -> Studies.bytes(text), Path.of("s.json"), List.of()).study();
    assertThat(load.apply(json).nominal(Candidate.of("run_to_failure")).models())
        .containsExactly(new Exponential(1e-5));
    assertThatThrownBy(() -> load.apply(json.replace("rate", "rat")))
        .hasMessageStartingWith("s.json:2:");
  }

  @Test
  void copiesShareASetValueAndMayChangeTheirLaw() {
    Setup setup =
        setup(
            STUDY.replace(
                "{like: a}", "{like: a, actions: {swap: {duration: {uniform: {min: 1, max: 2}}}}}"),
            setting("components.a.actions.swap.cost", "7"));
    assertThat(setup.components().get(1).actions().get(0))
        .extracting(Job::cost, Job::duration)
        .containsExactly(7.0, new Distribution.Uniform(1, 2));
    assertThat(setup.policies().get(1)).isEqualTo(Policy.RUN_TO_FAILURE);
  }

  @Test
  void pathsMayNameKeysThatTheFileLeavesOut() {
    Setup setup =
        setup(
            STUDY,
            setting("b.at_age.age", "2 d"),
            setting("b.at_age.do", "swap"),
            setting("a.when_found.wear.worn", "none"),
            setting("crews.count", "2"));
    assertThat(setup.policies().get(1).tasks().get(0).timing())
        .isEqualTo(Policy.Timing.of(Policy.Trigger.AGE, 48));
    assertThat(setup.policies().get(0).tasks().get(0).responses()).isEmpty();
    assertThat(setup.crews().count()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "aa.inspect_every, neither a component nor a key",
    "spares.kti.stock, unknown spare pool",
    "mission.hours, is a single value",
    "a..x, is not a path",
    "histories, cannot differ between policies"
  })
  void pathsToNothingAreRefused(String path, String message) {
    assertThatThrownBy(() -> setup(STUDY, setting(path, "1"))).hasMessageContaining(message);
  }

  @Test
  void anOverrideBeatsAPolicysOwnValue() {
    byte[] study = Studies.bytes(STUDY + "    set: {spares.kit.stock: 3}\n");
    Function<List<Setting>, Integer> stock =
        overrides ->
            StudyFile.load(path -> study, Path.of("s.yaml"), overrides)
                .study()
                .nominal(Candidate.of("p"))
                .spares()
                .get(0)
                .stock();
    assertThat(stock.apply(List.of())).isEqualTo(3);
    assertThat(stock.apply(List.of(setting("spares.kit.stock", "5")))).isEqualTo(5);
  }

  @Test
  void aHiddenFailureThatNothingFindsWarns() {
    assertThat(
            Studies.load(STUDY.replace("model: stages", "model: stages, hidden: true")).warnings())
        .filteredOn(warning -> warning.kind().equals("hidden"))
        .singleElement()
        .extracting(Problem::message)
        .asString()
        .contains("no job for \"b\"", "is never found");
  }

  @Property(tries = 40, seed = "9")
  void aWrittenStudyReadsBackTheSame(@ForAll String name) {
    StudyFile file = Studies.load(STUDY);
    Candidate candidate =
        new Candidate(
            "p",
            List.of(
                setting("b.every", "{period: 3 weeks, do: swap}"),
                setting("spares.kit.stock", "4")));
    String policy =
        "x" + name.replaceAll("\\p{C}|\\p{Zl}|\\p{Zp}", "").replaceAll("(?s)(.{0,60}).*", "$1");
    assertThat(
            Studies.load(file.withPolicy(policy, candidate, InputFile::name))
                .study()
                .nominal(Candidate.of(policy)))
        .isEqualTo(file.study().nominal(candidate));
  }

  @Test
  void aPathMayAddASectionThatTheStudyLeavesOut() {
    assertThat(
            Studies.onDisk(Studies.SEALS, "crews.count=2")
                .study()
                .nominal(Candidate.of("paper"))
                .crews()
                .count())
        .isEqualTo(2);
  }
}
