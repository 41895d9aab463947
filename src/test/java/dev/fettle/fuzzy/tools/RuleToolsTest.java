package dev.fettle.fuzzy.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.base.Problem;
import dev.fettle.command.rules.CheckCommand;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Rule;
import dev.fettle.fuzzy.fcl.FclFile;
import dev.fettle.fuzzy.inference.Inference;
import dev.fettle.fuzzy.inference.RuleBase;
import dev.fettle.input.file.FileSource;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.records.RuleTables;
import dev.fettle.input.table.TableOptions;
import dev.fettle.report.page.Csv;
import dev.fettle.result.rules.RuleCheck;
import dev.fettle.testing.Cli;
import dev.fettle.testing.RandomRules;
import dev.fettle.testing.Studies;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleToolsTest {
  private static final Path ENVIRONMENT = Path.of("fcl-rules/feed-pump-seals/environment.fcl");

  @TempDir Path folder;

  private static FunctionBlock block(String text) {
    return FclFile.parse("r.fcl", text).checked().blocks().get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "RULE 5 .* | '' | gap | amplitude IS medium AND frequency IS medium, as at amplitude=2.5"
            + " frequency=100",
        "END_RULEBLOCK | RULE 10 : IF frequency IS low AND amplitude IS low THEN environment IS"
            + " heavy; $0 | conflict | where rule 1 (line 41) concludes environment IS soft",
        "END_RULEBLOCK | RULE 10 : IF amplitude IS low AND (frequency IS low OR frequency IS"
            + " medium) THEN environment IS soft; $0 | duplicate | repeats rule 1",
        "END_RULEBLOCK | RULE 10 : IF amplitude IS low AND amplitude IS high THEN environment IS"
            + " soft; $0 | never_fires | is low and high at once",
        "TERM heavy | TERM awful := (0.9, 0) (1, 1); $0 | unused | environment IS awful",
        "frequency : REAL; | $0 noise : REAL; | unused | the input \"noise\"",
        "\\(0, 0\\) \\(2.5, 1\\) \\(5, 0\\) | trian 3 4 5 | gap | covers the value 2.5",
        "\\(0, 1\\) \\(100, 0\\);\\s+TERM medium := \\(0, 0\\) | (0, 1) (20, 0); TERM medium :="
            + " (40, 0) | gap | the stretch from 20 to 40, as at frequency=30"
      })
  void eachFlawIsFoundAndNothingElse(
      String pattern, String replacement, String kind, String message) throws IOException {
    assertThat(
            RuleChecker.check(
                block(Files.readString(ENVIRONMENT).replaceFirst(pattern, replacement))))
        .singleElement()
        .satisfies(
            finding -> {
              assertThat(finding.kind()).isEqualTo(kind);
              assertThat(finding.message()).contains(message);
            });
  }

  @Property(tries = 6, seed = "2000")
  void gapsAmongThousandsOfRulesAreCountedExactly(@ForAll long seed) {
    int[] cells = new Random(seed).ints(0, 390_625).distinct().limit(2000).toArray();
    String inputs =
        IntStream.range(0, 8)
            .mapToObj(
                v ->
                    "FUZZIFY x"
                        + v
                        + IntStream.range(0, 5)
                            .mapToObj(t -> " TERM t" + t + " := " + t + ";")
                            .collect(Collectors.joining())
                        + " END_FUZZIFY\n")
            .collect(Collectors.joining());
    String rules =
        Arrays.stream(cells)
            .mapToObj(
                cell ->
                    IntStream.range(0, 8)
                        .mapToObj(v -> "x" + v + " IS t" + cell / (int) Math.pow(5, v) % 5)
                        .collect(Collectors.joining(" AND ", "RULE 1 : IF ", " THEN y IS a;\n")))
            .collect(Collectors.joining());
    List<Problem> findings =
        RuleChecker.check(
            block(
                "FUNCTION_BLOCK b "
                    + inputs
                    + "DEFUZZIFY y TERM a := 1; METHOD : COGS; END_DEFUZZIFY RULEBLOCK r "
                    + rules
                    + "END_RULEBLOCK END_FUNCTION_BLOCK"));
    assertThat(findings)
        .hasSize(9)
        .last()
        .extracting(Problem::message)
        .asString()
        .endsWith("of 388,625 in all.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "environment.fcl | (RULE 9 .*)heavy | $1soft | not_monotonic | frequency IS high gives"
            + " environment IS soft",
        "degradation.fcl | (RULE 27 .*)bad | $1good | not_monotonic | age IS old gives degradation"
            + " IS good",
        "degradation.fcl | heavy | harsh | invalid | gives no term \"harsh\"",
        "degradation.fcl | (?m)^.*heavy.*$ | '' | wiring | has no term \"heavy\"",
        "feed-pump-seals.yaml | column: amplitude | $0, scale: 10 | range | outside the range of"
            + " \"amplitude\", 0 to 5"
      })
  void aStudysWiringIsChecked(
      String file, String pattern, String replacement, String kind, String message) {
    FileSource edited =
        path ->
            path.endsWith(file)
                ? Studies.bytes(Files.readString(path).replaceAll(pattern, replacement))
                : Files.readAllBytes(path);
    assertThat(
            ((RuleCheck)
                    CheckCommand.run(edited, List.of(Studies.SEALS), List.of()).outcome().body())
                .findings())
        .anySatisfy(
            finding -> {
              assertThat(finding.kind()).isEqualTo(kind);
              assertThat(finding.message()).contains(message);
              assertThat(finding.source()).isNotEmpty();
            });
  }

  @Property(tries = 150, seed = "8")
  void aTablesRoundTripChangesNoAnswer(@ForAll long seed) {
    RandomRules random = new RandomRules(seed);
    FclFile file = FclFile.parse("r.fcl", random.text);
    FunctionBlock block = file.checked().blocks().get(0);
    DecisionTable table = new DecisionTable(block);
    byte[] csv =
        Csv.of(
                table.headers(),
                table.rows().stream()
                    .map(row -> table.headers().stream().map(row::cell).toList())
                    .toList())
            .bytes();
    List<DecisionTable.Row> rows =
        new RuleTables(block)
            .decisionTable(new InputFile(Path.of("t.csv"), csv), TableOptions.NONE)
            .rows();
    assertThat(RuleRewriter.rewrite(file, block, rows).text()).isEqualTo(random.text);

    // Into a file without rules, every one has to be written from its row.
    FclFile bare =
        FclFile.parse("r.fcl", random.text.replaceAll("(?s)  RULE .*(END_RULEBLOCK)", "$1"));
    String rebuilt = RuleRewriter.rewrite(bare, bare.blocks().get(0), rows).text();
    Inference before = RuleBase.compile(block).newInference();
    Inference after = RuleBase.compile(block(rebuilt)).newInference();
    for (int input = 0; input < block.inputs().size(); input++) {
      double value = random.value();
      before.set(input, value);
      after.set(input, value);
    }
    before.fire();
    after.fire();
    assertThat(after.supports()).as(rebuilt).containsExactly(before.supports(), within(1e-12));
    assertThat(block(rebuilt).rules())
        .extracting(Rule::conclusions)
        .usingRecursiveFieldByFieldElementComparator()
        .isEqualTo(block.rules().stream().map(Rule::conclusions).toList());
  }

  @Test
  void anEditedTableChangesOnlyItsRulesAndKeepsTheEncoding() throws IOException {
    String text =
        Files.readString(ENVIRONMENT)
            .replace("IS soft;\n    RULE 3", "IS soft; // Müller's view\n    RULE 3")
            .replace("\n", "\r\n");
    Path rules = Files.writeString(folder.resolve("e.fcl"), text, StandardCharsets.UTF_16);
    Path table = folder.resolve("e.csv");
    Cli.run("rules", "table", rules, "--out", table).done();
    Files.writeString(
        table,
        Files.readString(table)
            .replace("2,low,medium,soft,", "2,low,medium,MEDIUM,")
            .replaceAll("9,.*\n", ",NOT low,high,heavy,0.5\n")
            .replace(",", ";")
            .replace(".", ","));
    assertThat(Cli.run("rules", "table", rules, "--from", table).done().out())
        .contains("1 rule changed, 1 added, 1 removed");
    assertThat(Files.readString(rules, StandardCharsets.UTF_16))
        .isEqualTo(
            text.replace("IS soft; //", "IS medium; //")
                .replaceAll(
                    "RULE 9 .*",
                    "RULE 10 : IF amplitude IS NOT low AND frequency IS high THEN environment IS"
                        + " heavy WITH 0.5;"));
  }

  @Test
  void aBadTableLeavesTheFileAlone() throws IOException {
    Path rules = Files.copy(ENVIRONMENT, folder.resolve("e.fcl"));
    Cli run =
        Cli.run(
            "rules",
            "table",
            rules,
            "--from",
            Files.writeString(
                folder.resolve("t.csv"), "amplitude,environment\nlow,soft\nhgih,heavy\n"));
    assertThat(run.err())
        .contains("t.csv:3: \"amplitude\" has no term \"hgih\". Did you mean \"high\"?");
    assertThat(rules).hasSameBinaryContentAs(ENVIRONMENT);
  }

  @Test
  void evalTakesWordsOrATable() throws IOException {
    // Only rule 9 fires, and the centre of its triangle is two thirds of the way up.
    assertThat(Cli.run("rules", "eval", ENVIRONMENT, "amplitude=5", "Frequency=high").done().out())
        .startsWith("environment = 0.833333  (heavy 1)");
    Path table =
        Files.writeString(folder.resolve("in.csv"), "Frequency;AMPLITUDE\n0;0\n100;1,25\n");
    assertThat(
            Cli.run("rules", "eval", ENVIRONMENT, "--inputs", table, "--json")
                .done()
                .json()
                .at("/rows/1/degrees/environment")
                .toString())
        .isEqualTo("{\"soft\":0.5,\"medium\":0.5,\"heavy\":0}");
    assertThat(Cli.run("rules", "eval", ENVIRONMENT, "amplitude=5").err())
        .contains("Add frequency=...");
  }

  @Test
  void explainSaysWhyTheSealsTurn() {
    // The seal case was fitted to turn medium at 12,600 h; see docs/seal-case.md.
    assertThat(Cli.run("rules", "explain", Studies.SEALS, "--at", "12600").done().out())
        .contains(
            "mean of amplitude since renewal",
            "held back by age IS medium",
            "turns from good to medium",
            "fails at 0.0005 per hour");
    assertThat(Cli.run("rules", "explain", Studies.SEALS, "--at", "12599").done().out())
        .contains("at 12,500 h", "stays good");
  }
}
