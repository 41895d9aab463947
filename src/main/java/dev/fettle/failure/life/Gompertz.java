package dev.fettle.failure.life;

import dev.fettle.failure.LifeLaw;
import org.apache.commons.math3.util.FastMath;

/** A life whose hazard starts at {@code rate}, and doubles in every so many hours. */
public record Gompertz(double rate, double doublesEvery) implements LifeLaw {
  private double growth() {
    return FastMath.log(2) / doublesEvery;
  }

  @Override
  public double hazard(double age) {
    return rate * FastMath.exp(growth() * age);
  }

  @Override
  public double cumulative(double age) {
    return rate / growth() * FastMath.expm1(growth() * age);
  }

  @Override
  public double inverse(double cumulative) {
    return FastMath.log1p(cumulative * growth() / rate) / growth();
  }
}
