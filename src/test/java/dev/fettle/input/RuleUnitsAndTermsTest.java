package dev.fettle.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fettle.base.InputException;
import dev.fettle.command.RunOptions;
import dev.fettle.command.rules.ExplainCommand;
import dev.fettle.command.study.TraceCommand;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.survival.Survival;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.SensitivityInput;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.testing.Studies;
import dev.fettle.testing.WearRules;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Rules that are written in another unit of time, and conditions that are names of terms. */
class RuleUnitsAndTermsTest {
  private static final List<String> UNITS =
      List.of("minutes", "d", "weeks", "months", "years", "1000 h");
  private static final double[] HOURS = {1 / 60.0, 24, 168, 730, 8760, 1000};
  private static final List<String> READINGS =
      List.of("", "blend_rates: true", "state_choice: sampled", "state_choice: {quantile: 0.8}");
  private static final List<String> SOURCES =
      List.of("age", "since_action", "inspection_period", "9000 h", "time");
  private static final Candidate POLICY = Candidate.of("p");

  private static final String STUDY =
      """
      mission: %s
      conditions: {load: %s}
      components:
        unit:
          failure_modes: {wear: {model: fuzzy, forward: wear.fcl, %s}}
          inspection: {cost: 50}
          actions: {repair: {cost: 700, age_factor: 0.5, restores_to: good}}
          on_failure: {cost: 9000, duration: 8 h}
      policies: {p: {unit: {inspect_every: 5000 h, when_found: {bad: repair}}}}
      """;

  /** A backward block that turns a time into the load. */
  private static final String BACKWARD =
      """
      FUNCTION_BLOCK use
      FUZZIFY t TERM short := (0, 1) (%1$s, 0); TERM long := (0, 0) (%1$s, 1); END_FUZZIFY
      DEFUZZIFY load TERM light := 0; TERM heavy := 1; METHOD : COGS; END_DEFUZZIFY
      RULEBLOCK use
      RULE 1 : IF t IS short THEN load IS light;
      RULE 2 : IF t IS long THEN load IS heavy;
      END_RULEBLOCK
      END_FUNCTION_BLOCK
      """;

  private static StudyFile study(String mission, String load, String keys, double hours) {
    return Studies.load(
        STUDY.formatted(mission, load, keys),
        "wear.fcl",
        WearRules.inUnit(hours),
        "use.fcl",
        BACKWARD.formatted(9733 / hours));
  }

  private static FuzzyModel model(StudyFile file) {
    return file.study().nominal(POLICY).fuzzyModels().findFirst().orElseThrow();
  }

  private static double hazardTo25000(String load, String keys, double hours) {
    StudyFile file = study("10 years\nstep: 100 h", load, keys, hours);
    return Survival.of(model(file), file.study().nominal(POLICY).grid(), 5000).cumulative(25_000);
  }

  @Property(tries = 25, seed = "17")
  void aStudyGivesTheSameFiguresInAnyUnit(
      @ForAll @IntRange(max = 5) int unit,
      @ForAll @IntRange(max = 3) int reading,
      @ForAll @IntRange(max = 4) int source,
      @ForAll boolean longRun) {
    String mission = longRun && source < 4 ? "long_run" : "8 years";
    String keys = "backward: [use.fcl], inputs: {t: " + SOURCES.get(source) + "}, ";
    StudyFile inHours = study(mission, "50", keys + READINGS.get(reading), 1);
    StudyFile other =
        study(
            mission,
            "50",
            keys + "time_unit: " + UNITS.get(unit) + ", " + READINGS.get(reading),
            HOURS[unit]);
    Setup setup = other.study().nominal(POLICY);
    assertThat(setup.grid()).isEqualTo(inHours.study().nominal(POLICY).grid());
    PolicyResult expected = Studies.evaluate(inHours, 20);
    PolicyResult found = Studies.evaluate(other, 20);
    for (Figure figure : List.of(Figure.TOTAL_COST, Figure.UNAVAILABILITY, Figure.FAILURES)) {
      assertThat(found.figure(figure).mean())
          .isCloseTo(expected.figure(figure).mean(), withinPercentage(1e-7));
    }
  }

  @Test
  void rulesInYearsGiveTheHazardThatIsWorkedOutByHand() {
    // At a load of 50, "worn" has 4/7 of "old", and so overtakes "good" at 7/11 of 19,990 h.
    assertThat(hazardTo25000("50", "time_unit: years", 8760))
        .isCloseTo(12_800 * 1e-5 + 12_200 * 1e-4, withinPercentage(1e-9));
  }

  @Test
  void aBareRateIsPerTheUnitAndAFactorIsNotConverted() {
    assertThat(
            model(
                    study(
                        "9 years",
                        "50",
                        "time_unit: days, states: {good: 0.24, worn: 0.5 /h, bad: 24}",
                        24))
                .rates())
        .containsExactly(0.01, 0.5, 1.0);
    String base = "base: {model: exponential, rate: 1e-5}, states: {good: 1, worn: 2, bad: 3}";
    assertThat(model(study("9 years", "50", "time_unit: days, " + base, 24)).rates())
        .containsExactly(1.0, 2.0, 3.0);
  }

  @Test
  void sensitivityMovesARateByTheSameShareInAnyUnit() {
    StudyFile file = study("9 years", "50", "time_unit: years", 8760);
    SensitivityInput bad =
        file.sensitivityInputs(POLICY).moved().stream()
            .filter(input -> input.name().endsWith("states.bad"))
            .findFirst()
            .orElseThrow();
    Setup moved = file.study().nominal(bad.high().settings().apply(POLICY));
    assertThat(moved.fuzzyModels().findFirst().orElseThrow().rates().get(2))
        .isCloseTo(2.4e-4, withinPercentage(1e-6));
  }

  @Test
  void variedRatesAreAllInTheRulesUnitOrAllHaveTheirOwn() {
    StudyFile file = study("9 years", "50", "time_unit: years", 8760);
    String vary = "components.unit.failure_modes.wear.states.worn=";
    assertThat(file.decisions("p", List.of(vary + "0,0.876,2")).get(0).unit()).isEmpty();
    assertThat(file.decisions("p", List.of(vary + "0,1/year")).get(0).unit()).isEqualTo("/h");
    assertThatThrownBy(() -> file.decisions("p", List.of(vary + "1/year,2")))
        .hasMessageContaining("after all of them, or after none");
  }

  @Test
  void anExplanationUsesTheRulesUnitAndATraceUsesHours() {
    StudyFile file = study("9 years\nstep: 1 month", "heavy", "time_unit: years", 8760);
    RunOptions options = RunOptions.of(List.of());
    assertThat(ExplainCommand.atTime(file, options, null, "4380").result().toString())
        .contains("age in years", "given as a term", "0.0876 per year");
    Map<String, double[]> values =
        new TraceCommand("p", null).run(file, options).result().readings().get(0).values();
    assertThat(values.get("age")).startsWith(0, 730);
  }

  @Test
  void aTermHasDegreeOneWhereverItIsGiven() {
    double heavy = 10_000 * 1e-5 + 15_000 * 2e-4;
    assertThat(
            List.of(
                hazardTo25000("heavy", "", 1),
                hazardTo25000("0", "inputs: {load: heavy}", 1),
                hazardTo25000("heavy", "inputs: {load: {mean: load}}", 1),
                hazardTo25000("{one_of: [heavy]}", "", 1)))
        .allSatisfy(found -> assertThat(found).isCloseTo(heavy, withinPercentage(1e-9)));
    assertThat(
            Studies.evaluate(study("9 years", "heavy", "", 1), 50).figure(Figure.TOTAL_COST).mean())
        .isEqualTo(
            Studies.evaluate(study("9 years", "90", "", 1), 50).figure(Figure.TOTAL_COST).mean());
  }

  @Test
  void scenariosDrawAmongTermsAndNumbers() {
    StudyFile file = study("9 years", "{one_of: [light, heavy, 50]}", "", 1);
    assertThat(
            IntStream.range(0, 30)
                .mapToObj(i -> file.study().resolver().scenario(POLICY, 1, i).components())
                .distinct())
        .hasSize(3);
  }

  @Test
  void aMisspeltTermOrUnitGetsASuggestion() {
    for (String load : List.of("haevy", "{one_of: [light, light, light, haevy]}")) {
      assertThatThrownBy(() -> study("9 years", load, "", 1))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("study.yaml:2:", "Did you mean \"heavy\"?");
    }
    assertThatThrownBy(() -> study("9 years", "1", "inputs: {load: haevy}", 1))
        .hasMessageContaining("Did you mean \"heavy\"?");
    assertThatThrownBy(() -> study("9 years", "1", "time_unit: yaers", 1))
        .hasMessageContaining("Did you mean \"years\"?");
  }

  @Test
  void aPhysicalModelRefusesAWord() {
    String study =
        """
        mission: 1 year
        conditions: {t: hot}
        components:
          motor: {failure_modes: {w: {model: insulation, life: 9000 h, at_temperature: 20, temperature: t}}}
        """;
    assertThatThrownBy(() -> Studies.load(study))
        .hasMessageContainingAll("study.yaml:2:", "\"hot\"", "needs a number");
  }
}
