package dev.fettle.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunOptions;
import dev.fettle.command.study.EvaluateCommand;
import dev.fettle.result.basis.Basis;
import dev.fettle.testing.RandomStudies;
import dev.fettle.testing.Studies;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BasisTest {
  private static final String RULES =
      """
      FUNCTION_BLOCK wear
      VAR_INPUT age : REAL; dust : REAL; noise : REAL; heat : REAL; END_VAR
      VAR_OUTPUT state : REAL; END_VAR
      FUZZIFY age TERM young := (100, 1) (300, 0); TERM old := (100, 0) (300, 1); END_FUZZIFY
      FUZZIFY dust TERM low := (2, 1) (8, 0); TERM high := (2, 0) (8, 1); END_FUZZIFY
      FUZZIFY noise TERM quiet := (0, 1) (9, 0); TERM loud := (0, 0) (9, 1); END_FUZZIFY
      FUZZIFY heat TERM cool := (50, 1) (90, 0); TERM hot := (50, 0) (90, 1); END_FUZZIFY
      DEFUZZIFY state TERM good := 1e-4; TERM worn := 1e-3; TERM bad := 1e-2; METHOD : COGS; END_DEFUZZIFY
      RULEBLOCK r AND : MIN; ACCU : MAX;
        RULE 1 : IF age IS young THEN state IS good;
        RULE 2 : IF age IS old AND dust IS low THEN state IS worn;
        RULE 3 : IF age IS old AND dust IS high THEN state IS bad;
        RULE 4 : IF heat IS hot THEN state IS bad;
        RULE 5 : IF age IS young AND noise IS loud THEN state IS good;
      END_RULEBLOCK
      END_FUNCTION_BLOCK
      """;
  private static final String STUDY =
      """
      mission: 1000
      step: 30
      histories: 40
      conditions: {dust: 1, noise: 4, heat: {file: heat.csv, column: heat, repeat: true}}
      components:
        "<b>pump":
          count: 3
          failure_modes: {wear: {model: fuzzy, forward: wear.fcl}}
          on_failure: {cost: 700, duration: {uniform: {min: 10, max: 20}}}
        valve: {failure_modes: {sticks: {model: exponential, rate: 0.001}}}
      system: {down_when: {any: [valve, {at_least: {count: 2, of: ["<b>pump"]}}]}}
      """;

  private static FinishedRun<?> evaluate(String heat) {
    return new EvaluateCommand()
        .run(Studies.load(STUDY, "wear.fcl", RULES, "heat.csv", heat), RunOptions.of(List.of()));
  }

  private static final FinishedRun<?> COOL = evaluate("time (h),heat\n0,20\n100,40\n200,30\n");

  /** Rule 5 fires, but never more strongly than rule 1, which concludes the same. */
  @Test
  void itSaysWhichRulesAndConditionsHadNoSay() {
    Basis.ModeRules rules = COOL.basis().get().rules().get(0);
    assertThat(rules.blocks().get(0).neverFired()).containsExactly("3", "4");
    assertThat(rules.idle()).containsExactly("noise");
    assertThat(rules.steady()).containsExactly("heat");
    assertThat(COOL.report().html())
        .contains("rules 3, 4 never fired", "noise never changed an outcome");
  }

  @Test
  void aRecordThatReachesAnotherTermHasASay() {
    Basis.ModeRules rules =
        evaluate("time (h),heat\n0,20\n100,20\n200,20\n300,95\n400,20\n")
            .basis()
            .get()
            .rules()
            .get(0);
    assertThat(rules.blocks().get(0).neverFired()).containsExactly("3");
    assertThat(rules.steady()).isEmpty();
  }

  @Test
  void itRecordsTheCostsTheLivesAndTheSystem() {
    Basis basis = COOL.basis().get();
    assertThat(basis.jobs().get(0).cost()).isEqualTo(700);
    assertThat(basis.jobs().get(0).duration()).containsExactly(11, 15, 19);
    assertThat(basis.lives().get(0).life()[1]).isCloseTo(1000 * Math.log(2), within(1e-6));
    Basis.Block pumps = new Basis.Block("<b>pump × 3", false, List.of());
    assertThat(basis.system().parallel()).isFalse();
    assertThat(basis.system().parts())
        .containsExactly(
            new Basis.Block("valve", false, List.of()),
            new Basis.Block("2 of 3 must work", true, List.of(pumps)));
    assertThat(COOL.report().html()).doesNotContain("<b>pump").contains("Approved by");
  }

  /** Its histories must not fail or hang on anything that a study may hold. */
  @Property(tries = 25, seed = "3")
  void anyStudyHasAWholePage(@ForAll long seed) {
    FinishedRun<?> run =
        new EvaluateCommand()
            .run(new RandomStudies(seed).load(), RunOptions.of(List.of()).withHistories(2));
    String page = run.report().html();
    assertThat(page.substring(page.indexOf("<main"), page.indexOf("</main")))
        .contains("The costs and durations assumed", "class=\"diagram\"")
        .doesNotContain("NaN", "Infinity");
  }
}
