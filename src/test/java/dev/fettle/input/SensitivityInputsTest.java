package dev.fettle.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.failure.survival.Survival;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.SensitivityInput;
import dev.fettle.testing.Studies;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every number of a study is moved in a way that suits it, or is named as left out. */
class SensitivityInputsTest {
  private static final Candidate NOW = Candidate.of("now");

  private static final String RULES =
      """
      FUNCTION_BLOCK wear
      VAR_INPUT quality : REAL; heat : REAL; dust : REAL; END_VAR
      VAR_OUTPUT state : REAL; END_VAR
      FUZZIFY quality TERM poor := (0, 1) (1, 0); TERM fine := (0, 0) (1, 1); END_FUZZIFY
      FUZZIFY heat TERM cold := (-10, 1) (0, 0.5) (30, 0); TERM hot := (0, 0) (30, 1); END_FUZZIFY
      FUZZIFY dust TERM low := (0, 1) (100, 0); TERM high := (0, 0) (100, 1); END_FUZZIFY
      DEFUZZIFY state TERM good := 0.001; TERM bad := 0.01; METHOD : COGS; END_DEFUZZIFY
      RULEBLOCK all
        RULE 1 : IF quality IS fine OR heat IS cold OR dust IS low THEN state IS good;
        RULE 2 : IF quality IS poor OR heat IS hot OR dust IS high THEN state IS bad;
      END_RULEBLOCK
      END_FUNCTION_BLOCK
      """;

  private static final StudyFile PLANT =
      Studies.load(
          """
          mission: 1000
          step: 100
          outage_cost: 0
          conditions:
            air: {file: log.csv, column: air}
            damp: {file: log.csv, column: damp}
            dust: {file: log.csv, column: dust, offset: 1}
            heat: {mean_reverting: {mean: 0, sd: 5, correlation_time: 200}}
            oil: {one_of: [0, 60]}
          components:
            a:
              failure_modes:
                rules: {model: fuzzy, forward: wear.fcl, inputs: {quality: 0}}
                winding: {model: insulation, life: 9000, at_temperature: 0, temperature: oil, shape: 3}
                site: {model: operating_factors, rate: 1e-4, humidity: damp, air_temperature: air}
              inspection: {miss_probability: 0}
              actions: {service: {age_factor: 0.9, uses: kit}}
              on_failure: {cost: 100, duration: {uniform: {min: 0, max: 10}}}
            b: {like: a, on_failure: {cost: 50}}
          spares: {kit: {stock: 2, lead_time: {lognormal: {median: 100, sigma: 0.5}}}}
          system: {down_when: {standby: {of: [a, b], dormancy: 0.1}}}
          policies:
            now: {a: {inspect_every: 200}}
            dear: {set: {components.a.on_failure.cost: 1000}}
          """,
          "wear.fcl",
          RULES,
          "log.csv",
          "time,air,damp,dust\n0,20,90,0\n1000,30,60,40\n");

  private static final SensitivityInput.Inventory INPUTS = PLANT.sensitivityInputs(NOW);

  private static SensitivityInput named(SensitivityInput.Inventory inputs, String name) {
    return inputs.moved().stream()
        .filter(input -> input.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "components.a.actions.service.age_factor, 0.72, 1",
    "components.a.inspection.miss_probability, 0, 0.05",
    "components.a.failure_modes.winding.shape, 2.4, 3.6",
    "components.a.failure_modes.winding.at_temperature, -5, 5",
    "components.a.failure_modes.rules.inputs.quality, 0, 0.1",
    "components.a.failure_modes.rules.states.bad, 0.008, 0.012",
    "components.a.on_failure.duration, 8, 12",
    "components.b.on_failure.cost, 40, 60",
    "spares.kit.lead_time, 80, 120",
    "spares.kit.lead_time.lognormal.sigma, 0.4, 0.6",
    "system.down_when.standby.dormancy, 0.08, 0.12",
    "conditions.air.offset, -5, 5",
    "conditions.oil.one_of.0, -5, 5",
    "conditions.heat.mean_reverting.mean, -4, 4",
    "conditions.heat.mean_reverting.sd, 4, 6",
    "conditions.dust.scale, 0.8, 1.2",
    // A fifth more than 90% would be no humidity.
    "conditions.damp.scale, 0.8, 1.1",
    "wear: heat terms at 0, -4, 4"
  })
  void eachKindOfNumberHasItsRange(String name, double low, double high) {
    SensitivityInput input = named(INPUTS, name);
    assertThat(List.of(input.low().value(), input.high().value())).containsExactly(low, high);
  }

  @Test
  void whatIsNotMovedIsNamedWithItsReason() {
    Map.of(
            "mission", "settings",
            "outage_cost", "share of 0",
            "spares.kit.stock", "count",
            "a.inspect_every", "choice of the policy",
            "wear: dust terms at 0", "scale starts",
            "the rules in wear.fcl", "weights")
        .forEach(
            (name, reason) ->
                assertThat(INPUTS.leftOut())
                    .filteredOn(each -> each.name().equals(name))
                    .singleElement()
                    .matches(each -> each.reason().contains(reason)));
  }

  @Test
  void aCopyMovesWithItsOriginal() {
    assertThat(INPUTS.moved())
        .extracting(SensitivityInput::name)
        .filteredOn(name -> name.startsWith("components.b."))
        .containsExactly("components.b.on_failure.cost");
    Candidate moved =
        named(INPUTS, "components.a.inspection.miss_probability").high().settings().apply(NOW);
    assertThat(
            PLANT.study().nominal(moved).components().get(1).inspections().get(0).missProbability())
        .isEqualTo(0.05);
  }

  @Test
  void aScaledRecordTakesItsOffsetAlong() {
    assertThat(named(INPUTS, "conditions.dust.scale").high().settings().apply(NOW).decisions())
        .isEqualTo(Map.of("conditions.dust.scale", 1.2, "conditions.dust.offset", 1.2));
  }

  @Test
  void aPolicyWithANumberOfItsOwnMovesFromThatNumber() {
    String path = "components.a.on_failure.cost";
    assertThat(named(INPUTS, path).low().settings().apply(Candidate.of("dear")).decisions())
        .isEqualTo(Map.of(path, 800.0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"pump-station", "traction-motor", "feed-pump-effective-age", "crushing-line"})
  void everyEndOfAnExampleIsALegalStudyOnItsOwnSide(String example) {
    StudyFile file = Studies.onDisk(Path.of("policies", example + ".yaml"));
    Candidate first = Candidate.of(file.study().policies().get(0));
    List<SensitivityInput> inputs = file.sensitivityInputs(first).moved();
    assertThat(inputs).extracting(SensitivityInput::kind).contains("condition", "break_point");
    for (SensitivityInput input : inputs) {
      assertThat(input.nominal()).isBetween(input.low().value(), input.high().value());
      assertThat(Stream.of(input.low(), input.high()))
          .allMatch(end -> file.study().nominal(end.settings().apply(first)) != null);
    }
  }

  @Property(tries = 40, seed = "16")
  void aShareStaysAShare(@ForAll @DoubleRange(min = 0.01, max = 1) double share) {
    StudyFile file =
        Studies.load(
            "mission: 10\npolicies: {now: {}}\ncomponents: {u: {failure_modes: {m: {model:"
                + " exponential, rate: 1}}, on_failure: {age_factor: "
                + share
                + "}}}");
    SensitivityInput input =
        named(file.sensitivityInputs(NOW), "components.u.on_failure.age_factor");
    assertThat(input.low().value()).isCloseTo(0.8 * share, within(1e-9));
    assertThat(input.high().value()).isCloseTo(Math.min(1, 1.2 * share), within(1e-9));
  }

  @Test
  void movingABreakPointMovesTheTurn() {
    StudyFile file = Studies.onDisk(Studies.SEALS);
    Candidate paper = Candidate.of("paper");
    SensitivityInput young =
        named(file.sensitivityInputs(paper), "degradation: age terms at 25,000");
    Setup moved = young.low().change().apply(file.study().nominal(paper));
    // Young and medium now cross at 10,000 h, and a tie goes to the healthier.
    assertThat(
            Survival.of(moved.models().findFirst().orElseThrow(), moved.grid(), 7000)
                .cumulative(11_100))
        .isCloseTo(10_100 * 1e-5 + 1000 * 5e-4, within(1e-9));
  }
}
