package dev.fettle.simulation.component;

import dev.fettle.simulation.job.JobDispatcher;
import dev.fettle.simulation.job.SimulatedJob;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.mode.FailureModes;
import dev.fettle.simulation.system.KnownStops;
import dev.fettle.simulation.system.SystemState;
import dev.fettle.simulation.time.Clock;
import dev.fettle.simulation.time.EventKind;
import dev.fettle.simulation.time.EventList;
import dev.fettle.simulation.time.Usage;

/**
 * Does a job in one go if it can start now and is over before anything else happens, as most jobs
 * are. The outcome is the same as that of the plain way, but the event list, the queue of jobs and
 * the fault tree are left alone. It is off until every task and dependency has opted in.
 */
final class IsolatedJobFastPath {
  private final int component;
  private final int slot;
  private final Clock clock;
  private final EventList events;
  private final SystemState system;
  private final KnownStops stops;
  private final JobDispatcher dispatcher;
  private final HistoryListener listener;
  private final Usage usage;
  private final FailureModes modes;
  private boolean enabled;

  IsolatedJobFastPath(int component, Plant plant, Usage usage, FailureModes modes) {
    this.component = component;
    this.usage = usage;
    this.modes = modes;
    slot = plant.firstSlot() + component;
    clock = plant.clock();
    events = plant.events();
    system = plant.system();
    stops = plant.stops();
    dispatcher = plant.dispatcher();
    listener = plant.listener();
  }

  void enable() {
    enabled = true;
  }

  /** Whether this job of a free component could start now, with every other component up. */
  boolean canStart(SimulatedJob job) {
    return enabled
        && job.stopsAndNeedsOnlyACrew()
        && system.areAllComponentsUp()
        && dispatcher.isIdle();
  }

  /** Whether nothing else happens up to a time, given when the component's next task is due. */
  boolean isClearUntil(double end, double nextTask) {
    return end < nextTask * Clock.SAME_INSTANT
        && end < clock.mission()
        && end < events.firstBesides(slot) * Clock.SAME_INSTANT;
  }

  /** Books a job and goes to its end. Its effect is left to the caller. */
  void pass(SimulatedJob job, int cause) {
    double start = clock.now();
    double hours = job.takeDuration();
    double end = start + hours;
    listener.jobStarted(job.identity(), cause, start);
    listener.jobTakes(hours, start);
    listener.wasDown(component, cause, start, end, system.passIsolatedJob(component, end));
    stops.passedIsolatedJob(component);
    clock.count(EventKind.JOB_END);
    usage.runAt(0);
    usage.setBeingRenewed(job.renews());
    modes.advanceTo(end);
    usage.setBeingRenewed(false);
  }
}
