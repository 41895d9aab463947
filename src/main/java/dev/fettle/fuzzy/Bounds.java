package dev.fettle.fuzzy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The least and the most that a block can conclude while its inputs stay within intervals. Belongs
 * to one thread.
 *
 * <p>AND, OR, ACCU and every hedge but NOT never fall when an operand rises. So firing the rules on
 * each term's least degree gives a lower bound, and on its greatest an upper bound.
 */
public final class Bounds {
  private final Inference least;
  private final Inference most;
  private final TermSet[] terms;

  /** For each input and term, its corners from left to right. */
  private final double[][][] corners;

  /** The rules must be ones that it {@link #suits}. */
  public Bounds(RuleBase base) {
    least = base.newInference();
    most = base.newInference();
    List<Variable> inputs = base.block().inputs();
    terms = inputs.stream().map(input -> new TermSet(input.terms())).toArray(TermSet[]::new);
    corners =
        inputs.stream()
            .map(input -> input.terms().stream().map(Bounds::corners).toArray(double[][]::new))
            .toArray(double[][][]::new);
  }

  /** Whether the rules only ever rise with their terms, and those are fixed and straight. */
  public static boolean suits(RuleBase base) {
    int not = RuleBase.FIRST_HEDGE - Hedge.NOT.ordinal();
    return IntStream.range(0, base.normalised.length).noneMatch(output -> base.normalised[output])
        && Arrays.stream(base.rules)
            .allMatch(
                rule ->
                    rule.reads().length == 0
                        && Arrays.stream(rule.code()).noneMatch(step -> step == not))
        && base.block().inputs().stream()
            .flatMap(input -> input.terms().stream())
            .allMatch(term -> term.isFixed() && term.shape().isStraight());
  }

  /** A corner may be a jump, so the numbers on either side of it count too. */
  private static double[] corners(Term term) {
    double[] p = term.fixedParameters();
    return IntStream.range(0, p.length)
        .filter(i -> term.shape() != Shape.POINTS || i % 2 == 0)
        .boxed()
        .flatMapToDouble(i -> DoubleStream.of(Math.nextDown(p[i]), p[i], Math.nextUp(p[i])))
        .sorted()
        .distinct()
        .toArray();
  }

  /** Gives an input its interval. */
  public void set(int input, double low, double high) {
    TermSet set = terms[input];
    for (int t = 0; t < set.shapes.length; t++) {
      double min = set.shapes[t].degree(set.parameters[t], low);
      double max = min;
      double[] inner = corners[input][t];
      for (int c = 0; low < high && c <= inner.length; c++) {
        if (c == inner.length || (inner[c] > low && inner[c] < high)) {
          double degree =
              set.shapes[t].degree(set.parameters[t], c == inner.length ? high : inner[c]);
          min = degree < min ? degree : min;
          max = degree > max ? degree : max;
        }
      }
      setDegree(input, t, min, max);
    }
  }

  /** Gives one term of an input the interval of its degree. */
  public void setDegree(int input, int term, double low, double high) {
    least.setDegree(input, term, low);
    most.setDegree(input, term, high);
  }

  public void fire() {
    least.fire();
    most.fire();
  }

  public double least(int output, int term) {
    return least.degree(output, term);
  }

  public double most(int output, int term) {
    return most.degree(output, term);
  }
}
