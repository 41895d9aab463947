package dev.fettle.simulation.statistics;

import dev.fettle.base.Units;
import java.util.function.DoubleUnaryOperator;

/** A weight over time, as straight lines between even nodes. It is 0 after the last node. */
final class WeightCurve {
  private static final int CELLS = 2048;

  private final double[] values = new double[CELLS + 2];
  private final double[] areas = new double[CELLS + 2];
  private final double width;
  private final double perWidth;

  /** A curve of this shape from 0 to {@code end}, scaled so that its area is one year. */
  WeightCurve(double end, DoubleUnaryOperator shape) {
    width = end / CELLS;
    perWidth = 1 / width;
    for (int node = 0; node <= CELLS; node++) {
      values[node] = shape.applyAsDouble(node * width);
      areas[node] = node == 0 ? 0 : areas[node - 1] + width * (values[node - 1] + values[node]) / 2;
    }
    double scale = Units.YEAR / areas[CELLS];
    for (int node = 0; node <= CELLS; node++) {
      values[node] *= scale;
      areas[node] *= scale;
    }
  }

  double at(double time) {
    double place = time * perWidth;
    if (place >= CELLS) {
      return 0;
    }
    int node = (int) place;
    return values[node] + (place - node) * (values[node + 1] - values[node]);
  }

  double between(double from, double to) {
    return to > from ? Math.max(0, upTo(to) - upTo(from)) : 0;
  }

  private double upTo(double time) {
    double place = Math.min(CELLS, time * perWidth);
    int node = (int) place;
    double part = place - node;
    return areas[node]
        + width * part * (values[node] + part / 2 * (values[node + 1] - values[node]));
  }
}
