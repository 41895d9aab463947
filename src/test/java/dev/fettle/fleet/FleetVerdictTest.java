package dev.fettle.fleet;

import static dev.fettle.fleet.WearingFleet.PERIOD;
import static dev.fettle.fleet.WearingFleet.REPAIR;
import static dev.fettle.fleet.WearingFleet.yearlyCost;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.testing.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FleetVerdictTest {
  private static final String DEAR_REPAIRS =
      "search.allow_for={cases: {dear: {" + REPAIR + ": 1600}}}";

  @TempDir Path folder;

  private Cli run(String table, String out, Object... more) throws IOException {
    return new WearingFleet(folder).run(table, out, more);
  }

  @Test
  void theOpeningCountsTheVerdictsAndALongRunIsPerYear() throws IOException {
    Cli run =
        run(
            "asset,"
                + REPAIR
                + ",search.limits.failures,mission\n"
                + "cheap,100,,\ndear,3600,,\nstrict,100,0.1,\nshort,100,,5 years\n",
            "out",
            "--budget",
            90000);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .startsWith(
            "Of 4 assets, 1 should change policy, 1 should keep today's policy, 1 has no policy"
                + " that is shown to meet the limits and 1 has bad input")
        .contains(
            "Total cost per year (EUR)",
            "90,000 EUR a year",
            "plan for the budget",
            "1 asset keeps today's policy");
    assertThat(folder.resolve("out/assets.csv"))
        .content()
        .contains(",keep,", ",change,", ",no_policy,");
    assertThat(folder.resolve("out/refused.csv")).content().contains("cannot be added");
  }

  @Test
  void anAssetHasTheLeastRegretOfTheClosedForm() throws IOException {
    JsonNode fleet = run("asset\na\n", "out", "--json", "--set", DEAR_REPAIRS).done().json();
    // The best periods are 3,000 h and 750 h, and their geometric mean has equal regrets.
    assertThat(fleet.at("/plan/0/planned/decisions/" + PERIOD).asDouble()).isEqualTo(1500);
    assertThat(fleet.at("/assets/0/largest_regret").asDouble())
        .isCloseTo(yearlyCost(1500, 100) / yearlyCost(3000, 100) - 1, within(0.03));
    assertThat(fleet.at("/assets/0/verdict").asText()).isEqualTo("change");
    assertThat(fleet.at("/years/0/3").asDouble())
        .isCloseTo(yearlyCost(1500, 100), withinPercentage(3));
  }

  @Test
  void aBudgetBuysNoPolicyWithMoreRegretThanToday() throws IOException {
    // As written, both short periods cost less than today's 3,000 h and are down less than the
    // recommended 2,000 h. If repairs are cheap their regrets are 67% and 45%; today's largest is
    // 53%.
    assertThat(plannedBeside(1000).at("/decisions/" + PERIOD).asDouble()).isEqualTo(2000);
    JsonNode bought = plannedBeside(1200);
    assertThat(bought.at("/decisions/" + PERIOD).asDouble()).isEqualTo(1200);
    assertThat(bought.get("largest_regret").asDouble())
        .isCloseTo(yearlyCost(1200, 100) / yearlyCost(3000, 100) - 1, within(0.02));
  }

  private JsonNode plannedBeside(int period) throws IOException {
    return run(
            "asset," + REPAIR + "\na,729\n",
            "out" + period,
            "--json",
            "--budget",
            1e6,
            "--set",
            "search.allow_for={cases: {cheap: {" + REPAIR + ": 100}}}",
            "--set",
            "search.vary={" + PERIOD + ": [" + period + ", 2000, 3000]}")
        .done()
        .json()
        .at("/plan/0/planned");
  }

  @Test
  void verdictAndWarningsAreThoseOfTheAssetAlone() throws IOException {
    // At 1,460 h the second replacement falls just after the mission's end, unless it is early.
    List<Object> flags =
        List.of(
            "--json",
            "--histories",
            2000,
            "--set",
            "mission=2900",
            "--set",
            PERIOD + "=5000",
            "--set",
            "search.vary={" + PERIOD + ": [1300, 1400, 1460]}",
            "--set",
            REPAIR + "=260");
    JsonNode asset = run("asset\na\n", "out", flags.toArray()).done().json().at("/assets/0");
    List<Object> words =
        new ArrayList<>(
            List.of(
                "optimise", new WearingFleet(folder).study(), "--out", folder.resolve("alone")));
    words.addAll(flags);
    JsonNode alone = Cli.run(words.toArray()).done().json();
    assertThat(asset.get("verdict").asText())
        .isEqualTo(alone.get("verdict").asText())
        .isEqualTo("fragile");
    assertThat(asset.at("/warnings/0").asText()).contains("fragile", "slip: 10%");
    assertThat(asset.get("warnings")).containsAll(alone.get("warnings")).hasSizeGreaterThan(1);
  }
}
