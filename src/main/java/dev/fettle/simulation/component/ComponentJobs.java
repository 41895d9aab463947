package dev.fettle.simulation.component;

import dev.fettle.model.Component;
import dev.fettle.model.Job;
import dev.fettle.simulation.job.Backlog;
import dev.fettle.simulation.job.Inspection;
import dev.fettle.simulation.job.Mishaps;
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
  private final String streamName;
  private final Mishaps mishaps;

  /** The repair after a failure from outside, and then that after each mode. */
  private final @Nullable SimulatedJob[] repairs;

  private SimulatedJob[] drawingNumbers = {};
  private int nextNumber;

  ComponentJobs(
      int index,
      Component component,
      String streamName,
      Backlog backlog,
      int firstNumber,
      Mishaps mishaps) {
    this.mishaps = mishaps;
    this.index = index;
    this.component = component;
    this.streamName = streamName;
    this.backlog = backlog;
    nextNumber = firstNumber;
    actions = new SimulatedJob[component.actions().size()];
    for (int a = 0; a < actions.length; a++) {
      actions[a] = add(component.actions().get(a), JobKind.ACTION, "", null);
    }
    repairs = new SimulatedJob[1 + component.modes().size()];
    Job common = component.onFailure();
    repairs[0] = common == null ? null : add(common, JobKind.REPAIR, "", null);
    for (int m = 0; m < component.modes().size(); m++) {
      Component.FailureMode mode = component.modes().get(m);
      Job own = mode.onFailure();
      repairs[1 + m] = own == null ? repairs[0] : add(own, JobKind.REPAIR, " " + mode.name(), null);
    }
  }

  private SimulatedJob add(Job job, JobKind kind, String variant, @Nullable Inspection inspection) {
    JobIdentity identity =
        new JobIdentity(
            nextNumber++, index, component.name(), kind, job.name(), job.cost(), job.parts());
    SimulatedJob added = new SimulatedJob(identity, job, streamName, variant, inspection, mishaps);
    backlog.add(added);
    if (added.drawsNumbers()) {
      drawingNumbers = Arrays.copyOf(drawingNumbers, drawingNumbers.length + 1);
      drawingNumbers[drawingNumbers.length - 1] = added;
    }
    return added;
  }

  /** Adds an inspection job, before the next component's jobs are numbered. */
  public SimulatedJob addInspection(Job job, String variant, Inspection inspection) {
    return add(job, JobKind.INSPECTION, variant, inspection);
  }

  /** The number that the next component's first job gets. */
  public int nextNumber() {
    return nextNumber;
  }

  /** An action, by its index in the study. */
  public SimulatedJob action(int action) {
    return actions[action];
  }

  /** The repair after a failure by a mode or from outside; null if there is none. */
  @Nullable SimulatedJob repair(int mode) {
    return repairs[1 + mode];
  }

  /** Whether this job, or the rest of it, has been called for and has not started. */
  public boolean isWaiting(SimulatedJob job) {
    return backlog.holds(job);
  }

  void start(long key) {
    for (SimulatedJob job : drawingNumbers) {
      job.start(key);
    }
  }
}
