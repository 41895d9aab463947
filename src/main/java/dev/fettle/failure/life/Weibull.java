package dev.fettle.failure.life;

import dev.fettle.failure.LifeLaw;
import org.apache.commons.math3.util.FastMath;

/**
 * The Weibull distribution. Its cumulative hazard is H(t) = ((t - location) / scale)^shape, and 0
 * before the location.
 */
public record Weibull(double scale, double shape, double location) implements LifeLaw {
  @Override
  public double hazard(double age) {
    return age < location ? 0 : shape / scale * FastMath.pow((age - location) / scale, shape - 1);
  }

  @Override
  public double cumulative(double age) {
    return age <= location ? 0 : Maths.power((age - location) / scale, shape);
  }

  @Override
  public double inverse(double cumulative) {
    return location + scale * Maths.power(cumulative, 1 / shape);
  }
}
