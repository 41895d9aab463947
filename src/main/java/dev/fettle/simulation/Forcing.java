package dev.fettle.simulation;

import dev.fettle.result.figures.Figure;
import dev.fettle.simulation.rare.ForcingPlan;
import dev.fettle.simulation.statistics.Ledger;
import java.util.Map;

/**
 * How an experiment's rare figures are estimated.
 *
 * @param bounds the rare figures, each with the upper bound that the ordinary histories gave it
 * @param each how many histories with forced failures go with each ordinary one
 * @param mostEach how many the limit on the effort allows
 */
record Forcing(Map<Figure, Double> bounds, ForcingPlan plan, int each, int mostEach) {
  /** The standard error to aim for, as a share of a figure, at so many ordinary histories. */
  private static final double AIM = 0.02;

  private static final int USUAL_HISTORIES = 10_000;

  static final int LEAST_EACH = 4;

  /** The effort for each ordinary history, in events. */
  private static final double EFFORT = 4000;

  /** Starting a history takes as long as so many events. */
  static final int EVENTS_TO_START = 8;

  /** The effort for each of so many ordinary histories. A first look and a huge run get less. */
  static double effortEach(int histories) {
    double share = (double) histories / USUAL_HISTORIES;
    return EFFORT * Math.min(1, Math.min(Math.sqrt(share), 10 / share));
  }

  /** Whether the history that has just ended had any of the rare figures. */
  boolean isRare(Ledger ledger) {
    for (Figure figure : bounds.keySet()) {
      if (ledger.figure(figure.ordinal()) != 0) {
        return true;
      }
    }
    return false;
  }

  /** The same with enough histories, if one has this variance over the square of the mean. */
  Forcing sizedFor(double relativeVariance) {
    double wanted = Math.ceil(relativeVariance / (AIM * AIM * USUAL_HISTORIES));
    return new Forcing(
        bounds, plan, (int) Math.max(LEAST_EACH, Math.min(mostEach, wanted)), mostEach);
  }
}
