package dev.fettle.fuzzy;

import dev.fettle.base.Location;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * An input or an output of a function block.
 *
 * @param range its RANGE, if the file gives one
 */
public record Variable(String name, List<Term> terms, @Nullable Range range, Location at) {
  /** A stretch of a variable's axis. */
  public record Range(double low, double high) {}

  public List<String> termNames() {
    return terms.stream().map(Term::name).toList();
  }

  /** Whether all its terms are single values. */
  public boolean isDiscrete() {
    return !terms.isEmpty() && terms.stream().allMatch(t -> t.shape() == Shape.SINGLETON);
  }

  /** Its RANGE, else the span of its fixed terms, else 0 to 1. */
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
