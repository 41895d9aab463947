package dev.fettle.fuzzy.inference;

/** The rules with some support in the last evaluation, in the order in which they ran. */
final class FiredRules {
  final RuleBase.Compiled[] rules;
  final double[] supports;
  int count;

  FiredRules(int capacity) {
    rules = new RuleBase.Compiled[capacity];
    supports = new double[capacity];
  }

  void add(RuleBase.Compiled rule, double support) {
    rules[count] = rule;
    supports[count++] = support;
  }
}
