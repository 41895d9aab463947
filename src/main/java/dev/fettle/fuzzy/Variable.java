package dev.fettle.fuzzy;

import dev.fettle.base.Location;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An input or an output of a function block.
 *
 * @param range its RANGE, if the file gives one
 */
public record Variable(String name, List<Term> terms, @Nullable Range range, Location at) {
  /** An interval of a variable's values. */
  public record Range(double low, double high) {}

  public List<String> termNames() {
    return terms.stream().map(Term::name).toList();
  }

  /** The term of this name, or else the only one in another letter case; -1 if there is none. */
  public int termIndex(String word) {
    List<String> names = termNames();
    List<String> alike = names.stream().filter(word::equalsIgnoreCase).toList();
    return names.indexOf(alike.size() == 1 ? alike.get(0) : word);
  }

  /** Whether all its terms are single values. */
  public boolean isDiscrete() {
    return !terms.isEmpty() && terms.stream().allMatch(t -> t.shape() == Shape.SINGLETON);
  }

  /** Returns the positions that occur as parameters of its fixed terms, in ascending order. */
  public double[] breakPoints() {
    return terms.stream()
        .filter(Term::isFixed)
        .flatMapToDouble(
            t ->
                IntStream.range(0, t.parameters().size())
                    .filter(t.shape()::isPosition)
                    .mapToDouble(i -> t.fixedParameters()[i]))
        .filter(Double::isFinite)
        .sorted()
        .distinct()
        .toArray();
  }

  /**
   * This variable with break points moved, from each key to its value, in every term that has them.
   */
  public Variable moved(Map<Double, Double> moves) {
    UnaryOperator<Term> move =
        term ->
            !term.isFixed()
                ? term
                : new Term(
                    term.name(),
                    term.shape(),
                    IntStream.range(0, term.parameters().size())
                        .mapToObj(
                            i ->
                                term.shape().isPosition(i)
                                        && moves.containsKey(term.fixedParameters()[i])
                                    ? new Expression.Literal(
                                        moves.getOrDefault(term.fixedParameters()[i], 0.0))
                                    : term.parameters().get(i))
                        .toList(),
                    term.at());
    return new Variable(name, terms.stream().map(move).toList(), range, at);
  }

  /**
   * Returns its RANGE. Without one it returns the span of its fixed terms, or 0 to 1 if it has
   * none.
   */
  public Range extent() {
    if (range != null) {
      return range;
    }
    double[] ends =
        terms.stream()
            .filter(Term::isFixed)
            .flatMapToDouble(
                t ->
                    DoubleStream.of(
                        t.shape().end(t.fixedParameters(), -1),
                        t.shape().end(t.fixedParameters(), 1)))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return ends.length == 0 ? new Range(0, 1) : new Range(ends[0], ends[ends.length - 1]);
  }
}
