package dev.fettle.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.fettle.Fettle;
import dev.fettle.base.InputException;
import dev.fettle.catalog.Commands;
import dev.fettle.command.compare.CompareCommand;
import dev.fettle.input.file.FileSource;
import dev.fettle.report.page.Csv;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.study.Comparison;
import dev.fettle.testing.Studies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareTest {
  @TempDir Path folder;

  private Path evaluate(Path study, String name, String... overrides) {
    return Fettle.load(study, overrides)
        .histories(2000)
        .evaluate()
        .write(folder.resolve(name))
        .folder()
        .orElseThrow();
  }

  @Test
  void onlyAChangeOfPolicySavesMoney() {
    Path before = evaluate(Studies.SEALS, "before");
    Function<Path, String> summary =
        after ->
            new CompareCommand(Commands.ALL, List.of(before, after))
                .run(CommandContext.reading(FileSource.DISK))
                .report()
                .summary();
    assertThat(
            summary.apply(
                evaluate(Studies.SEALS, "belief", "components.seals.on_failure.cost=5000")))
        .contains("is estimated to cost", "no saving")
        .doesNotContain("saves");
    assertThat(
            summary.apply(
                evaluate(
                    Studies.SEALS,
                    "policy",
                    "seals.inspect_every=6400",
                    "seals.when_found.medium=replace")))
        .contains("B: paper saves");
  }

  private static Comparison compare(Path... results) {
    return new CompareCommand(Commands.ALL, List.of(results))
        .run(CommandContext.reading(FileSource.DISK))
        .result();
  }

  @Test
  void itSaysWhatAnEditToTheRulesChanged() throws IOException {
    Path before = evaluate(Studies.SEALS, "before");
    Path inputs = evaluate(Studies.SEALS, "scratch").resolve("inputs");
    Path rules = inputs.resolve("fcl-rules/feed-pump-seals/degradation.fcl");
    Files.writeString(
        rules,
        Files.readString(rules)
            .replace("medium := 5e-4", "medium := 4e-4")
            .replace("    RULE", "\tRULE"));
    Comparison comparison =
        compare(
            before,
            evaluate(
                inputs.resolve(Studies.SEALS),
                "after",
                "components.seals.actions.replace.duration=1 d",
                "name=Second try"));

    assertThat(comparison.changes())
        .extracting(Comparison.Change::where, Comparison.Change::before, Comparison.Change::after)
        .containsExactly(
            tuple("name", "Feed-water turbo pump seals", "Second try"),
            tuple("degradation.fcl:44", "TERM medium := 5e-4;", "TERM medium := 4e-4;"));
    Difference difference = comparison.differences().get(0);
    assertThat(difference.paired()).isTrue();
    assertThat(difference.totalCost().high()).isNegative();
    assertThat(difference.totalCost().standardError())
        .isLessThan(
            Math.hypot(
                comparison.policies().get(0).totalCost().standardError(),
                comparison.policies().get(1).totalCost().standardError()));
  }

  @Test
  void otherMissionsAndCurrenciesWarn() {
    assertThat(
            Fettle.compare(
                    evaluate(Studies.SEALS, "a"),
                    evaluate(Studies.SEALS, "b", "mission=50000", "currency=USD"))
                .warnings())
        .satisfiesExactly(
            warning -> assertThat(warning).contains("missions differ"),
            warning -> assertThat(warning).contains("currencies differ"));
  }

  @Test
  void whatIsNotAResultIsRefused() throws IOException {
    Path good = evaluate(Studies.SEALS, "a");
    String json = Files.readString(good.resolve("result.json"));
    Map.of(
            json.replace("\"version\": 1", "\"version\": 7"),
            "format version 7",
            json.substring(0, 500),
            "damaged",
            json.replace("\"total_cost\"", "\"x\""),
            "damaged",
            "[]",
            "damaged")
        .forEach(
            (text, message) ->
                assertThatThrownBy(
                        () -> compare(good, Files.writeString(folder.resolve("other.json"), text)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(message));
  }

  @Test
  void namesNeverBecomeSpreadsheetFormulas() {
    Csv table = new Csv(List.of("=name", "value"));
    table.add("@cmd, \"x\"", -1.5);
    assertThat(table.text()).isEqualTo("'=name,value\n\"'@cmd, \"\"x\"\"\",-1.5\n");
  }
}
