package dev.fettle.result.rules;

import dev.fettle.result.CommandResult;
import java.util.List;
import java.util.Map;

/** Why rules conclude what they do, block by block. */
public record Explanation(List<Step> steps) implements CommandResult {
  /**
   * One block at one point.
   *
   * @param rules those that fired, strongest first
   * @param verdict what follows from it, in sentences
   */
  public record Step(
      String title,
      List<Reading> inputs,
      List<Fired> rules,
      int silentRules,
      List<Reading> outputs,
      List<String> verdict) {}

  /** A variable's value, which is NaN if it has none, and the degree of each of its terms. */
  public record Reading(String name, String origin, double value, Map<String, Double> degrees) {}

  /** A rule with its support, and the part of its condition that is least true. */
  public record Fired(String label, int line, String text, double support, String weakest) {}
}
