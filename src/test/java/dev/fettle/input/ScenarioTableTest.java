package dev.fettle.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.command.RunOptions;
import dev.fettle.testing.Studies;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTableTest {
  private static final String STUDY =
      """
      mission: 100
      components:
        a:
          failure_modes: {m: {model: exponential, rate: 0}}
          actions: {oil: {cost: 1, duration: 1}}
      policies: {p: {a: {every: {period: 60, do: oil}}}}
      scenario_table: draws.csv
      """;
  private static final String DRAWS =
      "downtime_cost,components.a.actions.oil.duration\n10,3 h\n20,120 min\n30,1\n40,0\n";

  private static double cost(StudyFile file) {
    return Studies.evaluate(file, 8).totalCost().mean();
  }

  @Test
  void theValuesOfARowStayTogether() {
    StudyFile file = Studies.load(STUDY, "draws.csv", DRAWS);
    assertThat(file.study().scenarios()).isEqualTo(4);
    assertThat(cost(file)).isCloseTo(1 + (30 + 40 + 30 + 0) / 4.0, within(1e-9));
  }

  @Test
  void fewerScenariosTakeTheFirstRows() {
    assertThat(cost(Studies.load(STUDY + "scenarios: 2", "draws.csv", DRAWS)))
        .isCloseTo(36, within(1e-9));
  }

  @Test
  void aHeaderMayGiveTheUnitAndNumbersMayHaveADecimalComma() {
    String table = "downtime_cost;components.a.actions.oil.duration (d)\n10;0,5\n10;0,25\n";
    assertThat(cost(Studies.load(STUDY, "draws.csv", table))).isCloseTo(91, within(1e-9));
  }

  @Test
  void anOverrideReplacesAColumn() {
    Map<String, String> files = Map.of("study.yaml", STUDY, "draws.csv", DRAWS);
    StudyFile file =
        StudyFile.load(
            path -> Studies.bytes(files.get(path.toString())),
            Path.of("study.yaml"),
            RunOptions.of(List.of("downtime_cost=100")).settings());
    assertThat(cost(file)).isCloseTo(151, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "downtime_cots,outage_cost/1,1/2,2 | Did you mean \"downtime_cost\"",
        "mission,outage_cost/1,1/2,2 | draws.csv:1: the column \"mission\" cannot differ",
        "downtime_cost,outage_cost/1,1/,2/3,3 | draws.csv:3",
        "downtime_cost,outage_cost/1,1 | from 2 to",
        "outage_cost,outage_cost/1,1/2,2 | another column",
        "downtime_cost,outage_cost/1,1/2,#REF!/3,3 | draws.csv:3",
        "downtime_cost,outage_cost/1,1/2,2/lots,3/4,4 | draws.csv:4"
      })
  void aMistakeIsReportedInTheTable(String table, String message) {
    assertThatThrownBy(() -> cost(Studies.load(STUDY, "draws.csv", table.replace('/', '\n'))))
        .hasMessageContaining(message);
  }
}
