package dev.fettle.result.rules;

import dev.fettle.result.CommandResult;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A function block, ready to be drawn.
 *
 * @param surfaces each output over one or two inputs
 * @param held the values of the other inputs
 */
public record RulePlot(
    String block,
    List<Terms> variables,
    List<String> headers,
    List<List<String>> rules,
    List<Surface> surfaces,
    Map<String, Object> held)
    implements CommandResult {
  /** A variable's terms, each as points of a line. */
  public record Terms(String name, boolean output, double low, double high, List<Outline> terms) {}

  /** One term. */
  public record Outline(String name, double[] x, double[] degree) {}

  /**
   * An output's values, row by row with {@code x} changing fastest. Without {@code up}, one row.
   */
  public record Surface(
      String output, String across, double[] x, @Nullable String up, double[] y, double[] values) {}
}
