package dev.fettle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.result.figures.PlannedJobs;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plans in which several things meet, each with an outcome that is worked out by hand. */
class TiesInPlansTest {
  private static final String SOUND = "failure_modes: {m: {model: exponential, rate: 0}}";

  private static PolicyResult run(String yaml) {
    return Studies.evaluate(yaml.replace("SOUND", SOUND), 50);
  }

  private static PlannedJobs job(PolicyResult result, String name) {
    return result.plannedJobs().stream()
        .filter(job -> job.job().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** Four shutdowns, each with one job. A shorter period falls due again at or after its start. */
  @ParameterizedTest
  @CsvSource({"test, 50, 10", "test, 52, 10", "oil, 50, 10", "oil, 3, 10", "oil, 25, 0"})
  void aJobThatWaitsForAShutdownIsDoneOnceInEach(String name, int period, int lasts) {
    PolicyResult result =
        run(
            """
            mission: 450
            shutdowns: {every: 100, lasts: %d}
            components:
              a:
                SOUND
                inspections: {test: {cost: 7, waits_for: shutdown}}
                actions: {oil: {cost: 7, duration: 1, waits_for: shutdown}}
            policies: {p: {a: {tasks: {t: {do: %s, every: %d}}}}}
            """
                .formatted(lasts, name, period));
    assertThat(job(result, name).done()).isEqualTo(4);
    assertThat(result.maintenanceCost().mean()).isEqualTo(28);
  }

  /** The overhaul fills the shutdown, so it is the online greasing that has to come afterwards. */
  @ParameterizedTest
  @ValueSource(strings = {"", "crews: {count: 1}"})
  void aJobThatHasWaitedForAShutdownGoesBeforeOneThatTakesTheOpportunity(String crews) {
    PolicyResult result =
        run(
            """
            mission: 200
            shutdowns: {at: [100], lasts: 10}
            components:
              a:
                SOUND
                actions:
                  grease: {duration: 4, online: true}
                  overhaul: {duration: 10, waits_for: shutdown}
            policies:
              p: {a: {tasks: {g: {do: grease, on_opportunity: true}, o: {do: overhaul, first: 50}}}}
            """
                + crews);
    assertThat(result.unavailability().mean()).isZero();
    assertThat(job(result, "grease").delayed()).isOne();
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 6, 9, 12})
  void workThatJustFillsAShutdownDoesNotOverrunIt(int copies) {
    PolicyResult result =
        run(
            """
            mission: 10 years
            shutdowns: {every: 1 month, lasts: %d}
            crews: {count: 1}
            components:
              a: {count: %d, SOUND, actions: {oil: {duration: 20 min}}}
            policies:
              p: {a: {tasks: {oil: {do: oil, every: 1 month}}}}
            """
                .formatted(copies / 3, copies));
    assertThat(job(result, "oil").done()).isEqualTo(119 * copies);
    assertThat(result.outages().mean()).isZero();
  }

  /** The spare unit has failed unseen. It is called on as the plant starts again at 100 h. */
  @Test
  void aJobCalledForAfterAShutdownOfNoLengthWaitsForTheNext() {
    PolicyResult result =
        run(
            """
            mission: 300
            shutdowns: {every: 100, lasts: 0}
            components:
              duty: {SOUND, actions: {oil: {duration: 150}}}
              spare:
                failure_modes: {m: {model: stages, hidden: true, states: {s: {lasts: 95}}}}
                on_failure: {waits_for: shutdown}
            system: {down_when: {standby: {of: [duty, spare], dormancy: 1}}}
            policies:
              p: {duty: {tasks: {oil: {do: oil, first: 100}}}}
            """);
    assertThat(result.unavailability().mean()).isCloseTo(100 / 300.0, within(1e-9));
  }

  /** The age reaches 100 h at 100 h, and then every 50 h of running. */
  @ParameterizedTest
  @ValueSource(strings = {"0", "1 s"})
  void tasksAtOneAgeAllComeUpEvenIfTheFirstLowersIt(String duration) {
    PolicyResult result =
        run(
            """
            mission: 520
            components:
              a: {SOUND, inspections: {look: {}}, actions: {oil: {duration: %s, age_factor: 0.5}}}
            policies:
              p: {a: {tasks: {oil: {do: oil, at_age: 100}, look: {do: look, at_age: 100}}}}
            """
                .formatted(duration));
    assertThat(job(result, "oil").done()).isEqualTo(9);
    assertThat(job(result, "look").done()).isEqualTo(9);
  }

  /** The renewal, which takes a spare, comes first and makes the inspection needless. */
  @Test
  void tasksThatTakeOneOpportunityKeepTheirOrder() {
    PolicyResult result =
        run(
            """
            mission: 200
            spares: {kit: {stock: 1}}
            components:
              a: {SOUND, actions: {oil: {duration: 10}}}
              b:
                SOUND
                inspections: {look: {duration: 5}}
                actions: {swap: {duration: 5, renews: true, uses: kit}}
            policies:
              p:
                a: {tasks: {oil: {do: oil, first: 100}}}
                b: {tasks: {s: {do: swap, on_opportunity: true}, l: {do: look, on_opportunity: true}}}
            """);
    assertThat(job(result, "swap").delayed()).isZero();
    assertThat(job(result, "look").dropped()).isOne();
  }

  /** All the parts arrive at 110 h. The job that was called for first stops the system for 5 h. */
  @Test
  void aJobDoesNotLoseItsTurnWhileItsPartsArriveTogether() {
    PolicyResult result =
        run(
            """
            mission: 120
            crews: {count: 1}
            spares: {kit: {stock: 0, lead_time: 10}, seal: {stock: 0, lead_time: 10}}
            components:
              a: {SOUND, actions: {big: {duration: 5, uses: [kit, seal]}}}
              b: {SOUND, actions: {small: {duration: 50, uses: kit, online: true}}}
            policies:
              p: {a: {tasks: {t: {do: big, first: 100}}}, b: {tasks: {t: {do: small, first: 100}}}}
            """);
    assertThat(result.unavailability().mean()).isCloseTo(5 / 120.0, within(1e-9));
  }

  /** After a repair at a random time, the two series of times differ in their last bits. */
  @Test
  void aDelayAsLongAsThePeriodLosesNoJob() {
    PolicyResult result =
        run(
            """
            mission: 20000
            components:
              a:
                failure_modes: {m: {model: exponential, mean: 3000}}
                actions: {oil: {delay: 168}}
                on_failure: {}
            policies:
              p: {a: {tasks: {oil: {do: oil, every: 168, inspection_clock: service}}}}
            """);
    assertThat(job(result, "oil").done()).isGreaterThan(100);
    assertThat(job(result, "oil").dropped()).isZero();
  }

  /**
   * At 20 h "c" trips "a" and "b", which interrupts the online job of "a". The only crew repairs
   * "a" at once, and "b" until 120 h. Meanwhile "a" fails by its own mode, at 50 h.
   */
  private static PolicyResult interrupted(String mode, String action) {
    return run(
        """
        mission: 130
        crews: {count: 1}
        spares: {kit: {stock: 1, lead_time: 5000, holding_cost: 8760}}
        components:
          a:
            failure_modes: {m: {model: stages, states: {s: {lasts: 50}}, %s}}
            actions: {work: {duration: 30, online: true, %s}}
            on_failure: {age_factor: 1, restores_to: s}
          b: {SOUND, on_failure: {duration: 100}}
          c: {failure_modes: {m: {model: stages, states: {s: {lasts: 20}}}}}
        system: {trips: {c: [a, b]}}
        policies:
          p: {a: {tasks: {t: {do: work, first: 0}}}}
        """
            .formatted(mode, action));
  }

  @Test
  void theRestOfAGreasingFindsNoHiddenFailure() {
    PolicyResult result = interrupted("hidden: true", "age_factor: 1");
    assertThat(result.details().components().get(0).downtime().mean()).isEqualTo(80);
  }

  /** The spare is back on the shelf from 50 h, at 1 an hour. */
  @Test
  void theSpareOfAnInterruptedJobGoesBackWhenALaterRepairMakesItNeedless() {
    PolicyResult result = interrupted("on_failure: {renews: true}", "renews: true, uses: kit");
    assertThat(result.maintenanceCost().mean()).isCloseTo(80, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "'delay: 10', '{every: 1000, lasts: 1}', 100",
    "'delay: 500', '{every: 1000, lasts: 1}', 500",
    "'waits_for: shutdown', '{every: 1000, lasts: 1}', 1000",
    "'waits_for: shutdown', '{at: [500, 2500], lasts: 1}', 2000"
  })
  void rulesGetNoCreditForAPeriodThatAnInspectionCannotKeep(
      String waits, String shutdowns, double period) {
    String yaml =
        """
        mission: 4000
        shutdowns: %s
        components:
          a: {%s, inspections: {look: {%s}}}
        policies:
          p: {a: {tasks: {look: {do: look, every: 100}}}}
        """
            .formatted(shutdowns, SOUND, waits);
    Setup setup = Studies.load(yaml).study().nominal(Candidate.of("p"));
    assertThat(setup.inspectionPeriod(0, 0)).isEqualTo(period);
  }
}
