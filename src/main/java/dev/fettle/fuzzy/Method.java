package dev.fettle.fuzzy;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** The defuzzification methods, which turn the fuzzy set of an output into one number. */
public enum Method {
  /** Centre of gravity. */
  COG,
  /** The point that halves the area. */
  COA,
  /** The leftmost maximum. */
  LM,
  /** The rightmost maximum. */
  RM,
  /** The mean of the maxima. */
  MM,
  /** Centre of gravity of singletons, merged by ACCU where they share a position. */
  COGS,
  /** The same as COGS; jFuzzyLogic's name for it with function terms. */
  COGF,
  /** What COGS means in fuzzylite's exports: the average over rules, whatever ACCU says. */
  RULE_AVERAGE,
  /** fuzzylite's COGSS: the sum over rules of degree times position. */
  RULE_SUM;

  public static final Map<String, Method> NAMES =
      Collections.unmodifiableMap(
          new TreeMap<>(
              Map.of(
                  "COG", COG, "COA", COA, "LM", LM, "RM", RM, "MM", MM, "COGS", COGS, "COGF", COGF,
                  "COGSS", RULE_SUM)));

  public boolean needsSingletons() {
    return compareTo(COGS) >= 0;
  }
}
