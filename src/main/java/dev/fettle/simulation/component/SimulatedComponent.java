package dev.fettle.simulation.component;

import dev.fettle.base.Units;
import dev.fettle.model.Component;
import dev.fettle.simulation.job.SimulatedJob;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.mode.FailureModes;
import dev.fettle.simulation.mode.ModeContext;
import dev.fettle.simulation.mode.ModeProcess;
import dev.fettle.simulation.time.Clock;
import dev.fettle.simulation.time.EventKind;
import dev.fettle.simulation.time.EventList;
import dev.fettle.simulation.time.Usage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * One component within a history. It finds its own next event, among those of its failure modes,
 * its tasks and its job, and carries that event out.
 *
 * <p>To save work, its age and its modes are only brought up to date when something happens to it.
 * Whoever changes it from outside calls {@link #bringUpToDate} first. When the event is over, the
 * history has every such component {@link #plan} again.
 */
public final class SimulatedComponent implements Maintenance.Owner {
  private final int index;
  private final int copy;
  private final int slot;
  private final Component component;
  private final Plant plant;
  private final Clock clock;
  private final EventList events;
  private final Usage usage;
  private final FailureModes modes;
  private final Availability availability;
  private final Maintenance maintenance;

  /** Whether its modes have events while it is down, and do not just catch up afterwards. */
  private final boolean readsWhileDown;

  /** In the order of their kinds of event. */
  private Task[] tasks = {};

  private Dependency[] dependencies = {};
  private boolean upToDate;

  /** Whose event is next: a task's index or a mode's, as the kind of event says. */
  private int nextTask;

  private int nextMode;

  /**
   * It is one {@code copy} of the component, from 0. Its jobs are numbered from the number given.
   */
  public SimulatedComponent(
      int index, Component component, int copy, int firstJobNumber, Plant plant) {
    this.copy = copy;
    this.index = index;
    this.component = component;
    this.plant = plant;
    slot = plant.firstSlot() + index;
    clock = plant.clock();
    events = plant.events();
    usage = new Usage(component.initialAge(), clock);
    List<ModeContext> contexts = new ArrayList<>();
    for (Component.FailureMode mode : component.modes()) {
      contexts.add(
          new ModeContext(
              index,
              component.name(),
              streamName(),
              contexts.size(),
              mode,
              usage,
              clock,
              plant.listener(),
              plant.options()));
    }
    modes = new FailureModes(contexts);
    availability = new Availability(index, plant);
    maintenance =
        new Maintenance(
            index,
            component,
            streamName(),
            firstJobNumber,
            plant,
            usage,
            modes,
            availability,
            this);
    readsWhileDown = plant.options().traced() || !modes.allowFastPath();
  }

  public int index() {
    return index;
  }

  /** The component as the study describes it. */
  public Component description() {
    return component;
  }

  public String name() {
    return component.nameOf(copy);
  }

  /** Names its random streams. The first copy has those of a single component. */
  public String streamName() {
    return copy == 0 ? component.name() : component.nameOf(copy);
  }

  public Usage usage() {
    return usage;
  }

  public FailureModes modes() {
    return modes;
  }

  public Availability availability() {
    return availability;
  }

  public Maintenance maintenance() {
    return maintenance;
  }

  public boolean isInStandby() {
    return Arrays.stream(dependencies).anyMatch(each -> each.holdsInStandby(index));
  }

  /** Gives it its tasks, before the first history. Tasks of one kind go in the list's order. */
  public void setTasks(List<Task> all) {
    tasks = all.stream().sorted(Comparator.comparing(Task::kind)).toArray(Task[]::new);
  }

  /** Adds a dependency, before the first history. They hear of events in the order of adding. */
  public void add(Dependency dependency) {
    dependencies = Arrays.copyOf(dependencies, dependencies.length + 1);
    dependencies[dependencies.length - 1] = dependency;
  }

  /** Switches the fast path on, if all its modes, tasks and dependencies opt in. */
  public void offerFastPath() {
    if (modes.allowFastPath()
        && Arrays.stream(tasks).allMatch(Task::allowsFastPath)
        && Arrays.stream(dependencies).allMatch(each -> each.allowsFastPath(index))) {
      maintenance.enableFastPath();
    }
  }

  /** Starts the history that has this key. */
  public void start(long key) {
    usage.start();
    availability.start();
    maintenance.start(key);
    for (Task task : tasks) {
      task.start(key);
    }
    modes.start(key);
    plan();
  }

  /** Brings its age and modes up to now, and has it planned again when the event is over. */
  @Override
  public void bringUpToDate() {
    if (!upToDate) {
      plant.changed().add(index);
      advance();
    }
  }

  private void advance() {
    upToDate = true;
    modes.advanceTo(clock.now());
  }

  /** Takes up the ageing rate that its state calls for, and puts its next event on the list. */
  public void plan() {
    upToDate = false;
    setAgeingRate();
    double time = maintenance.jobEnd();
    EventKind kind = EventKind.JOB_END;
    for (int t = maintenance.isGivenUp() ? tasks.length : 0; t < tasks.length; t++) {
      double due = tasks[t].due();
      if (due < time) {
        // Times that differ by rounding alone keep the order of their kinds.
        if (due < time * Clock.SAME_INSTANT) {
          kind = tasks[t].kind();
          nextTask = t;
        }
        time = due;
      }
    }
    boolean down = availability.isDown();
    int count = down && !readsWhileDown ? 0 : modes.count();
    for (int m = 0; m < count; m++) {
      ModeProcess mode = modes.get(m);
      double horizon = time < clock.mission() ? time : clock.mission();
      double at = down ? mode.planWhileDown() : mode.plan(usage.time(), horizon);
      if (mode.plannedKind() == EventKind.FAILURE && plant.system().isShutDown()) {
        // A last stage that is over as a shutdown begins fails the component when it starts again.
        continue;
      }
      boolean goesFirst = mode.plannedKind().ordinal() < kind.ordinal();
      if (goesFirst ? at * Clock.SAME_INSTANT <= time : at < time * Clock.SAME_INSTANT) {
        kind = mode.plannedKind();
        nextMode = m;
      }
      time = at < time ? at : time;
    }
    events.set(slot, time, kind);
  }

  private void setAgeingRate() {
    double rate = availability.isKnownDown() ? 0 : 1;
    for (int d = 0; d < dependencies.length && rate > 0; d++) {
      rate *= dependencies[d].ageingFactor(index);
    }
    if (availability.isFailed()) {
      usage.seemToRunAt(rate);
    } else {
      usage.runAt(rate);
    }
  }

  /** Carries out its planned event. The history then plans it again, without being told. */
  public void act(EventKind kind) {
    advance();
    if (kind == EventKind.JOB_END) {
      maintenance.finishJob();
    } else if (kind == EventKind.READING) {
      modes.get(nextMode).read();
    } else if (kind == EventKind.FAILURE) {
      if (modes.get(nextMode).strikes()) {
        strike(modes.get(nextMode));
      }
    } else {
      tasks[nextTask].fallDue();
    }
  }

  /** Has a mode strike now although its time has not come, unless its failure rate is 0. */
  public boolean force(int mode, double uniform) {
    advance();
    boolean possible = !availability.isDown() && modes.get(mode).failureRate() > 0;
    if (possible) {
      modes.get(mode).force(uniform);
      strike(modes.get(mode));
    }
    return possible;
  }

  private void strike(ModeProcess mode) {
    for (Dependency dependency : dependencies) {
      dependency.struck(index, mode.index());
    }
    for (Dependency dependency : dependencies) {
      if (mode.struckByHazard() && dependency.takesOverFailure(index, mode.index())) {
        return;
      }
    }
    if (mode.isHidden() || !maintenance.failsAndIsRepairedAlone(mode.index())) {
      failBy(mode.index());
      passOnFailure();
    }
  }

  /** Fails a component that is up, by a cause outside it. Such a failure is known at once. */
  public void failFromOutside() {
    failBy(HistoryListener.NO_MODE);
    passOnFailure();
  }

  /** Fails a component that is up. {@link #passOnFailure} has to follow within the same event. */
  public void failBy(int mode) {
    bringUpToDate();
    availability.fail(mode);
    availability.goDown(mode);
    if (mode == HistoryListener.NO_MODE || !modes.get(mode).isHidden()) {
      maintenance.revealFailure();
    }
  }

  /** Tells its dependencies that it has failed. */
  public void passOnFailure() {
    for (Dependency dependency : dependencies) {
      dependency.failed(index);
    }
    wentDown();
  }

  @Override
  public double nextTaskDue() {
    double first = Units.NEVER;
    for (Task task : tasks) {
      double due = task.due();
      first = due < first ? due : first;
    }
    return first;
  }

  @Override
  public void maintained(SimulatedJob job, double ageBefore) {
    for (Task task : tasks) {
      task.maintained(job, ageBefore);
    }
  }

  @Override
  public void wentDown() {
    for (Dependency dependency : dependencies) {
      dependency.wentDown(index);
    }
  }

  @Override
  public void returnedToService() {
    for (Dependency dependency : dependencies) {
      dependency.returnedToService(index);
    }
  }

  /** Books what is still open at the mission's end. */
  public void finish() {
    if (availability.isDown()) {
      availability.bookDowntime();
    }
    if (usage.ageingRate() == 0) {
      // Its rules have not been read since it came to rest.
      advance();
    }
  }
}
