package dev.fettle.result.study;

import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.PolicyResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far a recommendation can be trusted.
 *
 * @param runToFailure the plant with no planned work; null if one of the study's policies is that
 * @param readings empty if the study has no rules
 * @param cautions what to know before relying on it, which the result's warnings repeat
 */
public record Advice(
    @Nullable PolicyResult runToFailure,
    List<Room> room,
    List<Reading> readings,
    List<Caution> cautions) {
  /**
   * The planner's room to move: from {@code low} to {@code high}, total cost stays within 1%.
   *
   * @param profile the values tried, with the change in total cost as a share of it
   */
  public record Room(
      String path,
      String unit,
      double value,
      double low,
      double high,
      boolean cliff,
      boolean edge,
      boolean noEffect,
      List<Probe> profile) {}

  /** One value of a decision, with all others as recommended. */
  public record Probe(double value, double change, double standardError) {}

  /**
   * The recommended policy under another reading of the rules, and its difference from the policy
   * searched from.
   */
  public record Reading(String reading, PolicyResult policy, Difference gain) {}

  /**
   * Its kind is {@code cliff}, {@code edge}, {@code mission_end}, {@code reading}, {@code no_gain}
   * or {@code undecided_limit}.
   */
  public record Caution(String kind, String message) {}
}
