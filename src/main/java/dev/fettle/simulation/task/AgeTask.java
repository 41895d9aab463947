package dev.fettle.simulation.task;

import dev.fettle.base.Units;
import dev.fettle.model.Policy;
import dev.fettle.simulation.component.Availability;
import dev.fettle.simulation.component.Maintenance;
import dev.fettle.simulation.component.SimulatedComponent;
import dev.fettle.simulation.component.Task;
import dev.fettle.simulation.job.SimulatedJob;
import dev.fettle.simulation.listener.JobKind;
import dev.fettle.simulation.time.Clock;
import dev.fettle.simulation.time.EventKind;
import dev.fettle.simulation.time.Usage;

/**
 * Calls for an action each time that the age rises to a limit, and also at the start or after a
 * repair if the age is past it. Nobody knows of a hidden failure, so the age seems to rise on.
 */
final class AgeTask implements Task {
  private final Usage usage;
  private final Availability availability;
  private final Maintenance maintenance;
  private final SimulatedJob action;
  private final double limit;

  /** Whether being at the limit would call for the action. */
  private boolean armed;

  /** Whether the last action left the age below the limit. */
  private boolean leftBelowLimit;

  AgeTask(SimulatedComponent component, Policy.Trigger trigger) {
    usage = component.usage();
    availability = component.availability();
    maintenance = component.maintenance();
    action = maintenance.jobs().action(trigger.action());
    limit = trigger.hours();
  }

  @Override
  public void start(long key) {
    armed = true;
    leftBelowLimit = usage.virtualAge() < limit;
  }

  @Override
  public double due() {
    return armed && !availability.isKnownDown() ? usage.timeOfSeemingAge(limit) : Units.NEVER;
  }

  @Override
  public EventKind kind() {
    return EventKind.AGE_TASK;
  }

  @Override
  public void fallDue() {
    armed = false;
    usage.reachAge(limit);
    maintenance.callFor(action);
  }

  @Override
  public void maintained(SimulatedJob job, double ageBefore) {
    // Kijima I at the limit leaves the age ever closer below it, which rounding must not end.
    leftBelowLimit =
        usage.virtualAge() < limit
            || (leftBelowLimit
                && job.effect().ageFactor() < 1
                && ageBefore * Clock.SAME_INSTANT <= limit);
    boolean fallsDueAgain = leftBelowLimit || job.kind() == JobKind.REPAIR;
    armed |= fallsDueAgain && !maintenance.jobs().isWaiting(action);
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
