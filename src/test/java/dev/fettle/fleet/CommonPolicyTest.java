package dev.fettle.fleet;

import static dev.fettle.fleet.WearingFleet.PERIOD;
import static dev.fettle.fleet.WearingFleet.REPAIR;
import static dev.fettle.fleet.WearingFleet.yearlyCost;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.base.Monitor;
import dev.fettle.command.flags.TableFlags;
import dev.fettle.report.page.Json;
import dev.fettle.result.study.Fleet;
import dev.fettle.search.Optimiser;
import dev.fettle.testing.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommonPolicyTest {
  /** The best periods are 3,000 h and 500 h. For the mean repair cost it is about 700 h. */
  private static final String UNLIKE = "asset," + REPAIR + "\ncheap,100\ndear,3600\n";

  @TempDir Path folder;

  private Cli run(String table, Object... more) throws IOException {
    return new WearingFleet(folder).run(table, "out", more);
  }

  private static void assertNear(JsonNode estimate, double expected) {
    assertThat(estimate.get("mean").asDouble())
        .isCloseTo(expected, within(4 * estimate.get("standard_error").asDouble()));
    assertThat(estimate.get("standard_error").asDouble()).isLessThan(0.05 * expected);
  }

  @Test
  void theSavingIsSplitAtAPolicyThatNeitherAssetWouldChoose() throws IOException {
    JsonNode fleet = run(UNLIKE, "--json").done().json();
    double today = yearlyCost(3000, 100) + yearlyCost(3000, 3600);
    double common = yearlyCost(750, 100) + yearlyCost(750, 3600);
    double own = yearlyCost(3000, 100) + yearlyCost(500, 3600);
    assertThat(fleet.at("/common/decisions/" + PERIOD).asDouble()).isEqualTo(750);
    assertNear(fleet.at("/common/saving"), today - common);
    assertNear(fleet.at("/common/further_saving"), common - own);
    assertThat(
            fleet.at("/common/saving/mean").asDouble()
                + fleet.at("/common/further_saving/mean").asDouble())
        .isCloseTo(fleet.at("/saving/mean").asDouble(), within(1e-6));
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("saves a further", "EUR a year");
  }

  @Test
  void assetsThatAreAlikeGainNothingFromPoliciesOfTheirOwn() throws IOException {
    assertThat(run("asset," + REPAIR + "\na,900\nb,900\n").done().out())
        .contains("single policy found for all assets saves", "saves nothing further.");
  }

  @Test
  void itMeetsTheLimitsOfAnAssetThatIsTooCheapToBeSampled() throws IOException {
    // A period of 500 h gives 4.4 failures a year, and one of 750 h gives 6.6.
    String table =
        IntStream.range(0, 17)
            .mapToObj(i -> "a" + i + "," + (i % 2 == 0 ? 100 : 400) + ",900,\n")
            .collect(
                Collectors.joining(
                    "",
                    "asset,"
                        + REPAIR
                        + ",components.u.actions.replace.cost,search.limits.failures\n",
                    "strict,1,9,5.5\n"));
    JsonNode fleet = run(table, "--json", "--histories", 50).done().json();
    assertThat(fleet.at("/common/decisions/" + PERIOD).asDouble()).isEqualTo(500);
  }

  @Test
  void limitsThatNoOnePolicyMeetsAreSaidToAllowNone() throws IOException {
    // Periods above 500 h fail too often for one, and those below 1,000 h cost the other too much.
    Cli run = run("asset,search.limits.failures,search.limits.maintenance_cost\na,5.5,\nb,,9500\n");
    assertThat(run.done().out()).contains("No single policy was found").doesNotContain("further");
  }

  @Test
  void aResumedRunRepeatsNoTrialAndEndsTheSame() throws IOException {
    List<FleetTask> before = new ArrayList<>();
    assertThatThrownBy(() -> direct("out", false, before, 2)).hasMessage("killed");
    List<FleetTask> after = new ArrayList<>();
    Fleet resumed = direct("out", true, after, Integer.MAX_VALUE);
    List<FleetTask> all = new ArrayList<>();
    assertThat(Json.compact(resumed))
        .isEqualTo(Json.compact(direct("whole", false, all, Integer.MAX_VALUE)));
    assertThat(before).hasAtLeastOneElementOfType(PolicyTrial.class);
    assertThat(after).isNotEmpty().isEqualTo(all.subList(before.size(), all.size()));
  }

  /** Notes the tasks that are done, and fails after so many calls of the executor. */
  private Fleet direct(String out, boolean resume, List<FleetTask> done, int calls)
      throws IOException {
    WearingFleet files = new WearingFleet(folder);
    FleetRequest request =
        new FleetRequest(
            files.study().toString(),
            List.of(),
            50,
            null,
            0,
            Optimiser.Strategy.GENETIC,
            1000,
            Double.POSITIVE_INFINITY);
    int[] left = {calls};
    FleetExecutor executor =
        (same, tasks, receiver) -> {
          if (left[0]-- == 0) {
            throw new IllegalStateException("killed");
          }
          done.addAll(tasks);
          FleetExecutor.local(1).run(same, tasks, receiver);
        };
    return new FleetRun(request, files.table(UNLIKE), new TableFlags().options())
        .run(executor, Double.NaN, resume, folder, folder.resolve(out), Monitor.NONE, () -> {})
        .result();
  }
}
