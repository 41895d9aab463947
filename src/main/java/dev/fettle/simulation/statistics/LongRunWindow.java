package dev.fettle.simulation.statistics;

import dev.fettle.base.Units;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/**
 * Turns one long history into an average year, by a warm-up and a smooth window.
 *
 * <p>Time is measured in the plant's slowest cycles. The weight rises smoothly around the fifth
 * cycle, and falls around the thirteenth. A window with sharp edges would catch one calendar job
 * more or less, depending on where its edges fall. These edges are Gaussian, with a standard
 * deviation of 0.8 cycles, so a cycle's beat is damped by exp(-2 π² 0.8²), or to three millionths.
 *
 * <p>With discounting, a cost is ln(1 + r) times the present value of the endless future. The early
 * history counts at its discounted value. As the window opens, the discounted weight of all that is
 * still to come passes over to it.
 */
public final class LongRunWindow implements TimeWeights {
  /** The length of a history, in cycles. */
  public static final double CYCLES = 16.5;

  /** The cycles that the window is fully open for, in effect. */
  public static final double CYCLES_COUNTED = 8;

  /** The share by which the window itself may be off, for a plant in which nothing is random. */
  public static final double ACCURACY = 1e-5;

  private static final double OPENS = 5;
  private static final double EDGE = 0.8;
  private static final double EARLY = 3.3;

  /** Money that lies further ahead than this many times 1 / decay is worth nothing. */
  private static final double LAST_WORTH = 20;

  private static final int MOST_KEPT = 64;
  private static final Map<List<Double>, LongRunWindow> KEPT = new ConcurrentHashMap<>();

  private final WeightCurve counts;
  private final WeightCurve money;
  private final WeightCurve early;

  private LongRunWindow(double length, double decay) {
    double cycle = length / CYCLES;
    DoubleUnaryOperator opened = time -> normal((time / cycle - OPENS) / EDGE);
    counts =
        new WeightCurve(
            length,
            time ->
                opened.applyAsDouble(time) - opened.applyAsDouble(time - CYCLES_COUNTED * cycle));
    early =
        new WeightCurve(
            2 * EARLY * cycle,
            time -> FastMath.exp(-FastMath.pow((time / cycle - EARLY) / EDGE, 2) / 2));
    if (decay == 0) {
      money = counts;
    } else if (decay * length > LAST_WORTH) {
      money = new WeightCurve(LAST_WORTH / decay, time -> FastMath.exp(-decay * time));
    } else {
      // The mean of exp(-decay X), for the normal time X at which the window opens.
      double toCome =
          FastMath.exp(-decay * OPENS * cycle + FastMath.pow(decay * EDGE * cycle, 2) / 2);
      money =
          new WeightCurve(
              length,
              time ->
                  decay * FastMath.exp(-decay * time) * (1 - opened.applyAsDouble(time))
                      + toCome * counts.at(time) / Units.YEAR);
    }
  }

  /** The window of histories of this length. Most policies of a study share one. */
  static LongRunWindow of(double length, double decay) {
    if (KEPT.size() > MOST_KEPT) {
      KEPT.clear();
    }
    return KEPT.computeIfAbsent(List.of(length, decay), unused -> new LongRunWindow(length, decay));
  }

  /** The length of a history that needs no window for its costs; infinite without discounting. */
  public static double horizon(double discountRate) {
    return (LAST_WORTH + 1) * Units.YEAR / FastMath.log1p(discountRate);
  }

  static double normal(double z) {
    return Erf.erfc(-z / Math.sqrt(2)) / 2;
  }

  /** A second window, in the warm-up. If the figures there are the same, they have settled. */
  WeightCurve early() {
    return early;
  }

  @Override
  public double count(double time) {
    return counts.at(time);
  }

  @Override
  public double hours(double from, double to) {
    return counts.between(from, to);
  }

  @Override
  public double money(double time) {
    return money.at(time);
  }

  @Override
  public double money(double from, double to) {
    return money.between(from, to);
  }
}
