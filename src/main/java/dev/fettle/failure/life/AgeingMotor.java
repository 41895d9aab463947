package dev.fettle.failure.life;

import dev.fettle.failure.LifeLaw;
import org.apache.commons.math3.util.FastMath;

/**
 * The handbook's ageing form: H = (t / bearingLife)^3 + t / windingLife. A life may be infinite.
 */
public record AgeingMotor(double bearingLife, double windingLife) implements LifeLaw {
  @Override
  public double hazard(double age) {
    double share = age / bearingLife;
    return 3 * share * share / bearingLife + 1 / windingLife;
  }

  @Override
  public double cumulative(double age) {
    double share = age / bearingLife;
    return share * share * share + age / windingLife;
  }

  @Override
  public double inverse(double cumulative) {
    return InverseTable.invert(
        this, cumulative, met -> Math.min(bearingLife * FastMath.cbrt(met), windingLife * met));
  }
}
