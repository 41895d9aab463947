package dev.fettle.result.figures;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.jspecify.annotations.Nullable;

/**
 * A mean over histories.
 *
 * @param spread present in a study with scenarios
 * @param rare present if the figure rests on few events
 * @param trend present if the figure is of a long run that has not settled
 * @param importanceSampling present if the figure was estimated from forced failures
 */
public record Estimated(
    double mean,
    double standardError,
    @Nullable Spread spread,
    @Nullable Rare rare,
    @Nullable Trend trend,
    @Nullable ImportanceSampling importanceSampling) {
  /** Half the width of a 95% confidence interval, in standard errors. */
  public static final double REACH = 1.96;

  /**
   * Stands for a figure that a result does not have, because it has no meaning for the study or
   * because the result was stored before Fettle gave it. It is null in JSON, an empty cell in CSV,
   * "n/a" in reports, and NaN in the Java API.
   */
  public static final Estimated ABSENT = new Estimated(Double.NaN, Double.NaN);

  public Estimated(double mean, double standardError) {
    this(mean, standardError, null, null);
  }

  public Estimated(
      double mean, double standardError, @Nullable Spread spread, @Nullable Rare rare) {
    this(mean, standardError, spread, rare, null);
  }

  public Estimated(
      double mean,
      double standardError,
      @Nullable Spread spread,
      @Nullable Rare rare,
      @Nullable Trend trend) {
    this(mean, standardError, spread, rare, trend, null);
  }

  /** How many histories with forced failures were weighted to give a figure. */
  public record ImportanceSampling(long forcedHistories) {}

  /** Why a figure of a long run is not that of an average year. */
  public enum Trend {
    /** It grows without end, so the mean is only how far it had come when the histories ended. */
    @JsonProperty("growing")
    GROWING,
    /** It was still rising in the longest histories that could be run. */
    @JsonProperty("rising")
    RISING,
    /** It was still falling, or the histories had to be too short to tell. */
    @JsonProperty("unsettled")
    UNSETTLED
  }

  /** The mean or, if the figure keeps rising, infinity. Policies are ordered and drawn by this. */
  public double inTheEnd() {
    return keepsRising() ? Double.POSITIVE_INFINITY : mean;
  }

  /** Whether the true figure is higher than the mean, by an amount that nobody knows. */
  public boolean keepsRising() {
    return trend == Trend.GROWING || trend == Trend.RISING;
  }

  /**
   * Where a figure's uncertainty comes from.
   *
   * @param simulationError the part of the standard error that more histories would remove
   * @param deviation the standard deviation of the true figure between scenarios
   * @param p5 with {@code p95}, the band in which the true figure lies in 90% of scenarios
   */
  public record Spread(double simulationError, double deviation, double p5, double p95) {
    /** Whether the scenarios differ by no more than the simulation's noise, so there is no band. */
    public boolean hiddenByNoise() {
      return deviation == 0 && simulationError > 0;
    }
  }

  /** How many histories had any of the figure, and a 95% upper bound on its mean. */
  public record Rare(long histories, double upperBound) {
    /** A figure seen in fewer histories than this has no trustworthy standard error. */
    public static final int FEW = 20;

    private static final Map<Long, Double> MOST = new ConcurrentHashMap<>();
    private static final Map<Long, Double> LEAST = new ConcurrentHashMap<>();

    /** The one-sided 95% upper bound on the mean of a Poisson count, of which so many were seen. */
    public static double most(long seen) {
      return MOST.computeIfAbsent(seen, count -> halfChiSquared(2 * count + 2, 0.95));
    }

    /** The lower bound to match {@link #most}. */
    static double least(long seen) {
      return seen == 0 ? 0 : LEAST.computeIfAbsent(seen, count -> halfChiSquared(2 * count, 0.05));
    }

    private static double halfChiSquared(long freedom, double probability) {
      return new ChiSquaredDistribution(null, (double) freedom)
              .inverseCumulativeProbability(probability)
          / 2;
    }
  }

  @JsonIgnore
  public boolean isAbsent() {
    return Double.isNaN(mean);
  }

  /** The most that the figure may well be: the top of its 95% interval, or its bound if rare. */
  public double upperBound() {
    if (keepsRising()) {
      return Double.POSITIVE_INFINITY;
    }
    return rare == null ? mean + REACH * standardError : rare.upperBound();
  }

  /** The least that the figure may well be. */
  public double lowerBound() {
    if (rare == null) {
      return mean - REACH * standardError;
    }
    return rare.histories() == 0 ? 0 : mean * Rare.least(rare.histories()) / rare.histories();
  }

  /** The estimate to expect from {@code factor} times the histories, if they go on like these. */
  public Estimated enlarged(double factor) {
    if (factor == 1) {
      return this;
    }
    double error = standardError / Math.sqrt(factor);
    if (rare == null || rare.histories() * factor >= Rare.FEW) {
      return new Estimated(mean, error);
    }
    long seen = (long) (rare.histories() * factor);
    double bound = seen == 0 ? rare.upperBound() / factor : mean * Rare.most(seen) / seen;
    return new Estimated(mean, error, null, new Rare(seen, bound));
  }
}
