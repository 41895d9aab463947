package dev.fettle;

import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.PolicyResult;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * The figures of one policy over the mission or, with {@code mission: long_run}, over an average
 * year. A discounted cost is then the equivalent annual cost, and there is no unreliability. The
 * costs and the unavailability are always given. Any other figure is an {@link Estimate} of NaN if
 * the result does not have it. This class is immutable.
 */
public final class PolicyFigures {
  private final PolicyResult result;

  PolicyFigures(PolicyResult result) {
    this.result = result;
  }

  /**
   * Returns the name of the policy.
   *
   * @return its name in the study, or the name that a search or sweep gave it
   */
  public String name() {
    return result.name();
  }

  /**
   * Returns the values that a search or sweep gave the policy.
   *
   * @return numbers or texts by their study path, or by the name of a decision that has {@code
   *     paths}. Times are in hours.
   */
  public Map<String, Object> decisions() {
    return Collections.unmodifiableMap(result.decisions());
  }

  /**
   * Says in words what the policy does.
   *
   * @return the lines of the description
   */
  public List<String> description() {
    return List.copyOf(result.description());
  }

  /**
   * Returns the share of the mission for which the system is down or, with {@code system.output},
   * the share of its output that is lost.
   *
   * @return a share from 0 to 1
   */
  public Estimate unavailability() {
    return of(result.unavailability());
  }

  /**
   * Returns the cost of jobs, of crews and their call-outs, and of holding and ordering spares.
   *
   * @return the cost over the mission, in the study's currency. It is a present value if the study
   *     has a discount rate.
   */
  public Estimate maintenanceCost() {
    return of(result.maintenanceCost());
  }

  /**
   * Returns the maintenance cost plus the cost of downtime, outages and shutdowns.
   *
   * @return the cost over the mission, in the study's currency. It is a present value if the study
   *     has a discount rate.
   */
  public Estimate totalCost() {
    return of(result.totalCost());
  }

  /**
   * Returns how often components fail, with all their copies.
   *
   * @return the number of failures over the mission
   */
  public Estimate failures() {
    return of(result.failures());
  }

  /**
   * Returns how often a failure takes the system down.
   *
   * @return the number of such failures over the mission
   */
  public Estimate systemFailures() {
    return of(result.systemFailures());
  }

  /**
   * Returns the chance of at least one system failure during the mission.
   *
   * @return a probability from 0 to 1, or NaN if the result does not have this figure
   */
  public Estimate unreliability() {
    return of(result.unreliability());
  }

  private static Estimate of(Estimated value) {
    return new Estimate(value.mean(), value.standardError());
  }
}
