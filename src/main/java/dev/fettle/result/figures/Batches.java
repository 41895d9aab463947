package dev.fettle.result.figures;

import org.apache.commons.math3.distribution.TDistribution;

/**
 * The means of the compared figures in each batch of histories. A batch is a scenario or, without
 * scenarios, every hundredth history. Runs with one seed share their batches' random numbers, so a
 * difference taken batch by batch is paired.
 */
public record Batches(double[] unavailability, double[] maintenanceCost, double[] totalCost) {
  public double[] of(Figure figure) {
    return switch (figure) {
      case UNAVAILABILITY -> unavailability;
      case MAINTENANCE_COST -> maintenanceCost;
      case TOTAL_COST -> totalCost;
      default -> throw new IllegalArgumentException("no batches of " + figure);
    };
  }

  /** The standard error of the mean of {@code a - b}, taken batch by batch. */
  public static double pairedError(double[] a, double[] b) {
    int count = a.length;
    double mean = 0;
    for (int i = 0; i < count; i++) {
      mean += (a[i] - b[i]) / count;
    }
    double squares = 0;
    for (int i = 0; i < count; i++) {
      squares += (a[i] - b[i] - mean) * (a[i] - b[i] - mean);
    }
    return count < 2 ? 0 : Math.sqrt(squares / (count - 1) / count);
  }

  /** How many standard errors make half a 95% interval, with this many observations. */
  public static double reach(long observations) {
    return observations > 2000
        ? 1.96
        : new TDistribution(null, Math.max(1, observations - 1))
            .inverseCumulativeProbability(0.975);
  }
}
