package dev.fettle.fuzzy.formats;

import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.fuzzy.Shape;
import dev.fettle.fuzzy.fcl.ShapeForm;
import dev.fettle.fuzzy.formats.text.Phrase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a term of another format means in FCL.
 *
 * @param values the shape's parameters, in its own order; none if it has a formula
 * @param formula the position of a singleton that depends on inputs, in FCL; otherwise empty
 * @param reads the names of the inputs in the formula
 */
record ImportedTerm(Shape shape, double[] values, String formula, List<String> reads) {
  private static final int SAMPLES = 1000;

  /** A difference between two degrees that is too small to matter. */
  private static final double NEGLIGIBLE = 1e-3;

  static ImportedTerm of(Shape shape, double... values) {
    return new ImportedTerm(shape, values, "", List.of());
  }

  static ImportedTerm formula(String formula, List<String> reads) {
    return new ImportedTerm(Shape.SINGLETON, new double[0], formula, reads);
  }

  /** A term from values in the order of its form. */
  static ImportedTerm written(ShapeForm form, double[] written) {
    double[] p = form.order().stream().mapToDouble(i -> written[i]).toArray();
    if (form.shape() == Shape.GAUSS || form.shape() == Shape.GAUSS2) {
      // Training can leave a deviation negative, and only its square counts.
      p[1] = Math.abs(p[1]);
      p[p.length - 1] = Math.abs(p[p.length - 1]);
    } else if (form.shape() == Shape.TRAPEZOID) {
      // In FCL only the outer ends of an open side are infinite.
      if (p[0] == Double.NEGATIVE_INFINITY && p[1] == p[0]) {
        p[1] = Double.isFinite(p[2]) ? p[2] : 0;
      }
      if (p[3] == Double.POSITIVE_INFINITY && p[2] == p[3]) {
        p[2] = p[1];
      }
    }
    return of(form.shape(), p);
  }

  /** A term that is 1 from a value upwards or downwards, and otherwise 0. */
  static ImportedTerm step(double at, boolean upwards) {
    return upwards
        ? of(Shape.TRAPEZOID, at, at, at, Double.POSITIVE_INFINITY)
        : of(Shape.TRAPEZOID, Double.NEGATIVE_INFINITY, at, at, at);
  }

  /** A Sugeno output, from one factor for each input and then a constant. */
  static ImportedTerm linear(double[] factors, List<ImportedVariable> inputs) {
    StringBuilder formula = new StringBuilder();
    List<String> reads = new ArrayList<>();
    for (int i = 0; i < factors.length; i++) {
      if (factors[i] != 0) {
        formula.append(
            formula.isEmpty()
                ? number(factors[i])
                : (factors[i] < 0 ? " - " : " + ") + number(Math.abs(factors[i])));
        if (i < inputs.size()) {
          formula.append(" * ").append(inputs.get(i).name);
          reads.add(inputs.get(i).name);
        }
      }
    }
    return reads.isEmpty()
        ? of(Shape.SINGLETON, factors.length > inputs.size() ? factors[inputs.size()] : 0)
        : formula(formula.toString(), reads);
  }

  static String number(double value) {
    return Double.isInfinite(value) ? (value < 0 ? "-inf" : "inf") : Numbers.exact(value);
  }

  /**
   * Refuses the term if it cannot be drawn. Otherwise returns it in a form that gives the same
   * degrees between {@code low} and {@code high} as in the other program.
   */
  ImportedTerm checked(Phrase name, double low, double high) {
    String fault = shape.fault(values);
    if (!fault.isEmpty()) {
      throw name.invalid("term " + name.quoted() + " cannot be drawn: " + fault + ".");
    }
    if (shape != Shape.SIGMOID_DIFFERENCE) {
      return this;
    }
    // The other programs take the absolute difference, where FCL stops at 0.
    ImportedTerm swapped = of(shape, values[2], values[3], values[0], values[1]);
    if (swapped.peak(low, high) < NEGLIGIBLE) {
      return this;
    }
    if (peak(low, high) < NEGLIGIBLE) {
      return swapped;
    }
    throw name.unsupported(
        "the term " + Spelling.quote(name.text()) + ", a difference of two sigmoids that cross,",
        "Give both the same slope, or use a product of sigmoids.");
  }

  private double peak(double low, double high) {
    double from = Math.max(Double.isFinite(low) ? low : -Double.MAX_VALUE, shape.end(values, -1));
    double to = Math.min(Double.isFinite(high) ? high : Double.MAX_VALUE, shape.end(values, 1));
    return IntStream.rangeClosed(0, SAMPLES)
        .mapToDouble(i -> shape.degree(values, from + (to - from) * i / SAMPLES))
        .max()
        .orElse(0);
  }

  /** What follows {@code :=} in FCL. */
  String fcl() {
    List<String> numbers = Arrays.stream(values).mapToObj(ImportedTerm::number).toList();
    if (shape == Shape.SINGLETON) {
      return formula.isEmpty() ? numbers.get(0) : "FUNCTION " + formula;
    }
    if (shape == Shape.POINTS) {
      return IntStream.range(0, values.length / 2)
          .mapToObj(i -> "(" + numbers.get(2 * i) + ", " + numbers.get(2 * i + 1) + ")")
          .collect(Collectors.joining(" "));
    }
    if (shape == Shape.RAMP) {
      return values[0] < values[1]
          ? of(Shape.POINTS, values[0], 0, values[1], 1).fcl()
          : of(Shape.POINTS, values[1], 1, values[0], 0).fcl();
    }
    ShapeForm form =
        ShapeForm.ALL.stream().filter(each -> each.shape() == shape).findFirst().orElseThrow();
    return form.name() + " " + String.join(" ", form.inWrittenOrder(numbers));
  }
}
