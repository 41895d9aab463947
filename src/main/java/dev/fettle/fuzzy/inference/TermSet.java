package dev.fettle.fuzzy.inference;

import dev.fettle.fuzzy.Expression;
import dev.fettle.fuzzy.Shape;
import dev.fettle.fuzzy.Term;
import java.util.Arrays;
import java.util.List;

/**
 * The terms of one variable with their present parameters. One that moves belongs to one thread.
 */
final class TermSet {
  final Shape[] shapes;
  final double[][] parameters;

  /** Whether any term depends on an input. */
  final boolean moves;

  /** For each term its corners from left to right; none if the terms move. */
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
    moves = !terms.stream().allMatch(Term::isFixed);
    corners = new double[shapes.length][];
    Arrays.setAll(
        corners,
        t ->
            moves ? new double[0] : shapes[t].corners(parameters[t]).sorted().distinct().toArray());
  }

  /** These terms for another thread. */
  TermSet share() {
    return moves ? new TermSet(terms) : this;
  }

  /** Works out the parameters that depend on inputs. */
  void moveTo(double[] inputs) {
    for (int t = 0; moves && t < shapes.length; t++) {
      for (int p = 0; p < expressions[t].length; p++) {
        parameters[t][p] = expressions[t][p].value(inputs);
      }
    }
  }

  /** Writes each term's degree at {@code x}. */
  void fuzzify(double x, double[] degrees, int first) {
    for (int t = 0; t < shapes.length; t++) {
      double degree = shapes[t].degree(parameters[t], x);
      // A term that an input has bent out of shape may give NaN, which must not reach the rules.
      degrees[first + t] = degree > 0 ? degree : 0;
    }
  }
}
