package dev.fettle.result.figures;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What one policy comes to.
 *
 * @param decisions the values that a search or sweep gave it, by path; times are hours
 * @param description what it does, in words
 * @param plannedJobs null in a result that was stored before these were counted
 * @param details null for the points of a sweep
 */
public record PolicyResult(
    String name,
    Map<String, Object> decisions,
    List<String> description,
    Estimated unavailability,
    Estimated maintenanceCost,
    Estimated totalCost,
    Estimated failures,
    Estimated systemFailures,
    Estimated unreliability,
    Estimated plannedUnavailability,
    Estimated unplannedUnavailability,
    Estimated outages,
    @Nullable List<PlannedJobs> plannedJobs,
    @Nullable Details details,
    @Nullable Batches batches) {
  public static PolicyResult of(
      String name,
      Map<String, Object> decisions,
      List<String> description,
      Function<Figure, Estimated> figures,
      @Nullable List<PlannedJobs> plannedJobs,
      @Nullable Details details,
      @Nullable Batches batches) {
    return new PolicyResult(
        name,
        decisions,
        description,
        figures.apply(Figure.UNAVAILABILITY),
        figures.apply(Figure.MAINTENANCE_COST),
        figures.apply(Figure.TOTAL_COST),
        figures.apply(Figure.FAILURES),
        figures.apply(Figure.SYSTEM_FAILURES),
        figures.apply(Figure.UNRELIABILITY),
        figures.apply(Figure.PLANNED_UNAVAILABILITY),
        figures.apply(Figure.UNPLANNED_UNAVAILABILITY),
        figures.apply(Figure.OUTAGES),
        plannedJobs,
        details,
        batches);
  }

  public Estimated figure(Figure figure) {
    return switch (figure) {
      case UNAVAILABILITY -> unavailability;
      case MAINTENANCE_COST -> maintenanceCost;
      case TOTAL_COST -> totalCost;
      case FAILURES -> failures;
      case SYSTEM_FAILURES -> systemFailures;
      case UNRELIABILITY -> unreliability;
      case PLANNED_UNAVAILABILITY -> plannedUnavailability;
      case UNPLANNED_UNAVAILABILITY -> unplannedUnavailability;
      case OUTAGES -> outages;
    };
  }

  public PolicyResult named(String newName) {
    return of(newName, decisions, description, this::figure, plannedJobs, details, batches);
  }

  /** This result with its main figures only. */
  public PolicyResult brief() {
    return of(name, decisions, description, this::figure, plannedJobs, null, null);
  }
}
