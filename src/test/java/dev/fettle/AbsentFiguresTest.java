package dev.fettle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fettle.catalog.CatalogTest;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunOptions;
import dev.fettle.command.study.EvaluateCommand;
import dev.fettle.command.study.OptimiseCommand;
import dev.fettle.command.study.SensitivityCommand;
import dev.fettle.command.study.SweepCommand;
import dev.fettle.input.StudyFile;
import dev.fettle.report.Report;
import dev.fettle.report.page.Json;
import dev.fettle.result.CommandResult;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.study.Evaluation;
import dev.fettle.result.study.Optimisation;
import dev.fettle.result.study.Sensitivity;
import dev.fettle.result.study.Sweep;
import dev.fettle.testing.Studies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A figure that a result does not have is never shown as a number, and is never an error. */
class AbsentFiguresTest {
  private static final Path STORED = Path.of("src/test/resources/format-1");
  private static final ObjectMapper MAPPER = new ObjectMapper();

  @TempDir Path folder;

  /** A copy of the stored result, with each policy changed. */
  private Path changed(Consumer<ObjectNode> change) throws IOException {
    JsonNode root = MAPPER.readTree(STORED.resolve("result.json").toFile());
    root.get("policies").forEach(policy -> change.accept((ObjectNode) policy));
    return Files.writeString(folder.resolve("result.json"), root.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "failures",
        "system_failures",
        "unreliability",
        "planned_unavailability",
        "unplanned_unavailability",
        "outages"
      })
  void aMissingOrNullFigureIsNullInJsonAndEmptyInCsv(String key) throws IOException {
    for (Consumer<ObjectNode> change :
        List.<Consumer<ObjectNode>>of(
            policy -> policy.remove(key), policy -> policy.putNull(key))) {
      Result compared = Fettle.compare(changed(change), STORED).writeUnder(folder);
      JsonNode policies = MAPPER.readTree(compared.json()).get("policies");
      assertThat(policies.get(0).get(key).isNull()).isTrue();
      assertThat(policies.get(policies.size() - 1).get(key).get("mean").isNumber()).isTrue();
      List<String> lines =
          Files.readAllLines(compared.folder().orElseThrow().resolve("policies.csv"));
      int column = List.of(lines.get(0).split(",")).indexOf(key);
      assertThat(List.of(lines.get(1).split(",", -1)).subList(column, column + 2)).containsOnly("");
      assertThat(compared.summary()).doesNotContain("NaN");
    }
  }

  @Test
  void compareMarksItAndTheApiGivesNaN() throws IOException {
    Result compared =
        Fettle.compare(
                changed(policy -> policy.putNull("unreliability").remove("failures")), STORED)
            .writeUnder(folder);
    assertThat(compared.summary()).containsPattern("A: .* n/a\n").contains("n/a means");
    assertThat(compared.folder().orElseThrow().resolve("report.html"))
        .content()
        .contains("means that the stored result does not have");
    assertThat(compared.policies().get(0).unreliability().mean()).isNaN();
    assertThat(compared.policies().get(0).totalCost().mean()).isPositive();
    assertThat(Fettle.compare(STORED, STORED).summary()).doesNotContain("n/a");
  }

  @Test
  void damageIsStillRefused() throws IOException {
    for (Consumer<ObjectNode> damage :
        List.<Consumer<ObjectNode>>of(
            policy -> policy.remove("total_cost"),
            policy -> policy.putNull("unavailability"),
            policy -> policy.putObject("failures"),
            policy -> policy.put("unreliability", "high"),
            policy -> policy.withObject("/total_cost").putNull("mean"),
            policy -> policy.withObject("/batches").remove("unavailability"),
            policy -> policy.remove("name"))) {
      Path damaged = changed(damage);
      assertThatThrownBy(() -> Fettle.compare(STORED, damaged))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("damaged");
    }
  }

  @Test
  void everyViewOfPoliciesCopesWithoutTheOptionalFigures() throws IOException {
    StudyFile study = Studies.load(CatalogTest.STUDY);
    RunOptions options = RunOptions.of(List.of());
    showWithout(new EvaluateCommand().run(study, options), Evaluation.class);
    showWithout(new SweepCommand(null, List.of(CatalogTest.VARY)).run(study, options), Sweep.class);
    showWithout(new OptimiseCommand().run(study, options), Optimisation.class);
    showWithout(new SensitivityCommand().run(study, options), Sensitivity.class);
  }

  private static <R extends CommandResult> void showWithout(FinishedRun<R> run, Class<R> type)
      throws IOException {
    JsonNode json = MAPPER.readTree(Json.compact(run.result()));
    for (JsonNode policy : json.findParents("unreliability")) {
      Figure.ALL.stream()
          .filter(figure -> !Figure.COMPARED.contains(figure))
          .forEach(figure -> ((ObjectNode) policy).putNull(figure.key()));
    }
    R result = Json.convert(json, type);
    assertThat(result.policies().get(0).unreliability()).isEqualTo(Estimated.ABSENT);
    assertThat(MAPPER.readTree(Json.compact(result))).isEqualTo(json);
    Report report =
        new Report(run.outcome(), run.type().view().apply(run.outcome(), result), null, List::of);
    assertThat(report.summary()).doesNotContain("NaN");
    assertThat(report.html().replaceAll("(?s)<script.*?</script>", "")).doesNotContain("NaN");
    assertThat(report.tables().values())
        .isNotEmpty()
        .noneMatch(table -> table.text().contains("NaN"));
  }
}
