package dev.fettle.fuzzy.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.fcl.FclFile;
import dev.fettle.testing.PlainRules;
import dev.fettle.testing.RandomRules;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inference against a plain interpreter and closed forms. */
public class InferenceTest {
  private static final int CELLS = 20_000;

  static FunctionBlock block(String text) {
    return FclFile.parse("r.fcl", text).checked().blocks().get(0);
  }

  public static Inference fired(String text, double... inputs) {
    Inference inference = RuleBase.compile(block(text)).newInference();
    IntStream.range(0, inputs.length).forEach(i -> inference.set(i, inputs[i]));
    inference.fire();
    return inference;
  }

  @Property(tries = 30, seed = "61131")
  void theCompiledEngineAgreesWithAPlainInterpreter(@ForAll long seed) {
    RandomRules random = new RandomRules(seed);
    FunctionBlock block = block(random.text);
    Inference fast = RuleBase.compile(block).newInference();
    PlainRules plain = new PlainRules(block);
    for (int point = 0; point < 3; point++) {
      for (int input = 0; input < block.inputs().size(); input++) {
        double value = random.value();
        fast.set(input, value);
        plain.set(input, value);
      }
      fast.fire();
      for (int output = 0; output < 2; output++) {
        int which = output;
        assertThat(IntStream.range(0, 3).mapToDouble(t -> fast.degree(which, t)).toArray())
            .as(random.text)
            .containsExactly(plain.degrees(output), within(1e-12));
        assertCentre(fast.value(output), plain, output, random.text);
      }
    }
  }

  /** Output 0 takes the centre of gravity, and output 1 halves the area. */
  private static void assertCentre(double value, PlainRules plain, int output, String text) {
    double[] set = plain.set(output, CELLS);
    double area = Arrays.stream(set).sum();
    if (area < 1) {
      return;
    }
    if (output == 0) {
      assertThat(value)
          .as(text)
          .isCloseTo(
              IntStream.range(0, CELLS).mapToDouble(i -> set[i] * plain.place(0, i, CELLS)).sum()
                  / area,
              within(1e-3));
    } else {
      assertThat(
              IntStream.range(0, CELLS)
                      .filter(i -> plain.place(1, i, CELLS) < value)
                      .mapToDouble(i -> set[i])
                      .sum()
                  / area)
          .as(text)
          .isCloseTo(0.5, within(1e-3 + Arrays.stream(set).max().orElseThrow() / area));
    }
  }

  private static String oneRule(String term, String settings) {
    return "FUNCTION_BLOCK b FUZZIFY x TERM it := (0, 0) (1, 1); END_FUZZIFY DEFUZZIFY y TERM t := "
        + term
        + "; "
        + settings
        + " END_DEFUZZIFY RULEBLOCK r RULE 1 : IF x IS it THEN y IS t; END_RULEBLOCK"
        + " END_FUNCTION_BLOCK";
  }

  /** The triangle 0, 0, 6 cut at a half is a 3 by 1/2 rectangle and a triangle of half its area. */
  @ParameterizedTest
  @CsvSource({"COG, 2.3333333333333333", "COA, 2.25", "LM, 0", "RM, 3", "MM, 1.5"})
  void straightSetsAreDefuzzifiedExactly(String method, double value) {
    assertThat(
            fired(oneRule("trian 0 0 6", "METHOD : " + method + "; RANGE := (-1000 .. 1e6);"), 0.5)
                .value(0))
        .isCloseTo(value, within(1e-8));
  }

  @Test
  void withNoRuleFiringTheDefaultCounts() {
    assertThat(fired(oneRule("trian 0 1 2", "DEFAULT := -7;"), 0).value(0)).isEqualTo(-7);
    assertThat(fired(oneRule("trian 0 1 2", "DEFAULT := NC;"), 0).value(0)).isNaN();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(0,0) (0,1) (5,0) | 0 | 0",
        "(1, .2), (3, 1) | -9 | 0.2",
        "trape 0 1 2 4 | 3 | 0.5",
        "gauss 1 2 | 3 | 0.60653066",
        "gauss2 1 1 2 3 | 5 | 0.60653066",
        "gbell 2 3 5 | 7 | 0.5",
        "sigm 2 1 | 2 | 0.88079708",
        "dsigm 2 1 2 3 | 2 | 0.76159416",
        "cosine 2 5 | 6 | 0.5",
        "4 | 4 | 1",
        "Bell 5 2 3 | 7 | 0.5",
        "Sigmoid 1 2 | 2 | 0.88079708",
        "Ramp 4 0 | 1 | 0.75",
        "SShape 0 4 | 1 | 0.125",
        "ZShape 0 4 | 1 | 0.875",
        "Rectangle 1 2 | 2 | 1",
        "PiShape 0 4 5 9 | 8 | 0.125",
        "Concave 0 1 | 0 | 0.5",
        "Spike 0 10 | 1 | 0.36787944",
        "Triangle -inf 0 2 | -99 | 1"
      })
  void shapesHaveTheirFormulas(String shape, double x, double degree) {
    assertThat(
            fired(oneRule("1", "METHOD : COGS;").replace("(0, 0) (1, 1)", shape), x)
                .membership(0, 0))
        .isCloseTo(degree, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2^3^2 | 64",
        "x+1 | 1.5",
        "x -1 | -0.5",
        "-x | -0.5",
        "7 % 4 * 2 - log(100) | 4",
        "abs(ln(x)) / ln(2) | 1"
      })
  void functionTermsAreArithmetic(String expression, double value) {
    assertThat(fired(oneRule("FUNCTION " + expression, "METHOD : COGF;"), 0.5).value(0))
        .isCloseTo(value, within(1e-12));
  }

  @Test
  void termsFollowTheInputsThatTheyName() {
    String text =
        "FUNCTION_BLOCK b VAR_INPUT k : REAL; END_VAR FUZZIFY x TERM lo := (0, 1) (k, 0);"
            + " END_FUZZIFY DEFUZZIFY y TERM t := trian 0 k k; END_DEFUZZIFY RULEBLOCK r ACT :"
            + " PROD; RULE 1 : IF x IS lo THEN y IS t; END_RULEBLOCK END_FUNCTION_BLOCK";
    Inference inference = fired(text, 4, 1);
    assertThat(inference.degree(0, 0)).isEqualTo(0.75);
    inference.set(0, 9);
    inference.fire();
    assertThat(inference.value(0)).isCloseTo(6, within(1e-12));
  }

  @Test
  void aFuzzyliteExportKeepsItsMeaning() {
    String text =
        """
        FUNCTION_BLOCK export
        FUZZIFY x
          RANGE := (0.000 .. 1.000);
          TERM high := Ramp 0.000 1.000;
          TERM mid := Cosine 0.500 1.000;
        END_FUZZIFY
        DEFUZZIFY y
          TERM a := Linear 10.000 1.000;
          TERM b := 0.000;
          METHOD : COGS;
          ACCU : MAX;
          DEFAULT := nan | NC;
        END_DEFUZZIFY
        RULEBLOCK
          RULE 1 : if x is not very high then y is a
          RULE 2 : if x is somewhat high then y is b
          RULE 3 : if x is mid then y is b with 0.500
        END_RULEBLOCK
        END_FUNCTION_BLOCK\
        """;
    // At 0.25 the supports are 15/16, 1/2 and 1/4, and every rule counts in the average.
    assertThat(fired(text, 0.25).value(0)).isCloseTo(3.5 * 15 / (15 + 8 + 4), within(1e-12));
  }
}
