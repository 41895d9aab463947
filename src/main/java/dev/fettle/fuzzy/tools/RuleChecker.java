package dev.fettle.fuzzy.tools;

import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Operator;
import dev.fettle.fuzzy.Rule;
import dev.fettle.fuzzy.Variable;
import dev.fettle.fuzzy.tools.PremiseAlternatives.Literal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks for likely mistakes in a function block that has no syntax errors. */
public final class RuleChecker {
  /**
   * One alternative of a premise, for one output. The clauses are kept as text because sets of
   * small records have many hash collisions.
   */
  private record Situation(int output, String clauses) {}

  private record Verdict(Rule rule, int term) {}

  private final FunctionBlock block;
  private final List<TermSamples> samples;
  private final List<Problem> findings = new ArrayList<>();
  private final Map<Situation, List<Verdict>> verdicts = new HashMap<>();
  private final Map<List<Literal>, Boolean> possible = new HashMap<>();

  private RuleChecker(FunctionBlock block) {
    this.block = block;
    samples =
        IntStream.range(0, block.inputs().size() + block.outputs().size())
            .mapToObj(v -> new TermSamples(block, v))
            .toList();
  }

  /**
   * Returns warnings about gaps, about rules that conflict, repeat or can never fire, about weights
   * above 1, and about variables and terms that are unused or have no area.
   */
  public static List<Problem> check(FunctionBlock block) {
    RuleChecker checker = new RuleChecker(block);
    checker.findings.addAll(doubtfulNumbers(block));
    block.rules().forEach(checker::rule);
    checker.variables();
    for (int output = 0; output < block.outputs().size(); output++) {
      checker.findings.addAll(Coverage.check(block, checker.samples, output));
    }
    return checker.findings;
  }

  /** The part of the check that is quick enough for every run: weights and terms without area. */
  public static List<Problem> doubtfulNumbers(FunctionBlock block) {
    return Stream.concat(
            block.rules().stream().filter(rule -> rule.weight() > 1).map(RuleChecker::heavy),
            block.outputs().stream().flatMap(output -> EmptyTerms.check(output).stream()))
        .toList();
  }

  private void warn(String kind, Location at, String message) {
    findings.add(Problem.warning(kind, at, message));
  }

  private void rule(Rule rule) {
    List<Set<Literal>> cases = PremiseAlternatives.of(rule.premise());
    if (rule.weight() == 0) {
      warn(
          "never_fires",
          rule.at(),
          "rule "
              + rule.label()
              + " has a weight of 0, so it does nothing. Give it a weight, or remove it.");
    } else if (!cases.isEmpty() && cases.stream().allMatch(each -> impossible(each).isPresent())) {
      List<Literal> clash = impossible(cases.get(0)).orElseThrow();
      warn(
          "never_fires",
          rule.at(),
          "rule "
              + rule.label()
              + " can never fire: no value of "
              + Spelling.quote(block.variable(clash.get(0).variable()).name())
              + " is "
              + clash.stream()
                  .map(
                      l ->
                          (l.denied() ? "NOT " : "")
                              + block.conditionTerms(l.variable()).get(l.term()).name())
                  .collect(Collectors.joining(" and "))
              + (clash.size() > 1
                  ? " at once. Was OR meant?"
                  : ". Check the term's shape and the RANGE."));
    } else {
      rule.conclusions().forEach(conclusion -> compare(rule, cases, conclusion));
    }
  }

  private static Problem heavy(Rule rule) {
    String weight = Numbers.exact(rule.weight());
    return Problem.warning(
        "weight",
        rule.at(),
        "rule "
            + rule.label()
            + " has a weight of "
            + weight
            + ", but a weight is a share from 0 to 1. "
            + (rule.weight() >= 5 && rule.weight() <= 100
                ? "If " + weight + "% is meant, write " + Numbers.rounded(rule.weight() / 100, 10)
                : "To make this rule count for more, give it 1 and lower the weights of the others")
            + ".");
  }

  /** Returns clauses about one input that no value can satisfy together, if there are any. */
  private Optional<List<Literal>> impossible(Set<Literal> clauses) {
    Map<Integer, List<Literal>> byVariable = new TreeMap<>();
    clauses.stream()
        .sorted(Comparator.comparingInt(Literal::term))
        .filter(l -> l.variable() < block.inputs().size())
        .forEach(l -> byVariable.computeIfAbsent(l.variable(), v -> new ArrayList<>()).add(l));
    return byVariable.values().stream()
        .filter(own -> !possible.computeIfAbsent(own, this::canHold))
        .findFirst();
  }

  private boolean canHold(List<Literal> clauses) {
    TermSamples sampled = samples.get(clauses.get(0).variable());
    return sampled.somewhere(
        x ->
            clauses.stream()
                .allMatch(
                    l ->
                        l.denied()
                            ? sampled.degree(l.term(), x) < 1
                            : sampled.degree(l.term(), x) > 0));
  }

  private void compare(Rule rule, List<Set<Literal>> cases, Rule.Conclusion conclusion) {
    Verdict clash = null;
    List<Verdict> repeats = new ArrayList<>();
    for (Set<Literal> each : cases) {
      String clauses =
          each.stream()
              .map(l -> l.variable() + (l.denied() ? "!" : "=") + l.term() + l.hedges())
              .sorted()
              .collect(Collectors.joining(" "));
      List<Verdict> earlier =
          verdicts.computeIfAbsent(
              new Situation(conclusion.output(), clauses), unseen -> new ArrayList<>());
      List<Verdict> others =
          earlier.stream().filter(verdict -> !verdict.rule().at().equals(rule.at())).toList();
      others.stream()
          .filter(verdict -> verdict.term() == conclusion.term())
          .findFirst()
          .ifPresent(repeats::add);
      // Rules whose weights add up to 1 or less divide the expert's belief between conclusions.
      // That is not a conflict.
      clash =
          others.stream()
              .filter(
                  verdict ->
                      verdict.term() != conclusion.term()
                          && verdict.rule().weight() + rule.weight() > 1 + 1e-9)
              .findFirst()
              .orElse(clash);
      if (earlier.stream().noneMatch(verdict -> verdict.term() == conclusion.term())) {
        earlier.add(new Verdict(rule, conclusion.term()));
      }
    }
    if (clash != null) {
      warn(
          "conflict",
          rule.at(),
          "rule "
              + rule.label()
              + " concludes "
              + block.text(conclusion)
              + " where "
              + named(clash.rule())
              + " concludes "
              + block.text(new Rule.Conclusion(conclusion.output(), clash.term()))
              + ", on the same condition. Keep one, or share the belief out with weights that add"
              + " up to 1.");
    } else if (!cases.isEmpty() && repeats.size() == cases.size()) {
      warn(
          "duplicate",
          rule.at(),
          "rule "
              + rule.label()
              + " repeats "
              + named(repeats.get(0).rule())
              + (block.accumulation(rule, conclusion.output()) == Operator.MAX
                  ? ""
                  : ", and under this ACCU it counts twice")
              + ". Remove one.");
    }
  }

  private static String named(Rule rule) {
    return "rule " + rule.label() + " (line " + rule.at().line() + ")";
  }

  private void variables() {
    List<BitSet> used = samples.stream().map(sampled -> new BitSet()).toList();
    int inputs = block.inputs().size();
    for (Rule rule : block.rules()) {
      rule.premise()
          .clauses()
          .filter(is -> is.variable() < inputs)
          .forEach(is -> used.get(is.variable()).set(is.term()));
      rule.conclusions().forEach(c -> used.get(inputs + c.output()).set(c.term()));
    }
    for (int v = 0; v < samples.size(); v++) {
      Variable variable = block.variable(v);
      String name = Spelling.quote(variable.name());
      if (used.get(v).isEmpty()) {
        if (v >= inputs || !block.shapesRead(v)) {
          warn(
              "unused",
              variable.at(),
              v < inputs
                  ? "no rule reads the input " + name + ". Use it, or remove it."
                  : "no rule concludes the output " + name + ". Add rules for it, or remove it.");
        }
        continue;
      }
      for (int t = used.get(v).nextClearBit(0);
          t < variable.terms().size();
          t = used.get(v).nextClearBit(t + 1)) {
        warn(
            "unused",
            variable.terms().get(t).at(),
            "no rule "
                + (v < inputs ? "reads " : "concludes ")
                + variable.name()
                + " IS "
                + variable.terms().get(t).name()
                + ". Use the term, or remove it.");
      }
      for (Variable.Range gap :
          v < inputs ? samples.get(v).uncovered() : List.<Variable.Range>of()) {
        String low = Numbers.rounded(gap.low(), 6);
        warn(
            "gap",
            variable.at(),
            "no term of "
                + name
                + " covers "
                + (gap.low() == gap.high()
                    ? "the value " + low
                    : "the stretch from "
                        + low
                        + " to "
                        + Numbers.rounded(gap.high(), 6)
                        + ", as at "
                        + variable.name()
                        + "="
                        + Numbers.rounded((gap.low() + gap.high()) / 2, 6))
                + ". Let neighbouring terms overlap.");
      }
    }
  }
}
