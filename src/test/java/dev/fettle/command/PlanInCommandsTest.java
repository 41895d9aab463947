package dev.fettle.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fettle.Fettle;
import dev.fettle.PolicyFigures;
import dev.fettle.Result;
import dev.fettle.testing.Cli;
import dev.fettle.testing.Plants;
import dev.fettle.testing.Studies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every command shows tasks, copies, shutdowns, shifts and output, on a plant without chance. */
class PlanInCommandsTest {
  /**
   * The pumps are listened to from 32 h, and serviced one after the other from 56 h to 60 h, which
   * halves the output. The feeder jams at 68 h, after the shift, so a crew is called out and the
   * line stands until 73 h. The repair takes the only kit, and more are ordered. The plant is shut
   * down from 80 h to 90 h.
   */
  private static final String LINE =
      """
      mission: 100 h
      histories: 2
      downtime_cost: 10
      outage_cost: 7
      shutdowns: {every: 80 h, lasts: 10 h, cost: 500}
      crews: {count: 1, hours: {from: "08:00", to: "16:00"}, call_out: {cost: 300, delay: 1 h}}
      spares: {kit: {stock: 1, lead_time: 5 h, order_quantity: 3, order_cost: 70}}
      components:
        feeder:
          failure_modes:
            jam: {model: stages, states: {ok: {lasts: 68 h}}, on_failure: {cost: 1000, duration: 4 h, uses: kit}}
          on_failure: {cost: 99999}
        pump:
          count: 2
          SOUND
          inspections: {listen: {cost: 3, duration: 1 h, online: true}}
          actions: {service: {cost: 20, duration: 2 h}}
      system: {output: {series: [feeder, {parallel: {pump: 50%}}]}}
      policies:
        now:
          pump: {tasks: {round: {do: listen, first: 32 h}, care: {do: service, first: 56 h}}}
      search: {vary: {pump.tasks.care.first: [56 h, 57 h]}}
      """;

  private static final double HOURS_LOST = 4 * 0.5 + 5;
  private static final Map<String, Double> COSTS =
      Map.of(
          "inspections",
          2 * 3.0,
          "actions",
          2 * 20.0,
          "repairs",
          1000.0,
          "crews",
          300.0,
          "spares",
          70.0,
          "downtime",
          10 * HOURS_LOST,
          "outages",
          7 + 500.0);
  private static final double TOTAL = COSTS.values().stream().mapToDouble(cost -> cost).sum();

  @TempDir Path folder;

  private Path study() throws IOException {
    return Files.writeString(folder.resolve("line.yaml"), Plants.study(LINE));
  }

  private Cli run(String command, String out, Object... more) throws IOException {
    return Cli.run(
            Stream.concat(
                    Stream.of(command, study(), "--out", folder.resolve(out)), Stream.of(more))
                .toArray())
        .done();
  }

  @Test
  void theKindsOfCostAddUpAndCopiesShareOneRow() throws IOException {
    JsonNode policy = run("evaluate", "out", "--json").json().at("/policies/0");
    assertThat(policy.at("/details/cost_by_kind")).hasSize(COSTS.size());
    COSTS.forEach((kind, cost) -> assertMean(policy.at("/details/cost_by_kind/" + kind), cost));
    assertMean(policy.get("total_cost"), TOTAL);
    assertThat(policy.at("/details/components")).hasSize(2);
    assertMean(policy.at("/details/components/0/modes/0/cost"), 1000);
    assertMean(policy.at("/details/components/1/cost"), 2 * (3 + 20));
    assertMean(policy.at("/details/components/1/system_downtime"), 2);
    assertThat(policy.at("/details/components/1/count").asInt()).isEqualTo(2);
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("pump × 2", "Output lost by component")
        .doesNotContain("pump #");
  }

  private static void assertMean(JsonNode estimate, double expected) {
    assertThat(estimate.get("mean").asDouble()).isCloseTo(expected, within(1e-9));
  }

  @Test
  void aTraceShowsShutdownsReducedOutputAndWhichInspectionWasDone() throws IOException {
    assertThat(run("trace", "out", "--history", 1).out())
        .containsPattern("32 +pump #1 +listen\n")
        .containsPattern("33 +pump #2 +listen\n")
        .containsPattern("80 +shutdown begins")
        .containsPattern("90 +shutdown ends");
    assertThat(Files.readAllLines(folder.resolve("out/system.csv")))
        .endsWith("56,60,reduced_output,0.5", "68,73,down,0", "80,90,shutdown,0");
    assertThat(folder.resolve("out/report.html")).content().contains("7% of the output");
  }

  @Test
  void compareListsChangedKeysButNotAnotherSpellingOfAShare() throws IOException {
    run("evaluate", "a");
    run(
        "evaluate",
        "b",
        "--set",
        "shutdowns.cost=600",
        "--set",
        "system.output.series.1.parallel.pump=0.5");
    JsonNode compared =
        Cli.run(
                "compare",
                folder.resolve("a"),
                folder.resolve("b"),
                "--json",
                "--out",
                folder.resolve("c"))
            .done()
            .json();
    assertThat(compared.get("changes")).hasSize(1);
    assertThat(compared.get("changes").toString()).contains("shutdowns.cost");
    assertMean(compared.at("/differences/0/total_cost"), 100);
  }

  @Test
  void compareSaysThatTasksHaveChangedPlaces() throws IOException {
    run("evaluate", "a");
    run(
        "evaluate",
        "b",
        "--set",
        "pump.tasks={care: {do: service, first: 56 h}, round: {do: listen, first: 32 h}}");
    assertThat(Fettle.compare(folder.resolve("a"), folder.resolve("b")).summary())
        .contains("pump.tasks: in the order round, care -> in the order care, round");
  }

  @Test
  void sensitivityMovesPricesAndLeavesTheCalendar() throws IOException {
    JsonNode result = run("sensitivity", "out", "--policy", "now", "--json").json();
    Map<String, JsonNode> moved = new HashMap<>();
    result.get("sensitivities").forEach(each -> moved.put(each.get("input").asText(), each));
    Map.of(
            "crews.call_out.cost",
            300,
            "spares.kit.order_cost",
            70,
            "shutdowns.cost",
            500,
            "components.feeder.failure_modes.jam.on_failure.cost",
            1000)
        .forEach(
            (path, cost) -> assertMean(moved.get(path).at("/high/total_cost"), TOTAL + 0.2 * cost));
    // With less than half each, the pumps would never give the whole output.
    assertThat(moved.get("system.output.series.1.parallel.pump").at("/low/value").asDouble())
        .isEqualTo(0.5);
    assertThat(result.get("left_out").findValuesAsText("input"))
        .contains("shutdowns.every", "shutdowns.lasts", "crews.hours", "components.pump.count");
  }

  @Test
  void aFleetsColumnsSetCopiesAndShutdowns() throws IOException {
    Path assets =
        Files.writeString(
            folder.resolve("assets.csv"),
            "asset,components.pump.count,shutdowns,start\nA,2,,2001-05-05\nB,3,never,2002-05-04\n");
    Cli fleet = run("fleet", "out", assets);
    assertThat(fleet.out()).contains("as it reads for \"A\": ", "Output lost");
    // B looks after one more pump, loses no output for that, and has no shutdown.
    assertMean(
        new ObjectMapper()
            .readTree(folder.resolve("out/result.json").toFile())
            .at("/current/total_cost"),
        2 * TOTAL + 23 - 20 - 500);
  }

  @Test
  void aSweepTakesTimesOfDayAndPercentages() throws IOException {
    JsonNode shifts =
        run(
                "sweep",
                "a",
                "--vary",
                "crews.hours.from=08:00,00:00",
                "--set",
                "crews.hours.to=24:00",
                "--json")
            .json();
    // A crew that works round the clock is not called out, and starts the repair at once.
    assertMean(shifts.at("/policies/1/total_cost"), TOTAL - 300 - 10);
    assertThat(run("sweep", "b", "--vary", "system.output.series.1.parallel.pump=50%,100%").out())
        .contains(" 100% ")
        .doesNotContain("\"100%\"");
  }

  @Test
  void theJavaApiGivesTheSameFigures() throws IOException {
    PolicyFigures now = Fettle.load(study()).evaluate().policies().get(0);
    assertThat(now.totalCost().mean()).isCloseTo(TOTAL, within(1e-9));
    assertThat(now.unavailability().mean()).isCloseTo(HOURS_LOST / 100, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{do: service} | first: [56 h]",
        "{do: service} | every: [56 h]",
        "{do: service} | at_age: [56 h]",
        "{first: 56 h} | do: [service]"
      })
  void aTaskThatOnlyTheSearchCompletesIsNotDoneToday(String task, String vary) throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("half.yaml"),
            Plants.study(LINE)
                .replace("{do: service, first: 56 h}", task)
                .replace("first: [56 h, 57 h]", vary));
    Result result = Fettle.loadToSearch(study).optimise();
    assertThat(result.warnings()).anyMatch(text -> text.contains("without this job"));
    assertThat(result.baselines().get(0).totalCost().mean())
        .isCloseTo(TOTAL - 40 - 20, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0   | shutdowns.every=40 h,80 h | the shutdowns have no cost",
        "0   | shutdowns.lasts=5 h,10 h  | the shutdowns have no cost",
        "500 | shutdowns.lasts=5 h,10 h  | a longer one costs no more",
        "500 | shutdowns.every=40 h,80 h |",
        "0   | shutdowns.first=40 h,80 h |",
        "0   | downtime_cost=10,20       |"
      })
  void standingStillForFreeIsDoubted(int cost, String vary, String cause) throws IOException {
    String warnings = run("sweep", "out", "--set", "shutdowns.cost=" + cost, "--vary", vary).err();
    if (cause == null) {
      assertThat(warnings).doesNotContain("standing still");
    } else {
      assertThat(warnings).contains(cause);
    }
  }

  @Test
  void freeShutdownsAreDoubtedInASearchAndBetweenPolicies() throws IOException {
    assertThat(
            run(
                    "optimise",
                    "a",
                    "--set",
                    "shutdowns.cost=0",
                    "--set",
                    "search.vary={shutdowns.every: [40 h, 80 h]}")
                .err())
        .contains("\"shutdowns.every\" changes how long the plant is shut down");
    assertThat(
            run(
                    "evaluate",
                    "b",
                    "--set",
                    "shutdowns.cost=0",
                    "--set",
                    "policies.often={set: {shutdowns.every: 40 h}}")
                .err())
        .contains("the policies differ in how long the plant is shut down");
  }

  @Test
  void theManualsPlanLoads() throws IOException {
    String page = Files.readString(Path.of("docs/studies.md"));
    int from = page.indexOf("```yaml", page.indexOf("## A whole maintenance plan")) + 7;
    assertThat(
            Studies.load(page.substring(from, page.indexOf("```", from)))
                .study()
                .hasPartialOutput())
        .isTrue();
  }
}
