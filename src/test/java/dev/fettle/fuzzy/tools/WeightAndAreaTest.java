package dev.fettle.fuzzy.tools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fettle.base.Problem;
import dev.fettle.fuzzy.fcl.FclFile;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeightAndAreaTest {
  private static final String FILE =
      """
      FUNCTION_BLOCK b
      FUZZIFY p TERM lo := (0, 1) (1, 0); TERM hi := (0, 0) (1, 1); END_FUZZIFY
      DEFUZZIFY y
        TERM a := trian 0 1 2;
        TERM b := %s;
        RANGE := (0 .. 10); METHOD : %s;
      END_DEFUZZIFY
      RULEBLOCK r
        RULE 1 : IF p IS lo THEN y IS a;
        RULE 2 : IF p IS hi THEN y IS b WITH %s;
      END_RULEBLOCK
      END_FUNCTION_BLOCK
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "trian 2 3 4 | COG | 80 | 10:3: rule 2 has a weight of 80, | write 0.8.",
        "trian 2 3 4 | COG | 1.5 | a weight of 1.5 | lower the weights of the others",
        "trape 2 2 2 2 | COG | 1 | 5:8: term \"b\" of \"y\" has no area | Give it a width",
        "(2, 0) (2, 1) (2, 0) | COA | 1 | has no area | Give it a width",
        "(2, 0) (4, 0) | COG | 1 | has no area | rise above 0",
        "trian 10 11 12 | MM | 1 | no area within the range from 0 to 10 | Widen the range",
        "gauss 50 1 | COG | 1 | no area within the range | Widen the range"
      })
  void warnsWithTheRemedyThatFits(
      String term, String method, String weight, String cause, String remedy) {
    assertThat(findings(term, method, weight)).singleElement().asString().contains(cause, remedy);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"trian 9 12 13 | COG", "trian 2 2 2 | MM", "(4, 1) | COG", "gauss 5 1e-6 | COG"})
  void aTermThatCountsGetsNoWarning(String term, String method) {
    assertThat(findings(term, method, "1")).isEmpty();
  }

  private static List<String> findings(String term, String method, String weight) {
    FclFile file = FclFile.parse("r.fcl", FILE.formatted(term, method, weight)).checked();
    return RuleChecker.check(file.blocks().get(0)).stream().map(Problem::headline).toList();
  }
}
