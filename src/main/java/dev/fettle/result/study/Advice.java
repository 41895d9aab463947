package dev.fettle.result.study;

import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.PolicyResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far a recommendation can be trusted.
 *
 * @param runToFailure the plant with no planned work; null if one of the study's policies is that
 * @param changes what differs from today's policy; empty if that is kept
 * @param readings empty if the study has no rules, or if the search allowed for their doubt
 * @param checks the cases that were tried though the search did not allow for them
 * @param cautions what to know before relying on it, which the result's warnings repeat
 */
public record Advice(
    @Nullable PolicyResult runToFailure,
    List<Room> room,
    List<AsGood> asGood,
    List<Change> changes,
    List<Reading> readings,
    List<Check> checks,
    List<Caution> cautions) {
  /**
   * The planner's room to move: from {@code low} to {@code high}, every value is as good as the
   * recommended one.
   *
   * @param linedUp whether it is a period that is dear to move only because its jobs then no longer
   *     fall due with the others
   * @param profile the values tried, with the change in total cost as a share of it or, if the
   *     search allows for several cases, the change in the largest regret
   */
  public record Room(
      String path,
      String unit,
      double value,
      double low,
      double high,
      boolean cliff,
      boolean linedUp,
      boolean edge,
      boolean noEffect,
      List<Probe> profile) {}

  /**
   * All the searched values of a decision that are as good as the recommended one.
   *
   * @param value the recommended value: a number, or a word such as {@code never}
   * @param ranges the numbers, which need not be neighbours
   * @param words the values that are no numbers
   * @param noEffect whether all values mean the same, as a period does for a job that is not done
   */
  public record AsGood(
      String path,
      String unit,
      Object value,
      List<Span> ranges,
      List<String> words,
      boolean noEffect) {}

  /** The searched numbers from {@code low} to {@code high}. */
  public record Span(double low, double high) {}

  /** One changed decision, with its part of the saving in the study as written. */
  public record Change(
      String path, String unit, Object today, Object recommended, Estimated saving) {}

  /**
   * The recommended policy beside today's, in a case that the search did not allow for.
   *
   * @param meaning says when the case is true, in words that can follow "if"
   * @param change the share of today's cost there that it costs more; negative for a saving
   * @param clear whether that differs from 0 beyond the simulation's error
   * @param line what to add to the study to allow for the case
   */
  public record Check(String name, String meaning, double change, boolean clear, String line) {}

  /** One value of a decision, with all others as recommended. */
  public record Probe(double value, double change, double standardError) {}

  /**
   * The recommended policy under another reading of the rules, and its difference from the policy
   * searched from.
   */
  public record Reading(String reading, PolicyResult policy, Difference gain) {}

  /**
   * Its kind is {@code cliff}, {@code edge}, {@code mission_end}, {@code long_run}, {@code
   * reading}, {@code slip}, {@code unpriced_downtime}, {@code no_gain} or {@code undecided_limit}.
   */
  public record Caution(String kind, String message) {}
}
