package dev.fettle.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the failure modes of a random study, and the rules and the record that they read. */
final class RandomModes {
  /** As name, text, name, text. */
  final List<String> files = new ArrayList<>();

  private final Dice dice;
  private final int quarters;

  /**
   * Without {@code quarters}, it keeps to the basic models, and every part starts in its first
   * state.
   */
  RandomModes(Dice dice, int quarters) {
    this.quarters = quarters;
    this.dice = dice;
    files.add("load.csv");
    files.add(
        IntStream.range(0, 8)
            .mapToObj(i -> i * 300 + "," + dice.below(11) + "\n")
            .collect(Collectors.joining("", "time,load\n", "")));
  }

  private boolean oneIn(int times) {
    return quarters > 0 && dice.below(times) == 0;
  }

  private String law() {
    if (oneIn(5)) {
      return dice.pick(
          "model: normal, mean: 1100, sd: 500",
          "model: gompertz, rate: 0.0002, doubles_every: 600");
    }
    return dice.pick(
        "model: exponential, rate: 0.0008",
        "model: weibull, scale: 1200, shape: 2.5",
        "model: weibull, scale: 2000, shape: 0.8, location: 100",
        "model: lognormal, median: 1100, sigma: 0.5",
        "model: gamma, shape: 3, scale: 400",
        "model: insulation, life: 1200, at_temperature: 45, temperature: heat, shape: "
            + dice.pick("1", "2"),
        "model: bearing, dynamic_rating: 25, load: load, speed: 1500, life_factor: none, exposure: "
            + dice.pick("cumulative", "instantaneous"),
        "model: operating_factors, rate: 0.0005, temperature: heat, load_factor: 0.8"
            + dice.maybe(", wear: {exponent: 2, scale: 1500}"),
        "model: mil_217_motor, temperature: heat, method: " + dice.pick("stepwise", "ageing"));
  }

  /** The keys of a mode, without braces. */
  String mode() {
    String hidden = dice.pick("", "", "", ", hidden: true");
    String stages =
        "model: stages, states: {s0: {lasts: "
            + dice.pick("600", "{weibull: {scale: 700, shape: 2}}")
            + "}, s1: {lasts: {exponential: {mean: 400}}, rate: 0.001}, s2: {lasts: "
            + dice.pick("300", "never")
            + ", rate: 0.002}}";
    if (oneIn(4)) {
      return wear() + hidden;
    }
    int kind = dice.below(5);
    return (kind < 2 ? law() : kind == 2 ? stages : fuzzy()) + hidden;
  }

  /** The key of a component that has a mode with states. */
  String initialState() {
    return oneIn(2) ? "initial_state: " + dice.pick("s0", "s1", "s2") : "";
  }

  /** The key of an inspection that sees measured wear, or of one that does not. */
  String measurementError(boolean measures) {
    return measures && oneIn(2) ? "measurement_error: 2" : "";
  }

  private String wear() {
    return "model: gamma_process, fails_at: 20, states: {s0: 0, s1: 9, s2: 15}, growth: {mean: 12,"
        + " per: 1000, sd: "
        + dice.pick("1", "4", "12")
        + "}"
        + dice.maybe(", exponent: " + dice.pick("0.7", "1.6"))
        + dice.maybe(", initial_level: " + dice.pick("5", "9"))
        + (oneIn(2)
            ? ", pace: {" + wiring(paceRules()) + "}"
            : dice.pick("", ", pace: 1.7", ", pace: duty"));
  }

  /**
   * Some read the calendar alone, which the engine turns into a table. They have no gap, since at
   * the edge of one the last bit of an input decides the pace.
   */
  private String paceRules() {
    String rules =
        rules()
            .replace("0.0001;", "0.5;")
            .replace("0.001;", "1.5;")
            .replace("0.003;", "3;")
            .replace(
                "RULE 0 :",
                "RULE 9 : IF stress IS low OR stress IS high THEN wear IS s0 WITH 0.1; RULE 0 :");
    boolean readsPart = !oneIn(3);
    for (String input : List.of("age", "actions", "state")) {
      if (!readsPart || oneIn(3)) {
        rules =
            rules
                .replaceAll("FUZZIFY " + input + " .*", "")
                .replaceAll(input + " IS (low|many|s0)", "stress IS low")
                .replaceAll(input + " IS \\w+", "extra IS high");
      }
    }
    return rules;
  }

  private String wiring(String rules) {
    String name = "rules" + files.size() + ".fcl";
    files.addAll(List.of(name, rules));
    return "backward: ["
        + name
        + "#back], forward: "
        + name
        + "#forth, inputs: {load: "
        + dice.pick("load", "{mean: load}", "4")
        + ", extra: "
        + dice.pick("since_action", "since_action", "time", "inspection_period")
        + "}"
        + dice.maybe(", chaining: crisp");
  }

  private String fuzzy() {
    return "model: fuzzy, "
        + wiring(rules())
        + dice.pick("", ", state_choice: sampled", ", state_choice: {quantile: 0.3}")
        + dice.maybe(", blend_rates: true")
        + dice.maybe(", base: {" + law() + "}, states: {s0: 0.3, s1: 1, s2: 4}");
  }

  private String rules() {
    // Rules without NOT only rise with their terms, which lets the engine use bounds on them.
    boolean negates = dice.below(3) == 0;
    StringBuilder forward = new StringBuilder();
    for (int rule = 0; rule < 9; rule++) {
      String age = List.of("low", "mid", "high").get(rule % 3);
      forward.append(
          "RULE "
              + rule
              + " : IF age IS "
              + age
              + dice.pick("", " AND ", " AND ", negates ? " AND NOT " : " OR ")
                  .replaceAll(
                      " $",
                      " "
                          + dice.pick(
                              "stress IS low",
                              "stress IS high",
                              "extra IS low",
                              "extra IS high",
                              "actions IS many",
                              "state IS s0",
                              "state IS s1"))
              + " THEN wear IS s"
              + Math.max(0, Math.min(2, rule % 3 + dice.below(3) - 1))
              + dice.maybe(" WITH 0.6")
              + ";\n");
    }
    return """
    FUNCTION_BLOCK back
    FUZZIFY load TERM low := (2, 1) (8, 0); TERM high := (1, 0) (7, 1); END_FUZZIFY
    DEFUZZIFY stress TERM high := 1; TERM low := 0; METHOD : COGS; END_DEFUZZIFY
    RULEBLOCK r ACCU : SUM;
    RULE 1 : IF load IS low THEN stress IS low;
    RULE 2 : IF load IS high THEN stress IS high;
    RULE 3 : IF load IS THIRD THEN stress IS high WITH 0.5;
    END_RULEBLOCK END_FUNCTION_BLOCK
    FUNCTION_BLOCK forth
    FUZZIFY age TERM low := (0, 1) (830, 0); TERM mid := trian 110 770 1540; TERM high := (690, 0) (1710, 1); END_FUZZIFY
    FUZZIFY stress TERM low := (0, 1) (1, 0); TERM high := (0, 0) (1, 1); END_FUZZIFY
    FUZZIFY extra TERM low := (0, 1) (1330, 0); TERM high := (210, 0) (2470, 1); END_FUZZIFY
    FUZZIFY actions TERM many := (0, 0) (3, 1); END_FUZZIFY
    FUZZIFY state TERM s1 := 1; TERM s0 := 0; END_FUZZIFY
    DEFUZZIFY wear TERM s0 := 0.0001; TERM s1 := 0.001; TERM s2 := 0.003; METHOD : COGS; END_DEFUZZIFY
    """
            .replace("THIRD", negates ? "NOT low" : "high")
        + "RULEBLOCK r "
        + dice.pick("AND : MIN; ACCU : MAX;", "AND : PROD; ACCU : BSUM;", "AND : PROD; ACCU : SUM;")
        + "\n"
        + forward
        + "END_RULEBLOCK END_FUNCTION_BLOCK";
  }
}
