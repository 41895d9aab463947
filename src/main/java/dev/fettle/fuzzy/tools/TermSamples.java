package dev.fettle.fuzzy.tools;

import dev.fettle.fuzzy.FunctionBlock;
import dev.fettle.fuzzy.Shape;
import dev.fettle.fuzzy.Term;
import dev.fettle.fuzzy.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Samples the terms of one variable at each of their break points, and midway between those points.
 */
public final class TermSamples {
  private final List<Term> terms;
  private final double[][] parameters;
  private final Variable.Range extent;
  private final boolean discrete;
  private final boolean fixed;

  /**
   * The sample positions, in ascending order. Without a RANGE they extend a little beyond the
   * terms, because an open-ended term continues there.
   */
  private final double[] positions;

  /** Samples the variable that has this index in a {@link Premise.Is}. */
  public TermSamples(FunctionBlock block, int variable) {
    this(
        new Variable(
            "", block.conditionTerms(variable), block.variable(variable).range(), block.at()));
  }

  public TermSamples(Variable variable) {
    terms = variable.terms();
    extent = variable.extent();
    discrete = variable.isDiscrete();
    fixed = terms.stream().allMatch(Term::isFixed);
    parameters =
        terms.stream()
            .map(term -> term.isFixed() ? term.fixedParameters() : new double[0])
            .toArray(double[][]::new);
    double margin =
        variable.range() == null ? Math.max(1e-9, extent.high() - extent.low()) / 10 : 0;
    DoubleStream.Builder breakPoints =
        DoubleStream.builder()
            .add(extent.low())
            .add(extent.high())
            .add(extent.low() - margin)
            .add(extent.high() + margin);
    for (int t = 0; t < parameters.length; t++) {
      Shape shape = terms.get(t).shape();
      double[] p = parameters[t];
      IntStream.range(0, p.length).filter(shape::isPosition).forEach(i -> breakPoints.add(p[i]));
      if (p.length > 0) {
        breakPoints.add(shape.end(p, -1)).add(shape.end(p, 1));
      }
    }
    double[] sorted =
        breakPoints
            .build()
            .filter(x -> x >= extent.low() - margin && x <= extent.high() + margin)
            .map(x -> x + 0.0)
            .sorted()
            .distinct()
            .toArray();
    positions =
        IntStream.range(0, 2 * sorted.length - 1)
            .mapToDouble(i -> i % 2 == 0 ? sorted[i / 2] : (sorted[i / 2] + sorted[i / 2 + 1]) / 2)
            .toArray();
  }

  /**
   * Whether the terms are independent of the inputs. If they are not, no gap or impossible clause
   * is reported for them.
   */
  public boolean isFixed() {
    return fixed;
  }

  public double degree(int term, double x) {
    return terms.get(term).isFixed()
        ? terms.get(term).shape().degree(parameters[term], x)
        : Double.NaN;
  }

  /** Whether some value of the variable passes a test. */
  boolean somewhere(DoublePredicate test) {
    return !fixed || Arrays.stream(positions).anyMatch(test);
  }

  /**
   * Returns the value that belongs most to this term and least to the others, or NaN if the terms
   * depend on inputs.
   */
  public double typical(int term) {
    double best = Double.NaN;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int i = 0; fixed && i < positions.length; i++) {
      double x = positions[i];
      double others =
          IntStream.range(0, terms.size())
              .filter(t -> t != term)
              .mapToDouble(t -> degree(t, x))
              .sum();
      double score =
          1000 * degree(term, x) - others - (x < extent.low() || x > extent.high() ? 0.01 : 0);
      if (score > bestScore) {
        best = x;
        bestScore = score;
      }
    }
    return best;
  }

  /** Its terms from left to right. */
  public int[] leftToRight() {
    double[] typical = IntStream.range(0, terms.size()).mapToDouble(this::typical).toArray();
    return IntStream.range(0, terms.size())
        .boxed()
        .sorted(Comparator.comparingDouble(t -> typical[t]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  public boolean covers(double x) {
    return !fixed || IntStream.range(0, terms.size()).anyMatch(t -> degree(t, x) > 0);
  }

  /**
   * Returns the intervals of the variable's extent, and the single values inside it, that no term
   * covers.
   */
  List<Variable.Range> uncovered() {
    List<Variable.Range> gaps = new ArrayList<>();
    double[] inside =
        Arrays.stream(positions).filter(x -> x >= extent.low() && x <= extent.high()).toArray();
    for (int first = 0; !discrete && !terms.isEmpty() && first < inside.length; ) {
      int end = first;
      while (end < inside.length && !covers(inside[end])) {
        end++;
      }
      // A position with an odd index lies between two break points, and represents the whole
      // interval between them.
      if (end > first && (end > first + 1 || (first > 0 && end < inside.length))) {
        gaps.add(
            new Variable.Range(
                inside[first - first % 2],
                inside[Math.min(inside.length - 1, end - 1 + (end - 1) % 2)]));
      }
      first = end + 1;
    }
    return gaps;
  }
}
