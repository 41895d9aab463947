package dev.fettle.testing;

import dev.fettle.input.StudyFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a random study that may use anything in the model, with its rules and its record. */
public final class RandomStudies {
  private final Random random;
  private final List<String> files = new ArrayList<>();

  public final String yaml;

  public RandomStudies(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    files.addAll(
        List.of(
            "load.csv",
            "time,load\n"
                + IntStream.range(0, 8)
                    .mapToObj(i -> i * 300 + "," + random.nextInt(11) + "\n")
                    .collect(Collectors.joining())));
    int count = 1 + random.nextInt(4);
    StringBuilder components = new StringBuilder();
    StringBuilder policy = new StringBuilder();
    for (int c = 0; c < count; c++) {
      List<String> modes = Stream.generate(this::mode).limit(1 + random.nextInt(2)).toList();
      boolean states =
          modes.stream().anyMatch(mode -> mode.contains("fuzzy") || mode.contains("stages"));
      String component = component(modes, states);
      components.append("  c" + c + ": " + component + "\n");
      policy.append("    c" + c + ": " + policy(states, component.contains("kijima")) + "\n");
    }
    yaml =
        "mission: 4000\nstep: "
            + pick("50", "100")
            + "\ndowntime_cost: 7\noutage_cost: 30\ndiscount_rate: "
            + pick("0", "0.3")
            + "\n"
            + "conditions: {load: {file: load.csv, column: load, repeat: true}, heat: {file:"
            + " load.csv, column: load, repeat: true, scale: 3, offset: 30}}\n"
            + pick("", "crews: {count: 1, cost: 100}\n", "crews: {count: 2}\n")
            + "spares: {kit: {stock: "
            + random.nextInt(3)
            + ", lead_time: "
            + duration()
            + ", holding_cost: 400}}\n"
            + "components:\n"
            + components
            + "system: "
            + system(count)
            + "\npolicies:\n  p:\n"
            + policy;
  }

  public StudyFile load() {
    return load(yaml);
  }

  /** Loads a changed text of the study, beside its files. */
  public StudyFile load(String text) {
    return Studies.load(text, files.toArray(String[]::new));
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }

  private String maybe(String text) {
    return pick("", "", text);
  }

  private static String map(String... entries) {
    return Arrays.stream(entries)
        .filter(entry -> !entry.isEmpty())
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private String duration() {
    return pick(
        "0",
        "25",
        "150",
        "{exponential: {mean: 80}}",
        "{uniform: {min: 5, max: 300}}",
        "{lognormal: {mean: 60, sd: 40}}");
  }

  private String law() {
    return pick(
        "model: exponential, rate: 0.0008",
        "model: weibull, scale: 1200, shape: 2.5",
        "model: weibull, scale: 2000, shape: 0.8, location: 100",
        "model: lognormal, median: 1100, sigma: 0.5",
        "model: gamma, shape: 3, scale: 400",
        "model: insulation, life: 1200, at_temperature: 45, temperature: heat, shape: "
            + pick("1", "2"),
        "model: bearing, dynamic_rating: 25, load: load, speed: 1500, life_factor: none, exposure: "
            + pick("cumulative", "instantaneous"),
        "model: operating_factors, rate: 0.0005, temperature: heat, load_factor: 0.8"
            + maybe(", wear: {exponent: 2, scale: 1500}"),
        "model: mil_217_motor, temperature: heat, method: " + pick("stepwise", "ageing"));
  }

  private String mode() {
    String hidden = pick("", "", "", "hidden: true");
    String stages =
        "model: stages, states: {s0: {lasts: "
            + pick("600", "{weibull: {scale: 700, shape: 2}}")
            + "}, s1: {lasts: {exponential: {mean: 400}}, rate: 0.001}, s2: {lasts: "
            + pick("300", "never")
            + ", rate: 0.002}}";
    int kind = random.nextInt(5);
    return map(kind < 2 ? law() : kind == 2 ? stages : fuzzy(), hidden);
  }

  private String fuzzy() {
    String name = "rules" + files.size() + ".fcl";
    files.addAll(List.of(name, rules()));
    return "model: fuzzy, backward: ["
        + name
        + "#back], forward: "
        + name
        + "#forth, inputs: {load: "
        + pick("load", "{mean: load}", "4")
        + ", extra: "
        + pick("since_action", "since_action", "time", "inspection_period")
        + "}"
        + maybe(", chaining: crisp")
        + pick("", ", state_choice: sampled", ", state_choice: {quantile: 0.3}")
        + maybe(", blend_rates: true")
        + maybe(", base: {" + law() + "}, states: {s0: 0.3, s1: 1, s2: 4}");
  }

  private String rules() {
    // Rules without NOT only rise with their terms, which lets the engine use bounds on them.
    boolean negates = random.nextInt(3) == 0;
    StringBuilder forward = new StringBuilder();
    for (int rule = 0; rule < 9; rule++) {
      String age = List.of("low", "mid", "high").get(rule % 3);
      forward.append(
          "RULE "
              + rule
              + " : IF age IS "
              + age
              + pick("", " AND ", " AND ", negates ? " AND NOT " : " OR ")
                  .replaceAll(
                      " $",
                      " "
                          + pick(
                              "stress IS low",
                              "stress IS high",
                              "extra IS low",
                              "extra IS high",
                              "actions IS many",
                              "state IS s0",
                              "state IS s1"))
              + " THEN wear IS s"
              + Math.max(0, Math.min(2, rule % 3 + random.nextInt(3) - 1))
              + maybe(" WITH 0.6")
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
        + pick("AND : MIN; ACCU : MAX;", "AND : PROD; ACCU : BSUM;", "AND : PROD; ACCU : SUM;")
        + "\n"
        + forward
        + "END_RULEBLOCK END_FUNCTION_BLOCK";
  }

  private String component(List<String> modes, boolean states) {
    String restores = states ? pick("restores_to: s0", "restores_to: s1") : "";
    String partial = pick("age_factor: 0.5", "age_factor: 0.5, kijima: 1", "age_factor: 1");
    return map(
        "failure_modes: "
            + map(
                IntStream.range(0, modes.size())
                    .mapToObj(m -> "m" + m + ": " + modes.get(m))
                    .toArray(String[]::new)),
        maybe("initial_age: 750"),
        "inspection: "
            + map(
                "cost: 3",
                "duration: " + duration(),
                maybe("miss_probability: 0.3"),
                maybe("online: true")),
        "actions: {fix: "
            + map(
                "cost: 17",
                "duration: " + duration(),
                maybe(partial),
                maybe(restores),
                maybe("online: true"))
            + ", swap: "
            + map(
                "cost: 101",
                "duration: " + duration(),
                "renews: true",
                maybe("uses: kit"),
                maybe("online: true"))
            + "}",
        random.nextInt(12) == 0
            ? ""
            : "on_failure: "
                + map(
                    "cost: 503",
                    "duration: " + duration(),
                    maybe("uses: kit"),
                    maybe(partial + (states ? ", " + restores : ""))));
  }

  /** Kijima I at an age limit never ends, and is tested apart. */
  private String policy(boolean states, boolean kijima) {
    String inspections =
        "inspect_every: "
            + pick("250", "400", "730")
            + maybe(", first_inspection: " + pick("0", "125", "900"))
            + maybe(", inspection_clock: service")
            + (states
                ? ", when_found: {s1: "
                    + pick("fix", "swap", "none")
                    + ", s2: swap}"
                    + maybe(", then_inspect_every: " + pick("{s1: 100}", "{s0: 1000, s1: 100}"))
                : "");
    return map(
        pick("", inspections, inspections),
        maybe(
            "at_age: {age: "
                + pick("500", "800")
                + ", do: "
                + (kijima ? "swap" : pick("fix", "swap"))
                + "}"),
        maybe("every: {period: " + pick("800", "1000") + ", do: " + pick("fix", "swap") + "}"),
        maybe(
            "on_opportunity: {min_age: "
                + pick("0", "300")
                + ", do: "
                + pick("fix", "swap")
                + "}"));
  }

  private String system(int count) {
    String all =
        IntStream.range(0, count)
            .mapToObj(c -> "c" + c)
            .collect(Collectors.joining(", ", "[", "]"));
    String standby =
        "{standby: {of: "
            + all
            + ", need: "
            + (1 + random.nextInt(Math.max(1, count - 1)))
            + ", dormancy: "
            + pick("0", "0.25", "1")
            + ", switch_failure: "
            + pick("0", "0.2")
            + "}}";
    String tree =
        count < 3
            ? "{all: " + all + "}"
            : "{any: [{all: [c0, c1]}, {in_order: [{any: [c0, c1]}, c2]}]}";
    return map(
        "down_when: "
            + pick(
                "{any: " + all + "}",
                "{at_least: {count: " + (1 + count / 2) + ", of: " + all + "}}",
                "{in_order: " + all + "}",
                tree,
                standby,
                standby),
        maybe("while_down: stop"),
        count > 1 ? maybe("trips: {c0: [c" + (count - 1) + "]}") : "");
  }
}
