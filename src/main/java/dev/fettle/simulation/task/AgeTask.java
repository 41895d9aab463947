package dev.fettle.simulation.task;

import dev.fettle.base.Units;
import dev.fettle.model.Policy;
import dev.fettle.simulation.component.Availability;
import dev.fettle.simulation.component.Maintenance;
import dev.fettle.simulation.component.SimulatedComponent;
import dev.fettle.simulation.component.Task;
import dev.fettle.simulation.job.Call;
import dev.fettle.simulation.job.SimulatedJob;
import dev.fettle.simulation.listener.JobKind;
import dev.fettle.simulation.time.Clock;
import dev.fettle.simulation.time.EventKind;
import dev.fettle.simulation.time.Usage;

/**
 * Calls for a job each time that the age rises to a limit, and also at the start or after a repair
 * if the age is past it. Nobody knows of a hidden failure, so the age seems to rise on.
 */
final class AgeTask implements Task {
  private final Usage usage;
  private final Availability availability;
  private final Maintenance maintenance;
  private final SimulatedJob action;
  private final Clock clock;
  private final boolean named;
  private final double limit;
  private final double first;

  /** The time before which it does not fall due. */
  private double heldUntil;

  /** Whether being at the limit would call for the action. */
  private boolean armed;

  /** Whether the last action left the age below the limit. */
  private boolean leftBelowLimit;

  /** When it was last seen to be due, while the component was in service. */
  private double planned;

  /** Whether a job has ended at the instant at which it is due, and before its turn. */
  private boolean overtaken;

  AgeTask(SimulatedComponent component, Policy.Task task, SimulatedJob action, Clock clock) {
    this.action = action;
    this.clock = clock;
    named = task.named();
    usage = component.usage();
    availability = component.availability();
    maintenance = component.maintenance();
    limit = task.hours();
    first = task.timing().first();
  }

  @Override
  public void start(long key) {
    armed = true;
    heldUntil = first;
    overtaken = false;
    planned = Units.NEVER;
    leftBelowLimit = usage.virtualAge() < limit;
  }

  @Override
  public double due() {
    if (overtaken && !availability.hasKnownFailure()) {
      return planned;
    }
    overtaken = false;
    if (!armed || !availability.isKnownDown()) {
      planned = armed ? usage.timeOfSeemingAge(limit) : Units.NEVER;
      planned = planned < heldUntil ? heldUntil : planned;
    } else if (!named || availability.hasKnownFailure() || !clock.hasReached(planned)) {
      // A named task keeps its turn if an earlier one stops the component at the same instant.
      planned = Units.NEVER;
    }
    return planned;
  }

  @Override
  public EventKind kind() {
    return named ? EventKind.NAMED_TASK : EventKind.AGE_TASK;
  }

  @Override
  public void fallDue() {
    armed = overtaken && leftBelowLimit;
    if (!overtaken) {
      usage.reachAge(limit);
    }
    overtaken = false;
    planned = Units.NEVER;
    maintenance.callFor(action, Call.of(named, false));
  }

  @Override
  public void maintained(SimulatedJob job, double ageBefore) {
    // Kijima I at the limit leaves the age ever closer below it, which rounding must not end.
    leftBelowLimit =
        !usage.seemsToHaveAge(limit, usage.time())
            || (leftBelowLimit
                && job.effect().ageFactor() < 1
                && ageBefore * Clock.SAME_INSTANT <= limit);
    heldUntil = job.renews() ? 0 : heldUntil;
    boolean repairs = job.kind() == JobKind.REPAIR;
    // A named task keeps its turn even if an earlier one takes no time and lowers the age.
    overtaken = named && armed && !repairs && clock.hasReached(planned);
    planned = overtaken ? planned : Units.NEVER;
    // The end of a waiting action comes here too, but that of an inspection does not.
    armed |=
        maintenance.jobs().isWaiting(action)
            ? leftBelowLimit && action.kind() == JobKind.INSPECTION
            : leftBelowLimit || repairs;
  }

  @Override
  public boolean ignoresStops() {
    return true;
  }

  @Override
  public boolean allowsFastPath() {
    return true;
  }
}
