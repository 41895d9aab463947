package dev.fettle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.Fettle;
import dev.fettle.Result;
import dev.fettle.analysis.Evaluator;
import dev.fettle.base.Monitor;
import dev.fettle.input.StudyFile;
import dev.fettle.model.study.Candidate;
import dev.fettle.result.figures.Details;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.simulation.RareStudies.Case;
import dev.fettle.testing.Cli;
import dev.fettle.testing.Studies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RareFailuresTest {
  @TempDir Path folder;

  private static PolicyResult figures(StudyFile file, long seed, int histories) {
    Candidate policy = Candidate.of(file.study().policies().get(0));
    return Studies.evaluator(file, seed, histories)
        .figures("", List.of(policy), UnaryOperator.identity())
        .get(0);
  }

  private static void assertNear(Estimated value, double exact) {
    assertThat(value.mean()).isCloseTo(exact, within(4 * value.standardError()));
    assertThat(value.standardError()).isLessThan(0.1 * exact);
  }

  @ParameterizedTest
  @MethodSource("dev.fettle.simulation.RareStudies#all")
  void aRareUnavailabilityHasItsExactValue(Case study) {
    Estimated value = figures(study.file(), 1, 2000).unplannedUnavailability();
    assertThat(value.importanceSampling()).isNotNull();
    assertThat(value.rare()).isNull();
    assertNear(value, study.exact());
  }

  static List<Case> quick() {
    return List.of(RareStudies.PROOF_TESTS, RareStudies.WEAR_OUT, RareStudies.ONE_CREW);
  }

  /** Of 100 true intervals, fewer than 88 cover in one trial of 700. */
  @ParameterizedTest
  @MethodSource("quick")
  void theIntervalsCoverTheExactValue(Case study) {
    StudyFile file = study.file();
    List<Estimated> all =
        LongStream.rangeClosed(1, 100)
            .mapToObj(seed -> figures(file, seed, 400).unavailability())
            .toList();
    assertThat(all)
        .filteredOn(e -> e.lowerBound() <= study.exact() && study.exact() <= e.upperBound())
        .hasSizeBetween(88, 99);
    double variance = all.stream().mapToDouble(e -> Math.pow(e.standardError(), 2)).sum();
    assertNear(
        new Estimated(
            all.stream().mapToDouble(Estimated::mean).sum() / 100, Math.sqrt(variance) / 100),
        study.exact());
  }

  @Test
  void theOtherRareFiguresAndTheCostsHaveTheirExactValuesAndAddUp() {
    PolicyResult result =
        Studies.evaluate(
            RareStudies.ONE_CREW.yaml() + "downtime_cost: 1e5\ndiscount_rate: 0.9\n", 2000);
    Details details = result.details();
    double discounted = RareStudies.PUMPS_DOWN.hoursIn(3, 5000, Math.log(1.9) / 8760);
    assertNear(details.costByKind().get("downtime"), 1e5 * discounted);
    assertNear(result.systemFailures(), 2e-4 * RareStudies.PUMPS_DOWN.hoursIn(2, 5000, 0));

    double down = result.unavailability().mean();
    assertThat(details.costByKind().values().stream().mapToDouble(Estimated::mean).sum())
        .isCloseTo(result.totalCost().mean(), withinPercentage(1e-7));
    assertThat(details.components().stream().mapToDouble(c -> c.systemDowntime().mean()).sum())
        .isCloseTo(5000 * down, withinPercentage(1e-7));
    assertThat(Arrays.stream(details.unavailabilityCurve().mean()).average().orElseThrow())
        .isCloseTo(down, withinPercentage(1e-5));
    double[] reliability = details.reliabilityCurve().mean();
    assertThat(1 - reliability[reliability.length - 1])
        .isCloseTo(result.unreliability().mean(), withinPercentage(1e-5));
  }

  /** A mission costs its four tests, unless it is one of the few in which a channel fails. */
  @Test
  void percentilesDescribeSingleMissionsAndWhatIsCertainStaysExact() {
    PolicyResult result =
        Studies.evaluate(RareStudies.PROOF_TESTS.yaml() + "downtime_cost: 1e6", 500);
    assertThat(result.totalCost().mean()).isGreaterThan(200);
    assertThat(result.details().totalCostPercentiles().values())
        .allMatch(percentile -> percentile.mean() == 12);
    assertThat(result.details().costByKind().get("inspections")).isEqualTo(new Estimated(12, 0));
    assertThat(result.plannedJobs().get(0).done()).isCloseTo(2, within(1e-9));
  }

  @Test
  void threadsChangeNothing() {
    StudyFile file = RareStudies.ONE_CREW.file();
    List<String> names = file.study().policies();
    List<List<PolicyResult>> runs =
        List.of(1, 3).stream()
            .map(threads -> new Simulator(threads, Monitor.NONE))
            .map(simulator -> new Evaluator(file.study(), simulator, Monitor.NONE, 1, 1200))
            .map(each -> each.results("", names, List.of(Candidate.of(names.get(0)))))
            .toList();
    assertThat(runs.get(0)).usingRecursiveComparison().isEqualTo(runs.get(1));
  }

  @Test
  void aDifferenceStaysPaired() {
    StudyFile file =
        Studies.load(
            RareStudies.WEAR_OUT.yaml()
                + "policies: {p: {}, q: {set: {components.a.failure_modes.m.scale: 15100}}}");
    List<PolicyResult> both =
        Studies.evaluator(file, 1, 1000)
            .results("", List.of("p", "q"), List.of(Candidate.of("p"), Candidate.of("q")));
    Difference.Gap gap = Difference.of(both.get(0), both.get(1), true).unavailability();
    assertThat(gap.standardError()).isLessThan(both.get(0).unavailability().standardError() / 2);
  }

  @Test
  void anOrdinaryStudyRunsOnlyItsOwnHistories() {
    StudyFile file = Studies.load(RareStudies.ONE_CREW.yaml().replace("2e-4", "5e-3"));
    Simulator simulator = new Simulator(2, Monitor.NONE);
    String name = file.study().policies().get(0);
    PolicyResult result =
        new Evaluator(file.study(), simulator, Monitor.NONE, 1, 500)
            .results("", List.of(name), List.of(Candidate.of(name)))
            .get(0);
    assertThat(simulator.histories()).isEqualTo(500);
    assertThat(Figure.ALL).allMatch(figure -> result.figure(figure).importanceSampling() == null);
  }

  /**
   * No failure can be forced in a stage of fixed length, so the histories can only give the rule of
   * three.
   */
  @Test
  void whatCannotBeForcedKeepsItsBound() {
    PolicyResult result =
        Studies.evaluate(
            """
            mission: 1000
            components:
              a: {failure_modes: {m: {model: exponential, rate: 1e-6}}}
              b: {failure_modes: {m: {model: stages, states: {x: {lasts: 5000}}}}}
            system: {down_when: {all: [a, b]}}
            """,
            1000);
    assertNear(result.failures(), -Math.expm1(-1e-3));
    assertThat(result.unreliability().upperBound())
        .isCloseTo(-Math.log(0.05) / 1000, withinPercentage(0.01));
  }

  @Test
  void theJsonTheTerminalAndTheReportNameTheMethod() throws IOException {
    Path study = Files.writeString(folder.resolve("s.yaml"), RareStudies.WEAR_OUT.yaml());
    Path out = folder.resolve("out");
    Cli run = Cli.run("evaluate", study, "--histories", 500, "--json", "--out", out).done();
    JsonNode policy = run.json().at("/policies/0");
    assertThat(policy.at("/unavailability/importance_sampling/forced_histories").asLong())
        .isGreaterThan(500);
    assertThat(policy.at("/maintenance_cost").has("importance_sampling")).isFalse();
    assertThat(run.err()).contains("importance sampling");
    assertThat(Files.readString(out.resolve("report.html"))).contains("by importance sampling");
  }

  /** The unavailability is about (rate × period)² / 3, so the limit allows up to 1,095 h. */
  @Test
  void aSearchFindsTheLongestPeriodWithinARareLimit() throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("s.yaml"),
            """
            mission: 12000
            histories: 1000
            components:
              a:
                count: 2
                failure_modes: {m: {model: exponential, rate: 5e-7, hidden: true}}
                inspection: {online: true, cost: 3}
                on_failure: {cost: 50}
            downtime_cost: 1
            system: {down_when: {all: [a]}}
            policies: {p: {a: {inspect_every: 3000}}}
            search:
              vary: {a.inspect_every: [500, 750, 1000, 1200, 1500, 3000]}
              limits: {unavailability: 1e-7}
              allow_for: {}
            """);
    Result result = Fettle.load(study).optimise();
    assertThat(result.recommended().orElseThrow().decisions())
        .containsEntry("a.inspect_every", 1000.0);
  }
}
