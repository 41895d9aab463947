package dev.fettle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.command.RunOptions;
import dev.fettle.command.study.EvaluateCommand;
import dev.fettle.input.StudyFile;
import dev.fettle.testing.Studies;
import dev.fettle.testing.WearRules;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InitialStateTest {
  /** At an age of t hours, the rules give "worn" the degree t / 1000, and "good" the rest. */
  private static StudyFile fuzzy(String choice, int age, String state) {
    return Studies.load(
        """
        mission: 600
        step: 1
        histories: 10
        conditions: {load: 20}
        components:
          u:
            failure_modes: {m: {model: fuzzy, forward: wear.fcl, state_choice: %s}}
            initial_age: %d
            initial_state: %s
        """
            .formatted(choice, age, state),
        "wear.fcl",
        WearRules.of(1000, 1e-9));
  }

  /** Of the units, 60% are good at 400 h and 30% at 700 h, so half of the good ones stay so. */
  @ParameterizedTest
  @CsvSource({"good, 0, 0.5", "worn, 1, 1"})
  void aFindingNarrowsTheDrawOfASampledState(String found, double atFirst, double later) {
    double[] worn =
        Studies.evaluate(fuzzy("sampled", 400, found), 4000)
            .details()
            .states()
            .get(0)
            .shares()
            .get("worn");
    assertThat(worn[0]).isEqualTo(atFirst);
    assertThat(worn[100]).isCloseTo(later, within(4 * 0.5 / Math.sqrt(4000)));
  }

  @ParameterizedTest
  @CsvSource({"400, false", "700, true"})
  void rulesThatOverruleAFindingAreReported(int age, boolean warns) {
    List<String> warnings =
        new EvaluateCommand()
            .run(fuzzy("strongest", age, "good"), RunOptions.of(List.of()))
            .outcome()
            .warnings();
    assertThat(warnings.toString().contains("was found \"good\"")).isEqualTo(warns);
  }

  @Test
  void stagesStartFromTheStateThatWasFound() {
    assertThat(
            Studies.evaluate(
                    """
                    mission: 100
                    components:
                      u:
                        failure_modes: {m: {model: stages, states: {good: {lasts: 500}, worn: {lasts: 30}}}}
                        initial_state: m.worn
                    """,
                    2)
                .unavailability()
                .mean())
        .isEqualTo(0.7);
  }
}
