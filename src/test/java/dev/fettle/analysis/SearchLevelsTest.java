package dev.fettle.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fettle.input.StudyFile;
import dev.fettle.testing.Studies;
import org.junit.jupiter.api.Test;

class SearchLevelsTest {
  /** About 100 failures in each history, so 100 histories give their cost within 1%. */
  private static final String OFTEN_FAILS =
      """
      mission: 10000 h
      components:
        pump:
          failure_modes:
            wear: {model: weibull, scale: 110 h, shape: 2}
          actions:
            replace: {cost: 5, renews: true}
          on_failure: {cost: 10, duration: 1 h}
      policies:
        today: {pump: {at_age: {age: 5000 h, do: replace}}}
      search:
        from_policy: today
        vary:
          pump.at_age.age: [50 h, 100 h, 5000 h]
      """;

  private static int[] levels(int histories, String... changes) {
    StudyFile file = Studies.changed(OFTEN_FAILS, changes);
    return SearchLevels.of(Studies.evaluator(file, 1, histories), file.study().search());
  }

  @Test
  void steadyFiguresGetASmallerFirstLook() {
    assertThat(levels(10_000)).containsExactly(100, 1200, 10_000);
  }

  @Test
  void aRareDearFailureKeepsTheUsualFirstLook() {
    assertThat(
            levels(
                10_000,
                "components.tank={failure_modes: {burst: {model: exponential, rate: 1e-6 /h}},"
                    + " on_failure: {cost: 100000}}"))
        .containsExactly(300, 1200, 10_000);
  }

  @Test
  void aLimitKeepsTheUsualFirstLook() {
    assertThat(levels(10_000, "search.limits={unavailability: 0.5}"))
        .containsExactly(300, 1200, 10_000);
  }

  @Test
  void aLongRunStartsOnFewHistories() {
    assertThat(levels(300)).containsExactly(100, 300);
    assertThat(levels(300, "mission=long_run")).containsExactly(25, 100, 300);
  }
}
