package dev.fettle.fuzzy.fcl;

import dev.fettle.fuzzy.Shape;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A shape as one format writes it.
 *
 * @param fuzzylite whether the name is fuzzylite's
 * @param order for each parameter of the shape, its position among the written values
 */
public record ShapeForm(String name, Shape shape, boolean fuzzylite, List<Integer> order) {
  /** The forms that FCL has. Those that jFuzzyLogic also reads come first. */
  public static final List<ShapeForm> ALL =
      List.of(
          new ShapeForm("trian", Shape.TRIANGLE, false),
          new ShapeForm("trape", Shape.TRAPEZOID, false),
          new ShapeForm("gauss", Shape.GAUSS, false),
          new ShapeForm("gauss2", Shape.GAUSS2, false),
          new ShapeForm("gbell", Shape.BELL, false),
          new ShapeForm("sigm", Shape.SIGMOID, false),
          new ShapeForm("dsigm", Shape.SIGMOID_DIFFERENCE, false),
          new ShapeForm("cosine", Shape.COSINE, false),
          new ShapeForm("Triangle", Shape.TRIANGLE, true),
          new ShapeForm("Trapezoid", Shape.TRAPEZOID, true),
          new ShapeForm("Rectangle", Shape.RECTANGLE, true),
          new ShapeForm("Ramp", Shape.RAMP, true),
          new ShapeForm("Gaussian", Shape.GAUSS, true),
          new ShapeForm("GaussianProduct", Shape.GAUSS2, true),
          new ShapeForm("Bell", Shape.BELL, true, List.of(1, 2, 0)),
          new ShapeForm("Sigmoid", Shape.SIGMOID, true, List.of(1, 0)),
          new ShapeForm("SigmoidDifference", Shape.SIGMOID_DIFFERENCE, true, List.of(1, 0, 2, 3)),
          new ShapeForm("SigmoidProduct", Shape.SIGMOID_PRODUCT, true, List.of(1, 0, 2, 3)),
          new ShapeForm("SShape", Shape.S_SHAPE, true),
          new ShapeForm("ZShape", Shape.Z_SHAPE, true),
          new ShapeForm("PiShape", Shape.PI_SHAPE, true),
          new ShapeForm("Concave", Shape.CONCAVE, true),
          new ShapeForm("Spike", Shape.SPIKE, true),
          new ShapeForm("Constant", Shape.SINGLETON, true));

  /** A form whose values are written in the shape's own order. */
  public ShapeForm(String name, Shape shape, boolean fuzzylite) {
    this(name, shape, fuzzylite, IntStream.range(0, shape.arity()).boxed().toList());
  }

  /** Puts one item for each parameter of the shape into the order in which they are written. */
  public <T> List<T> inWrittenOrder(List<T> items) {
    return IntStream.range(0, items.size()).mapToObj(i -> items.get(order.indexOf(i))).toList();
  }

  /** What the written values mean, such as {@code left peak right}. */
  public String usage() {
    return String.join(" ", inWrittenOrder(List.of(shape.usage().split(" "))));
  }
}
