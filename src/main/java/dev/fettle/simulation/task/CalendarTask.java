package dev.fettle.simulation.task;

import dev.fettle.model.Policy;
import dev.fettle.simulation.component.Maintenance;
import dev.fettle.simulation.component.SimulatedComponent;
import dev.fettle.simulation.component.Task;
import dev.fettle.simulation.job.Call;
import dev.fettle.simulation.job.SimulatedJob;
import dev.fettle.simulation.time.Clock;
import dev.fettle.simulation.time.EventKind;
import dev.fettle.simulation.time.Schedule;
import java.util.function.DoubleConsumer;

/** Calls for a job once in every period. A job that has to wait does not shift the calendar. */
final class CalendarTask implements Task {
  private final Maintenance maintenance;
  private final Clock clock;
  private final SimulatedJob job;
  private final Call call;
  private final EventKind kind;
  private final Policy.Timing timing;
  private final Schedule schedule;

  /** What rules read as the inspection period while the inspections keep to their period. */
  private double usualPeriod;

  private DoubleConsumer rules = hours -> {};
  private boolean keepsToPeriod;

  CalendarTask(SimulatedComponent component, Policy.Task task, SimulatedJob job, Clock clock) {
    this.job = job;
    this.clock = clock;
    maintenance = component.maintenance();
    call = Call.of(task.named(), false);
    kind =
        task.named()
            ? EventKind.NAMED_TASK
            : task.inspects() ? EventKind.INSPECTION_TASK : EventKind.CALENDAR_TASK;
    timing = task.timing();
    schedule = new Schedule(timing.hours());
  }

  /** Says whom to tell of the time between its inspections, and what that usually is. */
  void reportPeriodTo(DoubleConsumer readers, double usual) {
    usualPeriod = usual;
    rules = readers;
  }

  @Override
  public void start(long key) {
    restartAfter(timing.first());
  }

  /**
   * Sets the next job. While the wait for it is longer than the period, the rules are told so.
   * Otherwise a policy could get the credit for a short period that it never keeps to.
   */
  void restartAfter(double hours) {
    schedule.restart(clock.now() + hours);
    double period = Math.max(usualPeriod, Math.min(hours, clock.longestWait()));
    keepsToPeriod = period == usualPeriod;
    rules.accept(period);
  }

  @Override
  public double due() {
    return schedule.due();
  }

  @Override
  public EventKind kind() {
    return kind;
  }

  @Override
  public void fallDue() {
    schedule.pass();
    if (!keepsToPeriod) {
      keepsToPeriod = true;
      rules.accept(usualPeriod);
    }
    // A service clock stands still from the moment at which a renewal is certain.
    if (!timing.serviceClock() || !maintenance.isRenewedAnyway()) {
      maintenance.callFor(job, call);
    }
  }

  @Override
  public void maintained(SimulatedJob done, double ageBefore) {
    if (timing.serviceClock() && done.renews()) {
      restartAfter(timing.hours());
    }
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
