package dev.fettle.simulation;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.RandomStream;
import dev.fettle.base.Spelling;
import dev.fettle.model.Component;
import dev.fettle.model.Setup;
import dev.fettle.simulation.component.Dependency;
import dev.fettle.simulation.component.Plant;
import dev.fettle.simulation.component.SimulatedComponent;
import dev.fettle.simulation.component.Task;
import dev.fettle.simulation.dependency.Dependencies;
import dev.fettle.simulation.dependency.PlannedShutdowns;
import dev.fettle.simulation.dependency.UntestedPast;
import dev.fettle.simulation.job.JobDispatcher;
import dev.fettle.simulation.job.Mishaps;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.mode.HistoryOptions;
import dev.fettle.simulation.system.KnownStops;
import dev.fettle.simulation.system.SystemState;
import dev.fettle.simulation.task.Tasks;
import dev.fettle.simulation.time.ChangedComponents;
import dev.fettle.simulation.time.Clock;
import dev.fettle.simulation.time.EventKind;
import dev.fettle.simulation.time.EventList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs histories of one setup, one after another, from event to event. Belongs to one thread. */
final class History {
  private static final int MOST_EVENTS = 20_000_000;

  private final Location study;
  private final HistoryListener listener;
  private final Clock clock;
  private final EventList events;
  private final ChangedComponents changed;
  private final SystemState system;
  private final KnownStops stops;
  private final JobDispatcher dispatcher;
  private final SimulatedComponent[] components;
  private final Dependency[] dependencies;
  private final Task[] tasksThatUseStops;

  private final @Nullable PlannedShutdowns shutdowns;
  private final @Nullable UntestedPast past;

  /**
   * The event list has a slot for each pool of spares, one each for timed waits and shutdowns if
   * the setup has them, and from {@link #firstSlot} on one for each copy of a component.
   */
  private final int pools;

  private final int firstSlot;

  /** With {@code sharesDowntime}, it reports each component's share of the system's downtime. */
  History(
      Setup setup,
      Location study,
      HistoryListener listener,
      HistoryOptions options,
      boolean sharesDowntime) {
    this(setup, study, listener, options, sharesDowntime, List.of(), Mishaps.AT_TRUE_ODDS);
  }

  /** The same with {@code watchers}, which hear of every component before its own dependencies. */
  History(
      Setup setup,
      Location study,
      HistoryListener listener,
      HistoryOptions options,
      boolean sharesDowntime,
      List<Dependency> watchers,
      Mishaps mishaps) {
    this.study = study;
    this.listener = listener;
    pools = setup.spares().size();
    firstSlot =
        pools
            + (JobDispatcher.hasTimedWaits(setup) ? 1 : 0)
            + (setup.shutdowns().isEmpty() ? 0 : 1);
    components = new SimulatedComponent[setup.structure().copies()];
    clock = new Clock(setup.grid(), setup.longestWait());
    events = new EventList(firstSlot + components.length);
    changed = new ChangedComponents(components.length);
    system = new SystemState(setup, clock, listener, sharesDowntime);
    stops = new KnownStops(setup, clock, system);
    dispatcher = new JobDispatcher(setup, clock, events, listener);
    Plant plant =
        new Plant(
            clock,
            events,
            firstSlot,
            changed,
            system,
            stops,
            dispatcher,
            listener,
            options,
            mishaps);
    List<Task> allTasks = addComponents(setup, plant);
    for (SimulatedComponent component : components) {
      watchers.forEach(component::add);
    }
    List<Dependency> all = Dependencies.connect(setup.structure(), List.of(components), plant);
    shutdowns =
        setup.shutdowns().isEmpty()
            ? null
            : new PlannedShutdowns(
                setup.shutdowns(), firstSlot - 1, plant, List.of(components), all);
    dependencies =
        Stream.concat(all.stream(), Stream.ofNullable(shutdowns)).toArray(Dependency[]::new);
    UntestedPast untested = new UntestedPast(setup, List.of(components));
    past = untested.isEmpty() || options.neverFails() ? null : untested;
    tasksThatUseStops = allTasks.stream().filter(t -> !t.ignoresStops()).toArray(Task[]::new);
    if (tasksThatUseStops.length > 0) {
      stops.watch();
    }
    boolean allowsFastPath =
        options.fastPaths()
            && !options.traced()
            && dispatcher.crews().neverRest()
            && !setup.structure().hasPartialOutput();
    for (SimulatedComponent component : components) {
      boolean stopIsUsed =
          tasksThatUseStops.length > 0 && system.isSinglePointOfFailure(component.index());
      if (allowsFastPath && !stopIsUsed) {
        component.offerFastPath();
      }
    }
  }

  /** Makes every copy of every component, and returns all their tasks. */
  private List<Task> addComponents(Setup setup, Plant plant) {
    List<Task> allTasks = new ArrayList<>();
    int index = 0;
    for (int c = 0, jobNumber = 0; c < setup.components().size(); c++) {
      Component component = setup.components().get(c);
      for (int copy = 0; copy < component.count(); copy++, index++) {
        components[index] = new SimulatedComponent(index, component, copy, jobNumber, plant);
        List<Task> tasks =
            Tasks.of(setup.policies().get(c), setup.shutdowns(), components[index], plant);
        components[index].setTasks(tasks);
        allTasks.addAll(tasks);
      }
      jobNumber = components[index - 1].maintenance().jobs().nextNumber();
    }
    return allTasks;
  }

  List<SimulatedComponent> components() {
    return List.of(components);
  }

  SystemState system() {
    return system;
  }

  Clock clock() {
    return clock;
  }

  /** Forgets earlier histories, since a block's result may not depend on them. */
  void startBlock() {
    for (SimulatedComponent component : components) {
      component.modes().startBlock();
    }
  }

  /** Runs the history that has this {@link RandomStream#key key}. */
  void run(long key) {
    start(key);
    double mission = clock.mission();
    while (events.time() < mission) {
      step();
    }
    finish();
  }

  /** The time of the next event. */
  double nextTime() {
    return events.time();
  }

  /** Goes to the next event, and carries it out. */
  void step() {
    double time = events.time();
    if (time > clock.now()) {
      passTimeTo(time);
    }
    int slot = events.slot();
    EventKind kind = events.kind();
    clock.count(kind);
    if (clock.events() > MOST_EVENTS
        || clock.eventsAtThisInstant() > 10_000 + 100 * components.length) {
      throw endless(slot, clock.events() > MOST_EVENTS);
    }
    if (slot < firstSlot) {
      actOnPlant(slot, kind);
      concludeEvent();
    } else if (dispatcher.isWaitOver() && kind.ordinal() > EventKind.WAIT_END.ordinal()) {
      // A delay as long as a task's period ends before the task is due, whatever the rounding.
      dispatcher.waitEnds();
      concludeEvent();
    } else {
      SimulatedComponent component = components[slot - firstSlot];
      component.act(kind);
      concludeEvent();
      component.plan();
    }
  }

  /**
   * Has a mode strike at a time before the next event, and says whether it could.
   *
   * @param uniform a random number that chooses among the ways in which the mode can strike
   */
  boolean force(int component, int mode, double time, double uniform) {
    if (time > clock.now()) {
      passTimeTo(time);
    }
    clock.count(EventKind.FAILURE);
    boolean struck = components[component].force(mode, uniform);
    concludeEvent();
    components[component].plan();
    return struck;
  }

  private void actOnPlant(int slot, EventKind kind) {
    if (slot < pools) {
      dispatcher.sparesArrive();
    } else if (shutdowns != null && slot == firstSlot - 1) {
      shutdowns.act(kind);
    } else {
      dispatcher.waitEnds();
    }
  }

  /** Starts the history that has this key, for a caller that will {@link #step} through it. */
  void start(long key) {
    clock.start();
    changed.clear();
    system.start();
    stops.start();
    dispatcher.start(key);
    for (Dependency dependency : dependencies) {
      dependency.start(key);
    }
    for (SimulatedComponent component : components) {
      component.start(key);
    }
    if (past != null) {
      past.start(key);
      concludeEvent();
    }
  }

  private void passTimeTo(double time) {
    listener.timePasses(clock.now(), time);
    system.passTimeTo(time);
  }

  /** Starts the jobs that the event has made possible, and plans what it has changed. */
  private void concludeEvent() {
    dispatcher.dispatch();
    if (stops.takeOpportunity()) {
      offerOpportunity();
    }
    while (!changed.isEmpty()) {
      components[changed.remove()].plan();
    }
  }

  private void offerOpportunity() {
    for (Task task : tasksThatUseStops) {
      task.stopBegan();
    }
    dispatcher.dispatch();
  }

  /** Goes to the end of the mission. */
  void finish() {
    passTimeTo(clock.mission());
    for (SimulatedComponent component : components) {
      component.finish();
    }
    dispatcher.finish();
    system.finish();
  }

  private InputException endless(int slot, boolean timePasses) {
    String who =
        slot < firstSlot
            ? slot < pools ? "a spare pool" : "the calendar of the plant"
            : Spelling.quote(components[slot - firstSlot].description().name());
    return new InputException(
        study,
        timePasses
            ? "one history has more than "
                + Numbers.readable(MOST_EVENTS)
                + " events by "
                + Numbers.significant(clock.now(), 6)
                + " h, the last of them for "
                + who
                + ". Check the units of its periods, lives and rates, or shorten the mission."
            : "the study loops at "
                + Numbers.significant(clock.now(), 6)
                + " h without time passing: "
                + who
                + " fails or is maintained again and again. Give its jobs a duration, or an effect"
                + " that removes the cause (renews, restores_to or age_factor).");
  }
}
