package dev.fettle.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.fettle.base.InputException;
import dev.fettle.base.Problem;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each slip in the keys of a plan gets one message, with its remedy. */
class PlanMistakesTest {
  private static final String STUDY =
      """
      mission: 10 years
      shutdowns: {every: 1 year, lasts: 5 d}
      crews: {count: 1, hours: {days: [mon, tue], from: "08:00", to: "16:00"}}
      spares: {kit: {stock: 1}}
      components:
        gear:
          count: 3
          failure_modes:
            wear: {model: stages, states: {good: {lasts: 2 years}, worn: {lasts: 1 year}}}
            seize: {model: exponential, rate: 1e-6, hidden: true, on_failure: {cost: 9}}
          inspections: {oil: {finds: [wear], false_alarm: 0.1}, strip: {cost: 5}}
          actions: {swap: {renews: true, waits_for: shutdown, uses: {kit: 2}}}
          on_failure: {cost: 3}
      system: {output: {parallel: {gear: 40%}}}
      policies:
        p:
          gear:
            tasks:
              sample: {do: oil, every: 3 months, when_found: {worn: swap}}
              major: {do: swap, at_age: 8 years}
      """;

  private static String with(String sound, String other) {
    assertThat(STUDY).contains(sound);
    return STUDY.replace(sound, other.replace("~", "\n"));
  }

  @Test
  void theSoundStudyHasNoWarning() {
    assertThat(Studies.load(STUDY).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "count: 3 | quantity: 3 | Did you mean \"count\"?",
        "count: 3 | count: 0 | must be from 1",
        "at_age: 8 years | at_age: 8 years, waits_for: shutdown | Move the key to that job",
        "strip: {cost: 5} | strip: {cost: 5, every: 1 year} | Move the key to a task",
        "renews: true | renews: true, at_age: 1 year | Move the key to a task",
        "every: 3 months | every: shutdown | give the job waits_for: shutdown",
        "do: oil | do: oel | Did you mean \"oil\"?",
        ", every: 3 months | '' | does not say when it is due",
        "at_age: 8 years | at_age: 8 years, every: 1 year | write a second task",
        "at_age: 8 years | at_age: 8 years, first: 1 year | on the calendar",
        "at_age: 8 years | at_age: 8 years, when_found: {worn: swap} | is an action",
        "finds: [wear], false_alarm: 0.1 | finds: [seize] | Add that mode to its \"finds\"",
        "finds: [wear] | finds: [waer] | Did you mean \"wear\"?",
        "strip: {cost: 5} | strip: {finds: [seize], false_alarm: 0.1} | has two states",
        "strip: {cost: 5} | swap: {cost: 5} | another name",
        "on_failure: {cost: 9} | on_failure: {cots: 9} | Did you mean \"cost\"?",
        "{kit: 2} | {kti: 2} | Did you mean \"kit\"?",
        "shutdowns: {every: 1 year, lasts: 5 d} | '' | the study has none",
        "every: 1 year, lasts: 5 d | every: 1, lasts: 5 d | no time to run",
        "every: 1 year, lasts: 5 d | at: [100, 150], lasts: 5 d | before the one at 100 h is over",
        "every: 1 year, lasts: 5 d | at: [2027-03-01], lasts: 5 d | Add start:",
        "mission: 10 years | mission: 10 years~start: 01/03/2027 | Write it as 2027-03-01",
        "[mon, tue] | [mon-fri] | List each of the days",
        "\"16:00\" | 4 pm | not a time of day",
        "hours: {days: [mon, tue], from: \"08:00\", to: \"16:00\"} | call_out: {cost: 1} | Add"
            + " \"hours\"",
        "gear: 40% | gear: 40 | a percentage such as 40%",
        "gear: 40% | gaer: 40% | Did you mean \"gear\"?",
        "{gear: 40%} | [gear] | the share of the output",
        "{output: | {down_when: | is a group of output",
        "tasks: | inspect_every: 1 year~      tasks: | has several inspections",
        "tasks: | when_found: {worn: swap}~      tasks: | Move that into the task"
      })
  void aMistakeIsNamedOnce(String sound, String wrong, String remedy) {
    InputException refused =
        catchThrowableOfType(InputException.class, () -> Studies.load(with(sound, wrong)));
    assertThat(refused).isNotNull();
    assertThat(refused.problems())
        .singleElement()
        .extracting(Problem::message)
        .asString()
        .contains(remedy);
    assertThat(refused.problems().get(0).at().line()).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gear: 40% | gear: 33% | add up to 99%",
        "do: swap, at_age | do: oil, at_age | finds a hidden failure",
        "every: 3 months | every: 3 months, first: 20 years | the first one never comes",
        "lasts: 5 d | lasts: 5 d, first: 20 years | the first one never comes",
        "every: 3 months | every: 3 | A bare number is hours",
        "system: | '  twin: {like: gear, failure_modes: {seize: {hidden: false}}}~system:' | give"
            + " the original a \"count\"",
        "on_failure: {cost: 3} | '' | never repaired"
      })
  void aDoubtfulPlanGetsAWarning(String sound, String doubtful, String words) {
    assertThat(Studies.load(with(sound, doubtful)).warnings())
        .singleElement()
        .extracting(Problem::message)
        .asString()
        .contains(words);
  }

  @Test
  void rulesSeeThePeriodOfTheInspectionsThatSeeTheirMode() {
    Setup setup =
        Studies.load(with("do: swap, at_age: 8 years", "do: strip, every: 1 year"))
            .study()
            .nominal(Candidate.of("p"));
    assertThat(setup.inspectionPeriod(0, 0)).isEqualTo(2190);
    assertThat(setup.inspectionPeriod(0, 1)).isEqualTo(8760);
  }
}
