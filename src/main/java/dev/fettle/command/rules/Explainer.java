package dev.fettle.command.rules;

import dev.fettle.base.Numbers;
import dev.fettle.failure.rules.StateChoice;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Premise;
import dev.fettle.fuzzy.Rule;
import dev.fettle.fuzzy.Variable;
import dev.fettle.fuzzy.inference.Inference;
import dev.fettle.result.rules.Explanation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts into words what a block has just concluded, and why. */
public final class Explainer {
  private Explainer() {}

  /**
   * Explains the result that {@code inference} last worked out for a block. {@code origin} says
   * where each input comes from.
   */
  public static Explanation.Step step(
      String title,
      FunctionBlock block,
      Inference inference,
      IntFunction<String> origin,
      List<String> verdict) {
    List<Explanation.Reading> inputs =
        IntStream.range(0, block.inputs().size())
            .mapToObj(
                i ->
                    new Explanation.Reading(
                        block.inputs().get(i).name(),
                        origin.apply(i),
                        inference.input(i),
                        degrees(block.inputs().get(i), t -> inference.membership(i, t))))
            .toList();
    List<Explanation.Reading> outputs =
        IntStream.range(0, block.outputs().size())
            .mapToObj(
                o ->
                    new Explanation.Reading(
                        block.outputs().get(o).name(),
                        "",
                        inference.value(o),
                        degrees(block.outputs().get(o).variable(), t -> inference.degree(o, t))))
            .toList();
    double[] supports = inference.supports();
    List<Explanation.Fired> fired = new ArrayList<>();
    for (int r = 0; r < supports.length; r++) {
      Rule rule = block.rules().get(r);
      if (supports[r] > 0) {
        fired.add(
            new Explanation.Fired(
                rule.label(),
                rule.at().line(),
                block.text(rule),
                supports[r],
                weakest(block, rule, inference)));
      }
    }
    fired.sort(Comparator.comparingDouble(rule -> -rule.support()));
    List<String> sentences =
        Stream.concat(
                IntStream.range(0, outputs.size())
                    .mapToObj(o -> sentence(block, o, outputs.get(o), supports)),
                verdict.stream())
            .toList();
    return new Explanation.Step(
        title, inputs, fired, supports.length - fired.size(), outputs, sentences);
  }

  static Map<String, Double> degrees(Variable variable, IntToDoubleFunction degree) {
    Map<String, Double> degrees = new LinkedHashMap<>();
    for (int t = 0; t < variable.terms().size(); t++) {
      degrees.put(variable.terms().get(t).name(), degree.applyAsDouble(t));
    }
    return degrees;
  }

  /**
   * Returns the least true clause of a rule that only uses AND, or an empty text if no single
   * clause is the least true.
   */
  private static String weakest(FunctionBlock block, Rule rule, Inference inference) {
    List<Premise> parts = rule.premise().conjuncts();
    if (parts.size() < 2
        || !parts.stream()
            .allMatch(
                part -> part instanceof Premise.Is is && is.variable() < block.inputs().size())) {
      return "";
    }
    ToDoubleFunction<Premise.Is> degree = is -> inference.membership(is.variable(), is.term());
    return rule.premise()
        .clauses()
        .min(Comparator.comparingDouble(degree))
        .filter(is -> degree.applyAsDouble(is) < 1)
        .map(block::text)
        .orElse("");
  }

  private static String sentence(
      FunctionBlock block, int output, Explanation.Reading reading, double[] supports) {
    double top =
        reading.degrees().values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
    if (top == 0) {
      return "No rule concludes "
          + reading.name()
          + ", so it "
          + (Double.isNaN(reading.value())
              ? "has no value."
              : "takes its default, " + Numbers.rounded(reading.value(), 6) + ".");
    }
    List<String> terms = List.copyOf(reading.degrees().keySet());
    List<String> strongest =
        terms.stream()
            .filter(term -> reading.degrees().getOrDefault(term, 0.0) >= top - StateChoice.TIE)
            .toList();
    Rule.Conclusion first = new Rule.Conclusion(output, terms.indexOf(strongest.get(0)));
    int main =
        IntStream.range(0, supports.length)
            .filter(r -> block.rules().get(r).conclusions().contains(first))
            .boxed()
            .max(Comparator.comparingDouble(r -> supports[r]))
            .orElseThrow();
    return reading.name()
        + " is "
        + (strongest.size() > 1
            ? "equally " + String.join(" and ", strongest)
            : "mostly "
                + strongest.get(0)
                + ", above all by rule "
                + block.rules().get(main).label())
        + ".";
  }
}
