package dev.fettle.input;

import dev.fettle.base.Numbers;
import dev.fettle.fuzzy.Variable;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Quantity;

/**
 * How far a sensitivity analysis would like to move a number, before its bounds are applied.
 *
 * @param words says how the ends were chosen
 * @param proportional whether numbers that move with it are multiplied by the same factor. If not,
 *     the same amount is added to them.
 */
record InputRange(String words, boolean proportional, double low, double high) {
  static final double SHARE_OF_VALUE = 0.2;
  static final String BY_SHARE = "±20%";
  static final String BY_SCALE = "±10% of scale";

  private static final double SHARE_OF_SCALE = 0.1;
  private static final double DEGREES = 5;
  private static final double SMALL_SHARE = 0.05;

  /** The range of a number about which nothing is known but its kind and its bound. */
  static InputRange of(Quantity quantity) {
    if (quantity.bound().isCelsius()) {
      return ofTemperature(quantity.value());
    }
    return quantity.value() == 0 && isShare(quantity)
        ? new InputRange("from 0 to 0.05", false, 0, SMALL_SHARE)
        : inProportion(quantity.value());
  }

  static InputRange inProportion(double value) {
    double step = SHARE_OF_VALUE * Math.abs(value);
    return new InputRange(BY_SHARE, true, value - step, value + step);
  }

  /** A share of a temperature in °C means nothing, because the scale's zero is arbitrary. */
  static InputRange ofTemperature(double value) {
    return new InputRange("±5 °C", false, value - DEGREES, value + DEGREES);
  }

  /**
   * The range of a value that rules read. Its unit is not known, so the step comes from the rules'
   * own scale. A value that lies on that scale stays on it.
   */
  static InputRange onScaleOf(Variable input, double value) {
    double step = stepOn(input);
    if (step == 0) {
      return inProportion(value);
    }
    Variable.Range declared = input.range();
    double floor = floorOf(input);
    double ceiling = declared == null ? Double.POSITIVE_INFINITY : declared.high();
    return new InputRange(
        BY_SCALE,
        false,
        value < floor ? value - step : Math.max(floor, value - step),
        value > ceiling ? value + step : Math.min(ceiling, value + step));
  }

  /** A tenth of the distance from an input's first break point to its last; 0 if it has none. */
  static double stepOn(Variable input) {
    double[] points = input.breakPoints();
    return points.length == 0 ? 0 : SHARE_OF_SCALE * (points[points.length - 1] - points[0]);
  }

  /** The least value that an input is meant to have: its range's, or 0 if no term lies below. */
  static double floorOf(Variable input) {
    Variable.Range declared = input.range();
    if (declared != null) {
      return declared.low();
    }
    return input.extent().low() >= 0 ? 0 : Double.NEGATIVE_INFINITY;
  }

  /** Whether it is a probability or another share, which lies from 0 to 1. */
  static boolean isShare(Quantity quantity) {
    return quantity.kind() == Quantity.Kind.NUMBER
        && quantity.bound().allows().test(0)
        && quantity.bound().allows().test(1)
        && !quantity.bound().allows().test(Math.nextDown(0.0))
        && !quantity.bound().allows().test(Math.nextUp(1.0));
  }

  /** The target or, if a bound lies on the way from a legal value to it, the last legal value. */
  static double within(Bound bound, double legal, double target) {
    if (bound.allows().test(tidy(target))) {
      return tidy(target);
    }
    double inside = legal;
    double outside = target;
    for (int i = 0; i < 60; i++) {
      double middle = (inside + outside) / 2;
      if (bound.allows().test(middle)) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    // An open bound has no last legal value, so the number goes halfway to it.
    return bound.allows().test(tidy(inside)) ? tidy(inside) : (legal + inside) / 2;
  }

  /** Drops the noise of binary arithmetic, so that 0.1 less 20% reads 0.08. */
  static double tidy(double value) {
    return Double.parseDouble(Numbers.rounded(value, 12));
  }
}
