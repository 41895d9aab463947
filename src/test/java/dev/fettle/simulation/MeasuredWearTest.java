package dev.fettle.simulation;

import static dev.fettle.testing.Studies.assertAgrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.base.Monitor;
import dev.fettle.command.RunOptions;
import dev.fettle.failure.survival.Survival;
import dev.fettle.input.StudyFile;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Study;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.testing.Studies;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Measured wear against the gamma law. Its shape grows by 6.25 in 1,000 h, and its scale is 1.6.
 */
class MeasuredWearTest {
  private static final int HISTORIES = 20_000;
  private static final String STUDY =
      """
      mission: 1500
      step: 50
      conditions: {load: 40, duty: {file: duty.csv, column: duty, repeat: true}}
      components:
        unit:
          failure_modes:
            main:
              model: gamma_process
              growth: {mean: 10, sd: 4, per: 1000}
              fails_at: 20
              states: {good: 0, worn: 14}
          inspection: {cost: 0, online: true}
          actions:
            replace: {renews: true}
            note: {cost: 1, online: true}
            halve: {age_factor: 0.5}
            mend: {restores_to: good}
            stop: {duration: 300}
      policies: {p: {}}
      """;

  /** The pace is 1 + 2 x / 100, or 1 and 3 in the two states. */
  private static final String RULES =
      """
      FUNCTION_BLOCK line
      VAR_INPUT x : REAL; END_VAR
      VAR_OUTPUT pace : REAL; END_VAR
      FUZZIFY x TERM good := (0, 1) (100, 0); TERM worn := (0, 0) (100, 1); END_FUZZIFY
      DEFUZZIFY pace TERM slow := 1; TERM fast := 3; METHOD : COGS; END_DEFUZZIFY
      RULEBLOCK r
        RULE 1 : IF x IS good THEN pace IS slow;
        RULE 2 : IF x IS worn THEN pace IS fast;
      END_RULEBLOCK
      END_FUNCTION_BLOCK
      """;

  /** The study with changes, each a path and a value, in which M stands for the mode. */
  private static StudyFile study(String changes) {
    Map<String, String> files =
        Map.of(
            "study.yaml",
            STUDY,
            "duty.csv",
            "time (h),duty\n0,0\n250,3\n",
            "line.fcl",
            RULES,
            "negative.fcl",
            RULES.replace("slow := 1", "slow := -4"),
            "gap.fcl",
            RULES
                .replace("(0, 1) (100, 0)", "(0, 1) (10, 0)")
                .replace("(0, 0) (100, 1)", "(90, 0) (100, 1)"));
    List<String> settings =
        Arrays.stream(changes.split(";"))
            .map(
                each ->
                    each.strip()
                        .replaceFirst("^M", "U.failure_modes.main")
                        .replaceFirst("^U", "components.unit"))
            .filter(each -> !each.isEmpty())
            .toList();
    return StudyFile.load(
        path -> Studies.bytes(files.get(path.toString())),
        Path.of("study.yaml"),
        RunOptions.of(settings).settings());
  }

  private static PolicyResult evaluate(String changes) {
    return Studies.evaluate(study(changes), HISTORIES);
  }

  private static Survival life(String changes) {
    Setup setup = study(changes).study().nominal(Candidate.of("p"));
    return Survival.of(setup.models().findFirst().orElseThrow(), setup.grid(), 1);
  }

  /** The chance that the growth in so many hours at the usual pace is at least an amount. */
  private static double tail(double hours, double amount) {
    return Gamma.regularizedGammaQ(hours * 0.00625, amount / 1.6);
  }

  /** The mean of a function of the growth in so many hours, with 0 for a growth above a limit. */
  private static double meanBelow(double hours, double limit, DoubleUnaryOperator function) {
    double sum = 0;
    for (int i = 0; i < 400; i++) {
      double mass =
          (i == 0 ? 1 : tail(hours, limit * i / 400)) - tail(hours, limit * (i + 1) / 400);
      sum += mass * function.applyAsDouble(limit * (i + 0.5) / 400);
    }
    return sum;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          M.pace=1 | 1500 | 20
          M.initial_level=5 | 1500 | 15
          U.initial_state=worn; mission=500 | 500 | 6
          U.initial_state=worn; M.initial_level=15; mission=500 | 500 | 5
          M.pace=1.4 | 2100 | 20
          M.pace=duty | 2250 | 20
          M.exponent=2 | 2250 | 20
          M.exponent=2; M.pace=0.9 | 1822.5 | 20
          M.exponent=2; M.initial_level=3; U.initial_age=1000; mission=600 | 1560 | 17
          M.pace={forward: line.fcl, inputs: {x: load}} | 2700 | 20
          M.pace={forward: line.fcl, inputs: {x: age}, time_unit: 20 h} | 2587.5 | 20
          M.pace={forward: line.fcl, inputs: {x: time}, time_unit: 20 h} | 2587.5 | 20
          mission=2100; unit.every={period: 900, do: stop} | 1500 | 20
          mission=2100; shutdowns={every: 900, lasts: 300} | 1500 | 20
          M.hidden=true; unit.inspect_every=70 | 1500 | 20
          """)
  void chanceOfFailureIsTheGammaTail(String changes, double hours, double room) {
    assertAgrees(evaluate(changes).failures(), tail(hours, room));
  }

  @Test
  void copiesWearIndependently() {
    assertAgrees(evaluate("U.count=3").unreliability(), 1 - Math.pow(1 - tail(1500, 20), 3));
  }

  /** The other component fails at 500 h, for good. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          system={down_when: {standby: {of: [other, unit], dormancy: 0.8}}} | 1400
          system={down_when: {all: [other, unit]}, shared_loads: {both: {of: [other, unit], pace: [1, 2]}}} | 2500
          system={down_when: {all: [other, unit]}, common_causes: {both: {of: [other, unit], beta: 0.5}}} | 1500
          """)
  void wearFollowsTheAgeingRate(String system, double hours) {
    String other =
        "components.other={failure_modes: {m: {model: stages, states: {s: {lasts: 500}}}}};";
    assertAgrees(evaluate(other + system).unreliability(), tail(hours, 20));
  }

  /**
   * The mean first passage of a height x lies at x + 1/2, apart from a term that falls as exp(-x).
   */
  @Test
  void meanLifeIsTheMeanFirstPassage() {
    double mean = (20 / 1.6 + 0.5) / 0.00625;
    assertThat(life("").meanLife()).isCloseTo(mean, within(1e-5 * mean));
    assertAgrees(
        Studies.evaluate(study("mission=long_run; U.on_failure={cost: 1}"), 2000).failures(),
        8760 / mean);
  }

  @Test
  void jobsLowerTheLevel() {
    assertAgrees(
        evaluate("mission=3000; unit.every={period: 1500, do: halve}").unreliability(),
        1 - meanBelow(1500, 20, level -> 1 - tail(1500, 20 - level / 2)));
    assertAgrees(
        evaluate("mission=3000; unit.every={period: 1500, do: mend}").unreliability(),
        1 - Math.pow(1 - tail(1500, 20), 2));
  }

  /** The repair halves the limit itself, whatever the jump that passed it. */
  @Test
  void repairStartsFromTheLimit() {
    double mean = (10 / 1.6 + 0.5) / 0.00625;
    assertAgrees(
        Studies.evaluate(study("mission=long_run; U.on_failure={age_factor: 0.5}"), 1000)
            .failures(),
        8760 / mean);
  }

  @Test
  void anUnmeasuredOldPartIsOneThatHasSurvived() {
    double expected = 1 - (1 - tail(2300, 20)) / (1 - tail(1800, 20));
    assertAgrees(evaluate("U.initial_age=1800; mission=500").failures(), expected);
  }

  @Test
  void aFindingNarrowsTheLevelOfAnOldPart() {
    String old = "U.initial_age=1300; mission=500; U.initial_state=";
    DoubleUnaryOperator fails = level -> tail(500, 20 - level);
    double good = meanBelow(1300, 14, fails);
    assertAgrees(evaluate(old + "good").failures(), good / (1 - tail(1300, 14)));
    assertAgrees(
        evaluate(old + "worn").failures(),
        (meanBelow(1300, 20, fails) - good) / (tail(1300, 14) - tail(1300, 20)));
  }

  @Test
  void lifeFollowsThePaceAndTheExponent() {
    Survival life = life("M.exponent=2; M.pace=3");
    assertThat(Math.exp(-life.cumulative(500))).isCloseTo(1 - tail(2250, 20), within(1e-10));
    double slope = (life.cumulative(500.5) - life.cumulative(499.5));
    assertThat(life.hazard(500)).isCloseTo(slope, within(1e-5 * slope));
  }

  /** A mean passage of 14 at pace 1, and the rest of the way to 20 at pace 3. */
  @Test
  void paceMayDependOnTheState() {
    String changes = "M.pace={forward: line.fcl, inputs: {x: state}}";
    double mean = (14 / 1.6 + 0.5 + 6 / 1.6 / 3) / 0.00625;
    assertThat(life(changes).meanLife()).isCloseTo(mean, within(0.01 * mean));
    assertAgrees(
        Studies.evaluate(study(changes + "; mission=long_run; U.on_failure={cost: 1}"), 500)
            .failures(),
        8760 / mean);
  }

  @Test
  void measurementErrorBlursTheThreshold() {
    NormalDistribution error = new NormalDistribution(0, 3);
    assertAgrees(
        evaluate(
                "U.inspection.measurement_error=3; unit.first_inspection=1000;"
                    + " unit.when_found.worn=note")
            .maintenanceCost(),
        meanBelow(1000, 20, level -> error.cumulativeProbability(level - 14)));
  }

  @Test
  void falseAlarmReportsTheSecondState() {
    assertAgrees(
        evaluate(
                "U.inspection.false_alarm=0.2; unit.first_inspection=1000;"
                    + " unit.when_found.worn=note")
            .maintenanceCost(),
        meanBelow(1000, 20, level -> level < 14 ? 0.2 : 1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "M.exponent=1.5",
        "M.pace=duty",
        "M.pace={forward: line.fcl, inputs: {x: age}, time_unit: 20 h}"
      })
  void neitherInspectionsNorThresholdsChangeThePath(String mode) {
    String plant = mode + "; mission=9000; U.on_failure={duration: 40, age_factor: 0.3};";
    PolicyResult unseen = Studies.evaluate(study(plant), 100);
    PolicyResult seen =
        Studies.evaluate(
            study(
                plant + "unit.inspect_every=37; U.inspection.measurement_error=1; M.states.worn=9"),
            100);
    assertThat(seen.failures().mean()).isGreaterThan(3).isEqualTo(unseen.failures().mean());
    assertThat(seen.unavailability().mean())
        .isCloseTo(unseen.unavailability().mean(), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"load", "age"})
  void rulesMayNotStopOrReverseTheWearUnnoticed(String input) {
    assertThatThrownBy(() -> evaluate("M.pace={forward: negative.fcl, inputs: {x: " + input + "}}"))
        .hasMessageContaining("wear cannot run backwards");
    Simulator simulator = new Simulator(1, Monitor.NONE);
    Study gap = study("M.pace={forward: gap.fcl, inputs: {x: " + input + "}}").study();
    simulator.run("", List.of(Experiment.of(gap, Candidate.of("p"), 1, 10, false)));
    assertThat(simulator.warnings().toString())
        .contains("no rule fires for unit.main", "its pace is 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          M.states={worn: 14} | the first state must begin at 0
          M.states={good: 0, worn: 14, bad: 9} | List the states by rising level
          M.states.worn=21 | the component fails at 20
          M.initial_level=20 | must be below "fails_at"
          M.growth.sd=1e-9 | too little scatter
          M.growth={mean: 10, sd: 4} | needs the key "per"
          M.pace=-1 | 0 or more
          M.pace=lode | load
          M.pace=line.fcl | pace: {forward: line.fcl}
          M.pace={forward: line.fcl} | nothing feeds the input "x"
          U.inspection.measurement_error={mian: 1} | main
          M={model: weibull, scale: 900, shape: 2}; U.actions={}; U.inspection.measurement_error=1 | this inspection measures none
          """)
  void mistakesAreRefused(String changes, String message) {
    assertThatThrownBy(() -> study(changes)).hasMessageContaining(message);
  }
}
