package dev.fettle.analysis.today;

import dev.fettle.base.Units;
import dev.fettle.failure.MeasuredWear;
import dev.fettle.model.Component;
import dev.fettle.model.Job;
import dev.fettle.model.Policy;
import dev.fettle.model.Setup;
import dev.fettle.model.Shutdowns;
import dev.fettle.result.study.WorkList.When;
import dev.fettle.result.study.WorkList.Work;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One thing that could be done differently today. It is the policy with a single task more, or with
 * a job that is due held back.
 *
 * @param job the index of the component's inspection or action
 */
record Alternative(int component, int job, Work work) {
  /** A job that is due today is put off by this share of its age limit. */
  private static final double PUT_OFF = 0.1;

  /** Long enough for a job of today to start before one that is due at an age. */
  private static final double MOMENT = 1e-3;

  /** Every choice for a component, for all its copies and for one of them. */
  static List<Alternative> all(Setup setup, int c) {
    Component component = setup.components().get(c);
    List<Alternative> all = new ArrayList<>();
    for (int copies : IntStream.of(component.count(), 1).distinct().toArray()) {
      for (int a = 0; a < component.actions().size(); a++) {
        add(setup, c, copies, false, a, all);
      }
      for (int i = 0; i < component.inspections().size(); i++) {
        add(setup, c, copies, true, i, all);
      }
    }
    return all;
  }

  private static void add(
      Setup setup, int c, int copies, boolean inspects, int index, List<Alternative> all) {
    Component component = setup.components().get(c);
    Job job = inspects ? component.inspections().get(index).job() : component.actions().get(index);
    List<Policy.Task> due =
        dueToday(setup, c).stream()
            .filter(task -> task.inspects() == inspects && task.job() == index)
            .toList();
    boolean dueByCalendar = due.stream().anyMatch(task -> task.trigger() != Policy.Trigger.AGE);
    if (dueByCalendar && !job.waitsForShutdown()) {
      due.stream()
          .filter(task -> task.recurs() && isProofTest(task, component))
          .findFirst()
          .map(task -> new Work(job.name(), true, copies, When.LATER, task.hours()))
          .ifPresent(skipped -> all.add(new Alternative(c, index, skipped)));
    }
    if (dueByCalendar || (job.waitsForShutdown() && !due.isEmpty())) {
      return;
    }
    if (!job.waitsForShutdown()) {
      double later = due.isEmpty() ? 0 : Units.tidy(PUT_OFF * due.get(0).hours());
      When when = due.isEmpty() ? When.NOW : When.LATER;
      all.add(new Alternative(c, index, new Work(job.name(), inspects, copies, when, later)));
    }
    double shutdown = setup.shutdowns().start(shutdownFor(job, setup.shutdowns()));
    if (shutdown < Units.NEVER && (job.waitsForShutdown() || (!inspects && shutdown > 0))) {
      all.add(
          new Alternative(
              c, index, new Work(job.name(), inspects, copies, When.SHUTDOWN, shutdown)));
    }
  }

  private static boolean isProofTest(Policy.Task task, Component own) {
    return IntStream.range(0, own.modes().size())
        .anyMatch(mode -> own.modes().get(mode).hidden() && task.watches(own, mode));
  }

  /** Whether it skips a proof test that is due. That gives the test its value, and is no advice. */
  boolean skipsProofTest(Setup setup) {
    Component own = setup.components().get(component);
    return dueToday(setup, component).stream()
        .anyMatch(task -> isProofTest(task, own) && holdsBack(task, own));
  }

  /** The tasks by which the policy itself calls for a job today. */
  static List<Policy.Task> dueToday(Setup setup, int c) {
    double age = setup.components().get(c).initialAge();
    return setup.policies().get(c).tasks().stream()
        .filter(
            task ->
                task.trigger() == Policy.Trigger.AGE
                    ? age >= task.hours()
                    : task.trigger() == Policy.Trigger.CALENDAR && task.timing().first() == 0)
        .toList();
  }

  /** The job of such a task. */
  static Work workOf(Policy.Task task, Setup setup, int c) {
    Component component = setup.components().get(c);
    Job job = task.jobOf(component);
    boolean waits = job.waitsForShutdown();
    return new Work(
        job.name(),
        task.inspects(),
        component.count(),
        waits ? When.SHUTDOWN : When.NOW,
        waits ? setup.shutdowns().start(shutdownFor(job, setup.shutdowns())) : 0);
  }

  /** The number of the shutdown that a job gets, if it is called for today. */
  private static long shutdownFor(Job job, Shutdowns shutdowns) {
    double ready = job.delay().quantile(0.5);
    long number = 0;
    while (shutdowns.start(number) < ready && shutdowns.end(number) <= ready) {
      number++;
    }
    return number;
  }

  /** Whether it is the action with which the policy answers the component's last finding. */
  boolean isPrescribed(Setup setup) {
    Component own = setup.components().get(component);
    int heaviest =
        setup.policies().get(component).tasks().stream()
            .flatMap(task -> task.responses().stream())
            .filter(response -> response.state() == foundState(own.modes().get(response.mode())))
            .mapToInt(Policy.Response::action)
            .max()
            .orElse(-1);
    return !work.inspection()
        && job == heaviest
        && work.copies() == own.count()
        && work.when() == (own.actions().get(job).waitsForShutdown() ? When.SHUTDOWN : When.NOW);
  }

  /** The state of its last finding or level; -1 if it has neither. */
  static int foundState(Component.FailureMode mode) {
    return mode.model() instanceof MeasuredWear wear
            && !Double.isNaN(wear.initialLevel())
            && !wear.states().isEmpty()
        ? wear.stateAt(wear.initialLevel())
        : mode.initialState();
  }

  /** Whether it takes the place of a task that would otherwise come first. */
  boolean holdsBack(Policy.Task task, Component own) {
    if (task.trigger() == Policy.Trigger.CALENDAR) {
      return work.when() == When.LATER
          && work.inspection()
          && task.inspects()
          && task.job() == job
          && task.timing().first() == 0;
    }
    boolean renews =
        !work.inspection() && work.when() != When.LATER && own.actions().get(job).effect().renews();
    return task.trigger() == Policy.Trigger.AGE
        && ((task.inspects() == work.inspection() && task.job() == job)
            || (renews && !task.inspects()));
  }

  /** A setup of the study, with this done differently. */
  Setup applyTo(Setup setup) {
    Component own = setup.components().get(component);
    Policy policy = setup.policies().get(component);
    List<Job> actions = new ArrayList<>(own.actions());
    List<Policy.Task> tasks = new ArrayList<>();
    for (Policy.Task task : policy.tasks()) {
      tasks.add(holdsBack(task, own) ? held(task, until(setup)) : task);
    }
    if (work.when() != When.LATER) {
      int called = job;
      if (work.when() == When.SHUTDOWN
          && !work.inspection()
          && !actions.get(job).waitsForShutdown()) {
        called = actions.size();
        actions.add(inShutdown(actions.get(job)));
      }
      tasks.add(
          new Policy.Task(
              new Policy.Timing(Policy.Trigger.CALENDAR, Units.NEVER, 0, false),
              work.inspection(),
              called,
              work.inspection() ? responses(own, policy) : List.of(),
              true));
    }
    int copies = work.copies() == 1 ? 1 : own.count();
    return SetupChanges.changed(setup, component, copies, actions, new Policy(List.copyOf(tasks)));
  }

  private double until(Setup setup) {
    Component own = setup.components().get(component);
    Job done = work.inspection() ? own.inspections().get(job).job() : own.actions().get(job);
    long shutdown = shutdownFor(done, setup.shutdowns());
    return switch (work.when()) {
      case NOW -> MOMENT;
      case LATER -> work.time();
      case SHUTDOWN -> setup.shutdowns().end(shutdown) + MOMENT;
    };
  }

  private static Policy.Task held(Policy.Task task, double until) {
    return new Policy.Task(
        new Policy.Timing(task.trigger(), task.hours(), until, task.timing().serviceClock()),
        task.inspects(),
        task.job(),
        task.responses(),
        task.named());
  }

  private static Job inShutdown(Job job) {
    return new Job(
        job.name(),
        job.cost(),
        job.duration(),
        job.online(),
        job.parts(),
        job.effect(),
        job.delay(),
        true);
  }

  /**
   * What the policy does on each finding of this inspection. If it never does this inspection, that
   * is what it does when another one makes the same finding.
   */
  private List<Policy.Response> responses(Component own, Policy policy) {
    List<Policy.Task> inspecting = policy.tasks().stream().filter(Policy.Task::inspects).toList();
    boolean used = inspecting.stream().anyMatch(task -> task.job() == job);
    Map<List<Integer>, Policy.Response> byFinding = new LinkedHashMap<>();
    inspecting.stream()
        .filter(task -> !used || task.job() == job)
        .flatMap(task -> task.responses().stream())
        .filter(response -> own.inspections().get(job).finds().contains(response.mode()))
        .forEach(
            response ->
                byFinding.merge(
                    List.of(response.mode(), response.state()),
                    response,
                    (one, other) -> other.action() > one.action() ? other : one));
    return List.copyOf(byFinding.values());
  }
}
