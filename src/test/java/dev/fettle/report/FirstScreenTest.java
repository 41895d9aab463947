package dev.fettle.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.command.FinishedRun;
import dev.fettle.report.page.Yearly;
import dev.fettle.result.study.Optimisation;
import dev.fettle.testing.Studies;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

/**
 * A part never fails, and is replaced for £1,200 and 10 h. In 118 months, that is done 19 times
 * with a period of 6 months, and 7 times with one of 15 months. The saving is £14,400.
 */
class FirstScreenTest {
  private static final String STUDY =
      """
      mission: 118 months
      histories: 40
      currency: £
      components:
        belt:
          failure_modes: {m: {model: stages, states: {good: {lasts: 50 years}}}}
          actions: {replace: {cost: 1200, duration: 10 h, renews: true}}
          on_failure: {cost: 100}
      downtime_cost: 0.0001
      policies: {now: {belt: {every: {period: 6 months, do: replace}}}}
      search:
        vary: {belt.every.period: {from: 3 months, to: 15 months, step: 3 months}}
      """;

  private static FinishedRun<Optimisation> optimise(String... overrides) {
    return Studies.optimise(Studies.changed(STUDY, overrides));
  }

  @Test
  void terminalAndPageGiveTheAnswerInOneOrderAndInTheUsersUnits() {
    FinishedRun<Optimisation> run = optimise();
    String[] inOrder = {
      "saves about £1,460 a year",
      "belt: time between planned jobs",
      "6 months",
      "15 months",
      "saves £1,460 a year",
      "Saving a year",
      "£14,400 over 118 months",
      "7.12 h",
      "How far to trust it"
    };
    assertThat(run.report().summary())
        .containsSubsequence(inOrder)
        .doesNotContain("front-", "belt.every");
    assertThat(run.report().html())
        .containsSubsequence(inOrder)
        .contains("Time (years)", "Value (months)", "Words used on this page")
        .doesNotContain("10,950", "front-1");
    assertThat(new String(run.files().get("recommended.yaml"), StandardCharsets.UTF_8))
        .contains("period: 15 months");
    assertThat(run.result().recommended().decisions()).containsEntry("belt.every.period", 10950.0);
    assertThat(run.result().today().decisions()).containsEntry("belt.every.period", 4380.0);
  }

  @Test
  void aMissionOfLessThanAYearKeepsItsTotals() {
    assertThat(optimise("mission=7 months").report().summary())
        .startsWith("Change to the policy below: it saves about £1,200 over 7 months");
  }

  /** Paying 1 a year without a break for 10 years is worth 7.9132 at 5%. */
  @Test
  void aPresentValueBecomesTheYearlyAmountThatIsWorthTheSame() {
    Yearly yearly = Yearly.of(optimise("mission=10 years", "discount_rate=0.05").outcome().terms());
    assertThat(yearly.money(7.9132)).isCloseTo(1, within(1e-4));
    assertThat(yearly.count(20)).isEqualTo(2);
  }
}
