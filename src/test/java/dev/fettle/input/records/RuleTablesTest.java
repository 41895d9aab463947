package dev.fettle.input.records;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RuleTablesTest {
  private static final String RULES =
      """
      FUNCTION_BLOCK wear
      VAR_INPUT age : REAL; END_VAR
      VAR_OUTPUT risk : REAL; END_VAR
      FUZZIFY age TERM young := (0, 1) (20000, 0); TERM old := (0, 0) (20000, 1); END_FUZZIFY
      DEFUZZIFY risk TERM low := 0; TERM high := 8; METHOD : COGS; DEFAULT := 0; END_DEFUZZIFY
      RULEBLOCK r
      RULE 1 : IF age IS young THEN risk IS low;
      RULE 02 : IF age IS old THEN risk IS high WITH 0.5;
      END_RULEBLOCK
      END_FUNCTION_BLOCK
      """;

  @TempDir Path folder;
  private Path rules;

  @BeforeEach
  void write() throws IOException {
    rules = Files.writeString(folder.resolve("wear.fcl"), RULES);
  }

  private Cli run(String command, String flag, String table) throws IOException {
    return Cli.run(
        "rules", command, rules, flag, Files.writeString(folder.resolve("t.csv"), table), "--json");
  }

  @Test
  void aTableIsWrittenAsARealWorkbookAndComesBackUnchanged() throws IOException {
    Path book = folder.resolve("t.XLSX");
    Cli.run("rules", "table", rules, "--out", book).done();
    try (ReadableWorkbook read = new ReadableWorkbook(book.toFile())) {
      List<Row> rows = read.getFirstSheet().read();
      assertThat(rows.get(0).stream().map(Cell::getText))
          .containsExactly("rule", "IF age", "THEN risk", "weight");
      assertThat(rows.get(2).stream().map(Cell::getText))
          .containsExactly("02", "old", "high", "0.5");
      assertThat(rows.get(2).getCell(3).getType()).isEqualTo(CellType.NUMBER);
    }
    assertThat(Cli.run("rules", "table", rules, "--from", book).done().out())
        .contains("0 rules changed, 0 added, 0 removed");
    assertThat(Cli.run("rules", "table", rules, "--out", folder.resolve("t.xls")).err())
        .contains(".xlsx");
    assertThat(folder.resolve("t.xls")).doesNotExist();
  }

  @Test
  void aDecisionTableMayHaveNotesAndPercentages() throws IOException {
    JsonNode result =
        run(
                "table",
                "--from",
                """
                rule,age,risk,Weight (%),Source
                1,young,low,,the vendor's manual
                ,,,,the next is a guess
                02,old,high,25,high by our experience
                """)
            .done()
            .json();
    assertThat(rules).hasContent(RULES.replace("0.5", "0.25"));
    assertThat(result.get("warnings").toString()).contains("Source", "passed over");
  }

  @Test
  void aColumnThatMayBePartOfTheRulesIsNeverPassedOver() throws IOException {
    for (String column :
        List.of("IF dust\n1,low,much", "aeg\n1,low,", "Years\n1,low,old", "CF\n1,low,0.5")) {
      assertThat(run("table", "--from", "rule,risk," + column).err()).contains("unknown column");
    }
    assertThat(rules).hasContent(RULES);
  }

  @Test
  void inputsMayBeTermsInAnyLetterCase() throws IOException {
    JsonNode result =
        run("eval", "--inputs", "age (h),site\nOld,a\nyoung,b\n10000,c\n").done().json();
    // Halfway, the degrees are 0.5 and 0.25, so the risk is 8 * 0.25 / 0.75.
    assertThat(result.findValues("outputs").stream().map(row -> row.get("risk").floatValue()))
        .containsExactly(8f, 0f, 8f / 3);
    assertThat(result.get("warnings").toString()).contains("site");
    assertThat(run("eval", "--inputs", "age\n1\nyuong\n").err()).contains("Did you mean \"young\"");
  }

  @Test
  void aUnitOfTimeIsRefusedIfTheRulesMayCountHours() throws IOException {
    assertThat(run("eval", "--inputs", "age (years)\n2\n").err()).contains("the unit \"years\"");
    Files.writeString(rules, RULES.replace("20000", "2"));
    assertThat(run("eval", "--inputs", "age (years)\n2\n").done().json().findValue("risk").asInt())
        .isEqualTo(8);
  }
}
