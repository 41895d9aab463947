package dev.fettle.input.component;

import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.key.Either;
import dev.fettle.input.key.Form;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.Component;
import dev.fettle.model.Job;
import dev.fettle.model.Policy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Declares and reads one named task of a plan. */
final class TaskReader {
  private static final Form<Double> FROM_AGE = Forms.timeOrNever(Bound.NOT_NEGATIVE);

  static final Section TASK =
      new Section(
              "Task",
              "A task does one inspection or action. It takes one of `every`, `at_age` and"
                  + " `on_opportunity`, or `first` alone for a single job.")
          .withMisplaced(
              "A task says only when a job is due. Move the key to that job, under the component's"
                  + " actions or inspections.",
              "cost",
              "duration",
              "delay",
              "waits_for",
              "uses",
              "online",
              "renews",
              "age_factor",
              "finds",
              "false_alarm",
              "miss_probability");
  static final Key<String> DO =
      TASK.add(
          Key.of(
              "do",
              Forms.name("the name of an inspection or an action, or `none`"),
              "The job to carry out."));
  static final Key<Double> EVERY =
      TASK.add(
          Key.of("every", ResponseReader.PERIOD, "The time between two jobs on the calendar.")
              .optional("not on the calendar"));
  private static final Key<Double> FIRST =
      TASK.add(
          Key.of("first", FROM_AGE, "The time of the first job on the calendar.")
              .optional("one period"));
  static final Key<Double> AT_AGE =
      TASK.add(
          Key.of("at_age", ResponseReader.PERIOD, "The age at which the job is due.")
              .optional("not at an age"));

  private static final Section OPPORTUNITY =
      new Section("Opportunity of a task", "This is the long form of a task's `on_opportunity`.");
  static final Key<Double> MIN_AGE =
      OPPORTUNITY.add(Key.of("min_age", FROM_AGE, "The age from which the opportunity is taken."));
  private static final Key<Double> ON_OPPORTUNITY =
      TASK.add(
          Key.of(
                  "on_opportunity",
                  new Either<Double>(
                      List.of(
                          FROM_AGE,
                          Forms.word("true", 0.0),
                          Forms.word("false", Units.NEVER),
                          OPPORTUNITY.readBy(field -> OPPORTUNITY.read(field).get(MIN_AGE)))),
                  "The job is done when the system stops for another reason, if the component has"
                      + " reached this age. `true` means at any age.")
              .optional("not on an opportunity"));

  static {
    TASK.add(ResponseReader.CLOCK);
    TASK.add(ResponseReader.WHEN_FOUND);
    TASK.add(ResponseReader.THEN_INSPECT_EVERY);
  }

  /** A task needs one of these to say when it is due. */
  static final List<Key<Double>> TIMES = List.of(EVERY, FIRST, AT_AGE, ON_OPPORTUNITY);

  private final Values task;
  private final ReadLog log;
  private final ComponentOutline component;

  private TaskReader(Values task, ComponentOutline component) {
    this.task = task;
    this.component = component;
    log = task.log();
  }

  /** Empty if the task is switched off. */
  static Optional<Policy.Task> read(Field field, ComponentOutline component) {
    if (field.is("never") || field.is(PolicyReader.NO_ACTION)) {
      return Optional.empty();
    }
    return TASK.read(field, task -> new TaskReader(task, component).task());
  }

  private Optional<Policy.Task> task() {
    Optional<Policy.Timing> timing = log.attempt(this::timing).flatMap(each -> each);
    Field name = task.field(DO);
    List<String> inspections = component.inspections().names();
    List<String> jobs = new ArrayList<>(inspections);
    jobs.addAll(component.actions().names());
    jobs.add(PolicyReader.NO_ACTION);
    boolean complete = component.inspections().complete() && component.actions().complete();
    int job = new Names(jobs, complete).indexOf(name, "inspection or action");
    if (jobs.lastIndexOf(name.text()) != job) {
      throw component.component() == null
          ? ReadLog.alreadyReported()
          : name.error(
              Spelling.quote(name.text())
                  + " is both an inspection and an action. Rename the action.");
    }
    boolean inspects = job < inspections.size();
    boolean idle = job == jobs.size() - 1;
    List<Policy.Response> responses =
        new ResponseReader(task, component, inspects ? job : -1).responses();
    if (!inspects && !idle) {
      for (Key<?> key : List.of(ResponseReader.WHEN_FOUND, ResponseReader.THEN_INSPECT_EVERY)) {
        refuse(
            key,
            "follows an inspection, but "
                + Spelling.quote(name.text())
                + " is an action. Remove it, or let the task do an inspection.");
      }
    }
    if (idle || timing.isEmpty()) {
      return Optional.empty();
    }
    Policy.Timing due = timing.get();
    if (inspects && due.trigger() == Policy.Trigger.CALENDAR && !task.has(FIRST)) {
      due =
          new Policy.Timing(
              due.trigger(), due.hours(), component.firstDue(job, due.hours()), due.serviceClock());
    }
    Policy.Task read =
        new Policy.Task(due, inspects, inspects ? job : job - inspections.size(), responses, true);
    warnOfAge(read, task.field(), component);
    return Optional.of(read);
  }

  /** Empty if the time is {@code never}. */
  private Optional<Policy.Timing> timing() {
    if (task.has(EVERY) && task.field(EVERY).is("shutdown")) {
      throw task.field(EVERY)
          .error(
              "\"every\" takes a time. For a job in every shutdown, write the period of the"
                  + " shutdowns here, and give the job waits_for: shutdown.");
    }
    List<Key<Double>> given = Stream.of(EVERY, AT_AGE, ON_OPPORTUNITY).filter(task::has).toList();
    List<Key<Double>> active = given.stream().filter(key -> task.get(key) < Units.NEVER).toList();
    if (given.isEmpty() && !task.has(FIRST)) {
      throw task.errorUnlessInDoubt(
          task.field(),
          "the task "
              + task.field().label()
              + " does not say when it is due. Add every, at_age or on_opportunity.",
          EVERY,
          AT_AGE,
          ON_OPPORTUNITY);
    }
    if (active.size() > 1) {
      throw task.field(active.get(1))
          .error(
              "the task "
                  + task.field().label()
                  + " has both "
                  + active.get(0).name()
                  + " and "
                  + active.get(1).name()
                  + ". Keep one, and write a second task for the other.");
    }
    if (given.isEmpty() || active.contains(EVERY)) {
      double period = task.find(EVERY).orElse(Units.NEVER);
      double first = task.find(FIRST).orElse(period);
      boolean service = task.get(ResponseReader.CLOCK).equals("service");
      return Optional.of(new Policy.Timing(Policy.Trigger.CALENDAR, period, first, service))
          .filter(timing -> Math.min(period, first) < Units.NEVER);
    }
    if (!given.contains(EVERY)) {
      for (Key<?> key : List.of(FIRST, ResponseReader.CLOCK, ResponseReader.THEN_INSPECT_EVERY)) {
        refuse(key, "belongs to a task on the calendar. Remove it, or give the task \"every\".");
      }
    }
    return active.stream()
        .findFirst()
        .map(
            key ->
                Policy.Timing.of(
                    key.equals(AT_AGE) ? Policy.Trigger.AGE : Policy.Trigger.OPPORTUNITY,
                    task.get(key)));
  }

  private void refuse(Key<?> key, String reason) {
    if (task.has(key)) {
      task.field(key).report(Spelling.quote(key.name()) + " " + reason);
    }
  }

  /** Warns of an action at an age that does not bring the age back as a user would expect. */
  static void warnOfAge(Policy.Task task, Field field, ComponentOutline component) {
    Component whole = component.component();
    if (whole == null || task.trigger() != Policy.Trigger.AGE || task.inspects()) {
      return;
    }
    Job.Effect effect = task.jobOf(whole).effect();
    if (effect.sinceLastAction() && effect.ageFactor() > 0 && effect.ageFactor() < 1) {
      field.warn(
          "endless",
          "with kijima: 1 this action leaves the age closer to the limit each time, so it comes"
              + " ever more often. Start it with \"every\", or use kijima: 2.");
    }
    if (!effect.renews() && effect.ageFactor() == 1) {
      field.warn(
          "once",
          "this action does not lower the age, so the age reaches its limit only once in the"
              + " component's life, and the action is done only once. To repeat it, start it with"
              + " \"every\".");
    }
  }
}
