package dev.fettle.result;

import java.util.List;
import java.util.Map;

/** A block's answers at some points. */
public record Answers(List<Row> rows) implements Body {
  /** One point. An input is a number or a term's name, and an output with no value is NaN. */
  public record Row(
      Map<String, Object> inputs,
      Map<String, Double> outputs,
      Map<String, Map<String, Double>> degrees) {}
}
