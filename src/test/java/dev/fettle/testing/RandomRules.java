package dev.fettle.testing;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a random rule base with two outputs, in most forms that FCL has. */
public final class RandomRules {
  private final Random random;
  private final int inputs;

  public final String text;

  public RandomRules(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    inputs = 1 + random.nextInt(3);
    StringBuilder fcl = new StringBuilder("FUNCTION_BLOCK random\n");
    for (int i = 0; i < inputs; i++) {
      fcl.append("FUZZIFY x" + i + "\n" + terms() + "END_FUZZIFY\n");
    }
    fcl.append(
        "DEFUZZIFY y0\n"
            + terms()
            + "METHOD : COG; RANGE := (0 .. 10);\nEND_DEFUZZIFY\nDEFUZZIFY y1\n"
            + terms()
            + "METHOD : COA; RANGE := (2 .. 12);\nEND_DEFUZZIFY\n");
    fcl.append(
        "RULEBLOCK r "
            + pick(
                "AND : MIN;",
                "AND : PROD;",
                "OR : BSUM;",
                "AND : HAMACHER;",
                "AND : PROD; OR : MAX;")
            + " ACT : "
            + pick("MIN", "PROD", "BDIF")
            + "; ACCU : "
            + pick("MAX", "MAX", "SUM", "BSUM", "NSUM", "PROBOR")
            + ";\n");
    for (int rule = random.nextInt(8) == 0 ? 90 : 1 + random.nextInt(7); rule > 0; rule--) {
      fcl.append(
          "  RULE "
              + rule % 5
              + " : IF "
              + premise(3)
              + pick(" ", " (* why *) ", "\n    ")
              + "THEN "
              + pick(conclusion(0), conclusion(1), conclusion(0) + ", " + conclusion(1))
              + pick("", "", " WITH 0.35")
              + ";"
              + pick("", " // note")
              + "\n");
    }
    text = fcl + "END_RULEBLOCK\nEND_FUNCTION_BLOCK\n";
  }

  /** A value for an input: often on a corner of a term. */
  public double value() {
    return random.nextBoolean() ? random.nextInt(11) : 12 * random.nextDouble() - 1;
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }

  private String terms() {
    return IntStream.range(0, 3)
        .mapToObj(
            t -> {
              int[] x = random.ints(0, 11).distinct().limit(4).sorted().toArray();
              return "TERM t"
                  + t
                  + " := "
                  + pick(
                      "trian " + x[0] + " " + x[1] + " " + x[3],
                      "trape " + x[0] + " " + x[1] + " " + x[2] + " " + x[3],
                      "(" + x[0] + ", 1) (" + x[2] + ", 0)",
                      "("
                          + x[0]
                          + ", 0.2) ("
                          + x[1]
                          + ", 0) ("
                          + x[1]
                          + ", 0.9) ("
                          + x[3]
                          + ", 0.4)",
                      random.nextInt(3) == 0
                          ? "gauss " + x[1] + " 1.5"
                          : "(" + x[1] + ", 0) (" + x[2] + ", 1)")
                  + ";\n";
            })
        .collect(Collectors.joining());
  }

  private String conclusion(int output) {
    return "y" + output + " IS t" + random.nextInt(3);
  }

  private String premise(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(7)) {
      case 0, 1 ->
          "x"
              + random.nextInt(inputs)
              + " IS "
              + pick("", "", "", "NOT ", "very ")
              + "t"
              + random.nextInt(3);
      case 2, 3 -> premise(depth - 1) + " AND " + premise(depth - 1);
      case 4 -> premise(depth - 1) + " OR " + premise(depth - 1);
      default -> pick("(", "NOT (") + premise(depth - 1) + ")";
    };
  }
}
