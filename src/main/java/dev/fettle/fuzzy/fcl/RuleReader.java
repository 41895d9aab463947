package dev.fettle.fuzzy.fcl;

import dev.fettle.base.Spelling;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Hedge;
import dev.fettle.fuzzy.Operator;
import dev.fettle.fuzzy.Premise;
import dev.fettle.fuzzy.Rule;
import dev.fettle.fuzzy.Term;
import dev.fettle.fuzzy.fcl.BlockDraft.Section;
import dev.fettle.fuzzy.fcl.StatementReader.Statement;
import dev.fettle.fuzzy.grammar.FclLexer;
import dev.fettle.fuzzy.grammar.FclParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Reads a block's rules, and resolves their names against its variables. */
final class RuleReader {
  private static final Premise UNREADABLE = new Premise.Is(0, 0);

  private final FunctionBlock block;
  private final BlockDraft draft;
  private final Findings findings;
  private final SettingReader settings;
  private final List<String> names = new ArrayList<>();
  private final List<List<String>> termNames = new ArrayList<>();

  /**
   * Whether a syntax error has hidden the name of a section. Unknown variables are then not
   * reported, because they probably follow from that error.
   */
  private final boolean namesLost;

  /** The first OR in the present rule that an AND follows without parentheses. */
  private @Nullable Token looseOr;

  RuleReader(FunctionBlock variables, BlockDraft draft, Findings findings) {
    this.block = variables;
    this.draft = draft;
    this.findings = findings;
    settings = new SettingReader(findings);
    names.addAll(variables.inputNames());
    names.addAll(variables.outputNames());
    for (int v = 0; v < names.size(); v++) {
      termNames.add(variables.conditionTerms(v).stream().map(Term::name).toList());
    }
    namesLost =
        draft.sections().stream()
            .anyMatch(
                s ->
                    (s.kind == FclLexer.FUZZIFY || s.kind == FclLexer.DEFUZZIFY)
                        && s.name.isEmpty());
  }

  FunctionBlock withRules() {
    List<Rule> rules = new ArrayList<>();
    List<Rule.Group> groups = new ArrayList<>();
    Map<Rule, Token> looseOrs = new LinkedHashMap<>();
    for (Section section : draft.sections(FclLexer.RULEBLOCK)) {
      Rule.Group group = group(section);
      groups.add(group);
      for (Statement statement : section.validStatements(FclLexer.RULE)) {
        looseOr = null;
        Rule rule = rule(statement, group);
        rules.add(rule);
        if (looseOr != null) {
          looseOrs.put(rule, looseOr);
        }
      }
    }
    FunctionBlock whole =
        new FunctionBlock(
            block.name(),
            block.inputs(),
            block.outputs(),
            List.copyOf(rules),
            List.copyOf(groups),
            block.fuzzylite(),
            block.at());
    if (!findings.hasErrors() && !block.fuzzylite()) {
      new JFuzzyLogicDifferences(whole, draft, findings).report(looseOrs);
    }
    return whole;
  }

  private Rule.Group group(Section section) {
    Operator and = settings.choice(section, FclLexer.AND, Operator.CONJUNCTIONS);
    Operator or = settings.choice(section, FclLexer.OR, Operator.DISJUNCTIONS);
    Operator activation = settings.choice(section, FclLexer.ACT, Operator.CONJUNCTIONS);
    Operator accumulation = settings.choice(section, FclLexer.ACCU, Operator.ACCUMULATIONS);
    if (and == null) {
      and = or == null ? Operator.MIN : or.partner();
    }
    return new Rule.Group(
        section.name,
        and,
        or == null ? and.partner() : or,
        activation == null ? Operator.MIN : activation,
        accumulation == null ? Operator.SUM : accumulation,
        findings.at(section.start),
        section.end);
  }

  private Rule rule(Statement statement, Rule.Group group) {
    FclParser.FuzzyRuleContext tree = Objects.requireNonNull(statement.tree()).fuzzyRule();
    double weight = tree.weight == null ? 1 : settings.number(tree.weight);
    if (weight < 0) {
      findings.error(
          "invalid",
          tree.weight.start,
          "a rule's weight cannot be negative. Use a number from 0 to 1.");
    }
    List<Rule.Conclusion> conclusions = new ArrayList<>();
    Premise premise = disjunction(tree.disjunction());
    conclude(tree.conclusions(), conclusions);
    Token last = statement.tokens().get(statement.tokens().size() - 1);
    return new Rule(
        tree.label().getText(),
        group,
        premise,
        List.copyOf(conclusions),
        weight,
        findings.at(tree.start),
        new Rule.Span(tree.start.getStartIndex(), last.getStopIndex() + 1));
  }

  private Premise disjunction(FclParser.DisjunctionContext tree) {
    List<Premise> parts = new ArrayList<>();
    for (FclParser.ConjunctionContext part : tree.conjunction()) {
      if (!parts.isEmpty() && part.AND(0) != null && looseOr == null) {
        looseOr = tree.OR(parts.size() - 1).getSymbol();
      }
      parts.add(joined(true, part.negation().stream().map(this::negation).toList()));
    }
    return joined(false, List.copyOf(parts));
  }

  private static Premise joined(boolean all, List<Premise> parts) {
    return parts.size() == 1 ? parts.get(0) : new Premise.Joined(all, parts);
  }

  private Premise negation(FclParser.NegationContext tree) {
    Premise premise =
        tree.clause() != null ? clause(tree.clause()) : disjunction(tree.disjunction());
    return tree.NOT().size() % 2 == 0 ? premise : new Premise.Hedged(Hedge.NOT, premise);
  }

  private Premise clause(FclParser.ClauseContext tree) {
    int variable = find(names, tree.variable.start, "variable");
    int term = variable < 0 ? -1 : term(termNames.get(variable), tree);
    if (term < 0) {
      return UNREADABLE;
    }
    Premise premise = new Premise.Is(variable, term);
    for (int i = tree.getChildCount() - 2; i >= 2; i--) {
      Token word =
          tree.getChild(i) instanceof TerminalNode not
              ? not.getSymbol()
              : ((ParserRuleContext) tree.getChild(i)).start;
      Hedge hedge =
          Arrays.stream(Hedge.values())
              .filter(h -> h.name().equalsIgnoreCase(word.getText()))
              .findFirst()
              .orElse(null);
      if (hedge == null) {
        findings.error(
            "unknown_name",
            word,
            "only NOT, very, somewhat and extremely may stand before a term, and "
                + Spelling.quote(word.getText())
                + " is none of them. A term's name is one word.");
        return UNREADABLE;
      }
      if (hedge != Hedge.NOT && !block.fuzzylite()) {
        findings.unportable(word, "hedges", "define a term for each");
      }
      premise = new Premise.Hedged(hedge, premise);
    }
    return premise;
  }

  private void conclude(FclParser.ConclusionsContext tree, List<Rule.Conclusion> conclusions) {
    tree.separators.stream()
        .filter(s -> s.getType() == FclLexer.AND && !block.fuzzylite())
        .forEach(
            and ->
                findings.differs(
                    and,
                    "jFuzzyLogic does not join conclusions by AND. Write a comma so that both"
                        + " agree."));
    for (FclParser.ConclusionContext part : tree.conclusion()) {
      FclParser.ClauseContext clause = part.clause();
      if (clause == null) {
        conclude(part.conclusions(), conclusions);
      } else if (clause.getChildCount() > 3) {
        findings.error(
            "syntax",
            clause.name(0).start,
            "a conclusion names one term, without NOT or other words. Write "
                + clause.variable.getText()
                + " IS and the term that you mean.");
      } else if (block.inputNames().contains(clause.variable.getText())) {
        if (!namesLost) {
          findings.error(
              "unknown_name",
              clause.start,
              Spelling.quote(clause.variable.getText())
                  + " is an input, and rules conclude outputs. Give it a DEFUZZIFY section, or name"
                  + " an output.");
        }
      } else {
        int output = find(block.outputNames(), clause.start, "output");
        int term =
            output < 0 ? -1 : term(block.outputs().get(output).variable().termNames(), clause);
        conclusions.add(new Rule.Conclusion(output, term));
      }
    }
  }

  private int find(List<String> known, Token name, String what) {
    int index = known.indexOf(name.getText());
    if (index < 0 && !namesLost) {
      findings.error("unknown_name", name, Spelling.unknown(what, name.getText(), known));
    }
    return index;
  }

  private int term(List<String> known, FclParser.ClauseContext clause) {
    String name = clause.value.getText();
    int index = known.indexOf(name);
    if (index < 0 && !(namesLost && known.isEmpty())) {
      String hint =
          known.isEmpty()
              ? "Define its terms in a FUZZIFY or DEFUZZIFY section."
              : Spelling.hint(name, known);
      findings.error(
          "unknown_name",
          clause.value.start,
          Spelling.quote(clause.variable.getText())
              + " has no term "
              + Spelling.quote(name)
              + ". "
              + hint);
    }
    return index;
  }
}
