package dev.fettle.model;

import dev.fettle.base.Units;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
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

  /** This policy with every period and age multiplied. */
  public Policy slipped(double factor) {
    DoubleUnaryOperator slip = hours -> Units.tidy(hours * factor);
    Inspections plan = inspections;
    if (plan != null) {
      List<Response> responses =
          plan.responses().stream()
              .map(
                  r ->
                      new Response(
                          r.mode(), r.state(), r.action(), slip.applyAsDouble(r.nextInspection())))
              .toList();
      plan =
          new Inspections(
              slip.applyAsDouble(plan.first()),
              slip.applyAsDouble(plan.period()),
              plan.serviceClock(),
              responses);
    }
    return new Policy(
        plan, slipped(atAge, slip), slipped(every, slip), slipped(onOpportunity, slip));
  }

  private static @Nullable Trigger slipped(@Nullable Trigger trigger, DoubleUnaryOperator slip) {
    return trigger == null
        ? null
        : new Trigger(slip.applyAsDouble(trigger.hours()), trigger.action());
  }

  /** What rules read as {@code inspection_period}. */
  public double inspectionPeriod(double longestWait) {
    return inspections == null || inspections.period() == Units.NEVER
        ? longestWait
        : inspections.period();
  }
}
