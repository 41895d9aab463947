package dev.fettle.simulation.task;

import dev.fettle.model.Policy;
import dev.fettle.simulation.component.Plant;
import dev.fettle.simulation.component.SimulatedComponent;
import dev.fettle.simulation.component.Task;
import java.util.ArrayList;
import java.util.List;

/** Turns a component's policy into tasks. */
public final class Tasks {
  private Tasks() {}

  /** A task for each line that the policy has. */
  public static List<Task> of(Policy policy, SimulatedComponent component, Plant plant) {
    List<Task> tasks = new ArrayList<>();
    if (policy.atAge() != null) {
      tasks.add(new AgeTask(component, policy.atAge()));
    }
    if (policy.every() != null) {
      tasks.add(new CalendarTask(component, policy.every()));
    }
    if (policy.inspections() != null) {
      tasks.add(new InspectionTask(component, policy.inspections(), plant));
    }
    if (policy.onOpportunity() != null) {
      tasks.add(new OpportunityTask(component, policy.onOpportunity(), plant.clock()));
    }
    return tasks;
  }
}
