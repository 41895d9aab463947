package dev.fettle.simulation.task;

import dev.fettle.base.Units;
import dev.fettle.model.Policy;
import dev.fettle.simulation.component.Availability;
import dev.fettle.simulation.component.Maintenance;
import dev.fettle.simulation.component.Plant;
import dev.fettle.simulation.component.SimulatedComponent;
import dev.fettle.simulation.component.Task;
import dev.fettle.simulation.job.Call;
import dev.fettle.simulation.job.JobDispatcher;
import dev.fettle.simulation.job.SimulatedJob;
import dev.fettle.simulation.system.SystemState;
import dev.fettle.simulation.time.Clock;
import dev.fettle.simulation.time.EventKind;
import java.util.ArrayList;
import java.util.List;

/**
 * Calls for jobs when the system stops for another reason, if the component is old enough. All the
 * tasks of a component that wait for an opportunity take it together.
 */
final class OpportunityTask implements Task {
  private record Line(SimulatedJob job, double leastAge, Call call) {}

  private final SimulatedComponent component;
  private final Clock clock;
  private final JobDispatcher dispatcher;
  private final SystemState system;
  private final List<Line> lines = new ArrayList<>();

  OpportunityTask(SimulatedComponent component, Plant plant) {
    this.component = component;
    clock = plant.clock();
    dispatcher = plant.dispatcher();
    system = plant.system();
  }

  /** Adds a task of the policy, before the first history. */
  void add(Policy.Task task, SimulatedJob job) {
    lines.add(new Line(job, task.hours(), Call.of(task.named(), true)));
  }

  boolean isEmpty() {
    return lines.isEmpty();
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
    Maintenance maintenance = component.maintenance();
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      if (i > 0) {
        // An earlier task that takes spares starts only from the queue, and must not be overtaken.
        dispatcher.dispatch();
      }
      // A job that is under way, or has been called for, needs no opportunity.
      if (component.usage().seemsToHaveAge(line.leastAge, clock.now())
          && !maintenance.isUnderWay(line.job)
          && !maintenance.jobs().isWaiting(line.job)) {
        maintenance.callOnOpportunity(line.job, line.call);
      }
    }
  }

  @Override
  public void stopBegan() {
    // In a shutdown, the job that has waited for it has just stopped the component.
    Availability availability = component.availability();
    if (system.isShutDown() ? !availability.hasKnownFailure() : !availability.isKnownDown()) {
      fallDue();
    }
  }

  @Override
  public boolean allowsFastPath() {
    return true;
  }
}
