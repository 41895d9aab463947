package dev.fettle.simulation.task;

import dev.fettle.base.Units;
import dev.fettle.model.Policy;
import dev.fettle.simulation.component.Maintenance;
import dev.fettle.simulation.component.SimulatedComponent;
import dev.fettle.simulation.component.Task;
import dev.fettle.simulation.job.SimulatedJob;
import dev.fettle.simulation.time.Clock;
import dev.fettle.simulation.time.EventKind;

/** Calls for an action when another component stops the system, if this one is old enough. */
final class OpportunityTask implements Task {
  private final SimulatedComponent component;
  private final Clock clock;
  private final SimulatedJob action;
  private final double leastAge;

  OpportunityTask(SimulatedComponent component, Policy.Trigger trigger, Clock clock) {
    this.component = component;
    this.clock = clock;
    action = component.maintenance().jobs().action(trigger.action());
    leastAge = trigger.hours();
  }

  @Override
  public void start(long key) {}

  /** It has no time of its own. */
  @Override
  public double due() {
    return Units.NEVER;
  }

  @Override
  public EventKind kind() {
    return EventKind.CALENDAR_TASK;
  }

  @Override
  public void fallDue() {
    component.maintenance().callOnOpportunity(action);
  }

  @Override
  public void stopBegan() {
    Maintenance maintenance = component.maintenance();
    // An action that is under way, or has been called for, needs no opportunity.
    if (!component.availability().isKnownDown()
        && component.usage().seemsToHaveAge(leastAge, clock.now())
        && !maintenance.isUnderWay(action)
        && !maintenance.jobs().isWaiting(action)) {
      fallDue();
    }
  }

  @Override
  public boolean allowsFastPath() {
    return true;
  }
}
