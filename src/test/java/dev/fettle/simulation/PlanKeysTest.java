package dev.fettle.simulation;

import static dev.fettle.testing.Plants.run;
import static dev.fettle.testing.Studies.assertAgrees;
import static dev.fettle.testing.Studies.evaluate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.result.figures.PolicyResult;
import dev.fettle.testing.Plants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tasks, copies, calendars, spares and output, against closed forms and counts by hand. */
class PlanKeysTest {
  private static void assertDown(PolicyResult result, double hours, double mission) {
    assertThat(result.unavailability().mean() * mission).isCloseTo(hours, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"new, look, 100", "look, new, 101"})
  void tasksThatFallDueTogetherGoInTheOrderOfTheFile(String first, String second, double cost) {
    PolicyResult result =
        run(
            """
            mission: 150
            components:
              u: {SOUND, inspections: {look: {cost: 1, duration: 2}}, actions: {new: {cost: 100, duration: 3, renews: true}}}
            policies: {p: {u: {tasks: {a: {do: %s, every: 100}, b: {do: %s, at_age: 100}}}}}
            """
                .formatted(first, second));
    assertThat(result.maintenanceCost().mean()).isEqualTo(cost);
  }

  @Test
  void greasingLeavesAHiddenFailureAndARenewalEndsIt() {
    PolicyResult result =
        run(
            """
            mission: 520
            components:
              u: {HIDES(50), on_failure: {cost: 7}, actions: {grease: {cost: 1}, new: {cost: 100, renews: true}}}
            policies: {p: {u: {tasks: {a: {do: grease, every: 90}, b: {do: new, every: 500}}}}}
            """);
    assertDown(result, 450, 520);
    assertThat(result.maintenanceCost().mean()).isEqualTo(5 + 7);
  }

  @Test
  void aPartialTestFindsOnlyItsOwnMode() {
    PolicyResult result =
        evaluate(
            """
            mission: 4000
            components:
              valve:
                failure_modes: {leaks: {model: exponential, rate: 2e-4, hidden: true}, sticks: {model: exponential, rate: 0, hidden: true}}
                on_failure: {cost: 0}
                inspections: {stroke: {online: true, finds: [sticks]}, full: {online: true}}
            policies: {p: {valve: {tasks: {a: {do: stroke, every: 100}, b: {do: full, every: 2000}}}}}
            """,
            20_000);
    assertAgrees(result.unavailability(), 1 + Math.expm1(-0.4) / 0.4);
  }

  @Test
  void falseAlarmsAreBinomial() {
    PolicyResult result =
        evaluate(
            """
            mission: 1050
            components:
              u:
                failure_modes: {m: {model: stages, states: {good: {lasts: never}, worn: {lasts: 1}}}}
                inspection: {false_alarm: 0.2, miss_probability: 0.5}
                actions: {new: {cost: 100, renews: true}}
            policies: {p: {u: {inspect_every: 100, when_found: {worn: new}}}}
            """,
            5000);
    assertAgrees(result.maintenanceCost(), 10 * 0.5 * 0.2 * 100);
  }

  @Test
  void eachModeGetsItsOwnRepair() {
    PolicyResult result =
        evaluate(
            """
            mission: 10000
            components:
              u:
                failure_modes:
                  leak: {model: exponential, rate: 1e-3}
                  seizure: {model: exponential, rate: 2e-4, on_failure: {cost: 500}}
                on_failure: {cost: 10}
            """,
            5000);
    assertAgrees(result.maintenanceCost(), 10 * 10 + 2 * 500);
  }

  @Test
  void copiesAreIndependentAndShareOneRow() {
    PolicyResult result =
        evaluate(
            """
            mission: 1000
            components: {pump: {count: 3, failure_modes: {m: {model: exponential, rate: 1e-3}}}}
            system: {down_when: {at_least: {count: 2, of: [pump]}}}
            """,
            10_000);
    double p = -Math.expm1(-1);
    assertAgrees(result.unreliability(), 3 * p * p * (1 - p) + p * p * p);
    assertThat(result.details().components()).hasSize(1);
    assertAgrees(result.details().components().get(0).failures(), 3 * p);
  }

  @Test
  void aPartRunsOnDuringADelay() {
    PolicyResult result =
        evaluate(
            """
            mission: 1600
            components:
              u:
                failure_modes: {m: {model: stages, states: {good: {lasts: 900}, worn: {lasts: {exponential: {mean: 500}}}}}}
                inspection: {online: true}
                actions: {new: {renews: true, delay: {uniform: {min: 100, max: 300}}}}
                on_failure: {cost: 0}
            policies: {p: {u: {inspect_every: 1000, when_found: {worn: new}}}}
            """,
            10_000);
    assertAgrees(result.failures(), 1 - 2.5 * (Math.exp(-0.4) - Math.exp(-0.8)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{every: 400, lasts: 100} | 60 | 20 | 1",
        "{every: 400, lasts: 120} | 60 | 0 | 0",
        "{at: [400], lasts: 100, cost: 1000} | 40 | 0 | 1000",
        "[{at: 250, lasts: 10}, {at: 290, lasts: 50}] | 30 | 20 | 1",
        "[400] | 0 | 0 | 0",
        "[250] | 60 | 0 | 0"
      })
  void onlyWorkThatOverrunsAShutdownCounts(
      String shutdowns, double duration, double down, double outageCost) {
    PolicyResult result =
        run(
            """
            mission: 590
            outage_cost: 1
            shutdowns: %s
            crews: {count: 1}
            components: {u: {SOUND, count: 2, actions: {overhaul: {duration: %s, waits_for: shutdown}}}}
            policies: {p: {u: {tasks: {t: {do: overhaul, every: 300}}}}}
            """
                .formatted(shutdowns, duration));
    assertDown(result, down, 590);
    assertThat(result.totalCost().mean()).isEqualTo(outageCost);
  }

  @Test
  void nothingAgesInAShutdownAndItIsAnOpportunity() {
    PolicyResult result =
        run(
            """
            mission: 200
            start: 2027-03-01
            shutdowns: {at: [2027-03-02], lasts: 50}
            components:
              a: {FAILS(100)}
              b: {SOUND, actions: {wash: {cost: 5, duration: 9}, oil: {cost: 2, duration: 9}}}
            policies:
              p: {b: {tasks: {w: {do: wash, on_opportunity: true}, o: {do: oil, on_opportunity: 20}}}}
            """);
    assertDown(result, 50, 200);
    assertThat(result.outages().mean()).isEqualTo(1);
    assertThat(result.maintenanceCost().mean()).isEqualTo(2 * 7);
  }

  /** Hour 110 is Friday at 14:00, and hour 130 is Saturday at 10:00. The repair takes 5 h. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "110 | 2027-03-01 | '' | 69 | 0",
        "130 | 2027-03-01 | '' | 51 | 0",
        "110 | 2027-02-28 | '' | 21 | 0",
        "110 | 2027-03-01 | , call_out: {cost: 300, delay: 2} | 5 | 300",
        "130 | 2027-03-01 | , call_out: {cost: 300, delay: 2} | 7 | 300",
        "175 | 2027-03-01 | , call_out: {cost: 300, delay: 2} | 6 | 0",
        "107 | 2027-03-01 | , call_out: {cost: 300, delay: 2} | 5 | 0"
      })
  void repairsKeepToTheShiftUnlessTheyAreCalledOut(
      int fails, String start, String callOut, double down, double cost) {
    PolicyResult result =
        run(
            """
            mission: 200
            start: %s
            crews: {count: 1, hours: {days: [mon, tue, wed, thu, fri], from: 08:00, to: 16:00}%s}
            components: {u: {FAILS(%d), on_failure: {duration: 5}}}
            """
                .formatted(start, callOut, fails));
    assertDown(result, down, 200);
    assertThat(result.maintenanceCost().mean()).isEqualTo(cost);
  }

  @Test
  void aPlannedJobWaitsForTheNightShiftWhileThePartRuns() {
    PolicyResult result =
        run(
            """
            mission: 100
            crews: {hours: {from: 22:00, to: 06:00}}
            components: {u: {SOUND, actions: {job: {duration: 10}}}}
            policies: {p: {u: {tasks: {t: {do: job, first: 12}}}}}
            """);
    // From 22:00 on Monday until midnight on Tuesday.
    assertDown(result, 26, 100);
  }

  @Test
  void aJobWaitsForAllItsPartsWhichComeInLots() {
    PolicyResult result =
        run(
            """
            mission: 450
            spares:
              bearing: {stock: 1, lead_time: 30, order_quantity: 4, order_cost: 10}
              seal: {stock: 9}
            components: {u: {FAILS(100), on_failure: {uses: {bearing: 2, seal: 1}}}}
            """);
    // Failures at 100 and 330 find one bearing and order four. Those at 230 and 460 find three.
    assertDown(result, 60, 450);
    assertThat(result.maintenanceCost().mean()).isEqualTo(20);
    assertThat(result.details().components().get(0).spareWait().mean()).isEqualTo(60);
  }

  @Test
  void lostOutputIsSharedOutThroughNestedGroups() {
    PolicyResult result =
        run(
            """
            mission: 100
            downtime_cost: 10
            components: {a: {FAILS(20)}, b: {FAILS(50)}, c: {FAILS(90)}, d: {SOUND}}
            system:
              output:
                series:
                  - d
                  - parallel:
                      east: {share: 60%, series: [d, {parallel: {a: 50%, b: 0.5}}]}
                      c: 60%
            """);
    // The output is 90% from hour 20, 60% from hour 50, and none from hour 90.
    assertDown(result, 3 + 16 + 10, 100);
    assertThat(result.totalCost().mean()).isCloseTo(290, within(1e-9));
    assertThat(result.outages().mean()).isEqualTo(1);
    assertThat(result.details().components().get(0).systemDowntime().mean())
        .isCloseTo(3 + 8 + 2.5, within(1e-9));
  }

  @Test
  void theLongRunLosesTheBinomialShareOfOutput() {
    PolicyResult result =
        evaluate(
            """
            mission: long_run
            components:
              pump: {count: 3, failure_modes: {m: {model: exponential, rate: 1e-3}}, on_failure: {duration: 250}}
            system: {output: {parallel: {pump: 40%}}}
            """,
            300);
    double q = 0.2;
    assertAgrees(
        result.unavailability(), 0.2 * 3 * q * 0.64 + 0.6 * 3 * q * q * 0.8 + q * q * q, 0.002);
  }

  @Test
  void aComponentOfTheFirstReleaseMayHaveTheNameOfALaterKey() {
    String study =
        Plants.study(
            """
            mission: 100
            components: {start: {SOUND, inspection: {cost: 1}}}
            policies: {p: {start: {inspect_every: 60}, set: {start.inspect_every: 30}}}
            """);
    assertThat(evaluate(study, 2).maintenanceCost().mean()).isEqualTo(3);
  }
}
