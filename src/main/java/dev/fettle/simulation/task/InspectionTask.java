package dev.fettle.simulation.task;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.model.Component;
import dev.fettle.model.Policy;
import dev.fettle.simulation.component.Maintenance;
import dev.fettle.simulation.component.Plant;
import dev.fettle.simulation.component.SimulatedComponent;
import dev.fettle.simulation.component.Task;
import dev.fettle.simulation.job.Inspection;
import dev.fettle.simulation.job.SimulatedJob;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.mode.FailureModes;
import dev.fettle.simulation.time.Clock;
import dev.fettle.simulation.time.EventKind;
import dev.fettle.simulation.time.Schedule;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Calls for inspections, reads the states when one starts, and decides what is to follow. */
final class InspectionTask implements Task, Inspection {
  private final SimulatedComponent component;
  private final FailureModes modes;
  private final Maintenance maintenance;
  private final Clock clock;
  private final HistoryListener listener;
  private final Policy.Inspections plan;
  private final Schedule schedule;
  private final SimulatedJob job;
  private final RandomStream misses;
  private final double missProbability;

  /** What rules read as the inspection period while the inspections keep to their period. */
  private final double usualPeriod;

  /** For each mode and state, what follows if it is found. */
  private final Policy.@Nullable Response[][] responses;

  private int followUp;
  private int cause;

  InspectionTask(SimulatedComponent component, Policy.Inspections plan, Plant plant) {
    this.component = component;
    this.plan = plan;
    Component description = component.description();
    modes = component.modes();
    maintenance = component.maintenance();
    clock = plant.clock();
    listener = plant.listener();
    schedule = new Schedule(plan.period());
    usualPeriod = plan.period() == Units.NEVER ? clock.longestWait() : plan.period();
    responses = new Policy.Response[modes.count()][];
    for (int m = 0; m < responses.length; m++) {
      int states = description.modes().get(m).model().states().size();
      responses[m] = new Policy.Response[Math.max(1, states)];
    }
    plan.responses().forEach(each -> responses[each.mode()][each.state()] = each);
    misses = new RandomStream(description.name(), "misses");
    missProbability = plant.options().neverFails() ? 0 : description.missProbability();
    job = maintenance.jobs().addInspection(Objects.requireNonNull(description.inspection()), this);
  }

  @Override
  public void start(long key) {
    misses.restart(key);
    inspectAfter(plan.first());
  }

  /**
   * Sets the next inspection. While the wait for it is longer than the period, the rules are told
   * so. Otherwise a policy could get the credit for a short period that it never keeps to.
   */
  private void inspectAfter(double hours) {
    schedule.restart(clock.now() + hours);
    modes.setInspectionPeriod(Math.max(usualPeriod, Math.min(hours, clock.longestWait())));
  }

  @Override
  public double due() {
    return schedule.due();
  }

  @Override
  public EventKind kind() {
    return EventKind.INSPECTION_TASK;
  }

  @Override
  public void fallDue() {
    schedule.pass();
    modes.setInspectionPeriod(usualPeriod);
    // A service clock stands still from the moment at which a renewal is certain.
    if (!plan.serviceClock() || !maintenance.isRenewedAnyway()) {
      maintenance.callFor(job);
    }
  }

  @Override
  public void maintained(SimulatedJob done, double ageBefore) {
    if (plan.serviceClock() && done.renews()) {
      inspectAfter(plan.period());
    }
  }

  @Override
  public void inspect() {
    followUp = -1;
    boolean seen = missProbability == 0 || misses.nextDouble() >= missProbability;
    listener.inspected(component.index(), seen);
    if (seen && component.availability().isFailed()) {
      maintenance.detectFailure();
    } else if (seen) {
      respond();
    }
  }

  /** Of several responses, the heaviest action and the shortest wait are taken. */
  private void respond() {
    double wait = Double.NaN;
    for (int m = 0; m < responses.length; m++) {
      Policy.Response response = responses[m][modes.get(m).state()];
      if (response != null) {
        if (response.action() > followUp) {
          followUp = response.action();
          cause = m;
        }
        if (Double.isNaN(wait) || response.nextInspection() < wait) {
          wait = response.nextInspection();
        }
      }
    }
    if (!Double.isNaN(wait)) {
      inspectAfter(wait);
    }
  }

  @Override
  public @Nullable SimulatedJob followUp() {
    return followUp < 0 ? null : maintenance.jobs().action(followUp);
  }

  @Override
  public int cause() {
    return cause;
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
