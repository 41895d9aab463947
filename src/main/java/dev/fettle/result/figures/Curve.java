package dev.fettle.result.figures;

import dev.fettle.base.Units;
import java.util.stream.IntStream;

/** A mean and its standard error at times {@code start}, {@code start + step} and so on. */
public record Curve(double start, double step, double[] mean, double[] standardError) {
  public double[] times() {
    return IntStream.range(0, mean.length).mapToDouble(i -> Units.tidy(start + i * step)).toArray();
  }
}
