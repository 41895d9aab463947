package dev.fettle.failure.life;

import dev.fettle.failure.LifeLaw;

/** A constant hazard rate, so that H(t) = rate * t. With a rate of 0 the component never fails. */
public record Exponential(double rate) implements LifeLaw {
  @Override
  public double hazard(double age) {
    return rate;
  }

  @Override
  public double cumulative(double age) {
    return rate * age;
  }

  @Override
  public double inverse(double cumulative) {
    return cumulative / rate;
  }
}
