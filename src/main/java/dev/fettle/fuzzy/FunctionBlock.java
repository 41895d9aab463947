package dev.fettle.fuzzy;

import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A FUNCTION_BLOCK in which every name has been resolved. {@link RuleBase} compiles it.
 *
 * @param rules the rules, in the order of the file
 * @param fuzzylite whether fuzzylite exported the block; if so, it is evaluated as fuzzylite would
 */
public record FunctionBlock(
    String name,
    List<Variable> inputs,
    List<Output> outputs,
    List<Rule> rules,
    List<Rule.Group> groups,
    boolean fuzzylite,
    Location at) {
  public List<String> inputNames() {
    return inputs.stream().map(Variable::name).toList();
  }

  public List<String> outputNames() {
    return outputs.stream().map(Output::name).toList();
  }

  /** This block with other terms, of the same names, for one input. */
  public FunctionBlock withInput(int index, Variable input) {
    return new FunctionBlock(
        name,
        IntStream.range(0, inputs.size())
            .mapToObj(i -> i == index ? input : inputs.get(i))
            .toList(),
        outputs,
        rules,
        groups,
        fuzzylite,
        at);
  }

  /** This block with other terms, of the same names, for one output. */
  public FunctionBlock withOutput(int index, Variable terms) {
    List<Output> changed = new ArrayList<>(outputs);
    Output own = outputs.get(index);
    changed.set(
        index,
        new Output(terms, own.method(), own.accumulation(), own.fallback(), own.readTerms()));
    return new FunctionBlock(name, inputs, List.copyOf(changed), rules, groups, fuzzylite, at);
  }

  public FunctionBlock withRules(List<Rule> others) {
    return new FunctionBlock(name, inputs, outputs, others, groups, fuzzylite, at);
  }

  /** The variable with the index that a {@link Premise.Is} uses. */
  public Variable variable(int index) {
    return index < inputs.size()
        ? inputs.get(index)
        : outputs.get(index - inputs.size()).variable();
  }

  /** The terms that conditions may name for the variable with this index. */
  public List<Term> conditionTerms(int index) {
    return index < inputs.size()
        ? inputs.get(index).terms()
        : outputs.get(index - inputs.size()).conditionTerms();
  }

  /** Returns the operator that accumulates this rule's support into an output. */
  public Operator accumulation(Rule rule, int output) {
    Operator own = outputs.get(output).accumulation();
    return own != null ? own : rule.group().accumulation();
  }

  /** Whether some term's shape depends on the value of this input. */
  public boolean shapesRead(int input) {
    return IntStream.range(0, inputs.size() + outputs.size())
        .boxed()
        .flatMap(v -> Stream.concat(variable(v).terms().stream(), conditionTerms(v).stream()))
        .flatMap(term -> term.parameters().stream())
        .flatMapToInt(Expression::inputs)
        .anyMatch(index -> index == input);
  }

  /**
   * Writes a rule as FCL, from IF to its weight. It adds parentheses wherever FCL tools could
   * disagree about precedence.
   */
  public String text(Rule rule) {
    String conclusions =
        rule.conclusions().stream().map(this::text).collect(Collectors.joining(", "));
    return "IF "
        + text(rule.premise())
        + " THEN "
        + conclusions
        + (rule.weight() == 1 ? "" : " WITH " + Numbers.exact(rule.weight()));
  }

  public String text(Rule.Conclusion conclusion) {
    Variable output = outputs.get(conclusion.output()).variable();
    return output.name() + " IS " + output.terms().get(conclusion.term()).name();
  }

  public String text(Premise premise) {
    if (premise instanceof Premise.Joined joined) {
      return joined.parts().stream()
          .map(part -> part instanceof Premise.Joined ? "(" + text(part) + ")" : text(part))
          .collect(Collectors.joining(joined.all() ? " AND " : " OR "));
    }
    StringBuilder hedges = new StringBuilder();
    Premise inner = premise;
    while (inner instanceof Premise.Hedged hedged) {
      hedges
          .append(
              hedged.hedge() == Hedge.NOT ? "NOT" : hedged.hedge().name().toLowerCase(Locale.ROOT))
          .append(' ');
      inner = hedged.operand();
    }
    return inner instanceof Premise.Is is
        ? variable(is.variable()).name()
            + " IS "
            + hedges
            + conditionTerms(is.variable()).get(is.term()).name()
        : hedges + "(" + text(inner) + ")";
  }
}
