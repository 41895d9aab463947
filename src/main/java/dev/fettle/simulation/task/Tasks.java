package dev.fettle.simulation.task;

import dev.fettle.model.Component;
import dev.fettle.model.Policy;
import dev.fettle.model.Shutdowns;
import dev.fettle.simulation.component.Plant;
import dev.fettle.simulation.component.SimulatedComponent;
import dev.fettle.simulation.component.Task;
import dev.fettle.simulation.job.SimulatedJob;
import java.util.ArrayList;
import java.util.List;

/** Turns a component's policy into tasks. */
public final class Tasks {
  private Tasks() {}

  /** A task for each line that the policy has. */
  public static List<Task> of(
      Policy policy, Shutdowns shutdowns, SimulatedComponent component, Plant plant) {
    Component description = component.description();
    InspectionPeriods periods = new InspectionPeriods(component.modes());
    int[] uses = new int[description.inspections().size()];
    List<Task> tasks = new ArrayList<>();
    OpportunityTask onOpportunity = new OpportunityTask(component, plant);
    for (Policy.Task line : policy.tasks()) {
      Inspector inspector =
          line.inspects() ? new Inspector(component, line, uses[line.job()]++, plant) : null;
      SimulatedJob job =
          inspector == null ? component.maintenance().jobs().action(line.job()) : inspector.job();
      switch (line.trigger()) {
        case AGE -> tasks.add(new AgeTask(component, line, job, plant.clock()));
        case OPPORTUNITY -> onOpportunity.add(line, job);
        case CALENDAR -> {
          CalendarTask task = new CalendarTask(component, line, job, plant.clock());
          if (inspector != null) {
            inspector.scheduleBy(task::restartAfter);
            task.reportPeriodTo(
                periods.add(description.inspections().get(line.job()).finds()),
                line.keptPeriod(description, shutdowns, plant.clock().longestWait()));
          }
          tasks.add(task);
        }
      }
    }
    if (!onOpportunity.isEmpty()) {
      tasks.add(onOpportunity);
    }
    return tasks;
  }
}
