package dev.fettle.simulation.statistics;

import org.apache.commons.math3.util.FastMath;

/**
 * Counts a history from its start, and lets it fade out smoothly. Two futures that differ in what
 * is done today then differ by the same cost as if they ran on for ever. A sharp end would catch
 * one job more in the one than in the other.
 *
 * <p>Time is measured in the plant's slowest cycles. The weight falls around the fifth. The edge is
 * Gaussian, with a standard deviation of one cycle, which damps a cycle's beat by exp(-2 π²).
 */
public final class TaperedWindow implements TimeWeights {
  /** The length of a history, in cycles. */
  public static final double CYCLES = 9;

  /** The cycles that count, in effect. */
  public static final double CYCLES_COUNTED = 5;

  /** Money that lies further ahead than this many times 1 / decay is worth nothing. */
  private static final double LAST_WORTH = 20;

  private final WeightCurve counts;
  private final WeightCurve money;
  private final double countAtStart;
  private final double moneyAtStart;

  /** {@code decay} is the continuous discount rate, per hour. */
  TaperedWindow(double length, double decay) {
    counts = new WeightCurve(length, time -> open(time / length));
    money =
        decay == 0
            ? counts
            : new WeightCurve(
                Math.min(length, LAST_WORTH / decay),
                time -> FastMath.exp(-decay * time) * open(time / length));
    countAtStart = counts.at(0);
    moneyAtStart = money.at(0);
  }

  private static double open(double shareOfLength) {
    return LongRunWindow.normal(CYCLES_COUNTED - CYCLES * shareOfLength);
  }

  @Override
  public double count(double time) {
    return counts.at(time) / countAtStart;
  }

  @Override
  public double hours(double from, double to) {
    return counts.between(from, to) / countAtStart;
  }

  @Override
  public double money(double time) {
    return money.at(time) / moneyAtStart;
  }

  @Override
  public double money(double from, double to) {
    return money.between(from, to) / moneyAtStart;
  }
}
