package dev.fettle.fuzzy.fcl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.Rules;
import dev.fettle.base.Problem;
import dev.fettle.command.rules.RulePlotBuilder;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.inference.InferenceTest;
import dev.fettle.fuzzy.tools.RuleChecker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FclFileTest {
  private static final String FILE =
      """
      FUNCTION_BLOCK b
      VAR_INPUT
        p : REAL;
      END_VAR
      FUZZIFY p
        TERM lo := (0, 1) (1, 0);
        TERM hi := (0, 0) (1, 1);
      END_FUZZIFY
      DEFUZZIFY y
        TERM a := 2;
        TERM b := 8;
        METHOD : COGS;
      END_DEFUZZIFY
      RULEBLOCK r
        AND : MIN;
        ACCU : MAX;
        RULE 1 : IF p IS lo THEN y IS a;
        RULE 2 : IF p IS hi THEN y IS b;
      END_RULEBLOCK
      END_FUNCTION_BLOCK
      """;

  private static List<Problem> problems(String text) {
    return FclFile.parse("r.fcl", text).problems();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "IS lo THEN | IS low THEN | 17:20: \"p\" has no term \"low\". Did you mean \"lo\"?",
        "THEN y IS a | THEN Y IS a | 17:28: unknown output \"Y\". Did you mean \"y\"?",
        "THEN y IS a | THEN y IS NOT a | a conclusion names one term",
        "THEN y IS a | THEN p IS hi | \"p\" is an input",
        "lo THEN y | lo y | 17:23: THEN is missing",
        "lo THEN | lo THN | Did you mean THEN?",
        "IF p IS lo | IF (p IS lo | 17:15: this \"(\" is never closed",
        "IF p IS lo | IF p | \"p\" must be followed by IS",
        "IF p IS lo THEN y IS a; | ; | 17:3: this rule is empty",
        "(0, 1) (1, 0) | (1, 1) (0, 0) | must run from left to right",
        "(0, 1) (1, 0) | (0, 1) (0,5, 0) | Decimals take a point",
        "(0, 1) (1, 0) | (0, 1) (17,500, 1) | For 17,500 write 17500.",
        "(0, 1) (1, 0) | (0,1) (1,250,000.5,0) | For 1,250,000.5 write 1250000.5.",
        "(0, 1) (1, 0) | (0, 1) (17'500, 1) | write 17500.",
        "(0, 1) (1, 0) | (0, 1) (17 500, 1) | write 17500.",
        "(0, 1) (1, 0) | (0, 1) (1,125, 1) | write 1125, or 1.125 if",
        "(0, 1) (1, 0) | (0, 1) (0,500, 1) | For 0,500 write 0.500.",
        "(0, 1) (1, 0) | (0, 1) (2, 1,000) | For 1,000 write 1.000.",
        "(0, 1) (1, 0) | trian 0 17,500 20,000 | For 17,500 write 17500.",
        "(0, 1) (1, 0) | trian 0 0,5 1 | For 0,5 write 0.5.",
        "(0, 1) (1, 0) | trian 100,200,300,400 | Write trian left peak right",
        "TERM b := 8 | TERM b := 8,000 | write 8000.",
        "METHOD : COGS; | RANGE := (0 .. 20,000); | write 20000.",
        "y IS a; | y IS a WITH 0,5; | For 0,5 write 0.5.",
        "p IS lo | p > 95 | 17:15: a condition names a term, and cannot compare with a number. Add"
            + " TERM above_95 := (90, 0) (100, 1); to FUZZIFY p, and write p IS above_95.",
        "p IS lo | p IS hi AND (p<=-0.5) | TERM below_minus_0_5 := (-0.52, 1) (-0.48, 0);",
        "p IS lo | 17,500 < p | TERM above_17500 :=",
        "p IS lo | p IS above 95 | write p IS above_95",
        "p IS lo | p IS 3 | TERM about_3 := (2.8, 0) (3, 1) (3.2, 0);",
        "p IS lo | p <> 3 | write p IS NOT about_3",
        "p IS lo | p = lo | Write p IS lo.",
        "(0, 1) (1, 0) | trian 0 1 | trian takes 3 values, not 2",
        "lo := | lo = | 6:11: \"=\" has no meaning here",
        "TERM a := | TERM a b := | Write a_b",
        "COGS | CGOS | Did you mean \"COGS\"?",
        "TERM b := 8 | TERM b := trian 1 2 3 | mixes single values",
        "FUZZIFY p | // FUZZIFY p | 6:3: TERM stands outside any section",
        "FUZZIFY p | FUZIFY p | Did you mean FUZZIFY?",
        "END_DEFUZZIFY | `` | 9:1: this DEFUZZIFY is never closed",
        "END_DEFUZZIFY | END_FUZZIFY | Write END_DEFUZZIFY",
        "AND : MIN; | AND : MIN; AND : PROD; | set otherwise on line 15",
        "RULEBLOCK r | RULEBLOCK r (* note | this comment is never closed"
      })
  void aMistakeGivesOneErrorWithItsTrueCause(String sound, String wrong, String message) {
    assertThat(problems(FILE.replace(sound, wrong)))
        .filteredOn(Problem::isError)
        .singleElement()
        .extracting(Problem::headline)
        .asString()
        .contains(message);
  }

  @Test
  void allErrorsComeAtOnceWithLineAndCaret() {
    FclFile file =
        FclFile.parse(
            "r.fcl",
            FILE.replace("(0, 0) (1, 1)", "(0, 0 (1, 1)")
                .replace("IS a;", "IS aa;")
                .replace("COGS", "X")
                .replace("\n", "\r"));
    assertThat(file.problems())
        .extracting(problem -> problem.at().line())
        .containsExactly(7, 12, 17);
    assertThatThrownBy(file::checked)
        .hasMessageEndingWith("      RULE 1 : IF p IS lo THEN y IS aa;\n" + " ".repeat(36) + "^");
  }

  /** At p = 0.25, lo is 0.75 and hi is 0.25; y is the mean of 2 and 8 by their degrees. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "IF p IS lo THEN | IF p IS lo OR p IS hi AND p IS hi THEN | 3.5 | IF p IS lo OR (p IS hi"
            + " AND p IS hi)",
        "ACCU : MAX; | AND : MIN; OR : ASUM; ACCU : MAX; RULE 0 : IF p IS lo AND p IS lo THEN y IS"
            + " b; | 5 | also resets AND to PROD",
        "ACCU : MAX; | ACCU : NSUM; RULE 0 : IF p IS lo THEN y IS a; | 2.857142857 | cuts it off at"
            + " 1",
        "END_RULEBLOCK | END_RULEBLOCK RULEBLOCK r ACCU : MAX; RULE 3 : IF p IS lo THEN y IS b;"
            + " END_RULEBLOCK | 5 | has the same name",
        "END_RULEBLOCK | END_RULEBLOCK RULEBLOCK s ACCU : SUM; RULE 3 : IF p IS lo THEN y IS b;"
            + " END_RULEBLOCK | 5.428571428 | different ACCU",
        "IS b; | IS b WITH .5; | 2.857142857 | Write the 0",
        "METHOD : COGS; | DEFAULT := 0; | 3.5 | Write METHOD : COGS;"
      })
  void whereJFuzzyLogicDiffersTheRightThingIsDoneWithAWarning(
      String sound, String changed, double value, String warning) {
    String text = FILE.replace(sound, changed);
    assertThat(InferenceTest.fired(text, 0.25).value(0)).isCloseTo(value, within(1e-8));
    assertThat(problems(text))
        .filteredOn(p -> p.kind().equals("jfuzzylogic_differs"))
        .singleElement()
        .extracting(Problem::message)
        .asString()
        .contains(warning, "both agree");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "IF p IS lo THEN | IF p IS lo AND p IS hi OR p IS lo THEN",
        "AND : MIN; | AND : PROD; OR : MAX;",
        "AND : MIN; | AND : PROD; OR : ASUM;",
        "MAX | NSUM",
        "IS a; | IS a",
        "y IS a; | (y IS a);",
        "lo | très_bas",
        "p | range"
      })
  void whereBothAgreeThereIsNoWarning(String sound, String changed) {
    assertThat(problems(FILE.replace(sound, changed))).isEmpty();
  }

  @Test
  void aRuleThatReadsAnOutputWaitsForItsRules() {
    String text =
        FILE.replace(
                "RULEBLOCK r", "DEFUZZIFY z TERM c := 1; METHOD : COGS; END_DEFUZZIFY RULEBLOCK r")
            .replace("ACCU : MAX;", "ACCU : MAX; RULE 0 : IF y IS b THEN z IS c;");
    assertThat(InferenceTest.fired(text, 0.25).degree(1, 0)).isEqualTo(0.25);
    assertThat(problems(text)).extracting(Problem::kind).containsExactly("jfuzzylogic_differs");
  }

  @Test
  void aRangeBehindADeclarationCounts() {
    String text =
        FILE.replace("END_VAR", "END_VAR VAR_OUTPUT y : REAL; RANGE := (0 .. 4); END_VAR")
            .replace(":= 2", ":= (0, 0) (2, 1)")
            .replace(":= 8", ":= (0, 1) (1, 0)")
            .replace("COGS", "RM");
    assertThat(InferenceTest.fired(text, 0).value(0)).isEqualTo(4);
    assertThat(problems(text)).extracting(Problem::kind).containsExactly("jfuzzylogic_differs");
  }

  @Test
  void theStandardsOwnFormsLoad() {
    String text =
        FILE.replace("(0, 1) (1, 0);", "(0, 1), (1, 0); RANGE := (0..1);")
            .replace("ACCU : MAX;", "")
            .replace("METHOD", "ACCU : MAX; METHOD");
    assertThat(InferenceTest.fired(text, 0.25).value(0)).isEqualTo(3.5);
    assertThat(problems(text)).extracting(Problem::kind).containsOnly("jfuzzylogic_refuses");
  }

  static List<Path> shipped() throws IOException {
    try (Stream<Path> files =
        Stream.concat(Files.walk(Path.of("fcl-rules")), Files.list(Path.of("policies")))) {
      return files.filter(file -> file.toString().matches(".*\\.(fcl|yaml)")).sorted().toList();
    }
  }

  @Test
  void everyShippedFileChecksClean() throws IOException {
    assertThat(Rules.check(shipped()).summary()).matches("\\d\\d+ files checked: no findings.\n");
  }

  @Property(tries = 1500, seed = "1131")
  void aMutatedFileEndsInAResultOrALocatedError(@ForAll long seed) throws IOException {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    List<Path> files = shipped().stream().filter(file -> file.toString().endsWith(".fcl")).toList();
    List<String> tokens =
        Pattern.compile("\\w+|\\s+|.")
            .matcher(Files.readString(files.get(random.nextInt(files.size()))))
            .results()
            .map(token -> token.group())
            .collect(Collectors.toCollection(ArrayList::new));
    List<String> odd =
        List.of(
            "",
            "(",
            ")",
            ";",
            ":",
            "-",
            "1e999",
            "NOT",
            "FUNCTION ",
            "inf",
            "\u0001",
            "😀",
            "RANGE := (1 .. 0);",
            "DEFAULT",
            "gauss 0 0",
            "VAR_INPUT ",
            "METHOD : REAL;",
            "\n");
    for (int change = random.nextInt(3); change >= 0; change--) {
      tokens.set(
          random.nextInt(tokens.size()),
          random.nextBoolean()
              ? odd.get(random.nextInt(odd.size()))
              : tokens.get(random.nextInt(tokens.size())));
    }
    String text =
        String.join(
            "",
            random.nextInt(10) == 0 ? tokens.subList(0, random.nextInt(tokens.size())) : tokens);
    FclFile file = FclFile.parse("r.fcl", text);
    assertThat(file.blocks().isEmpty())
        .isEqualTo(file.problems().stream().anyMatch(Problem::isError));
    List<Problem> all = new ArrayList<>(file.problems());
    for (FunctionBlock block : file.blocks()) {
      all.addAll(RuleChecker.check(block));
      assertThat(
              new RulePlotBuilder(block, Map.of())
                  .draw(block.inputs().isEmpty() ? List.of() : List.of(0))
                  .rules())
          .hasSameSizeAs(block.rules());
    }
    assertThat(all)
        .allSatisfy(
            problem ->
                assertThat(problem.at().line()).isBetween(1, (int) (text + " ").lines().count()));
  }
}
