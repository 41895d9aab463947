package dev.fettle.failure.life;

import dev.fettle.failure.LifeLaw;
import org.apache.commons.math3.util.FastMath;

/**
 * The motor of MIL-HDBK-217F with bearings that wear out. Its cumulative hazard is H = (t /
 * bearingLife)^3 + t / windingLife. Either life may be infinite, which leaves that part out.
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
        this,
        cumulative,
        target -> Math.min(bearingLife * FastMath.cbrt(target), windingLife * target));
  }
}
