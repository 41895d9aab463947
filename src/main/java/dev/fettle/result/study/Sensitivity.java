package dev.fettle.result.study;

import dev.fettle.result.CommandResult;
import dev.fettle.result.figures.Difference;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PolicyResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one policy's figures move with each input.
 *
 * @param policies the policy looked at, with every input as the study has it
 * @param alternatives the policies that might take its place
 * @param sensitivities the largest swing in total cost first
 */
public record Sensitivity(
    List<PolicyResult> policies, List<PolicyResult> alternatives, List<Swing> sensitivities)
    implements CommandResult {
  /** One input, at its low and its high value. {@code where} is its place in a file. */
  public record Swing(
      String input, String kind, String unit, String where, double nominal, Side low, Side high) {
    /** The width of its bar: the span of a figure's changes, and of no change. */
    public double span(Figure figure) {
      double a = low.change().gap(figure).mean();
      double b = high.change().gap(figure).mean();
      return Math.max(0, Math.max(a, b)) - Math.min(0, Math.min(a, b));
    }
  }

  /**
   * The outcome at one value.
   *
   * @param better the alternative that is then clearly the better policy, less the policy looked
   *     at; null if none is
   */
  public record Side(
      double value,
      Estimated totalCost,
      Estimated unavailability,
      Difference change,
      @Nullable Difference better) {}
}
