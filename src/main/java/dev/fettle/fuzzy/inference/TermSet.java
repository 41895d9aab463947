package dev.fettle.fuzzy.inference;

import dev.fettle.fuzzy.Expression;
import dev.fettle.fuzzy.Shape;
import dev.fettle.fuzzy.Term;
import java.util.Arrays;
import java.util.List;

/**
 * The terms of one variable with their present parameters. If the parameters depend on inputs, each
 * thread needs its own copy.
 */
final class TermSet {
  final Shape[] shapes;
  final double[][] parameters;

  /** Whether any term depends on an input. */
  final boolean dependsOnInputs;

  /**
   * The corners of each term from left to right. They are empty if any term depends on an input.
   */
  final double[][] corners;

  private final List<Term> terms;
  private final Expression[][] expressions;

  TermSet(List<Term> terms) {
    this.terms = terms;
    shapes = terms.stream().map(Term::shape).toArray(Shape[]::new);
    parameters =
        terms.stream()
            .map(t -> t.isFixed() ? t.fixedParameters() : new double[t.parameters().size()])
            .toArray(double[][]::new);
    expressions =
        terms.stream()
            .map(t -> t.isFixed() ? new Expression[0] : t.parameters().toArray(Expression[]::new))
            .toArray(Expression[][]::new);
    dependsOnInputs = !terms.stream().allMatch(Term::isFixed);
    corners = new double[shapes.length][];
    Arrays.setAll(
        corners,
        t ->
            dependsOnInputs
                ? new double[0]
                : shapes[t].corners(parameters[t]).sorted().distinct().toArray());
  }

  /** Returns these terms for use by another thread. They are copied only if they can change. */
  TermSet forAnotherThread() {
    return dependsOnInputs ? new TermSet(terms) : this;
  }

  /** Works out the parameters that depend on inputs. */
  void updateParameters(double[] inputs) {
    for (int t = 0; dependsOnInputs && t < shapes.length; t++) {
      for (int p = 0; p < expressions[t].length; p++) {
        parameters[t][p] = expressions[t][p].value(inputs);
      }
    }
  }

  /** Writes each term's degree at {@code x}. */
  void fuzzify(double x, double[] degrees, int first) {
    for (int t = 0; t < shapes.length; t++) {
      double degree = shapes[t].degree(parameters[t], x);
      // Input values can make a term's parameters invalid. The NaN that results must not reach
      // the rules.
      degrees[first + t] = degree > 0 ? degree : 0;
    }
  }
}
