package dev.fettle.simulation.component;

import dev.fettle.model.Component;
import dev.fettle.model.Job;
import dev.fettle.simulation.job.Backlog;
import dev.fettle.simulation.job.Inspection;
import dev.fettle.simulation.job.SimulatedJob;
import dev.fettle.simulation.listener.JobIdentity;
import dev.fettle.simulation.listener.JobKind;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The jobs that can be done on one component. They are numbered in the order of this class. */
public final class ComponentJobs {
  private final int index;
  private final Component component;
  private final Backlog backlog;
  private final SimulatedJob[] actions;
  private final @Nullable SimulatedJob repair;
  private SimulatedJob[] withRandomDuration = {};
  private int nextNumber;

  ComponentJobs(int index, Component component, Backlog backlog, int firstNumber) {
    this.index = index;
    this.component = component;
    this.backlog = backlog;
    nextNumber = firstNumber;
    actions = new SimulatedJob[component.actions().size()];
    for (int a = 0; a < actions.length; a++) {
      actions[a] = add(component.actions().get(a), JobKind.ACTION, null);
    }
    repair =
        component.onFailure() == null ? null : add(component.onFailure(), JobKind.REPAIR, null);
  }

  private SimulatedJob add(Job job, JobKind kind, @Nullable Inspection inspection) {
    JobIdentity identity =
        new JobIdentity(nextNumber++, index, component.name(), kind, job.name(), job.cost());
    SimulatedJob added = new SimulatedJob(identity, job, inspection);
    backlog.add(added);
    if (added.hasRandomDuration()) {
      withRandomDuration = Arrays.copyOf(withRandomDuration, withRandomDuration.length + 1);
      withRandomDuration[withRandomDuration.length - 1] = added;
    }
    return added;
  }

  /** Adds an inspection job, before the next component's jobs are numbered. */
  public SimulatedJob addInspection(Job job, Inspection inspection) {
    return add(job, JobKind.INSPECTION, inspection);
  }

  /** The number that the next component's first job gets. */
  public int nextNumber() {
    return nextNumber;
  }

  /** An action, by its index in the study. */
  public SimulatedJob action(int action) {
    return actions[action];
  }

  /** Null if the component is never repaired. */
  @Nullable SimulatedJob repair() {
    return repair;
  }

  /** Whether this job, or the rest of it, has been called for and has not started. */
  public boolean isWaiting(SimulatedJob job) {
    return backlog.holds(job);
  }

  void start(long key) {
    for (SimulatedJob job : withRandomDuration) {
      job.start(key);
    }
  }
}
