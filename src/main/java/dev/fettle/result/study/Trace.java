package dev.fettle.result.study;

import dev.fettle.result.CommandResult;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One history, step by step.
 *
 * @param history its number, from 1; null for the life without failures
 * @param outages when the system was down
 * @param shutdowns when the plant was shut down as planned
 * @param reducedOutput when the system gave only a part of its output
 */
public record Trace(
    String policy,
    List<String> description,
    @Nullable Integer history,
    List<Event> events,
    List<Spell> spells,
    List<Spell> outages,
    List<Spell> shutdowns,
    List<Output> reducedOutput,
    List<Readings> readings)
    implements CommandResult {
  /**
   * Something that happened to a component.
   *
   * @param kind {@code state} (a worsening), {@code inspection}, {@code action}, {@code failure} or
   *     {@code renewal}
   * @param state the new state, or what an inspection found
   * @param action the job's name; {@code on_failure} for a corrective repair. An inspection has one
   *     if it stands under {@code inspections}.
   */
  public record Event(
      double time,
      String component,
      String kind,
      @Nullable String mode,
      @Nullable String state,
      @Nullable String action) {}

  /**
   * A stretch of time in which a component is {@code failed}, in {@code maintenance} or {@code
   * standby}.
   */
  public record Spell(String component, String kind, double from, double to) {}

  /** A stretch of time in which the system gave this share of its output. */
  public record Output(double share, double from, double to) {}

  /**
   * What one failure mode read and concluded over time. Every column has a value for each time.
   *
   * @param state indices into {@code states}
   * @param rate the hazard per running hour
   * @param values each rule input that is a number, and the present value of each averaged
   *     condition
   * @param degrees for each rule output, the degree of each term
   * @param wear null unless the mode is one of measured wear
   */
  public record Readings(
      String component,
      String mode,
      List<String> states,
      double[] time,
      double[] state,
      double[] rate,
      Map<String, double[]> values,
      Map<String, Map<String, double[]>> degrees,
      @Nullable Wear wear) {}

  /**
   * The course of measured wear.
   *
   * @param thresholds the level at which each state begins
   * @param level the true level at each time of the readings
   * @param pace the pace at each of those times
   * @param measuredAt the times of the inspections that read the level
   * @param measured what they read, with their errors
   */
  public record Wear(
      double failsAt,
      double[] thresholds,
      double[] level,
      double[] pace,
      double[] measuredAt,
      double[] measured) {}
}
