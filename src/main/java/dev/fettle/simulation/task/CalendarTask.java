package dev.fettle.simulation.task;

import dev.fettle.model.Policy;
import dev.fettle.simulation.component.Maintenance;
import dev.fettle.simulation.component.SimulatedComponent;
import dev.fettle.simulation.component.Task;
import dev.fettle.simulation.job.SimulatedJob;
import dev.fettle.simulation.time.EventKind;
import dev.fettle.simulation.time.Schedule;

/** Calls for an action once in every period. A job that has to wait does not shift the calendar. */
final class CalendarTask implements Task {
  private final Maintenance maintenance;
  private final SimulatedJob action;
  private final double period;
  private final Schedule schedule;

  CalendarTask(SimulatedComponent component, Policy.Trigger trigger) {
    maintenance = component.maintenance();
    action = maintenance.jobs().action(trigger.action());
    period = trigger.hours();
    schedule = new Schedule(period);
  }

  @Override
  public void start(long key) {
    schedule.restart(period);
  }

  @Override
  public double due() {
    return schedule.due();
  }

  @Override
  public EventKind kind() {
    return EventKind.CALENDAR_TASK;
  }

  @Override
  public void fallDue() {
    schedule.pass();
    maintenance.callFor(action);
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
