package dev.fettle.result.figures;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a policy's cost and downtime come from, and when.
 *
 * @param costByKind discounted, so that the kinds add up to the total cost
 * @param discountedDowntime the hours that the price of downtime multiplies
 * @param totalCostPercentiles of single histories, under the keys p10, p50 and p90
 * @param unavailabilityCurve the share of each step spent down, by the step's start
 * @param reliabilityCurve the chance of no system failure so far
 */
public record Details(
    Map<String, Estimated> costByKind,
    Estimated discountedDowntime,
    Map<String, Estimated> totalCostPercentiles,
    List<Account> components,
    List<Year> years,
    Curve unavailabilityCurve,
    Curve reliabilityCurve,
    List<StateShares> states) {
  /**
   * What a component, or one of its failure modes, brings about over the mission. Times are hours.
   *
   * @param count how many copies the component has. The figures are the sums over them.
   * @param systemDowntime its part of the system's downtime; the components' parts add up to that
   * @param modes null for a mode
   */
  public record Account(
      String name,
      int count,
      Estimated downtime,
      Estimated systemDowntime,
      double downtimeShare,
      Estimated failures,
      Estimated inspections,
      Estimated actions,
      Estimated repairs,
      Estimated cost,
      Estimated crewWait,
      Estimated spareWait,
      @Nullable List<Account> modes) {
    /** A result that was stored before components had copies gives no count. */
    public Account {
      count = Math.max(1, count);
    }
  }

  /**
   * The work of one year, or of several in a very long mission. Its cost is not discounted.
   *
   * @param workHours the sum of the durations of the jobs that start in it
   * @param spares how many are taken from each pool
   */
  public record Year(
      int firstYear,
      int lastYear,
      double hours,
      Estimated inspections,
      Estimated actions,
      Estimated repairs,
      Estimated failures,
      Estimated maintenanceCost,
      Estimated workHours,
      Map<String, Estimated> spares) {

    /** A result that was stored before work and spares were counted has neither. */
    public Year {
      workHours = Objects.requireNonNullElse(workHours, Estimated.ABSENT);
      spares = Objects.requireNonNullElse(spares, Map.of());
    }

    /** Its number or, if it is several years, their range. */
    public String label() {
      return firstYear + (lastYear > firstYear ? "–" + lastYear : "");
    }
  }

  /** The share of histories in each state of one failure mode, every {@code step} hours from 0. */
  public record StateShares(
      String component, String mode, double step, Map<String, double[]> shares) {}
}
