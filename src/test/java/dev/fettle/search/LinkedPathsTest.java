package dev.fettle.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fettle.Fettle;
import dev.fettle.PolicyFigures;
import dev.fettle.Result;
import dev.fettle.Search;
import dev.fettle.base.InputException;
import dev.fettle.search.SharedStops.Part;
import dev.fettle.testing.Cli;
import dev.fettle.testing.Studies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One decision sets the periods of two parts, which differ today. */
class LinkedPathsTest {
  private static final SharedStops PLANT =
      new SharedStops(
          "", List.of(new Part(1100, 100, 1000, 0, 0, 1), new Part(3000, 900, 4000, 0, 0, 1)));
  private static final String PATHS = "paths: [c0.every.period, c1.every.period]";
  private static final String STUDY = study("both: {" + PATHS + ", values: [500, 2000, 5000]}");
  private static final String MIXED = "mixed: 1,000 h; 4,000 h";

  @TempDir Path folder;

  private static String study(String... decisions) {
    return "histories: 400\n" + PLANT.yaml() + "    " + String.join("\n    ", decisions) + "\n";
  }

  private Path file(String yaml) throws IOException {
    return Files.writeString(folder.resolve("study.yaml"), yaml);
  }

  private static JsonNode json(Result result) throws IOException {
    return new ObjectMapper().readTree(result.json());
  }

  private static void assertCosts(PolicyFigures policy, int... plan) {
    assertThat(policy.totalCost().mean())
        .isCloseTo(PLANT.cost(plan), within(4 * policy.totalCost().standardError()));
  }

  private PolicyFigures saved() {
    return Fettle.load(folder.resolve("out/recommended.yaml")).evaluate().policies().get(0);
  }

  @Test
  void everyMethodSetsAllThePathsAndSavesThem() throws IOException {
    Fettle study = Fettle.load(file(STUDY), "c0.every.period=3000");
    assertThat(study.optimise(Search.exhaustive()).recommended().orElseThrow().decisions())
        .isEqualTo(Map.of("both", 2000.0));
    Result result = study.optimise().write(folder.resolve("out"));
    assertCosts(result.recommended().orElseThrow(), 2000, 2000);
    assertCosts(saved(), 2000, 2000);
    assertThat(json(result).at("/search/varied/0/paths")).hasSize(2);
    assertThat(json(result).at("/advice/changes/0/today").asText())
        .isEqualTo("mixed: 3,000 h; 4,000 h");
    assertThat(result.summary())
        .contains("c0, c1: time between planned jobs", "mixed: 3,000 h; 4,000 h");
  }

  @Test
  void todaysPolicyKeepsValuesThatDiffer() throws IOException {
    Result result = Fettle.load(file(STUDY)).optimise().write(folder.resolve("out"));
    assertThat(result.verdict()).contains("keep");
    assertThat(result.recommended().orElseThrow().decisions()).isEqualTo(Map.of("both", MIXED));
    assertCosts(result.recommended().orElseThrow(), 1000, 4000);
    assertCosts(saved(), 1000, 4000);
  }

  @Test
  void todaysValueIsANumberIfThePathsAgreeAndSaysWhereOneIsLeftOut() throws IOException {
    Result agreed = Fettle.load(file(STUDY), "both=1700").optimise();
    assertThat(agreed.recommended().orElseThrow().decisions()).isEqualTo(Map.of("both", 1700.0));
    Result half = Fettle.loadToSearch(file(STUDY), "c1.every={do: pm}").optimise();
    assertThat(json(half).at("/advice/changes/0/today").asText())
        .isEqualTo("mixed: 1,000 h; never");
  }

  @Test
  void flagsTakeTheName() throws IOException {
    List<PolicyFigures> points = Fettle.load(file(STUDY)).sweep(null, "both=800,2500").policies();
    assertCosts(points.get(0), 800, 800);
    assertCosts(points.get(1), 2500, 2500);
    assertCosts(Fettle.load(file(STUDY), "both=1250").evaluate().policies().get(0), 1250, 1250);
  }

  @Test
  void sensitivityTakesNoLinkedPathForAGuess() throws IOException {
    String yaml =
        study(
            "price: {paths: [components.c0.actions.pm.cost, components.c1.actions.pm.cost],"
                + " values: [50, 60]}");
    String result = Fettle.load(file(yaml)).sensitivity(null, Search.genetic()).json();
    assertThat(new ObjectMapper().readTree(result).get("sensitivities").toString())
        .contains("outage_cost")
        .doesNotContain("actions.pm.cost");
  }

  private JsonNode common(String table) throws IOException {
    Path assets = Files.writeString(folder.resolve("assets.csv"), table);
    Path out = Files.createTempDirectory(folder, "out");
    return Cli.run("fleet", file(STUDY), assets, "--json", "--out", out)
        .done()
        .json()
        .get("common");
  }

  @Test
  void aFleetSetsAllThePathsOrKeepsTodaysValues() throws IOException {
    JsonNode changed = common("asset,c0.every.period\nkeeps,1000\nchanges,8000\n");
    assertThat(changed.at("/decisions/both").asDouble()).isEqualTo(2000);
    assertThat(changed.at("/totals/total_cost/mean").asDouble())
        .isCloseTo(2 * PLANT.cost(new int[] {2000, 2000}), within(1500.0));
    JsonNode kept = common("asset,outage_cost\na,400\nb,420\n");
    assertThat(kept.at("/decisions/both").asText()).isEqualTo(MIXED);
    assertThat(kept.at("/saving/mean").asDouble()).isZero();
  }

  private static void assertRefused(String yaml, String message) {
    assertThatThrownBy(() -> Studies.load(yaml))
        .isInstanceOfSatisfying(
            InputException.class,
            refused ->
                assertThat(refused.problems())
                    .singleElement()
                    .satisfies(problem -> assertThat(problem.message()).contains(message)));
  }

  @Test
  void eachMistakeGetsOneMessage() {
    String range = ", from: 500, to: 900}";
    String both = "both: {" + PATHS + range;
    assertRefused(study(both, "c1.every.period: [5]"), "twice, here and in the paths of \"both\"");
    assertRefused(study(both, "b: {paths: [c1.every.period]" + range), "is varied twice");
    assertRefused(study(both.replace("c1.", "c0.")), "\"c0.every.period\" is varied twice");
    assertRefused(study("both: {paths: []" + range), "takes a list of 1 to");
    assertRefused(study(both.replace("c1.every.period", "c1.every.perod")), "mean \"period\"?");
    assertRefused(study(both.replace("both", "c0.every.period")), "is itself a path");
    assertRefused(study(both.replace("both", "outage_cost")), "is itself a path");
    assertRefused(study(both.replace("both", "a=b")), "cannot be the name");
    assertRefused(study(both.replace("500", "-500")), "must be above 0");
    assertRefused(study(both.replace("c1.every.period", "outage_cost")), "the same unit");
    assertRefused(study("both: {" + PATHS + "}"), "List some under \"values\"");
    assertRefused(study("both: {" + PATHS + ", value: [500]}"), "mean \"values\"?");
    assertRefused(
        study(both) + "  allow_for: {cases: {late: {c1.every.period: 950}}}",
        "the search chooses \"c1.every.period\"");
  }
}
