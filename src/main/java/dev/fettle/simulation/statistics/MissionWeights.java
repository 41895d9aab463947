package dev.fettle.simulation.statistics;

import org.apache.commons.math3.util.FastMath;

/**
 * Every event of a mission counts once, and money counts at its present value.
 *
 * @param decay the continuous discount rate, per hour
 */
record MissionWeights(double decay) implements TimeWeights {
  @Override
  public double count(double time) {
    return 1;
  }

  @Override
  public double hours(double from, double to) {
    return to - from;
  }

  @Override
  public double money(double time) {
    return decay != 0 ? FastMath.exp(-decay * time) : 1;
  }

  @Override
  public double money(double from, double to) {
    return decay != 0 ? -money(from) * FastMath.expm1(-decay * (to - from)) / decay : to - from;
  }
}
