package dev.fettle.result.basis;

import dev.fettle.result.rules.RulePlot;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a result rests on. Times are hours.
 *
 * @param system null if it is too large to draw
 * @param histories how many were followed to see which rules and conditions had a say
 * @param findings what the checks of the rules found
 */
public record Basis(
    List<Price> prices,
    List<JobLine> jobs,
    List<Life> lives,
    @Nullable Block system,
    List<ModeRules> rules,
    int histories,
    List<String> findings) {

  /** A cost that belongs to no job. */
  public record Price(String what, double amount) {}

  /**
   * A job's cost and duration.
   *
   * @param duration its 10%, 50% and 90% points
   * @param delay the median time from calling for it until it can start
   * @param notes such as "online" and the spares that it takes
   */
  public record JobLine(
      String component,
      String job,
      double cost,
      double[] duration,
      double delay,
      List<String> notes) {}

  /**
   * A failure mode without rules.
   *
   * @param life the ages by which 10%, 50% and 90% have failed, without maintenance
   */
  public record Life(String component, String mode, boolean hidden, double[] life) {}

  /**
   * A part of a reliability block diagram. It is a component if it has no parts.
   *
   * @param parallel whether its parts stand side by side, and not in a chain
   */
  public record Block(String label, boolean parallel, List<Block> parts) {}

  /**
   * The rules of one or more failure modes.
   *
   * @param rates for each state, its failures an hour or its factor; empty for a pace of wear
   * @param idle the conditions whose value never changed the outcome
   * @param steady the records whose ups and downs never did, though another value would have
   */
  public record ModeRules(
      List<String> modes,
      Map<String, Double> rates,
      boolean factors,
      List<RuleBlock> blocks,
      List<String> idle,
      List<String> steady) {}

  /** A function block, with the labels of its rules that never fired. */
  public record RuleBlock(RulePlot drawing, List<Input> inputs, List<String> neverFired) {}

  /**
   * What one input read, in the rules' own unit.
   *
   * @param least with {@code greatest}, its range; NaN if it was given no number
   * @param record null unless it reads a condition that changes over time
   */
  public record Input(
      String name, double least, double greatest, @Nullable ConditionRecord record) {}

  /** A condition over time, as the least, mean and greatest value in each stretch. */
  public record ConditionRecord(
      String name, boolean averaged, double[] time, double[] low, double[] mean, double[] high) {}
}
