package dev.fettle.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunOptions;
import dev.fettle.command.StudyCommand;
import dev.fettle.command.flags.SearchOptions;
import dev.fettle.command.study.EvaluateCommand;
import dev.fettle.command.study.OptimiseCommand;
import dev.fettle.condition.Grid;
import dev.fettle.condition.MeanReverting;
import dev.fettle.condition.Series;
import dev.fettle.input.StudyFile;
import dev.fettle.model.study.Candidate;
import dev.fettle.result.CommandResult;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Advice;
import dev.fettle.result.study.Optimisation;
import dev.fettle.testing.Cli;
import dev.fettle.testing.Studies;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class UncertaintyTest {
  private static final String POISSON =
      "mission: 1000\n"
          + "components: {u: {failure_modes: {m: {model: exponential, rate: 0.004}}, on_failure:"
          + " {cost: 1}}}\n";
  private static final String UNCERTAIN =
      POISSON
          + "uncertain: {components.u.failure_modes.m.rate: {uniform: {min: 0.002, max: 0.006}}}\n";
  private static final Candidate ONLY = Candidate.of("run_to_failure");

  private static <R extends CommandResult> FinishedRun<R> run(
      StudyFile file, RunOptions options, StudyCommand<R> command) {
    return command.run(file, options);
  }

  private static FinishedRun<Optimisation> optimise(StudyFile file, int histories) {
    return run(
        file,
        RunOptions.of(List.of()).withHistories(histories),
        new OptimiseCommand(
            SearchOptions.of(Optimiser.Strategy.GENETIC, new SearchBudget(10_000, Units.NEVER))));
  }

  private static Advice advice(FinishedRun<Optimisation> finished) {
    return finished.result().advice();
  }

  /** Of 400 intervals, 380 should cover; three binomial deviations are 13. */
  @ParameterizedTest
  @ValueSource(strings = {POISSON, UNCERTAIN})
  void intervalsCoverTheTruthNineteenTimesInTwenty(String study) {
    StudyFile file = Studies.load(study);
    long covered =
        IntStream.range(0, 400)
            .mapToObj(
                seed ->
                    Studies.evaluator(file, seed, 300)
                        .figures("", List.of(ONLY), UnaryOperator.identity())
                        .get(0)
                        .failures())
            .filter(e -> Math.abs(e.mean() - 4) <= 1.96 * e.standardError())
            .count();
    assertThat(covered).isBetween(367L, 393L);
  }

  @Test
  void theSpreadOfWhatIsNotKnownIsToldFromTheSimulationsError() {
    // The true mean is uniform from 2 to 6, and fifty Poisson counts a scenario blur it.
    Estimated.Spread spread =
        Studies.evaluate("scenarios: 4000\n" + UNCERTAIN, 200_000).failures().spread();
    assertThat(spread.deviation()).isCloseTo(4 / Math.sqrt(12), withinPercentage(3));
    assertThat(spread.simulationError()).isCloseTo(Math.sqrt(4.0 / 200_000), withinPercentage(3));
    assertThat(new double[] {spread.p5(), spread.p95()})
        .containsExactly(new double[] {2.2, 5.8}, within(0.1));
  }

  @Test
  void randomConditionsHaveTheirLaws() {
    String study =
        "mission: 1000\n"
            + "step: 10\n"
            + "scenarios: 2000\n"
            + "conditions: {t: %s}\n"
            + "components: {u: {failure_modes: {m: {model: insulation, life: 1000, at_temperature:"
            + " 100, temperature: t, shape: 1}}, on_failure: {}}}";
    Studies.assertAgrees(
        Studies.evaluate(study.formatted("{one_of: [100, 110, 120]}"), 10_000).failures(), 7 / 3.0);
    // The pace 2^((T - 100) / 10) is lognormal, with sigma = ln 2 for an sd of 10.
    Studies.assertAgrees(
        Studies.evaluate(
                study.formatted("{mean_reverting: {mean: 100, sd: 10, correlation_time: 50}}"),
                10_000)
            .failures(),
        Math.exp(Math.log(2) * Math.log(2) / 2));
    Series course =
        new MeanReverting(0, 1, 30, -9, 9).draw(new Grid(2_000_000, 10), false, new RandomStream());
    assertThat(
            IntStream.range(0, 199_000)
                .mapToDouble(k -> course.value(10 * k) * course.value(10 * k + 30))
                .average()
                .orElseThrow())
        .isCloseTo(Math.exp(-1), within(0.03));
  }

  @Test
  void fittedUncertaintyPastesIntoAStudy(@TempDir Path out) {
    JsonNode fit =
        Cli.run(
                "fit",
                "policies/data/submersible-motor-failures.csv",
                "--unit",
                "day",
                "--model",
                "exponential",
                "--uncertain",
                "components.u.failure_modes.m",
                "--json",
                "--out",
                out)
            .done()
            .json()
            .at("/fits/0");
    String study =
        "mission: 1000 d\nscenarios: 1000\ncomponents: {u: {failure_modes: {m: "
            + fit.get("study_line").asText()
            + "}, on_failure: {}}}\nuncertain:\n  "
            + fit.at("/uncertain_lines/0").asText();
    // With 197 failures, a rate is known to about one part in the root of that.
    assertThat(Studies.evaluate(study, 400_000).failures().spread().deviation())
        .isCloseTo(2.53586 / Math.sqrt(197), withinPercentage(12));
  }

  @Test
  void aPrecisionIsReachedAndRepeats() {
    for (String study : List.of(POISSON, UNCERTAIN)) {
      IntFunction<PolicyResult> result =
          threads ->
              run(
                      Studies.load(study),
                      RunOptions.of(List.of()).withPrecision(0.01).withThreads(threads),
                      new EvaluateCommand())
                  .outcome()
                  .body()
                  .policies()
                  .get(0);
      Estimated cost = result.apply(1).totalCost();
      assertThat(1.96 * cost.standardError() / cost.mean()).isBetween(0.006, 0.01);
      assertThat(result.apply(3).totalCost()).isEqualTo(cost);
    }
  }

  @Test
  void aFigureWithNoEventsEvenWhenForcedGetsTheRuleOfThree() {
    FinishedRun<?> finished =
        run(
            Studies.load(
                POISSON.replace("exponential, rate: 0.004", "stages, states: {s: {lasts: 1e9}}")),
            RunOptions.of(List.of()),
            new EvaluateCommand());
    assertThat(finished.outcome().body().policies().get(0).failures().rare().upperBound())
        .isCloseTo(-Math.log(0.05) / 10_000, within(1e-9));
    assertThat(finished.outcome().warnings())
        .singleElement()
        .asString()
        .contains("few or no events", "failures below 0.0003");
    assertThat(finished.report().summary()).contains("< 0.0003").doesNotContain("0 ± 0");
  }

  @Test
  void theSealSearchWarnsOfItsCliff() {
    FinishedRun<Optimisation> finished =
        optimise(Studies.onDisk(Studies.SEALS, Studies.AS_WRITTEN), 2000);
    assertThat(finished.outcome().warnings())
        .anyMatch(
            warning -> warning.contains("the age limit for seals, 12,500 h, sits at a cliff"));
    List<Double> costs =
        advice(finished).readings().stream()
            .map(reading -> reading.policy().totalCost().mean())
            .toList();
    assertThat(costs.get(0)).isStrictlyBetween(costs.get(1), costs.get(2));
    assertThat(finished.result().gains())
        .extracting(Difference::against)
        .containsExactly("paper", "running to failure");
  }

  /**
   * Minimal repairs of a Weibull life with shape 2: a period T costs 900 / T + T / 10,000 an hour.
   */
  private static StudyFile periodic(Object mission, String range) {
    return Studies.load(
        "mission: "
            + mission
            + "\n"
            + "components: {u: {failure_modes: {m: {model: weibull, scale: 1000, shape: 2}},"
            + " actions: {new: {cost: 900, renews: true}}, on_failure: {cost: 100, age_factor:"
            + " 1}}}\n"
            + "policies: {now: {u: {every: {period: 1000, do: new}}}, same: {u: {every: {period:"
            + " 3000, do: new}}}}\n"
            + "search: {vary: {u.every.period: "
            + range
            + "}}");
  }

  @Test
  void theRoomIsWhereTheCostCurveStaysWithinOnePercent() {
    // x + 1 / x = 2.02 at 0.868 and 1.152 times the best period of 3,000 h.
    Advice advice =
        advice(optimise(periodic("long_run", "{from: 2000, to: 4000, step: 100}"), 600));
    assertThat(advice.room().get(0).low()).isBetween(2600.0, 2700.0);
    assertThat(advice.room().get(0).high()).isBetween(3400.0, 3500.0);
    assertThat(advice.cautions()).isEmpty();
  }

  @Test
  void edgesAndSlippingJobsAreWarnedOf() {
    assertThat(advice(optimise(periodic(301_000, "[500, 1000, 1500]"), 100)).cautions())
        .extracting(Advice.Caution::kind)
        .containsExactlyInAnyOrder("edge", "no_gain");
    FinishedRun<Optimisation> slipping = optimise(periodic(6000, "[2900, 3000, 4500]"), 4000);
    assertThat(advice(slipping).cautions())
        .extracting(Advice.Caution::kind)
        .contains("mission_end");
    assertThat(slipping.report().html())
        .containsIgnoringCase("no clear difference in total cost from same");
  }
}
