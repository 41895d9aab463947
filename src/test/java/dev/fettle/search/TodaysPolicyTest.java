package dev.fettle.search;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.Fettle;
import dev.fettle.PolicyFigures;
import dev.fettle.Progress;
import dev.fettle.Result;
import dev.fettle.Search;
import dev.fettle.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Failures are minimal repairs of a Weibull life with shape 2. With a period T that divides the
 * mission, maintenance costs 900 (20000 / T - 1) + 2 T and the plant is down for T / 50 hours. At
 * 800 an hour the best period is 1,000 h, which is today's.
 */
class TodaysPolicyTest {
  private static final String STUDY =
      """
      mission: 20000
      histories: 400
      downtime_cost: 800
      components:
        u:
          failure_modes: {m: {model: weibull, scale: 1000, shape: 2}}
          inspection: {cost: 1}
          actions: {replace: {cost: 900, renews: true}}
          on_failure: {cost: 100, duration: 1, age_factor: 1}
      policies: {now: {u: {every: {period: 1000, do: replace}}}}
      search: {vary: {u.every.period: [250, 4000, 5000]}}
      """;

  private static final String WIDE = "search.vary={u.every.period: {from: 100, to: 1500, step: 5}}";

  @TempDir Path folder;

  private Path study() throws IOException {
    return Files.writeString(folder.resolve("study.yaml"), STUDY);
  }

  private Fettle load(String... overrides) throws IOException {
    return Fettle.load(study(), overrides);
  }

  private static void assertKeepsToday(Result result) {
    PolicyFigures recommended = result.recommended().orElseThrow();
    assertThat(recommended.decisions()).containsEntry("u.every.period", 1000.0);
    assertThat(recommended.totalCost()).isEqualTo(result.baselines().get(0).totalCost());
    assertThat(result.summary()).containsIgnoringCase("keep today's policy \"now\"");
  }

  @Test
  void itIsRecommendedThoughItLiesOutsideTheSearch() throws IOException {
    Result result = load().optimise().write(folder.resolve("out"));
    assertKeepsToday(result);
    assertThat(result.policies())
        .extracting(policy -> policy.decisions().get("u.every.period"))
        .containsExactly(4000.0, 1000.0, 250.0);
    assertThat(result.summary())
        .contains("the search found nothing that beats it clearly.")
        .doesNotContain("from now", "against now");
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("Keep today", "no other value that was searched");
    assertThat(
            Fettle.load(folder.resolve("out/recommended.yaml"))
                .evaluate("recommended")
                .policies()
                .get(0)
                .totalCost())
        .isEqualTo(result.baselines().get(0).totalCost());
  }

  @Test
  void itIsRecommendedWhenTheSearchIsCutShort() throws IOException {
    Result counted = load(WIDE).optimise(Search.genetic().evaluations(3));
    assertKeepsToday(counted);
    assertThat(counted.summary()).contains("beats it clearly before it was cut short");
    assertKeepsToday(load(WIDE).optimise(Search.genetic().timeLimit(Duration.ofNanos(1))));
    Progress interrupting =
        new Progress() {
          @Override
          public void advanced(String stage, long done, long total) {}

          @Override
          public boolean interrupted() {
            return true;
          }
        };
    assertKeepsToday(load(WIDE).progress(interrupting).optimise());
  }

  /** Of (11,600; 80 h), (19,100; 20 h) and (71,600; 5 h), the middle one is the knee. */
  @Test
  void itCanBeTheKnee() throws IOException {
    assertKeepsToday(load("downtime_cost=0").optimise());
  }

  /** It has 20 failures, and a period of 250 h has 5. */
  @Test
  void itIsPassedOverIfItMissesTheLimits() throws IOException {
    Result result = load("search.limits={failures: 10}").optimise();
    assertThat(result.recommended().orElseThrow().decisions())
        .containsEntry("u.every.period", 250.0);
    assertThat(result.summary()).contains("Today's policy misses the limits.");
  }

  @Test
  void itHasAValueForEveryDecisionThoughItLeavesSomeOut() throws IOException {
    Result result =
        load("search.vary={u.every.period: [250, 4000], u.inspect_every: [10, 20],"
                + " components.u.initial_age: [5000, 6000]}")
            .optimise();
    assertThat(result.recommended().orElseThrow().decisions())
        .isEqualTo(
            Map.of(
                "u.every.period",
                1000.0,
                "u.inspect_every",
                "never",
                "components.u.initial_age",
                "not set"));
  }

  @Test
  void theAdviceSaysThatItLiesOutsideTheRange() throws IOException {
    assertThat(load("search.vary={u.every.period: [4000, 5000]}").optimise().warnings())
        .anyMatch(warning -> warning.contains("1,000 h, is today's value and lies outside"));
  }

  /** A period of 250 h doubles the cost, but a quarter of today's period is no small slip. */
  @Test
  void aFarNeighbourIsNoCliff() throws IOException {
    assertThat(load().optimise().warnings()).noneMatch(warning -> warning.contains("cliff"));
  }

  @Test
  void aBetterPolicyOfTheStudyIsNamedButNotRecommended() throws IOException {
    Result result =
        load(
                "policies.late={u: {every: {period: 10000, do: replace}}}",
                "search.from_policy=late",
                "search.vary={u.every.period: [250, 5000]}")
            .optimise();
    assertThat(result.recommended().orElseThrow().decisions())
        .containsEntry("u.every.period", 250.0);
    assertThat(result.warnings())
        .anyMatch(warning -> warning.contains("policy now costs less in total"));
  }

  @Test
  void sensitivityLooksAtItUnderItsOwnName() throws IOException {
    PolicyFigures lookedAt =
        load().histories(100).sensitivity(null, Search.genetic()).policies().get(0);
    assertThat(lookedAt.name()).isEqualTo("now");
    assertThat(lookedAt.decisions()).containsEntry("u.every.period", 1000.0);
  }

  /** At 1 an hour, the second asset is best off with a period of 4,000 h. */
  private Cli fleet(Object budget) throws IOException {
    Path assets =
        Files.writeString(folder.resolve("assets.csv"), "asset,downtime_cost\ndear,800\ncheap,1\n");
    return budget == null
        ? Cli.run("fleet", study(), assets, "--json", "--out", folder.resolve("out"))
        : Cli.run(
            "fleet",
            study(),
            assets,
            "--json",
            "--out",
            folder.resolve("out" + budget),
            "--budget",
            budget);
  }

  private static List<Double> periods(Cli fleet) {
    return fleet
        .done()
        .json()
        .get("plan")
        .valueStream()
        .map(row -> row.at("/planned/decisions/u.every.period").asDouble())
        .toList();
  }

  @Test
  void aFleetKeepsItWhereNothingIsBetter() throws IOException {
    assertThat(periods(fleet(null))).containsExactly(1000.0, 4000.0);
    assertThat(folder.resolve("out/report.html")).content().contains("1 asset keeps today");
  }

  @Test
  void aBudgetMakesAnAssetWorseOnlyIfItMust() throws IOException {
    // Money for periods of 250 h is left unspent, as those would double the total cost.
    assertThat(periods(fleet(200_000))).containsExactly(1000.0, 1000.0);
    // One of the two can have 1,000 h, and only the first would be worse off without it.
    assertThat(periods(fleet(32_000))).containsExactly(1000.0, 4000.0);
    Cli tight = fleet(25_000);
    assertThat(periods(tight)).containsExactly(4000.0, 4000.0);
    JsonNode plan = tight.json().get("plan");
    assertThat(plan.at("/0/warnings").toString()).contains("The budget forces");
    assertThat(plan.at("/1/warnings").toString()).doesNotContain("The budget forces");
  }
}
