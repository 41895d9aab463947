package dev.fettle.result.rules;

import dev.fettle.result.CommandResult;
import java.util.List;
import java.util.Map;

/** A block's answers at some points. */
public record RuleAnswers(List<Row> rows) implements CommandResult {
  /** One point. An input is a number or a term's name, and an output with no value is NaN. */
  public record Row(
      Map<String, Object> inputs,
      Map<String, Double> outputs,
      Map<String, Map<String, Double>> degrees) {}
}
