package dev.fettle.fuzzy;

import dev.fettle.base.Location;
import java.util.List;

/**
 * One IF ... THEN rule.
 *
 * @param span its place in the text of the file, including its semicolon
 */
public record Rule(
    String label,
    Group group,
    Premise premise,
    List<Conclusion> conclusions,
    double weight,
    Location at,
    Span span) {
  /**
   * A RULEBLOCK, with the operators that its rules share.
   *
   * @param accumulation its ACCU, or SUM as in jFuzzyLogic if it has none
   * @param end the offset in the file's text of its END_RULEBLOCK
   */
  public record Group(
      String name,
      Operator and,
      Operator or,
      Operator activation,
      Operator accumulation,
      Location at,
      int end) {}

  /** {@code output IS term}, by their indices. */
  public record Conclusion(int output, int term) {}

  /** A range of offsets in the text. It includes {@code from} and excludes {@code to}. */
  public record Span(int from, int to) {}

  /** This rule, concluding another term for one output. */
  public Rule concluding(int output, int term) {
    List<Conclusion> changed =
        conclusions.stream()
            .map(own -> own.output == output ? new Conclusion(output, term) : own)
            .toList();
    return new Rule(label, group, premise, changed, weight, at, span);
  }
}
