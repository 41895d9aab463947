package dev.fettle.fuzzy.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.base.Problem;
import dev.fettle.fuzzy.fcl.FclFile;
import dev.fettle.fuzzy.inference.Inference;
import dev.fettle.fuzzy.inference.RuleBase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RuleFormatTest {
  private static String sample(String ending) throws IOException {
    return Files.readString(Path.of("src/test/resources/rule-formats/wear." + ending));
  }

  /** The sample, with each of these texts replaced by the one after it. */
  private static FclFile edited(String ending, String... edits) throws IOException {
    String text = sample(ending);
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(text).contains(edits[i]);
      text = text.replace(edits[i], edits[i + 1]);
    }
    return RuleFormat.read("w." + ending, text);
  }

  private static double value(FclFile file, double... inputs) {
    Inference inference = RuleBase.compile(file.checked().blocks().get(0)).newInference();
    for (int i = 0; i < inputs.length; i++) {
      inference.set(i, inputs[i]);
    }
    inference.fire();
    return inference.value(0);
  }

  @Property(tries = 150, seed = "17")
  void bothFormatsAndTheirFclAgreeWithAPlainCalculation(@ForAll long seed) {
    RandomSystem system = new RandomSystem(seed);
    double[] x = {system.input(), system.input()};
    for (FclFile file :
        List.of(RuleFormat.read("r.fis", system.fis()), RuleFormat.read("R.FLL", system.fll()))) {
      double value = value(file, x);
      assertThat(Double.valueOf(value(RuleFormat.read("r.fcl", file.text()), x)))
          .isEqualTo(Double.valueOf(value));
      if (system.support(x) > 1e-3) {
        assertThat(value)
            .as(file.text())
            .isCloseTo(system.value(x), within(system.isSugeno() ? 1e-9 : 2e-3));
      }
    }
  }

  @Property(tries = 600, seed = "17")
  void aDamagedFileLoadsOrIsRefusedAtOneOfItsLines(@ForAll long seed, @ForAll boolean matlab) {
    RandomSystem system = new RandomSystem(seed);
    StringBuilder text = new StringBuilder(matlab ? system.fis() : system.fll());
    Random random = new Random(seed);
    List<String> junk =
        List.of("", "\n", " ", "'", "[", ")", "(", ":", ",", "-", "0", "1e999", "inf", "nan", "=");
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(6), junk.get(random.nextInt(junk.size())));
    }
    FclFile file = RuleFormat.read(matlab ? "r.fis" : "r.fll", text.toString());
    List<String> lines = text.toString().lines().toList();
    assertThat(file.blocks().isEmpty())
        .isEqualTo(file.problems().stream().anyMatch(Problem::isError));
    assertThat(file.problems())
        .allSatisfy(
            problem -> {
              assertThat(problem.sourceLine())
                  .isEqualTo(lines.get(problem.at().line() - 1).stripTrailing());
              assertThat(problem.message()).doesNotContain("TERM ", "RULE ", "FUZZIFY");
            });
  }

  @Property(tries = 200, seed = "17")
  void anyNameBecomesOneThatFclAllows(@ForAll @StringLength(max = 6) String name)
      throws IOException {
    String written = "'" + name.replaceAll("[\\v'\"]", "") + "'";
    assertThat(value(edited("fis", "'age'", written, "'old'", written), 0, 0)).isEqualTo(1e-5);
  }

  @ParameterizedTest
  @CsvSource({
    "Food-Quality, FoodQuality",
    "Öl (%), Öl",
    "2nd, _2nd",
    "Rule, Rule_",
    "inf, inf_",
    "range, range",
    "method, method",
    "default, default",
    "very, very",
    "Linear, Linear",
    "++, input1"
  })
  void aNameLosesWhatFclDoesNotAllow(String written, String name) throws IOException {
    FclFile file = edited("fis", "'age'", "'" + written + "'", "[0 0 0.0004]", "[1 0 0]");
    assertThat(file.checked().blocks().get(0).inputNames()).containsExactly(name, "ShaftLoad");
    assertThat(value(file, 20000, 90)).isEqualTo(20000);
  }

  @Test
  void namesThatFallTogetherStayApartWithAWarning() throws IOException {
    FclFile file = edited("fis", "'good'", "'A+'", "'worn'", "'A-'");
    assertThat(file.blocks().get(0).outputs().get(0).variable().termNames())
        .containsExactly("A", "A_2", "bad");
    assertThat(file.problems())
        .singleElement()
        .extracting(Problem::headline)
        .asString()
        .startsWith("w.fis:33:6: \"A-\" is called \"A_2\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fis", "fll"})
  void theSampleGivesItsWeightedAverageWithoutAWarning(String ending) throws IOException {
    FclFile file = edited(ending);
    // Young is 0.25, old is 0.75 and heavy is 0.8, so the supports are 0.25, 0.15 and 0.3.
    assertThat(value(file, 15000, 76))
        .isCloseTo((0.25e-5 + 0.15e-4 + 0.3 * 4e-4) / 0.7, within(1e-15));
    assertThat(file.problems()).isEmpty();
    assertThat(FclFile.parse("w.fcl", file.text()).problems()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          fis | 'linsmf' | 'mymf' | 26:14: the membership function "mymf" has no counterpart
          fis | 'probor' | 'myor' | 10:11: the OrMethod "myor" has no counterpart
          fis | 'wtaver' | 'mydefuzz' | the DefuzzMethod "mydefuzz" has no counterpart
          fis | Version=2.0 | TypeReductionMethod='ekm' | 5:1: a type-2 system has no counterpart
          fis | Version=2.0 | Verison=2.0 | Did you mean "Version"?
          fis | 1 0, 1 | 1 0, -1 | 37:6: a conclusion with NOT (-1) has no counterpart
          fis | 1 0, 1 | 1.3 0, 1 | 37:1: the hedge in 1.3 has no counterpart
          fis | 1 0, 1 | 0 0, 1 | a rule without a condition
          fis | 1 0, 1 | 1 2, 1 | 37:3: "Shaft-Load" has 1 term, and 2 names none
          fis | 1 0, 1 | 1, 1 | 1 number for 2 inputs
          fis | (0.5) : 1 | (0,5) : 1 | 39:9: "0,5" is not a number
          fis | (0.5) : 1 | (0.5) : 3 | 1 for AND or 2 for OR
          fis | 2 1, 3 (0.5) : 1 | `` | 8:10: NumRules is 3, but 2 rules follow
          fis | 0 20000 0] | 0 20000 1] | trimf takes 3 values, not 4
          fis | [-20000 0 20000 0] | [0 17,500] | "17,500" is not a number
          fis | [-20000 0 20000 0] | [3 2 1] | 19:6: term "young" cannot be drawn
          fis | [-20000 0 20000 0] | [0 Inf Inf] | 19:6: term "young" cannot be drawn
          fis | [0 0 0.0004] | [0.0004] | linear takes 3 values, not 1
          fis | 'linsmf',[20 90] | 'dsigmf',[1 50 0.1 50] | two sigmoids that cross
          fis | MF2='old' | MF3='old' | 20:1: this is term 2
          fis | [Input2] | [Input3] | there is no [Input2]
          fis | [Input2] | [Imput2] | unknown section
          fis | [0 100] | [100 0] | 24:7: this range runs downwards
          fll | Ramp | Arc | 9:13: the shape "Arc" has no counterpart
          fll | Ramp 0.000 20000.000 | Ramp 0 20000 0.5 | a Ramp with a height of 0.5 has no counterpart
          fll | Ramp 0.000 20000.000 | Function x / 2 | the shape "Function" for an input
          fll | Constant 1e-5 | Ramp 0 1 | Tsukamoto
          fll | TakagiSugeno | Tsukamoto | 16:32: the defuzzifier's type "Tsukamoto"
          fll | Constant 1e-5 | Function floor(age) | the function "floor" has no counterpart
          fll | Constant 1e-5 | Function 2 * state | a formula that reads "state"
          fll | Constant 1e-5 | Function (2 * age | ")" is missing at the end
          fll | General | Highest 2 | 26:15: the activation "Highest 2" has no counterpart
          fll | enabled: true | enabled: false | 5:12: a variable that is not enabled
          fll | lock-previous: false | lock-prevous: true | Did you mean "lock-previous"?
          fll | is young | is seldom young | 27:19: the hedge "seldom" has no counterpart
          fll | is good | is very good | the hedge "very" in a conclusion
          fll | is young | is yuong | 27:19: "age" has no term "yuong". Did you mean "young"?
          fll | is young | is any | a rule whose condition always holds
          fll | is young | < 95 | "term: below_95 Ramp 100 90", and write age is below_95
          fll | young then | young | "then" is missing before "state"
          fll | then state is good | then age is old | "age" is an input
          """)
  void aMistakeGivesOneErrorAtItsOwnLine(String ending, String sound, String wrong, String message)
      throws IOException {
    assertThat(edited(ending, sound, wrong).problems())
        .filteredOn(Problem::isError)
        .singleElement()
        .extracting(Problem::headline)
        .asString()
        .contains(message);
  }

  @Test
  void aFileWithTheWrongEndingIsToldTheRightOne() throws IOException {
    assertThat(RuleFormat.read("w.fcl", sample("fis")).problems())
        .singleElement()
        .extracting(Problem::message)
        .asString()
        .contains("ends in .fis");
    assertThat(RuleFormat.read("w.fll", edited("fis").text()).problems())
        .singleElement()
        .extracting(Problem::message)
        .asString()
        .contains("ends in .fcl");
  }

  @Test
  void whereNoRuleFiresEachFormatGivesItsOwnDefault() throws IOException {
    assertThat(value(edited("fis"), -30000, 0)).isEqualTo(0.0005);
    assertThat(value(edited("fll"), -30000, 0)).isNaN();
    assertThat(value(edited("fll", "nan", "7"), -30000, 0)).isEqualTo(7);
    assertThat(value(edited("fll", "nan", "7\nlock-range: true"), -30000, 0)).isEqualTo(0.001);
  }

  @ParameterizedTest
  @CsvSource({
    "2 ^ 3 ^ 2, 512",
    "3 * 5 % 4, 3",
    "7 % 2 ^ 2 * 2, 6",
    "-2 ^ 2, -4",
    "~2 ^ 2, 4",
    "8 / 4 / 2-1, 0",
    "log(exp(3)) + log10(100), 5",
    "'pow(Shaft.Load - 1, 2)', 16",
    "2*-Shaft.Load+.5, -9.5"
  })
  void aFormulaKeepsItsMeaning(String formula, double expected) throws IOException {
    assertThat(value(edited("fll", "Constant 1e-5", "Function " + formula), 0, 5))
        .isCloseTo(expected, within(1e-12));
  }

  @Test
  void hedgesChangeTheSupport() throws IOException {
    // At age 15,000 and load 90, very young is 0.0625 and the last rule has 0.375.
    double expected = (0.0625e-5 + 0.375 * 4e-4) / 0.4375;
    assertThat(value(edited("fis", "1 0, 1", "1.2 0, 1"), 15000, 90))
        .isCloseTo(expected, within(1e-15));
    assertThat(value(edited("fll", "is young", "is very young"), 15000, 90))
        .isCloseTo(expected, within(1e-15));
  }

  @Test
  void aLockedInputCountsAsTheEndOfItsRange() throws IOException {
    String[] locked = {
      "lock-range: false", "lock-range: true", "range: 0.000 20000.000", "range: 0 15000"
    };
    assertThat(value(edited("fll", locked), 99000, 76))
        .isCloseTo(value(edited("fll"), 15000, 76), within(1e-15));
    assertThat(value(edited("fll", locked), -30000, 76)).isEqualTo(1e-5);
    assertThat(edited("fll", locked[0], locked[1], "Ramp", "Gaussian").problems())
        .singleElement()
        .extracting(Problem::headline)
        .asString()
        .startsWith("w.fll:7:15: lock-range for \"age\", which has the curved term \"old\"");
  }

  @ParameterizedTest
  @CsvSource({"centroid, 4.661290322580645", "bisector, 4.625", "mom, 4.25", "som, 1.5", "lom, 7"})
  void eachMethodOfAnAreaIsKept(String method, double expected) throws IOException {
    // The trapezoid has parts with the areas 0.75, 5.5 and 1.5, and the centroids 1, 4.25 and 8.
    FclFile file =
        edited(
            "fis",
            "sugeno",
            "mamdani",
            "wtaver",
            method,
            "[0 0.001]",
            "[0 10]",
            "'constant',[1e-05]",
            "'trapmf',[0 1.5 7 10]",
            "'constant',[0.0001]",
            "'trimf',[0 1 2]",
            "'linear',[0 0 0.0004]",
            "'trimf',[0 1 2]");
    assertThat(value(file, 0, 0)).isCloseTo(expected, within(1e-9));
  }

  @Test
  void fuzzylitesOlderKeysAndItsOrderOfRulesAreKept() throws IOException {
    FclFile file =
        edited(
            "fll",
            "aggregation",
            "accumulation",
            "lock-previous: false",
            "lock-valid: true",
            "  implication: none\n  activation: General",
            "activation: Minimum\nrule: if state is good then state is bad");
    // The new first rule runs before anything is concluded, so it does not fire.
    assertThat(value(file, 0, 0)).isEqualTo(1e-5);
    assertThat(FclFile.parse("w.fcl", file.text()).blocks().get(0).fuzzylite()).isTrue();
    assertThat(file.problems()).extracting(Problem::kind).containsExactly("translated");
  }
}
