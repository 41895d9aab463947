package dev.fettle.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fettle.Fettle;
import dev.fettle.Result;
import dev.fettle.base.InputException;
import dev.fettle.command.FinishedRun;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.result.study.Optimisation;
import dev.fettle.testing.Studies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Failures are minimal repairs of a Weibull life with shape 2 and scale s. A replacement with the
 * period T then costs 8,760 (900 / T + 1,000 T / s²) a year, and the best period is 0.949 s.
 */
class AllowForTest {
  private static final String STUDY =
      """
      mission: long_run
      histories: 600
      components:
        u:
          failure_modes: {m: {model: weibull, scale: 3000, shape: 2}}
          actions: {replace: {cost: 900, renews: true}}
          on_failure: {cost: 1000, age_factor: 1}
      policies: {now: {u: {every: {period: 8000, do: replace}}}}
      search:
        vary: {u.every.period: {from: 500, to: 4000, step: 250}}
      """;

  private static final String HARSH =
      "search.allow_for={cases: {harsh: {components.u.failure_modes.m.scale: %s}}}";

  private static final List<Integer> PERIODS =
      IntStream.rangeClosed(2, 16).mapToObj(k -> 250 * k).toList();

  private static double cost(double period, double scale) {
    return 8760 * (900 / period + 1000 * period / (scale * scale));
  }

  private static double least(double scale) {
    return PERIODS.stream().mapToDouble(period -> cost(period, scale)).min().orElseThrow();
  }

  private static double largestRegret(double period, double harsh) {
    return Math.max(cost(period, 3000) / least(3000), cost(period, harsh) / least(harsh)) - 1;
  }

  private static FinishedRun<Optimisation> optimise(String... overrides) {
    return Studies.optimise(Studies.changed(STUDY, overrides));
  }

  private static double period(PolicyResult policy) {
    return (Double) policy.decisions().get("u.every.period");
  }

  @Property(tries = 4, seed = "16")
  void theRecommendationHasTheLeastLargestRegret(
      @ForAll @IntRange(min = 600, max = 2500) int harsh) {
    Optimisation found = optimise(HARSH.formatted(harsh)).result();
    double least =
        PERIODS.stream().mapToDouble(period -> largestRegret(period, harsh)).min().orElseThrow();
    assertThat(largestRegret(period(found.recommended()), harsh)).isCloseTo(least, within(0.02));
    assertThat(found.largestRegret()).isCloseTo(least, within(0.02));
  }

  /** The best periods are 2,750 h and 750 h, and 1,500 h is at most 25% from either's cost. */
  @Test
  void eachCaseHasItsCostItsLeastCostAndItsRegret() {
    FinishedRun<Optimisation> finished = optimise(HARSH.formatted(800));
    Optimisation found = finished.result();
    assertThat(period(found.recommended())).isEqualTo(1500);
    assertThat(period(found.cheapest())).isBetween(2750.0, 3000.0);
    assertThat(found.cases())
        .extracting(Optimisation.Case::name)
        .containsExactly("as written", "harsh");
    Optimisation.Case harsh = found.cases().get(1);
    Studies.assertAgrees(harsh.totalCost(), cost(1500, 800));
    Studies.assertAgrees(harsh.leastTotalCost(), least(800));
    assertThat(harsh.today().regret()).isCloseTo(cost(8000, 800) / least(800) - 1, within(0.05));
    assertThat(found.caution().doubts().get(0).mostSaving())
        .isCloseTo(cost(1500, 800) - least(800), withinPercentage(5));
    assertThat(finished.report().summary())
        .startsWith("Change to the policy below: it saves about");
  }

  @Test
  void aDoubtThatChangesNothingIsWorthNothing() {
    List<Optimisation.Doubt> doubts =
        optimise(
                "search.allow_for={cases: {idle: {downtime_cost: 2}, harsh:"
                    + " {components.u.failure_modes.m.scale: 800}}}")
            .result()
            .caution()
            .doubts();
    assertThat(doubts).extracting(Optimisation.Doubt::name).containsExactly("harsh", "idle");
    assertThat(doubts.get(1).mostSaving()).isZero();
  }

  @Test
  void aSavingThatIsBoughtWithUnpricedDowntimeIsSaidToBe() {
    assertThat(
            optimise(
                    "search.allow_for={slip: 10%}",
                    "u.every.period=500", "components.u.on_failure.duration=20")
                .outcome()
                .warnings())
        .anyMatch(warning -> warning.contains("downtime has no price"));
  }

  @Test
  void aSlipIsMeasuredAgainstTheBestPolicyAsWritten() {
    Optimisation found = optimise("search.allow_for={slip: 40%}").result();
    double period = period(found.recommended());
    assertThat(found.cases()).hasSize(3);
    Studies.assertAgrees(found.cases().get(1).totalCost(), cost(0.6 * period, 3000));
    Studies.assertAgrees(found.cases().get(2).totalCost(), cost(1.4 * period, 3000));
    found.cases().forEach(each -> Studies.assertAgrees(each.leastTotalCost(), least(3000)));
    // The two slips cost the same at 1 / sqrt(0.6 * 1.4) times the best period, or 3,105 h.
    assertThat(period).isBetween(3000.0, 3250.0);
  }

  /**
   * There are 8,760 T / s² failures a year: 1.22 as written at 1,250 h, and 17 in the harsh case.
   */
  @Test
  void limitsApplyAsWrittenAndTheCasesThatMissThemAreNamed() {
    Optimisation found = optimise(HARSH.formatted(800), "search.limits={failures: 1.35}").result();
    assertThat(period(found.recommended())).isEqualTo(1250);
    assertThat(found.cases())
        .extracting(Optimisation.Case::limitsMissed)
        .containsExactly(List.of(), List.of("failures"));
  }

  @Test
  void theJavaApiGivesTheVerdictTheCheapestPolicyAndTheRegrets(@TempDir Path folder)
      throws IOException {
    Path study = Files.writeString(folder.resolve("study.yaml"), STUDY);
    Result result = Fettle.load(study, HARSH.formatted(800)).optimise();
    assertThat(result.verdict()).contains("change");
    assertThat(result.cheapest().orElseThrow().totalCost().mean())
        .isCloseTo(least(3000), withinPercentage(2));
    assertThat(result.regrets().get("harsh"))
        .isCloseTo(cost(1500, 800) / least(800) - 1, within(0.01));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {slip: 10}                                      | slip: 10%
          {slip: soon}                                    | slip: 10%
          {dout: true}                                    | Did you mean "doubt"
          {cases: {late: {u.every.period: 9}}}            | the search chooses
          {cases: {none: {}}}                             | changes nothing
          {cases: {as written: {downtime_cost: 9}}}       | Choose another name
          {cases: {typo: {components.u.on_falure.cost: 9}}} | on_failure
          """)
  void aMistakeInACaseIsRefusedWithItsRemedy(String allowFor, String remedy) {
    assertThatThrownBy(() -> Studies.load(STUDY + "  allow_for: " + allowFor))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("study.yaml:11:", remedy);
  }
}
