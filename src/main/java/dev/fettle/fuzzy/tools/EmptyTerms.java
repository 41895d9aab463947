package dev.fettle.fuzzy.tools;

import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.fuzzy.Method;
import dev.fettle.fuzzy.Output;
import dev.fettle.fuzzy.Shape;
import dev.fettle.fuzzy.Term;
import dev.fettle.fuzzy.Variable;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the terms of an output that have no area, and so cannot move the output's value. */
final class EmptyTerms {
  /** A degree below this counts as 0, so that the far tail of a curve is no area. */
  private static final double LEAST_DEGREE = 1e-9;

  private EmptyTerms() {}

  static List<Problem> check(Output output) {
    Variable variable = output.variable();
    if (variable.isDiscrete() || !variable.terms().stream().allMatch(Term::isFixed)) {
      return List.of();
    }
    return variable.terms().stream()
        .filter(term -> !counts(term, variable.extent(), output.method()))
        .map(term -> Problem.warning("no_area", term.at(), message(variable, term)))
        .toList();
  }

  /** Whether the term is above 0 along some stretch or, for a method of maxima, at some point. */
  private static boolean counts(Term term, Variable.Range range, Method method) {
    double[] p = term.fixedParameters();
    Shape shape = term.shape();
    double[] corners =
        DoubleStream.concat(
                DoubleStream.of(range.low(), range.high()),
                IntStream.range(0, p.length).filter(shape::isPosition).mapToDouble(i -> p[i]))
            .filter(x -> x >= range.low() && x <= range.high())
            .sorted()
            .distinct()
            .toArray();
    boolean pointsCount = !shape.isStraight() || (method != Method.COG && method != Method.COA);
    for (int i = 0; i < corners.length; i++) {
      if ((i > 0 && shape.degree(p, (corners[i - 1] + corners[i]) / 2) > LEAST_DEGREE)
          || (pointsCount && shape.degree(p, corners[i]) > LEAST_DEGREE)) {
        return true;
      }
    }
    return false;
  }

  private static String message(Variable variable, Term term) {
    double from = term.shape().end(term.fixedParameters(), -1);
    double to = term.shape().end(term.fixedParameters(), 1);
    Variable.Range range = variable.extent();
    String start = "term " + Spelling.quote(term.name()) + " of " + Spelling.quote(variable.name());
    String effect = ", so the rules that conclude it cannot move the output's value. ";
    if (from < to && (from >= range.high() || to <= range.low())) {
      return start
          + " has no area within the range from "
          + Numbers.readable(range.low())
          + " to "
          + Numbers.readable(range.high())
          + effect
          + "Widen the range, or move the term.";
    }
    return start
        + " has no area"
        + effect
        + (from < to
            ? "Let its degree rise above 0 along some stretch."
            : "Give it a width, or make all the output's terms single values.");
  }
}
