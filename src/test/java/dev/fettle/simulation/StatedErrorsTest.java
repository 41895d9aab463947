package dev.fettle.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fettle.input.StudyFile;
import dev.fettle.model.study.Candidate;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.testing.Studies;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stratified histories must leave the means right, and their stated errors true. */
class StatedErrorsTest {
  private static final int SEEDS = 200;

  /** Failures come as a Poisson process with a mean of 2, and each costs 100. */
  private static final StudyFile POISSON =
      Studies.load(
          """
          mission: 1000
          components:
            a:
              failure_modes: {m: {model: exponential, rate: 0.002}}
              on_failure: {cost: 100, duration: 0}
          """);

  private static PolicyResult run(long seed, int histories) {
    return Studies.evaluator(POISSON, seed, histories)
        .results("", List.of("p"), List.of(Candidate.of("run_to_failure")))
        .get(0);
  }

  /** Of 200 true intervals, fewer than 180 or more than 198 cover about once in 600 tries. */
  @ParameterizedTest
  @ValueSource(ints = {60, 250, 1600, 3030})
  void intervalsCoverTheExactValues(int histories) {
    List<PolicyResult> runs =
        IntStream.range(0, SEEDS).mapToObj(seed -> run(seed, histories)).toList();
    assertThat(covered(runs, PolicyResult::totalCost, 200)).isBetween(180L, 198L);
    assertThat(covered(runs, r -> r.details().components().get(0).failures(), 2))
        .isBetween(180L, 198L);
    assertThat(covered(runs, PolicyResult::unreliability, -Math.expm1(-2)))
        .isGreaterThanOrEqualTo(180);
  }

  private static long covered(
      List<PolicyResult> runs, Function<PolicyResult, Estimated> figure, double exact) {
    return runs.stream()
        .map(figure)
        .filter(value -> Math.abs(value.mean() - exact) <= Estimated.REACH * value.standardError())
        .count();
  }

  @Test
  void theErrorIsLessThanThatOfIndependentHistories() {
    assertThat(run(1, 10_000).failures().standardError()).isLessThan(0.6 * Math.sqrt(2 / 10_000.0));
  }
}
