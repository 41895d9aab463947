package dev.fettle.fuzzy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fettle.fuzzy.fcl.FclFile;
import dev.fettle.fuzzy.fcl.ValueRewriter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValueRewriterTest {
  private static final String RULES =
      """
      FUNCTION_BLOCK b (* 5 stays, and so does 😀 *)
      VAR_INPUT x : REAL; END_VAR
      VAR_OUTPUT y : REAL; END_VAR
      FUZZIFY x TERM t := SHAPE; END_FUZZIFY
      DEFUZZIFY y TERM low := 5; TERM high := 9; METHOD : COGS; END_DEFUZZIFY
      RULEBLOCK r RULE 1 : IF x IS t THEN y IS (* 5 *) low WITH 0.5; END_RULEBLOCK
      END_FUNCTION_BLOCK
      """;

  private static FunctionBlock block(String text) {
    return FclFile.parse("", text).checked().blocks().get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(-5, 1) (5.0, 0) (9, 1) | (0.5, 1) (-0.25, 0) (9, 1)",
        "trian -5 (* peak *) 5 9 | trian 0.5 (* peak *) -0.25 9",
        "gauss 5 5 | gauss -0.25 5",
        "gbell 5 5 5 | gbell 5 5 -0.25",
        "Bell 5 5 5 | Bell -0.25 5 5",
        "Sigmoid 5 5 | Sigmoid -0.25 5"
      })
  void onlyThePositionsChange(String before, String after) {
    String text = RULES.replace("SHAPE", before);
    FunctionBlock block = block(text);
    FunctionBlock moved =
        block.withInput(0, block.inputs().get(0).moved(Map.of(5.0, -0.25, -5.0, 0.5)));
    assertThat(ValueRewriter.rewrite(text, 0, moved)).isEqualTo(RULES.replace("SHAPE", after));
  }

  @Test
  void aConclusionChangesByOneWord() {
    String text = RULES.replace("SHAPE", "trian 1 2 3").replace("\n", "\r\n");
    FunctionBlock block = block(text);
    FunctionBlock changed = block.withRules(List.of(block.rules().get(0).concluding(0, 1)));
    assertThat(ValueRewriter.rewrite(text, 0, changed))
        .isEqualTo(text.replace("*) low", "*) high"));
  }
}
