package dev.fettle.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.BadInputException;
import dev.fettle.Fettle;
import dev.fettle.WorkItem;
import dev.fettle.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs {@code advise} on tables of assets, good and bad. */
class AdviseAssetsTest {
  private static final String STUDY =
      """
      mission: long_run
      components:
        pipe:
          failure_modes:
            crack:
              model: gamma_process
              growth: {mean: 10, sd: 4, per: 1000 h}
              fails_at: 20
              states: {good: 0, worn: 14}
          on_failure: {cost: 1000}
          inspection: {cost: 7}
          actions: {replace: {cost: 100, renews: true}}
      policies:
        today: {pipe: {inspect_every: 400, when_found: {worn: replace}}}
      """;

  @TempDir Path folder;
  private Path study;
  private Path out;
  private int runs;

  @BeforeEach
  void writeStudy() throws IOException {
    study = Files.writeString(folder.resolve("study.yaml"), STUDY);
  }

  private Path table(String rows) throws IOException {
    return Files.writeString(folder.resolve("assets.csv"), rows.replace('/', '\n') + "\n");
  }

  private Cli advise(Object... more) {
    out = folder.resolve("out" + runs++);
    return Cli.run(
        Stream.concat(Stream.of("advise", study, "--histories", 200, "--out", out), Stream.of(more))
            .toArray());
  }

  @Test
  void theWorkListRanksTheAssetsInThePageTheTerminalAndTheCsv() throws IOException {
    Cli run = advise(table("asset,level/fine,1/<b>bad,16/=worst,19")).done();
    assertThat(run.out()).startsWith("Do 2 jobs now. First, =worst: replace now");
    assertThat(run.out()).containsSubsequence("Work list", "=worst", "<b>bad");
    assertThat(run.err()).isEmpty();
    List<String> lines = Files.readAllLines(out.resolve("work-list.csv"));
    assertThat(lines).hasSize(3);
    assertThat(lines.get(1).replace("\"", "")).startsWith("1,'=worst,pipe,replace,1,now,0,true,");
    assertThat(lines.get(2).replace("\"", "")).startsWith("2,<b>bad,pipe,replace,1,now,0,true,");
    assertThat(Files.readAllLines(out.resolve("components.csv"))).hasSize(4);
    assertThat(out.resolve("report.html"))
        .content()
        .contains("&lt;b&gt;bad")
        .doesNotContain("<b>bad");
  }

  @ParameterizedTest
  @CsvSource({
    "age (days),25,components.pipe.initial_age=600",
    "Running hours,600,components.pipe.initial_age=600",
    "last finding,worn,components.pipe.initial_state=worn",
    "crack (mm),12,components.pipe.failure_modes.crack.initial_level=12",
    "pipe level,12,components.pipe.failure_modes.crack.initial_level=12",
    "next inspection,50,pipe.first_inspection=50",
    "components.pipe.on_failure.cost,5,components.pipe.on_failure.cost=5"
  })
  void anAssetGetsTheAdviceOfTheStudyWithItsValues(String header, String cell, String setting)
      throws IOException {
    JsonNode asset = advise(table("asset," + header + "/a," + cell), "--json").done().json();
    JsonNode alone = advise("--set", setting, "--json").done().json();
    for (String key : List.of("age", "findings", "next_job", "remaining_life", "choices")) {
      assertThat(asset.at("/components/0").required(key))
          .isEqualTo(alone.at("/components/0").get(key));
    }
  }

  @Test
  void aCopyThatTakesItsOriginalsFindingIsPointedOut() throws IOException {
    Files.writeString(study, STUDY.replace("policies:", "  twin: {like: pipe}\npolicies:"));
    JsonNode result =
        advise(table("asset,pipe finding,twin finding/a,worn,/b,worn,good"), "--json")
            .done()
            .json();
    assertThat(result.at("/assets/0/warnings/0").asText())
        .startsWith("\"twin\" is like \"pipe\" and has no initial_state");
    assertThat(result.at("/assets/1/warnings").toString()).doesNotContain("takes the same");
  }

  @Test
  void anAssetWithABadCellIsLeftOutAndNamed() throws IOException {
    Cli run = advise(table("asset,finding/a,worn/b,wron"), "--json");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.json().get("components")).hasSize(1);
    assertThat(run.json().at("/warnings/0").asText())
        .contains("leaves out \"b\"", "assets.csv:3", "wron", "worn");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "asset,level/a,25|fails_at",
        "asset,age/a,-5|assets.csv:2",
        "asset,gauge reading/a,3|This study takes \"pipe age\"",
        "asset,age,running hours/a,3,4|assets.csv:1",
        "name,age/a,3|asset"
      })
  void aTableThatCannotBeUsedIsRefused(String rows, String message) throws IOException {
    Cli run = advise(table(rows));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void aShortHeaderMustNameItsComponentIfThereAreSeveral() throws IOException {
    String second = "components.bend={like: pipe}";
    Cli run = advise(table("asset,age/a,3"), "--set", second);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("\"pipe age\"", "\"bend age\"");
    JsonNode named = advise(table("asset,bend level/a,3"), "--set", second, "--json").done().json();
    assertThat(named.at("/components/0/findings")).isEmpty();
    assertThat(named.at("/components/1/findings/0").asText()).isEqualTo("crack at 3 (good)");
  }

  @Test
  void anUnknownPolicyIsReportedOnceAndNotForEachAsset() throws IOException {
    Cli run = advise(table("asset,age/a,3/b,4"), "--policy", "toady");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).containsOnlyOnce("toady").contains("today");
  }

  @Test
  void rivalChoicesGetTheSameHistoriesAndAPlainLossGetsNoMore() throws IOException {
    Path levels = table("asset,level/close,14/fresh,0");
    JsonNode result =
        Cli.run(
                "advise",
                study,
                levels,
                "--set",
                "histories=500",
                "--json",
                "--out",
                folder.resolve("out"))
            .done()
            .json();
    JsonNode close = result.at("/components/0/choices");
    assertThat(close.at("/0/histories").asInt())
        .isGreaterThan(500)
        .isEqualTo(close.at("/1/histories").asInt());
    assertThat(result.at("/components/1/choices/1/histories").asInt()).isEqualTo(500);
  }

  @Test
  void theNumberOfThreadsChangesNothing() throws IOException {
    Path levels = table("asset,level/a,12");
    assertThat(advise(levels, "--threads", 1, "--json").done().json().required("components"))
        .isEqualTo(advise(levels, "--threads", 3, "--json").done().json().get("components"));
  }

  @Test
  void theJavaApiGivesTheWorkList() throws IOException {
    Fettle plant = Fettle.load(study).histories(200);
    List<WorkItem> items = plant.advise(null, table("asset,level/a,16/b,19/c,0")).workList();
    assertThat(items).extracting(item -> item.asset().orElseThrow()).containsExactly("b", "a");
    assertThat(items.get(0).job()).isEqualTo("replace");
    assertThat(items.get(0).saving().mean()).isGreaterThan(items.get(1).saving().mean());
    assertThat(plant.advise(null, null).workList()).isEmpty();
    assertThatThrownBy(() -> plant.advise("other", null)).isInstanceOf(BadInputException.class);
  }
}
