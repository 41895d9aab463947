package dev.fettle.result.figures;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The figures of one policy. Those of {@link Figure#COMPARED} are always there. Any other may be
 * {@link Estimated#ABSENT}, but none is null.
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
  /** A figure that is missing or null in stored JSON arrives here as null. */
  public PolicyResult {
    failures = Objects.requireNonNullElse(failures, Estimated.ABSENT);
    systemFailures = Objects.requireNonNullElse(systemFailures, Estimated.ABSENT);
    unreliability = Objects.requireNonNullElse(unreliability, Estimated.ABSENT);
    plannedUnavailability = Objects.requireNonNullElse(plannedUnavailability, Estimated.ABSENT);
    unplannedUnavailability = Objects.requireNonNullElse(unplannedUnavailability, Estimated.ABSENT);
    outages = Objects.requireNonNullElse(outages, Estimated.ABSENT);
  }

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

  public PolicyResult withDecisions(Map<String, Object> others) {
    return of(name, others, description, this::figure, plannedJobs, details, batches);
  }

  /**
   * Its name for readers. The policies of a front, which JSON calls front-1 and so on, are options.
   */
  public String spokenName() {
    return spoken(name);
  }

  /** The same for a name alone. */
  public static String spoken(String name) {
    return name.replaceFirst("^front-(\\d+)$", "option $1")
        .replaceFirst("^point-(\\d+)$", "point $1");
  }

  /** This result with its main figures only. */
  public PolicyResult brief() {
    return of(name, decisions, description, this::figure, plannedJobs, null, null);
  }
}
