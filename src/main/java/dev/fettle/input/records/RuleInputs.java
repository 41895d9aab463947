package dev.fettle.input.records;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Variable;
import dev.fettle.fuzzy.inference.Inference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the values that a user gives to a block's inputs as words, and runs the rules there. */
public final class RuleInputs {
  private final FunctionBlock block;

  public RuleInputs(FunctionBlock block) {
    this.block = block;
  }

  /** Whether a rule or a term reads this input. */
  public boolean isNeeded(int input) {
    return block.shapesRead(input)
        || block.rules().stream()
            .anyMatch(rule -> rule.premise().clauses().anyMatch(is -> is.variable() == input));
  }

  /** The input of this name; an exact match wins over one in another letter case. */
  public int input(String name, Location at) {
    List<String> names = block.inputNames();
    List<String> alike =
        names.contains(name)
            ? List.of(name)
            : names.stream().filter(name::equalsIgnoreCase).toList();
    if (alike.size() != 1) {
      throw new InputException(at, Spelling.unknown("input", name, names));
    }
    return names.indexOf(alike.get(0));
  }

  /** {@code name=value} words, by input name. A value is a number, or the name of a term. */
  public Map<String, Object> words(List<String> words) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (String word : words) {
      Location at = Location.of(word);
      int equals = word.indexOf('=');
      if (equals < 1) {
        throw new InputException(
            at,
            "write name=value, as in "
                + block.inputNames().stream().findFirst().orElse("age")
                + "=3.");
      }
      int index = input(word.substring(0, equals).strip(), at);
      Variable input = block.inputs().get(index);
      String text = word.substring(equals + 1).strip();
      boolean term = input.termIndex(text) >= 0 && !block.shapesRead(index);
      if (!term && Double.isNaN(Units.number(text))) {
        throw new InputException(
            at,
            Spelling.quote(text)
                + " is neither a number nor a term of "
                + Spelling.quote(input.name())
                + ". "
                + Spelling.hint(text, input.termNames()));
      }
      if (values.put(
              input.name(),
              term ? input.termNames().get(input.termIndex(text)) : (Object) Units.number(text))
          != null) {
        throw new InputException(at, Spelling.quote(input.name()) + " is given twice. Keep one.");
      }
    }
    return values;
  }

  /** Reads {@code name=value} words, which must give every input that is needed. */
  public Map<String, Object> point(List<String> words, Location at) {
    Map<String, Object> values = words(words);
    List<String> missing =
        IntStream.range(0, block.inputs().size())
            .filter(this::isNeeded)
            .mapToObj(block.inputNames()::get)
            .filter(name -> !values.containsKey(name))
            .toList();
    if (!missing.isEmpty()) {
      throw new InputException(
          at,
          "the rules need a value for "
              + String.join(", ", missing)
              + ". Add "
              + missing.stream().map(name -> name + "=...").collect(Collectors.joining(" "))
              + ".");
    }
    return values;
  }

  /** Runs the rules at a point. */
  public void fire(Inference inference, Map<String, Object> point) {
    for (int i = 0; i < block.inputs().size(); i++) {
      Variable input = block.inputs().get(i);
      Object value = point.get(input.name());
      inference.set(i, value instanceof Double number ? number : Double.NaN);
      for (int t = 0; value instanceof String term && t < input.terms().size(); t++) {
        inference.setDegree(i, t, input.terms().get(t).name().equals(term) ? 1 : 0);
      }
    }
    inference.fire();
  }
}
