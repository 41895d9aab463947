package dev.fettle;

import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.PolicyResult;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** What one policy comes to over the mission. Immutable. */
public final class PolicyFigures {
  private final PolicyResult result;

  PolicyFigures(PolicyResult result) {
    this.result = result;
  }

  public String name() {
    return result.name();
  }

  /** The values that a search or sweep gave it, by path: numbers (times in hours) or text. */
  public Map<String, Object> decisions() {
    return Collections.unmodifiableMap(result.decisions());
  }

  /** What it does, in words. */
  public List<String> description() {
    return List.copyOf(result.description());
  }

  /** The share of the mission for which the system is down. */
  public Estimate unavailability() {
    return of(result.unavailability());
  }

  /** The cost of jobs, crews and spares held. */
  public Estimate maintenanceCost() {
    return of(result.maintenanceCost());
  }

  /** The maintenance cost plus the cost of downtime and outages. */
  public Estimate totalCost() {
    return of(result.totalCost());
  }

  /** The number of component failures. */
  public Estimate failures() {
    return of(result.failures());
  }

  /** The number of failures that took the system down. */
  public Estimate systemFailures() {
    return of(result.systemFailures());
  }

  /** The chance of at least one system failure. */
  public Estimate unreliability() {
    return of(result.unreliability());
  }

  private static Estimate of(Estimated value) {
    return new Estimate(value.mean(), value.standardError());
  }
}
