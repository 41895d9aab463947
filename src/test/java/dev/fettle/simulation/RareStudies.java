package dev.fettle.simulation;

import static dev.fettle.testing.MarkovChain.mean;

import dev.fettle.input.StudyFile;
import dev.fettle.testing.MarkovChain;
import dev.fettle.testing.Studies;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Studies whose unplanned unavailability is rare, each with its exact value. */
final class RareStudies {
  record Case(String name, String yaml, double exact) {
    StudyFile file() {
      return Studies.load(yaml, "r.fcl", RULES);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** The rules are read every 100 h, so a part is worn from 500 h on. */
  private static final String RULES =
      """
      FUNCTION_BLOCK r
      FUZZIFY age TERM young := (0, 1) (900, 0); TERM old := (0, 0) (900, 1); END_FUZZIFY
      DEFUZZIFY s TERM good := 1e-7; TERM worn := 2e-6; METHOD : COGS; END_DEFUZZIFY
      RULEBLOCK b RULE 1 : IF age IS young THEN s IS good; RULE 2 : IF age IS old THEN s IS worn;
      END_RULEBLOCK END_FUNCTION_BLOCK
      """;

  private static final String BOTH = "system: {down_when: {all: [a, b]}}\n";
  private static final String REPAIR = "on_failure: {cost: 7, duration: {exponential: {mean: 20}}}";
  private static final String TESTED =
      "policies: {p: {a: {inspect_every: 1000}, b: {inspect_every: 1000}}}\n";
  private static final String CHANNEL =
      "failure_modes: {m: {model: exponential, rate: 5e-7, hidden: true}},"
          + " inspection: {online: true, cost: 3}, on_failure: {cost: 50}";

  static final Case PROOF_TESTS =
      new Case(
          "hidden failures with proof tests",
          pair(3000, CHANNEL) + BOTH + TESTED,
          mean(t -> Math.pow(-Math.expm1(-5e-7 * t), 2), 1000));

  private static final String PUMPS =
      """
      crews: {count: 1}
      components:
        a: {failure_modes: {m: {model: exponential, rate: 2e-4}}, %s}
        b: {like: a}
        c: {like: a}
      system: {down_when: {all: [a, b, c]}}
      """
          .formatted(REPAIR);

  /** By the number of pumps that are down. */
  static final MarkovChain PUMPS_DOWN =
      new MarkovChain(4)
          .rate(0, 1, 6e-4)
          .rate(1, 2, 4e-4)
          .rate(2, 3, 2e-4)
          .rate(1, 0, 0.05)
          .rate(2, 1, 0.05)
          .rate(3, 2, 0.05);

  static final Case ONE_CREW =
      new Case("repairs by one crew", "mission: 5000\n" + PUMPS, PUMPS_DOWN.shareIn(3, 5000));

  static final Case WEAR_OUT =
      unrepaired(
          "wear-out", "{model: weibull, scale: 15000, shape: 3}", t -> Math.pow(t / 15000, 3));

  private RareStudies() {}

  private static String pair(double mission, String component) {
    return "mission: " + mission + "\ncomponents: {a: {" + component + "}, b: {like: a}}\n";
  }

  private static Case unrepaired(String name, String mode, DoubleUnaryOperator hazard) {
    return new Case(
        name,
        pair(1000, "failure_modes: {m: " + mode + "}") + BOTH + "step: 100\n",
        mean(t -> Math.pow(-Math.expm1(-hazard.applyAsDouble(t)), 2), 1000));
  }

  static List<Case> all() {
    return List.of(
        PROOF_TESTS,
        ONE_CREW,
        WEAR_OUT,
        unrepaired(
            "early failures", "{model: weibull, scale: 1e9, shape: 0.5}", t -> Math.sqrt(t / 1e9)),
        unrepaired(
            "fuzzy states",
            "{model: fuzzy, forward: r.fcl}",
            t -> 1e-7 * Math.min(t, 500) + 2e-6 * Math.max(0, t - 500)),
        unrepaired(
            "blended fuzzy rates",
            "{model: fuzzy, forward: r.fcl, blend_rates: true}",
            RareStudies::blendedHazard),
        new Case(
            "a long mission with hundreds of ordinary failures",
            "mission: 200000\n" + PUMPS.replace("{mean: 20}", "{mean: 2}"),
            steadyState(0.5)),
        new Case("the long run", "mission: long_run\n" + PUMPS, steadyState(0.05)),
        commonCause(),
        standby(),
        stages(),
        spares(),
        plannedStops(),
        scenarios());
  }

  private static double blendedHazard(double time) {
    double hazard = 0;
    for (double point = 0; point < time; point += 100) {
      hazard += Math.min(100, time - point) * (1e-7 + 1.9e-6 * Math.min(1, point / 900));
    }
    return hazard;
  }

  private static double steadyState(double repairRate) {
    double r = 2e-4 / repairRate;
    return 6 * r * r * r / (1 + 3 * r + 6 * r * r + 6 * r * r * r);
  }

  /** Two that are up meet shocks at beta times the rate, and one alone has its whole rate. */
  private static Case commonCause() {
    double rate = 5e-7;
    double beta = 0.002;
    return new Case(
        "a common cause",
        pair(3000, CHANNEL)
            + "system: {down_when: {all: [a, b]}, common_causes: {g: {of: [a, b], beta: 0.002}}}\n"
            + TESTED,
        new MarkovChain(3)
            .rate(0, 1, 2 * (1 - beta) * rate)
            .rate(0, 2, beta * rate)
            .rate(1, 2, rate)
            .shareIn(2, 1000));
  }

  private static Case standby() {
    double rate = 1e-5;
    return new Case(
        "warm standby with a switch that can fail",
        pair(5000, "failure_modes: {m: {model: exponential, rate: 1e-5}}, " + REPAIR)
            + "system: {down_when: {standby: {of: [a, b], dormancy: 0.2, switch_failure: 0.001}}}",
        new MarkovChain(3)
            .rate(0, 1, 0.999 * rate + 0.2 * rate)
            .rate(0, 2, 0.001 * rate)
            .rate(1, 2, rate)
            .rate(1, 0, 0.05)
            .rate(2, 1, 0.1)
            .shareIn(2, 5000));
  }

  /** The two are independent, and each is good, then bad, then under repair. */
  private static Case stages() {
    double[] leaves = {1 / 3000.0, 1 / 8000.0, 0.05};
    MarkovChain chain = new MarkovChain(9);
    for (int a = 0; a < 3; a++) {
      for (int b = 0; b < 3; b++) {
        chain.rate(3 * a + b, 3 * ((a + 1) % 3) + b, leaves[a]);
        chain.rate(3 * a + b, 3 * a + (b + 1) % 3, leaves[b]);
      }
    }
    return new Case(
        "stages",
        pair(
                10_000,
                "failure_modes: {m: {model: stages, states: {good: {lasts: {exponential: {mean:"
                    + " 3000}}}, bad: {lasts: {exponential: {mean: 8000}}}}}}, "
                    + REPAIR)
            + BOTH,
        chain.shareIn(8, 10_000));
  }

  /** By the number of open orders. */
  private static Case spares() {
    MarkovChain chain = new MarkovChain(4);
    for (int open = 0; open < 3; open++) {
      chain.rate(open, open + 1, 1e-4).rate(open + 1, open, (open + 1) / 100.0);
    }
    return new Case(
        "a stock that runs out",
        """
        mission: 10000
        spares: {kit: {stock: 2, lead_time: {exponential: {mean: 100}}}}
        components: {a: {failure_modes: {m: {model: exponential, rate: 1e-4}}, on_failure: {uses: kit}}}
        """,
        chain.shareIn(3, 10_000));
  }

  /** Only a can fail, and b is stopped three times for 8 h. By then a is in its steady state. */
  private static Case plannedStops() {
    return new Case(
        "a failure around a partner's planned stop",
        """
        mission: 7000
        components:
          a: {failure_modes: {m: {model: exponential, rate: 1e-6}}, %s}
          b: {failure_modes: {m: {model: exponential, rate: 1e-15}}, actions: {x: {duration: 8}}}
        policies: {p: {b: {every: {period: 2000, do: x}}}}
        """
                .formatted(REPAIR)
            + BOTH,
        3 * 8 / 7000.0 * 1e-6 / (1e-6 + 0.05));
  }

  private static Case scenarios() {
    DoubleUnaryOperator down =
        t ->
            -Math.expm1(-1e-6 * t) * (1 + Math.exp(-1e-6 * t) * Math.expm1(-2e-7 * t) / (2e-7 * t));
    return new Case(
        "scenarios",
        """
        mission: 1000
        scenarios: 50
        components:
          a: {failure_modes: {m: {model: exponential, rate: 1e-6}}}
          b: {failure_modes: {m: {model: exponential, rate: 1e-6}}}
        uncertain: {components.b.failure_modes.m.rate: {uniform: {min: 1e-6, max: 1.2e-6}}}
        """
            + BOTH,
        mean(down, 1000));
  }
}
