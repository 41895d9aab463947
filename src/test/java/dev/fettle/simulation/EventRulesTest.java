package dev.fettle.simulation;

import static dev.fettle.testing.Plants.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.base.Problem;
import dev.fettle.input.StudyFile;
import dev.fettle.result.figures.PlannedJobs;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.testing.Studies;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plants in which nothing is random, so that each figure can be counted on a calendar. */
class EventRulesTest {
  /** How many fell due, were done, were delayed, were dropped and still wait. */
  private static List<Integer> fates(PolicyResult result, String job) {
    PlannedJobs counts =
        result.plannedJobs().stream()
            .filter(each -> job.equals(each.component() + "." + each.job()))
            .findFirst()
            .orElseThrow();
    return Stream.of(
            counts.due(), counts.done(), counts.delayed(), counts.dropped(), counts.waiting())
        .map(Double::intValue)
        .toList();
  }

  private static void assertDown(PolicyResult result, double hours, double mission) {
    assertThat(result.unavailability().mean() * mission).isCloseTo(hours, within(1e-9));
  }

  @Test
  void anInspectionWaitsForAnAction() {
    PolicyResult result =
        run(
            """
            mission: 5 years
            components: {u: {SOUND, inspection: {cost: 30, online: true}, actions: {oil: {cost: 200, duration: 3}}}}
            policies: {p: {u: {inspect_every: 1 year, every: {period: 1 year, do: oil}}}}
            """);
    assertThat(result.maintenanceCost().mean()).isEqualTo(4 * 230);
    assertThat(fates(result, "u.inspection")).containsExactly(4, 4, 4, 0, 0);
  }

  @Test
  void anActionWaitsForAnInspectionAndTheCalendarDoesNotShift() {
    // Overhauls start at 1,040, 2,040 and 3,040 h. The mission ends 10 h into the third.
    PolicyResult result =
        run(
            """
            mission: 3050
            components: {u: {SOUND, inspection: {duration: 50, online: true}, actions: {overhaul: {duration: 30}}}}
            policies: {p: {u: {inspect_every: 1000, first_inspection: 990, every: {period: 1000, do: overhaul}}}}
            """);
    assertDown(result, 70, 3050);
    assertThat(fates(result, "u.overhaul")).containsExactly(3, 3, 3, 0, 0);
    assertThat(result.details().components().get(0).crewWait().mean()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"renews: true, 0, 4", "age_factor: 1, 1, 3"})
  void duringARepairOneOfEachJobWaitsUnlessTheRenewalMakesItNeedless(
      String effect, int done, int dropped) {
    // The repair lasts from 50 to 450 h, while each job falls due four times.
    PolicyResult result =
        run(
            """
            mission: 490
            components:
              u: {FAILS(50), inspection: {}, actions: {oil: {}}, on_failure: {duration: 400, restores_to: ok, EFFECT}}
            policies: {p: {u: {inspect_every: 100, every: {period: 100, do: oil}}}}
            """
                .replace("EFFECT", effect)
                .replace("restores_to: ok, renews", "renews"));
    assertThat(fates(result, "u.oil")).containsExactly(4, 1, 1, 3, 0);
    assertThat(fates(result, "u.inspection")).containsExactly(4, done, done, dropped, 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5})
  void aComponentIsNotInspectedRightAfterItsRenewal(int hours) {
    PolicyResult result =
        run(
            """
            mission: 2100
            components: {u: {SOUND, inspection: {}, actions: {swap: {renews: true, duration: HOURS}}}}
            policies: {p: {u: {inspect_every: 500, every: {period: 1000, do: swap}}}}
            """
                .replace("HOURS", "" + hours));
    assertThat(fates(result, "u.inspection")).containsExactly(4, 2, 0, 2, 0);
  }

  @ParameterizedTest
  @CsvSource({"false, 1, 0", "true, 0, 1"})
  void aJobThatWaitsForACrewOutlastsAFailureUnlessBothRenew(boolean renews, int done, int dropped) {
    // The crew is busy from 90 to 290 h. The action falls due at 200 h, and u fails at 250 h.
    PolicyResult result =
        run(
            """
            mission: 350
            crews: {count: 1}
            components:
              other: {FAILS(90), on_failure: {duration: 200}}
              u: {FAILS(250), actions: {work: {renews: RENEWS}}, on_failure: {duration: 10}}
            policies: {p: {u: {every: {period: 200, do: work}}}}
            """
                .replace("RENEWS", "" + renews));
    assertThat(fates(result, "u.work")).containsExactly(1, done, done, dropped, 0);
  }

  @Test
  void aDroppedJobOrdersNoSpare() {
    // Only the repair's kit is bought: it comes at 150 h and is used at once, so none is ever held.
    PolicyResult result =
        run(
            """
            mission: 190
            spares: {kit: {stock: 0, lead_time: 60, holding_cost: 8760}}
            components: {u: {FAILS(90), actions: {swap: {renews: true, uses: kit}}, on_failure: {uses: kit}}}
            policies: {p: {u: {every: {period: 100, do: swap}}}}
            """);
    assertThat(result.maintenanceCost().mean()).isZero();
    assertDown(result, 60, 190);
  }

  @Test
  void anOnlineJobThatAFailureInterruptsIsFinishedAfterTheRepairAndPaidOnce() {
    // The inspection starts at 100 h, pauses from 120 to 130 h, and calls for the swap at 160 h.
    PolicyResult result =
        run(
            """
            mission: 170
            components:
              u:
                failure_modes:
                  a: {model: stages, states: {ok: {lasts: 120}}}
                  b: {model: stages, states: {new: {lasts: 50}, worn: {lasts: never}}}
                inspection: {cost: 7, duration: 50, online: true}
                actions: {swap: {renews: true, duration: 99}}
                on_failure: {duration: 10, restores_to: ok}
            policies: {p: {u: {inspect_every: 100, when_found: {worn: swap}}}}
            """);
    assertThat(result.maintenanceCost().mean()).isEqualTo(7);
    assertDown(result, 10 + 10, 170);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4})
  void jobsBackToBackAreOneOutage(int hours) {
    PolicyResult result =
        run(
            """
            mission: 250
            outage_cost: 500
            crews: {count: 1}
            components: {a: {SOUND, inspection: {duration: HOURS}, actions: {pm: {duration: HOURS}}}, b: {like: a}}
            policies: {p: {a: {inspect_every: 100, every: {period: 100, do: pm}}, b: {inspect_every: 100}}}
            """
                .replace("HOURS", "" + hours));
    assertThat(result.outages().mean()).isEqualTo(2);
    assertThat(result.totalCost().mean()).isEqualTo(1000);
    assertDown(result, 2 * 3 * hours, 250);
  }

  @Test
  void jobsBackToBackAreOneOutageDespiteRounding() {
    // In binary, 0.7 + 0.1 is just short of 0.8.
    PolicyResult result =
        run(
            """
            mission: 1
            components: {a: {SOUND, inspection: {duration: 0.1}}, b: {like: a}}
            policies: {p: {a: {first_inspection: 0.7}, b: {first_inspection: 0.8}}}
            """);
    assertThat(result.outages().mean()).isEqualTo(1);
  }

  @Test
  void aComponentKeepsItsPlaceInTheOrderBetweenTwoJobs() {
    // a is down from 100 to 160 h for two jobs, and b from 110 h on.
    PolicyResult result =
        run(
            """
            mission: 190
            components: {a: {SOUND, inspection: {duration: 30}, actions: {pm: {duration: 30}}}, b: {FAILS(110)}}
            system: {down_when: {in_order: [a, b]}}
            policies: {p: {a: {inspect_every: 100, every: {period: 100, do: pm}}}}
            """);
    assertDown(result, 50, 190);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{duration: 4}", "{duration: 4, uses: cloth}"})
  void opportunisticJobsNeverStartOneAnother(String clean) {
    // With a spare to wait for, each cleaning comes after the stop, and stops the plant itself.
    PolicyResult result =
        run(
            """
            mission: 1900
            crews: {count: 1}
            spares: {cloth: {stock: 0, lead_time: {uniform: {min: 50, max: 200}}}}
            components: {pump: {FAILS(1000), on_failure: {duration: 24}}, a: {SOUND, actions: {clean: CLEAN}}, b: {like: a}}
            policies: {p: {a: {on_opportunity: {min_age: 0, do: clean}}, b: {on_opportunity: {min_age: 0, do: clean}}}}
            """
                .replace("CLEAN", clean));
    assertDown(result, 24 + 4 + 4, 1900);
    assertThat(fates(result, "a.clean")).containsExactly(1, 1, 1, 0, 0);
  }

  @Test
  void onlyAKnownStopIsAnOpportunityAndAHiddenFailureHidesNone() {
    // The valve is failed unseen from 100 h on. The pump stops the plant at 300 and at 610 h.
    PolicyResult result =
        run(
            """
            mission: 800
            components: {valve: {HIDES(100)}, pump: {FAILS(300), on_failure: {duration: 10}}, belt: {SOUND, actions: {tune: {}}}}
            policies: {p: {belt: {on_opportunity: {min_age: 0, do: tune}}}}
            """);
    assertThat(fates(result, "belt.tune")).containsExactly(2, 2, 0, 0, 0);
  }

  @Test
  void aHiddenFailureSavesNoStopsAndItsRepairIsPartOfItsOutage() {
    // The filter stops the plant at 200, 400 and 600 h. The valve is failed from 100 h until the
    // repair that follows the test at 700 h.
    String study =
        """
        mission: 750
        components: {valve: {HIDES(100), inspection: {}, on_failure: {duration: 9}}, filter: {SOUND, actions: {change: {duration: 2}}}}
        policies: {p: {valve: {inspect_every: 700}, filter: {every: {period: 200, do: change}}}}
        """;
    assertThat(run(study).outages().mean()).isEqualTo(4);
    assertThat(run(study.replace("period: 200", "period: never")).outages().mean()).isEqualTo(1);
  }

  @Test
  void theRepairFitsTheSpareOfAnInterruptedRenewal() {
    PolicyResult result =
        run(
            """
            mission: 400
            spares: {kit: {stock: 1, lead_time: 500}}
            components: {u: {FAILS(310), actions: {swap: {renews: true, online: true, duration: 50, uses: kit}}, on_failure: {duration: 5, uses: kit}}}
            policies: {p: {u: {every: {period: 300, do: swap}}}}
            """);
    assertDown(result, 5, 400);
  }

  @Test
  void findingTheSameWearAgainDropsNothing() {
    PolicyResult result =
        run(
            """
            mission: 390
            spares: {kit: {stock: 0, lead_time: 250}}
            components:
              u:
                failure_modes: {m: {model: stages, states: {new: {lasts: 50}, worn: {lasts: never}}}}
                inspection: {}
                actions: {swap: {renews: true, uses: kit}}
            policies: {p: {u: {inspect_every: 100, when_found: {worn: swap}}}}
            """);
    assertThat(fates(result, "u.swap")).containsExactly(1, 1, 1, 0, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"inspect_every: 200", "every: {period: 200, do: test}"})
  void aHiddenFailureCancelsNoWaitingJob(String task) {
    // The job waits for the crew until 290 h, and then finds the failure of 250 h.
    PolicyResult result =
        run(
            """
            mission: 390
            crews: {count: 1}
            components:
              pump: {FAILS(190), on_failure: {duration: 100}}
              valve: {HIDES(250), inspection: {cost: 3}, actions: {test: {cost: 3}}, on_failure: {duration: 5}}
            system: {down_when: valve}
            policies: {p: {valve: {TASK}}}
            """
                .replace("TASK", task));
    assertDown(result, 45, 390);
    assertThat(result.maintenanceCost().mean()).isEqualTo(3);
  }

  @Test
  void aHiddenFailureDoesNotInterruptAnOnlineRenewal() {
    PolicyResult result =
        run(
            """
            mission: 190
            components: {u: {HIDES(120), actions: {swap: {renews: true, online: true, duration: 50}}, on_failure: {cost: 9}}}
            policies: {p: {u: {every: {period: 100, do: swap}}}}
            """);
    assertDown(result, 30, 190);
    assertThat(result.maintenanceCost().mean()).isZero();
  }

  @Test
  void anAgeLimitIsReachedDuringAHiddenFailure() {
    // People believe that the valve runs, so they come to replace it at 500 h and repair it
    // instead.
    PolicyResult result =
        run(
            """
            mission: 700
            components: {u: {HIDES(300), actions: {swap: {renews: true, cost: 1}}, on_failure: {cost: 9, duration: 10}}}
            policies: {p: {u: {at_age: {age: 500, do: swap}}}}
            """);
    assertDown(result, 210, 700);
    assertThat(result.maintenanceCost().mean()).isEqualTo(9);
  }

  @Test
  void anAgeLimitThatIsReachedUnderAnOnlineJobIsNotLost() {
    // The oil change from 90 to 110 h halves the age, but the overhaul fell due at 100 h.
    PolicyResult result =
        run(
            """
            mission: 150
            components: {u: {SOUND, actions: {oil: {online: true, duration: 20, age_factor: 0.5}, overhaul: {renews: true}}}}
            policies: {p: {u: {at_age: {age: 100, do: overhaul}, every: {period: 90, do: oil}}}}
            """);
    assertThat(fates(result, "u.overhaul")).containsExactly(1, 1, 1, 0, 0);
  }

  @Test
  void anAgeLimitWhoseActionKeepsTheAgeIsReachedOnceAndWarnedOf() {
    StudyFile file =
        Studies.load(
            """
            mission: 1000
            components: {u: {failure_modes: {m: {model: exponential, rate: 0}}, actions: {oil: {}}}}
            policies: {p: {u: {at_age: {age: 100, do: oil}}}}
            """);
    assertThat(fates(Studies.evaluate(file, 2), "u.oil")).containsExactly(1, 1, 0, 0, 0);
    assertThat(file.warnings()).singleElement().extracting(Problem::kind).isEqualTo("once");
  }

  @Test
  void nobodyStopsThePlantForAFailureThatNobodyKnowsOf() {
    PolicyResult result =
        run(
            """
            mission: 1000
            components: {valve: {HIDES(100)}, pump: {FAILS(300), on_failure: {duration: 10}}}
            system: {while_down: stop}
            """);
    assertThat(result.details().components().get(1).failures().mean()).isEqualTo(3);
  }

  @Test
  void aDemandRevealsAHiddenFailure() {
    PolicyResult result =
        run(
            """
            mission: 500
            components: {duty: {FAILS(400), on_failure: {duration: 90}}, spare: {HIDES(200), on_failure: {duration: 7}}}
            system: {down_when: {standby: {of: [duty, spare], dormancy: 1}}}
            """);
    assertDown(result, 7, 500);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "inspect_every: 100 | 0",
        "inspect_every: 100, first_inspection: 5000 | 1",
        "inspect_every: 100, then_inspect_every: {good: 5000} | 1",
        "inspect_every: 100, then_inspect_every: {good: 50} | 0"
      })
  void rulesGiveNoCreditForAPeriodThatIsNotKept(String policy, double neglected) {
    PolicyResult result =
        run(
            """
            mission: 1000
            step: 10
            components: {u: {failure_modes: {m: {model: fuzzy, forward: r.fcl}}, inspection: {}}}
            policies: {p: {u: {POLICY}}}
            """
                .replace("POLICY", policy),
            "r.fcl",
            """
            FUNCTION_BLOCK r
            FUZZIFY inspection_period TERM short := (200, 1) (400, 0); TERM long := (200, 0) (400, 1); END_FUZZIFY
            DEFUZZIFY s TERM good := 0; TERM bad := 1e-12; METHOD : COGS; END_DEFUZZIFY
            RULEBLOCK b
            RULE 1 : IF inspection_period IS short THEN s IS good;
            RULE 2 : IF inspection_period IS long THEN s IS bad;
            END_RULEBLOCK END_FUNCTION_BLOCK
            """);
    assertThat(result.details().states().get(0).shares().get("bad")[100]).isEqualTo(neglected);
  }
}
