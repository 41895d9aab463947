package dev.fettle.input.component;

import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.key.Either;
import dev.fettle.input.key.Form;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Section;
import dev.fettle.input.key.Values;
import dev.fettle.input.modes.JobKeys;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.Component;
import dev.fettle.model.Policy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Declares and reads what a policy says about one component. */
public final class PolicyReader {
  /** The word that stands for no action. */
  static final String NO_ACTION = "none";

  /** The keys of a job that a time calls for, and the plan's key under which they stand. */
  public record TriggerKeys(Key<?> key, Section section, Key<Double> time) {}

  private static final Form<Double> PERIOD = ResponseReader.PERIOD;

  static final Key<String> DO =
      Key.of("do", ResponseReader.ACTION, "The action to carry out.")
          .optional("needed unless the time is `never`");

  private static final Section PLAN =
      new Section(
          "Plan for a component",
          "These keys say what a policy does with one component. A component without a plan runs to"
              + " failure. The keys after `tasks` are short ways to write one task each.");
  public static final Key<List<Field>> TASKS =
      PLAN.add(
          Key.of(
                  "tasks",
                  Forms.named("task", Either.<Object>of(TaskReader.TASK, Forms.NEVER)),
                  "The tasks. Those that fall due together go in this order.")
              .optional("none"));
  private static final Key<Double> INSPECT_EVERY =
      PLAN.add(Key.of("inspect_every", PERIOD, "The time between inspections.").orElse("never"));
  private static final Key<Double> FIRST_INSPECTION =
      PLAN.add(
          Key.of(
                  "first_inspection",
                  Forms.timeOrNever(Bound.NOT_NEGATIVE),
                  "The time of the first inspection.")
              .optional("one period"));
  private static final Key<String> CLOCK = PLAN.add(ResponseReader.CLOCK);

  static {
    PLAN.add(ResponseReader.WHEN_FOUND);
    PLAN.add(ResponseReader.THEN_INSPECT_EVERY);
  }

  private static final TriggerKeys AT_AGE =
      declare(
          "at_age",
          "An action is done when the component reaches an age.",
          Key.of("age", PERIOD, "The age at which the action is due."));
  private static final TriggerKeys EVERY =
      declare(
          "every",
          "An action is done at fixed intervals of the calendar.",
          Key.of("period", PERIOD, "The time between two actions."));
  private static final TriggerKeys ON_OPPORTUNITY =
      declare(
          "on_opportunity",
          "An action is done when the system is down for another reason.",
          TaskReader.MIN_AGE);
  public static final List<TriggerKeys> TRIGGERS = List.of(AT_AGE, EVERY, ON_OPPORTUNITY);

  public static final Section POLICY =
      new Section("Policy", "A policy has a plan for each component that it maintains.")
          .withNamed("component", PLAN);
  public static final Key<List<Field>> SET =
      POLICY.add(
          Key.of(
                  "set",
                  Forms.dotted("path", Forms.ANY),
                  "Values of the study that belong to this policy alone, such as a stock of"
                      + " spares.")
              .optional("none"));

  private final Values plan;
  private final ReadLog log;
  private final ComponentOutline component;

  private PolicyReader(Values plan, ComponentOutline component) {
    this.plan = plan;
    this.component = component;
    log = plan.log();
  }

  private static TriggerKeys declare(String name, String help, Key<Double> time) {
    Section section = new Section("Trigger `" + name + "`", help);
    section.add(time);
    section.add(DO);
    return new TriggerKeys(
        PLAN.add(Key.of(name, Either.<Object>of(section, Forms.NEVER), help).orElse("never")),
        section,
        time);
  }

  public static Policy read(Field field, ComponentOutline component) {
    return PLAN.read(field, plan -> new PolicyReader(plan, component).policy());
  }

  private Policy policy() {
    List<Policy.Task> tasks = new ArrayList<>();
    log.check(() -> trigger(AT_AGE, Policy.Trigger.AGE).ifPresent(tasks::add));
    log.check(() -> trigger(EVERY, Policy.Trigger.CALENDAR).ifPresent(tasks::add));
    log.check(() -> inspections().ifPresent(tasks::add));
    log.check(() -> trigger(ON_OPPORTUNITY, Policy.Trigger.OPPORTUNITY).ifPresent(tasks::add));
    for (Field task : log.attempt(() -> plan.all(TASKS)).orElse(List.of())) {
      log.check(() -> TaskReader.read(task, component).ifPresent(tasks::add));
    }
    return new Policy(List.copyOf(tasks));
  }

  /**
   * The shortest age or period at which a plan renews the component. It is infinite if none does.
   */
  public static double replacementInterval(Field plan, Field component) {
    double shortest = Units.NEVER;
    for (TriggerKeys keys : List.of(AT_AGE, EVERY)) {
      Field trigger = plan.orEmpty(keys.key().name());
      shortest = Math.min(shortest, timeOfRenewal(trigger, keys.time(), component));
    }
    for (Field task : plan.orEmpty(TASKS.name()).entries()) {
      for (Key<Double> time : List.of(TaskReader.AT_AGE, TaskReader.EVERY)) {
        shortest = Math.min(shortest, timeOfRenewal(task, time, component));
      }
    }
    return shortest;
  }

  /** The time under a key of a task, if the task's action renews. */
  private static double timeOfRenewal(Field task, Key<Double> time, Field component) {
    boolean renews =
        task.isMapping()
            && task.find(DO.name())
                .flatMap(
                    name -> component.orEmpty(ComponentReader.ACTIONS.name()).find(name.text()))
                .flatMap(action -> action.find(JobKeys.RENEWS.name()))
                .map(Field::flag)
                .orElse(false);
    return renews ? task.find(time.name()).map(time.form()::read).orElse(Units.NEVER) : Units.NEVER;
  }

  private Optional<Policy.Task> trigger(TriggerKeys keys, Policy.Trigger kind) {
    if (!plan.has(keys.key()) || Forms.NEVER.fits(plan.field(keys.key()))) {
      return Optional.empty();
    }
    Field field = plan.field(keys.key());
    if (!field.isMapping()) {
      List<String> actions = component.actions().names();
      throw field.error(
          field.label()
              + " takes a time and an action, as in {"
              + keys.time().name()
              + ": 8000 h, do: "
              + (actions.isEmpty() ? "replace" : actions.get(actions.size() - 1))
              + "}.");
    }
    Values trigger = keys.section().read(field);
    Optional<Double> time = log.attempt(() -> trigger.get(keys.time()));
    double hours = time.orElse(Units.NEVER);
    boolean switchedOff = time.isPresent() && hours == Units.NEVER;
    int action = switchedOff && !trigger.has(DO) ? -1 : component.action(trigger.field(DO));
    if (hours == Units.NEVER || action < 0) {
      return Optional.empty();
    }
    Policy.Task task =
        new Policy.Task(Policy.Timing.of(kind, hours), false, action, List.of(), false);
    TaskReader.warnOfAge(task, field, component);
    return Optional.of(task);
  }

  private Optional<Policy.Task> inspections() {
    List<String> names = component.inspections().names();
    int inspection = names.size() == 1 ? 0 : names.indexOf("inspection");
    List<Policy.Response> responses = new ResponseReader(plan, component, inspection).responses();
    boolean periodic = plan.has(INSPECT_EVERY);
    double period = plan.get(INSPECT_EVERY);
    double first =
        log.attempt(
                () -> plan.find(FIRST_INSPECTION).orElse(component.firstDue(inspection, period)))
            .orElse(period);
    boolean serviceClock = log.attempt(() -> plan.get(CLOCK).equals("service")).orElse(false);
    if (periodic ? period == Units.NEVER : first == Units.NEVER) {
      if (!periodic && !responses.isEmpty()) {
        warnOfIdleResponses();
      }
      return Optional.empty();
    }
    if (inspection < 0 && component.inspections().complete()) {
      throw plan.field(periodic ? INSPECT_EVERY : FIRST_INSPECTION)
          .error(
              Spelling.quote(component.name())
                  + (names.isEmpty()
                      ? " has no inspection to carry out. Add inspection: {cost: ..., duration:"
                          + " ...} to the component."
                      : " has several inspections. Say which is meant with a task, as in tasks:"
                          + " {check: {do: "
                          + names.get(0)
                          + ", every: 3 months}}."));
    }
    return Optional.of(
        new Policy.Task(
            new Policy.Timing(Policy.Trigger.CALENDAR, period, first, serviceClock),
            true,
            inspection,
            responses,
            false));
  }

  private void warnOfIdleResponses() {
    if (plan.has(TASKS)) {
      throw plan.field()
          .error(
              "this plan says what follows a finding, but outside its tasks, where only"
                  + " inspect_every could find something. Move that into the task that inspects.");
    }
    plan.field()
        .warn(
            "no_effect",
            Spelling.quote(component.name())
                + " is never inspected, so nothing is ever found. Add inspect_every.");
  }

  /** Warns of the hidden failures that no job of a plan would ever come upon. */
  public static void warnOfHiddenFailures(Policy plan, Component component, Field field) {
    List<String> missed =
        IntStream.range(0, component.modes().size())
            .filter(m -> component.modes().get(m).hidden() && component.repairOf(m) != null)
            .filter(m -> !plan.findsFailureOf(component, m))
            .mapToObj(m -> Spelling.quote(component.modes().get(m).name()))
            .toList();
    if (!missed.isEmpty()) {
      field.warn(
          "hidden",
          plan.equals(Policy.RUN_TO_FAILURE)
              ? "this plan has no job for "
                  + Spelling.quote(component.name())
                  + ", so a hidden failure of it is never found. Give it inspect_every, or an"
                  + " action under \"every\" or \"at_age\"."
              : "no task of this plan finds a hidden failure of "
                  + Spelling.quote(component.name())
                  + " by "
                  + String.join(" or ", missed)
                  + ". Add an inspection whose \"finds\" has that mode, or an action that renews.");
    }
  }

  /** The keys of which a named task needs one to say when it is due. */
  public static List<String> timesOfTask() {
    return TaskReader.TIMES.stream().map(Key::name).toList();
  }
}
