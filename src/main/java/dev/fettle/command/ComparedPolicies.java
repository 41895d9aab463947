package dev.fettle.command;

import dev.fettle.result.figures.PolicyResult;
import java.util.List;

/**
 * The policies that {@code compare} shows for one stored result.
 *
 * @param headline the policies that are listed and compared, with the most important one first
 * @param background further policies that are only drawn, such as the points of a sweep
 * @param paretoFront whether the background is a Pareto front, whose points are joined by a line
 */
public record ComparedPolicies(
    List<PolicyResult> headline, List<PolicyResult> background, boolean paretoFront) {
  /** These policies, with no background. */
  public static ComparedPolicies of(List<PolicyResult> headline) {
    return new ComparedPolicies(headline, List.of(), false);
  }
}
