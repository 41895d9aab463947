package dev.fettle.fuzzy.fcl;

import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Operator;
import dev.fettle.fuzzy.Premise;
import dev.fettle.fuzzy.Rule;
import dev.fettle.fuzzy.Term;
import dev.fettle.fuzzy.Variable;
import dev.fettle.fuzzy.fcl.BlockDraft.Section;
import dev.fettle.fuzzy.fcl.StatementReader.Statement;
import dev.fettle.fuzzy.grammar.FclLexer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.Token;

/** Warns where jFuzzyLogic loads a block's rules but can give other answers than they state. */
final class JFuzzyLogicDifferences {
  private final FunctionBlock block;
  private final List<Section> sections;
  private final Findings findings;

  JFuzzyLogicDifferences(FunctionBlock block, BlockDraft draft, Findings findings) {
    this.block = block;
    this.sections = draft.sections(FclLexer.RULEBLOCK);
    this.findings = findings;
  }

  /**
   * Reports all differences. {@code looseOrs} has the rules in which AND follows OR without
   * parentheses.
   */
  void report(Map<Rule, Token> looseOrs) {
    looseOrs.forEach(
        (rule, or) ->
            findings.differs(
                or,
                "AND binds before OR, but jFuzzyLogic reads them from left to right. Add"
                    + " parentheses so that both agree: IF "
                    + block.text(rule.premise())));
    for (int g = 0; g < sections.size(); g++) {
      Rule.Group group = block.groups().get(g);
      List<Rule> rules = block.rules().stream().filter(rule -> rule.group().equals(group)).toList();
      operatorPair(sections.get(g), group, rules);
      normalisedSum(sections.get(g), group, rules);
      if (!rules.isEmpty()
          && block.groups().stream()
              .skip(g + 1L)
              .anyMatch(later -> later.name().equals(group.name()))) {
        differs(
            group.at(),
            "a later rule block has the same name, so jFuzzyLogic drops this one. Rename it so that"
                + " both agree.");
      }
    }
    for (int output = 0; output < block.outputs().size(); output++) {
      mixedAccumulation(output);
      outputInCondition(output);
    }
    accentedNames();
  }

  private void operatorPair(Section section, Rule.Group group, List<Rule> rules) {
    List<Statement> ands = section.validStatements(FclLexer.AND);
    List<Statement> ors = section.validStatements(FclLexer.OR);
    if (ands.isEmpty() || ors.isEmpty() || group.and().partner() == group.or()) {
      return;
    }
    boolean orIsLater = ors.get(0).first().getStartIndex() > ands.get(0).first().getStartIndex();
    if (rules.stream().anyMatch(rule -> joins(rule.premise(), orIsLater))) {
      String lost = orIsLater ? "AND" : "OR";
      Operator used = (orIsLater ? group.or() : group.and()).partner();
      findings.differs(
          (orIsLater ? ors : ands).get(0).first(),
          "in jFuzzyLogic this line also resets "
              + lost
              + " to "
              + used
              + ". Use a matching pair, such as AND : "
              + group.and()
              + "; OR : "
              + group.and().partner()
              + "; so that both agree.");
    }
  }

  private static boolean joins(Premise premise, boolean all) {
    if (premise instanceof Premise.Joined joined) {
      return joined.all() == all || joined.parts().stream().anyMatch(part -> joins(part, all));
    }
    return premise instanceof Premise.Hedged hedged && joins(hedged.operand(), all);
  }

  /** jFuzzyLogic treats NSUM as BSUM. The two differ only where supports add up to more than 1. */
  private void normalisedSum(Section section, Rule.Group group, List<Rule> rules) {
    if (group.accumulation() != Operator.NSUM) {
      return;
    }
    for (int output = 0; output < block.outputs().size(); output++) {
      if (canPassOne(output, rules)) {
        findings.differs(
            section.validStatements(FclLexer.ACCU).get(0).first(),
            "NSUM divides the whole set by its peak, but jFuzzyLogic cuts it off at 1. Write ACCU :"
                + " SUM; (the same output value) or BSUM so that both agree.");
      }
    }
  }

  private boolean canPassOne(int output, List<Rule> rules) {
    Variable variable = block.outputs().get(output).variable();
    boolean apart =
        variable.isDiscrete()
            && variable.terms().stream().allMatch(Term::isFixed)
            && variable.terms().stream().map(term -> term.fixedParameters()[0]).distinct().count()
                == variable.terms().size();
    double[] weights = new double[variable.terms().size() + 1];
    for (Rule rule : rules) {
      rule.conclusions().stream()
          .filter(c -> c.output() == output)
          .forEach(c -> weights[apart ? c.term() : 0] += rule.weight());
    }
    return Arrays.stream(weights).anyMatch(total -> total > 1);
  }

  private void mixedAccumulation(int output) {
    List<Rule.Group> feeding =
        block.rules().stream()
            .filter(rule -> rule.conclusions().stream().anyMatch(c -> c.output() == output))
            .map(Rule::group)
            .distinct()
            .toList();
    if (block.outputs().get(output).accumulation() == null) {
      feeding.stream()
          .filter(group -> group.accumulation() != feeding.get(0).accumulation())
          .findFirst()
          .ifPresent(
              group ->
                  differs(
                      group.at(),
                      "rule blocks with different ACCU feed "
                          + Spelling.quote(block.outputs().get(output).name())
                          + ". They run in the file's order here, and in an order of its own in"
                          + " jFuzzyLogic. Give them the same ACCU so that both agree."));
    }
  }

  private void outputInCondition(int output) {
    int variable = block.inputs().size() + output;
    block.rules().stream()
        .filter(rule -> rule.premise().clauses().anyMatch(is -> is.variable() == variable))
        .findFirst()
        .ifPresent(
            rule ->
                differs(
                    rule.at(),
                    "this rule reads what other rules conclude for "
                        + Spelling.quote(block.variable(variable).name())
                        + ", where jFuzzyLogic reads its DEFAULT. Move the rule to a function block"
                        + " of its own, with that variable as an input, so that both agree."));
  }

  /**
   * jFuzzyLogic drops accented letters from names. That matters only if two names then become
   * equal.
   */
  private void accentedNames() {
    List<Variable> variables =
        IntStream.range(0, block.inputs().size() + block.outputs().size())
            .mapToObj(block::variable)
            .toList();
    Set<String> seen = new HashSet<>();
    for (Variable variable : variables) {
      collision(seen, variable.name(), variable.at());
      Set<String> terms = new HashSet<>();
      variable.terms().forEach(term -> collision(terms, term.name(), term.at()));
    }
  }

  private void collision(Set<String> seen, String name, Location at) {
    if (!seen.add(name.replaceAll("\\P{ASCII}", ""))) {
      differs(
          at,
          "jFuzzyLogic drops accented letters, and then cannot tell "
              + Spelling.quote(name)
              + " from an earlier name. Write it in plain letters so that both agree.");
    }
  }

  private void differs(Location at, String message) {
    findings.add(Problem.warning("jfuzzylogic_differs", at, message));
  }
}
