package dev.fettle.model;

import dev.fettle.base.Units;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one component is maintained. What has no effect is left out, so that two policies which
 * behave alike are equal.
 */
public record Policy(
    @Nullable Inspections inspections,
    @Nullable Trigger atAge,
    @Nullable Trigger every,
    @Nullable Trigger onOpportunity) {
  public static final Policy RUN_TO_FAILURE = new Policy(null, null, null, null);

  /**
   * When to inspect, and what follows.
   *
   * @param period infinite for a single inspection
   * @param serviceClock whether they start again at each renewal
   */
  public record Inspections(
      double first, double period, boolean serviceClock, List<Response> responses) {}

  /**
   * What follows when a mode is found in a state.
   *
   * @param action the action's index; -1 for none
   * @param nextInspection hours to the next inspection; NaN to keep the schedule
   */
  public record Response(int mode, int state, int action, double nextInspection) {}

  /** An action, by its index, and the age or period in hours that starts it. */
  public record Trigger(double hours, int action) {}

  /** What rules read as {@code inspection_period}. */
  public double inspectionPeriod(double mission) {
    return inspections == null || inspections.period() == Units.NEVER
        ? mission
        : inspections.period();
  }
}
