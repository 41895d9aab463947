package dev.fettle.fuzzy.formats;

import dev.fettle.base.InputException;
import dev.fettle.fuzzy.Shape;
import dev.fettle.fuzzy.formats.ImportedVariable.Entry;
import dev.fettle.fuzzy.formats.text.Source;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Translates fuzzylite's lock-range, which keeps a value within its range. FCL has no such setting,
 * so the terms are changed to the same effect, and the setting is refused where that cannot be
 * done.
 */
final class RangeLocks {
  /** The curves that are flat beyond their ends. */
  private static final Set<Shape> BOUNDED =
      EnumSet.of(Shape.COSINE, Shape.S_SHAPE, Shape.Z_SHAPE, Shape.PI_SHAPE);

  private RangeLocks() {}

  static void apply(ImportedBlock block, Source source) {
    block.inputs.forEach(input -> source.attempt(() -> lockInput(input, block)));
    block.outputs.forEach(output -> source.attempt(() -> lockOutput(output)));
  }

  private static boolean isLocked(ImportedVariable variable) {
    return variable.lock != null
        && (Double.isFinite(variable.low) || Double.isFinite(variable.high));
  }

  private static void lockInput(ImportedVariable input, ImportedBlock block) {
    if (!isLocked(input)) {
      return;
    }
    for (ImportedVariable output : block.outputs) {
      for (Entry entry : output.terms) {
        if (entry.term().reads().contains(input.name)) {
          throw refusal(input, "is read by the formula of " + entry.written().quoted());
        }
      }
    }
    input.terms.replaceAll(entry -> new Entry(entry.written(), entry.name(), held(entry, input)));
  }

  /** The term, held beyond the input's range at its degree at the nearer end. */
  private static ImportedTerm held(Entry entry, ImportedVariable input) {
    Shape shape = entry.term().shape();
    double[] p = entry.term().values();
    if (!shape.isStraight()) {
      if (BOUNDED.contains(shape)
          && shape.end(p, -1) >= input.low
          && shape.end(p, 1) <= input.high) {
        return entry.term();
      }
      throw refusal(input, "has the curved term " + entry.written().quoted());
    }
    double[] points =
        DoubleStream.concat(
                DoubleStream.of(input.low, input.high),
                IntStream.range(0, p.length)
                    .filter(i -> shape.isPosition(i) && Double.isFinite(p[i]))
                    .mapToDouble(i -> p[i])
                    .flatMap(x -> withJumps(shape, p, x)))
            .filter(x -> Double.isFinite(x) && x >= input.low && x <= input.high)
            .sorted()
            .distinct()
            .flatMap(x -> DoubleStream.of(x, shape.degree(p, x)))
            .toArray();
    return ImportedTerm.of(Shape.POINTS, points);
  }

  /** A corner, and its nearest neighbour on each side where the degree jumps. */
  private static DoubleStream withJumps(Shape shape, double[] p, double x) {
    return DoubleStream.of(Math.nextDown(x), x, Math.nextUp(x))
        .filter(near -> near == x || Math.abs(shape.degree(p, near) - shape.degree(p, x)) > 1e-6);
  }

  private static void lockOutput(ImportedVariable output) {
    if (!isLocked(output)) {
      return;
    }
    output.fallback = Math.max(output.low, Math.min(output.high, output.fallback));
    if (output.method.equals("COGSS")) {
      throw refusal(output, "is a weighted sum");
    }
    for (Entry entry : output.terms) {
      ImportedTerm term = entry.term();
      if (term.shape() == Shape.SINGLETON
          && (!term.formula().isEmpty()
              || term.values()[0] < output.low
              || term.values()[0] > output.high)) {
        throw refusal(output, "can leave its range by the term " + entry.written().quoted());
      }
    }
  }

  private static InputException refusal(ImportedVariable variable, String reason) {
    return (variable.lock == null ? variable.written : variable.lock)
        .unsupported(
            "lock-range for " + variable.written.quoted() + ", which " + reason + ",",
            "Switch it off. That changes only answers at which the value is outside its range.");
  }
}
