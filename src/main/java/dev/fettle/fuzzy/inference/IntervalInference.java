package dev.fettle.fuzzy.inference;

import dev.fettle.fuzzy.Hedge;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Bounds the degrees that a block can conclude while its inputs stay within intervals. Not
 * thread-safe.
 *
 * <p>AND, OR, ACCU and every hedge except NOT are monotonic: the result never falls when an operand
 * rises. So firing the rules on the least degree of each term gives a lower bound, and firing them
 * on the greatest gives an upper bound.
 */
public final class IntervalInference {
  private final Inference least;
  private final Inference most;
  private final TermSet[] terms;

  /** For each input, the ends of the interval that it was last given. */
  private final double[] ends;

  /** Takes rules for which {@link #canBound} is true. */
  public IntervalInference(RuleBase base) {
    least = base.newInference();
    most = base.newInference();
    terms = base.terms;
    ends = new double[2 * terms.length];
    Arrays.fill(ends, Double.NaN);
  }

  /**
   * Whether the bounds are valid for these rules. The rules must be monotonic in the degrees of
   * their terms, and the input terms must be fixed and piecewise linear.
   */
  public static boolean canBound(RuleBase base) {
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

  /** Gives an input its interval. An input gets either intervals or degrees, never both. */
  public void set(int input, double low, double high) {
    if (low == ends[2 * input] && high == ends[2 * input + 1]) {
      return;
    }
    ends[2 * input] = low;
    ends[2 * input + 1] = high;
    TermSet set = terms[input];
    for (int t = 0; t < set.shapes.length; t++) {
      double min = set.shapes[t].degree(set.parameters[t], low);
      double max = min;
      double[] inner = set.corners[t];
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
