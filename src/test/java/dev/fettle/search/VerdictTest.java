package dev.fettle.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.command.FinishedRun;
import dev.fettle.result.study.Advice;
import dev.fettle.result.study.Optimisation;
import dev.fettle.testing.Studies;
import org.junit.jupiter.api.Test;

class VerdictTest {
  /**
   * Failures are minimal repairs, so a period T costs 8,760 (900 / T + T / 10,000) a year. That is
   * 5,256 at the best period of 3,000 h.
   */
  private static final String PERIODIC =
      """
      mission: long_run
      histories: 600
      components:
        u:
          failure_modes: {m: {model: weibull, scale: 1000, shape: 2}}
          actions: {replace: {cost: 900, renews: true}}
          on_failure: {cost: 100, age_factor: 1}
      policies: {now: {u: {every: {period: 1000, do: replace}}}}
      search:
        vary: {u.every.period: {from: 2000, to: 4000, step: 100}}
      """;

  /** The part is sure to fail at 1,000 h, and never before. */
  private static final String CLIFF =
      """
      mission: long_run
      histories: 20
      components:
        u:
          failure_modes: {m: {model: stages, states: {good: {lasts: 1000}}}}
          actions: {replace: {cost: 100, renews: true}}
          on_failure: {cost: 1000}
      policies: {now: {u: {at_age: {age: 800, do: replace}}}}
      search:
        vary: {u.at_age.age: {from: 510, to: 1190, step: 20}}
      """;

  private static FinishedRun<Optimisation> optimise(String study, String... overrides) {
    return Studies.optimise(Studies.changed(study, overrides));
  }

  private static void assertVerdict(
      FinishedRun<Optimisation> finished, String word, String opening) {
    assertThat(finished.result().verdictWord()).isEqualTo(word);
    assertThat(finished.report().summary()).startsWith(opening);
  }

  /** 2,700 h costs 0.56% more than the best, and 2,500 h 1.67% more. */
  @Test
  void aChangeMustGainOnePercent() {
    FinishedRun<Optimisation> near = optimise(PERIODIC, "u.every.period=2700");
    assertVerdict(near, "keep", "Keep today's policy \"now\"");
    assertThat(near.result().recommended().decisions()).containsEntry("u.every.period", 2700.0);
    assertVerdict(
        optimise(PERIODIC, "u.every.period=2500"), "change", "Change to the policy below");
  }

  /** A period T has 8.76 T / 1,000 failures a year. */
  @Test
  void limitsDecideBeforeCostDoes() {
    FinishedRun<Optimisation> forced =
        optimise(PERIODIC, "u.every.period=3000", "search.limits={failures: 20}");
    assertVerdict(forced, "change", "Change to the policy below: it meets the limits");
    assertThat(forced.result().recommended().decisions()).containsEntry("u.every.period", 2200.0);
    assertVerdict(
        optimise(PERIODIC, "search.limits={failures: 5}"),
        "no_policy",
        "No policy meets the limits");
  }

  /** 990 h gains 19%. A tenth late it costs 1,000 in 1,000 h, where today's costs 100 in 880 h. */
  @Test
  void aGainThatASlipReversesIsFragileAndItsLineCuresIt() {
    FinishedRun<Optimisation> rash = optimise(CLIFF);
    assertVerdict(rash, "fragile", "Do not act on this yet");
    assertThat(rash.result().fragility().name()).isEqualTo("slip 10% longer");
    assertThat(rash.result().fragility().change()).isCloseTo(7.8, within(0.01));
    String line = rash.result().fragility().line();
    assertThat(rash.report().summary())
        .contains("if planned jobs come 10% late", ":\n\n    " + line + "\n");
    assertThat(rash.report().html()).contains("<p class=\"code\">" + line + "</p>");

    FinishedRun<Optimisation> wary = optimise(CLIFF + "  " + line);
    assertVerdict(wary, "change", "Change");
    assertThat(wary.result().recommended().decisions()).containsEntry("u.at_age.age", 890.0);
    assertThat(wary.outcome().warnings()).noneMatch(warning -> warning.contains("cliff"));
  }

  /** A tenth late, it costs 1,000 in 1,000 h in place of 100 in 985 h. */
  @Test
  void aPolicyThatIsKeptIsStillTriedWithASlip() {
    FinishedRun<Optimisation> kept = optimise(CLIFF, "u.at_age.age=985");
    assertVerdict(kept, "keep", "Keep");
    assertThat(kept.outcome().warnings())
        .anyMatch(warning -> warning.matches(".*10% late, this policy costs 9.[89] times.*"));
  }

  @Test
  void aRoundPeriodIsPreferredAmongThoseThatCannotBeToldApart() {
    assertThat(
            optimise(
                    PERIODIC,
                    "histories=200",
                    "search.vary={u.every.period: {from: 2500, to: 3500, step: 10}}")
                .result()
                .recommended()
                .decisions())
        .containsEntry("u.every.period", 3000.0);
  }

  /** A job on b costs no outage of its own if its period is a multiple of a's. */
  @Test
  void valuesThatAreAsGoodAreReportedThoughTheyAreNoNeighbours() {
    String beat =
        """
        mission: long_run
        histories: 20
        outage_cost: 1000
        components:
          a: {failure_modes: {m: {model: exponential, rate: 1e-30}}, actions: {oil: {cost: 1}}, on_failure: {}}
          b: {like: a}
        policies: {now: {a: {every: {period: 1000, do: oil}}, b: {every: {period: 700, do: oil}}}}
        search: {vary: {b.every.period: {from: 1000, to: 3000, step: 250}}}
        """;
    assertThat(optimise(beat).result().advice().asGood().get(0).ranges())
        .containsExactly(
            new Advice.Span(1000, 1000), new Advice.Span(2000, 2000), new Advice.Span(3000, 3000));
  }

  /** Two units of their own save 8,760 (1 - 0.6) and 8,760 (0.65 - 0.6) a year. */
  @Test
  void eachChangeHasItsShareOfTheSaving() {
    Advice advice =
        optimise(
                PERIODIC,
                "components.v={like: u}",
                "v.every={period: 2000, do: replace}",
                "search.vary={u.every.period: [1000, 3000], v.every.period: [2000, 3000]}")
            .result()
            .advice();
    assertThat(advice.changes())
        .extracting(Advice.Change::path)
        .containsExactly("u.every.period", "v.every.period");
    Studies.assertAgrees(advice.changes().get(0).saving(), 3504);
    Studies.assertAgrees(advice.changes().get(1).saving(), 438);
  }

  @Test
  void anAgeAndItsActionAreOneChange() {
    Advice advice =
        optimise(
                PERIODIC,
                "search.vary={u.every: [never], u.at_age.age: [3000, never], u.at_age.do:"
                    + " [replace]}")
            .result()
            .advice();
    assertThat(advice.changes())
        .extracting(Advice.Change::path)
        .containsExactly("u.every", "u.at_age.age");
  }

  @Test
  void aMissionThatEndsBeforeTheWearShowsIsNoticed() {
    String study =
        """
        mission: 10 years
        histories: 4000
        components:
          u:
            failure_modes: {m: {model: weibull, scale: 15 years, shape: 3}}
            actions: {replace: {cost: 1000, renews: true}}
            on_failure: {cost: 5000}
        policies: {now: {u: {at_age: {age: 3 years, do: replace}}}}
        search: {vary: {u.at_age.age: {from: 2 years, to: 14 years, step: 1 year, or: [never]}}}
        """;
    assertThat(optimise(study, "mission=6 years").outcome().warnings())
        .anyMatch(warning -> warning.contains("mission: long_run"));
    assertThat(optimise(study, "mission=long_run").outcome().warnings()).isEmpty();
  }

  /** A history of the long run spans centuries of monthly jobs, so hundreds would be too many. */
  @Test
  void aBusyPlantGetsThatWarningFromFewHistoriesOfTheLongRun() {
    String study =
        """
        mission: 6 years
        histories: 200
        components:
          u:
            count: 10
            failure_modes: {m: {model: weibull, scale: 15 years, shape: 3}}
            actions: {replace: {cost: 1000, renews: true}, grease: {}}
            on_failure: {cost: 9000}
        policies:
          now: {u: {at_age: {age: 3 years, do: replace}, every: {period: 1 month, do: grease}}}
        search: {vary: {u.at_age.age: [3 years, 5 years, never]}}
        """;
    FinishedRun<Optimisation> finished = optimise(study);
    assertThat(finished.outcome().warnings())
        .anyMatch(warning -> warning.contains("suits a plant that ends with the mission"));
    assertThat(finished.outcome().run().events()).isLessThan(20_000_000);
  }
}
