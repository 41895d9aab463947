package dev.fettle.result.figures;

import java.util.function.Function;

/**
 * One policy's figures less another's.
 *
 * @param paired whether both ran on the same random numbers, which makes the error much smaller
 */
public record Difference(
    String policy,
    String against,
    boolean paired,
    Gap unavailability,
    Gap maintenanceCost,
    Gap totalCost) {
  /**
   * A difference with its 95% interval; it is {@code clear} if that leaves out 0. It is infinite if
   * one figure keeps rising, and NaN if both do.
   */
  public record Gap(double mean, double standardError, double low, double high, boolean clear) {}

  /** Takes the difference, batch by batch if {@code sameStreams} and both have their batches. */
  public static Difference of(PolicyResult policy, PolicyResult against, boolean sameStreams) {
    Batches own = policy.batches();
    Batches other = against.batches();
    boolean paired =
        sameStreams
            && own != null
            && other != null
            && own.totalCost().length == other.totalCost().length;
    double reach = own == null ? 1.96 : Batches.reach(own.totalCost().length);
    Function<Figure, Gap> gap =
        figure -> {
          Estimated a = policy.figure(figure);
          Estimated b = against.figure(figure);
          if (a.keepsRising() || b.keepsRising()) {
            double endless = a.inTheEnd() - b.inTheEnd();
            return new Gap(endless, Double.NaN, endless, endless, !Double.isNaN(endless));
          }
          double mean = a.mean() - b.mean();
          double error =
              paired && own != null && other != null
                  ? Batches.pairedError(own.of(figure), other.of(figure))
                  : Math.sqrt(
                      a.standardError() * a.standardError()
                          + b.standardError() * b.standardError());
          boolean clear = Math.abs(mean) > Math.max(reach * error, 1e-12 * Math.abs(a.mean()));
          return new Gap(mean, error, mean - reach * error, mean + reach * error, clear);
        };
    return new Difference(
        policy.name(),
        against.name(),
        paired,
        gap.apply(Figure.UNAVAILABILITY),
        gap.apply(Figure.MAINTENANCE_COST),
        gap.apply(Figure.TOTAL_COST));
  }

  public Gap gap(Figure figure) {
    return figure == Figure.UNAVAILABILITY
        ? unavailability
        : figure == Figure.MAINTENANCE_COST ? maintenanceCost : totalCost;
  }
}
