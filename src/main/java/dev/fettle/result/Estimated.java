package dev.fettle.result;

import org.jspecify.annotations.Nullable;

/**
 * A mean over histories.
 *
 * @param spread present in a study with scenarios
 * @param rare present if the figure rests on few events
 */
public record Estimated(
    double mean, double standardError, @Nullable Spread spread, @Nullable Rare rare) {
  public Estimated(double mean, double standardError) {
    this(mean, standardError, null, null);
  }

  /**
   * Where a figure's uncertainty comes from.
   *
   * @param simulationError the part of the standard error that more histories would remove
   * @param deviation the standard deviation of the true figure between scenarios
   * @param p5 with {@code p95}, the band in which the true figure lies in 90% of scenarios
   */
  public record Spread(double simulationError, double deviation, double p5, double p95) {}

  /** How many histories had any of the figure, and a 95% upper bound on its mean. */
  public record Rare(long histories, double upperBound) {}
}
