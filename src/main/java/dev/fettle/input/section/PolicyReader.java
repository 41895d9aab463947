package dev.fettle.input.section;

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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Declares and reads what a policy says about one component. */
final class PolicyReader {
  /** The word that stands for no action. */
  static final String NO_ACTION = "none";

  /** The keys of a job that a time calls for, and the plan's key under which they stand. */
  record TriggerKeys(Key<?> key, Section section, Key<Double> time) {}

  private static final Form<String> ACTION = Forms.name("the name of an action, or `none`");
  private static final Form<Double> PERIOD = Forms.timeOrNever(Bound.POSITIVE);
  static final Key<String> DO =
      Key.of("do", ACTION, "The action to carry out.")
          .optional("needed unless the time is `never`");

  private static final Section PLAN =
      new Section(
          "Plan for a component",
          "These keys say what a policy does with one component. A component without a plan runs to"
              + " failure.");
  private static final Key<Double> INSPECT_EVERY =
      PLAN.add(Key.of("inspect_every", PERIOD, "The time between inspections.").orElse("never"));
  private static final Key<Double> FIRST_INSPECTION =
      PLAN.add(
          Key.of(
                  "first_inspection",
                  Forms.timeOrNever(Bound.NOT_NEGATIVE),
                  "The time of the first inspection.")
              .optional("one period"));
  private static final Key<String> CLOCK =
      PLAN.add(
          Key.of(
                  "inspection_clock",
                  Forms.words("calendar", "service"),
                  "Whether inspections keep to fixed dates, or follow the time in service.")
              .orElse("calendar"));
  private static final Key<List<Field>> WHEN_FOUND =
      PLAN.add(
          Key.of(
                  "when_found",
                  Forms.dotted("state", ACTION),
                  "The action to take when an inspection finds a state. `mode.state` outranks a"
                      + " state's name alone.")
              .optional("no action"));
  private static final Key<List<Field>> THEN_INSPECT_EVERY =
      PLAN.add(
          Key.of(
                  "then_inspect_every",
                  Forms.dotted("state", PERIOD),
                  "The time to the next inspection after a state has been found.")
              .optional("`inspect_every`"));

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
          Key.of(
              "min_age",
              Forms.timeOrNever(Bound.NOT_NEGATIVE),
              "The age from which the opportunity is taken."));
  static final List<TriggerKeys> TRIGGERS = List.of(AT_AGE, EVERY, ON_OPPORTUNITY);

  static final Section POLICY =
      new Section("Policy", "A policy has a plan for each component that it maintains.")
          .withNamed("component", PLAN);
  static final Key<List<Field>> SET =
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

  static Policy read(Field field, ComponentOutline component) {
    return PLAN.read(field, plan -> new PolicyReader(plan, component).policy());
  }

  private Policy policy() {
    return new Policy(
        log.attempt(this::inspections).orElse(null),
        log.attempt(() -> trigger(AT_AGE)).orElse(null),
        log.attempt(() -> trigger(EVERY)).orElse(null),
        log.attempt(() -> trigger(ON_OPPORTUNITY)).orElse(null));
  }

  /**
   * The shortest age or period at which a plan renews the component. It is infinite if none does.
   */
  static double replacementInterval(Field plan, Field component) {
    double shortest = Units.NEVER;
    for (TriggerKeys keys : List.of(AT_AGE, EVERY)) {
      Optional<Field> trigger = plan.find(keys.key().name()).filter(Field::isMapping);
      boolean renews =
          trigger
              .flatMap(t -> t.find(DO.name()))
              .flatMap(name -> component.orEmpty(ComponentReader.ACTIONS.name()).find(name.text()))
              .flatMap(action -> action.find(ComponentReader.RENEWS.name()))
              .map(Field::flag)
              .orElse(false);
      if (renews) {
        shortest =
            Math.min(
                shortest,
                trigger.flatMap(t -> keys.section().read(t).find(keys.time())).orElse(Units.NEVER));
      }
    }
    return shortest;
  }

  private Policy.@Nullable Trigger trigger(TriggerKeys keys) {
    if (!plan.has(keys.key()) || Forms.NEVER.fits(plan.field(keys.key()))) {
      return null;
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
    int action = switchedOff && !trigger.has(DO) ? -1 : action(trigger.field(DO));
    if (hours == Units.NEVER || action < 0) {
      return null;
    }
    Component whole = component.component();
    if (whole != null
        && keys.equals(AT_AGE)
        && creepsUpToLimit(whole.actions().get(action).effect())) {
      field.warn(
          "endless",
          "with kijima: 1 this action leaves the age closer to the limit each time, so it comes"
              + " ever more often. Start it with \"every\", or use kijima: 2.");
    }
    if (whole != null && keys.equals(AT_AGE) && keepsTheAge(whole.actions().get(action).effect())) {
      field.warn(
          "once",
          "this action does not lower the age, so the age reaches its limit only once in the"
              + " component's life, and the action is done only once. To repeat it, start it with"
              + " \"every\".");
    }
    return new Policy.Trigger(hours, action);
  }

  private static boolean keepsTheAge(Job.Effect effect) {
    return !effect.renews() && effect.ageFactor() == 1;
  }

  private static boolean creepsUpToLimit(Job.Effect effect) {
    return effect.sinceLastAction() && effect.ageFactor() > 0 && effect.ageFactor() < 1;
  }

  private int action(Field name) {
    if (name.is(NO_ACTION)) {
      return -1;
    }
    if (component.actions().complete() && component.actions().names().isEmpty()) {
      throw name.error(
          Spelling.quote(component.name())
              + " has no action "
              + Spelling.quote(name.text())
              + ". Describe it under the component's \"actions\", or write none.");
    }
    List<String> choices = new ArrayList<>(component.actions().names());
    choices.add(NO_ACTION);
    return new Names(choices, component.actions().complete()).indexOf(name, "action");
  }

  private Policy.@Nullable Inspections inspections() {
    List<Policy.Response> responses = responses();
    boolean periodic = plan.has(INSPECT_EVERY);
    double period = plan.get(INSPECT_EVERY);
    double first = log.attempt(() -> plan.find(FIRST_INSPECTION).orElse(period)).orElse(period);
    boolean serviceClock = log.attempt(() -> plan.get(CLOCK).equals("service")).orElse(false);
    if (periodic ? period == Units.NEVER : first == Units.NEVER) {
      if (!periodic && !responses.isEmpty()) {
        plan.field()
            .warn(
                "no_effect",
                Spelling.quote(component.name())
                    + " is never inspected, so nothing is ever found. Add inspect_every.");
      }
      return null;
    }
    if (!component.inspectable()) {
      throw plan.field(periodic ? INSPECT_EVERY : FIRST_INSPECTION)
          .error(
              Spelling.quote(component.name())
                  + " has no inspection to carry out. Add inspection: {cost: ..., duration: ...} to"
                  + " the component.");
    }
    return new Policy.Inspections(first, period, serviceClock, responses);
  }

  private List<Policy.Response> responses() {
    Map<StateNames.Match, Field> found = byState(WHEN_FOUND);
    Map<StateNames.Match, Field> then = byState(THEN_INSPECT_EVERY);
    List<Policy.Response> responses = new ArrayList<>();
    List<StateNames.Mode> modes = component.states().modes();
    for (int m = 0; m < modes.size(); m++) {
      for (int s = 0; s < modes.get(m).states().size(); s++) {
        Field action = found.get(new StateNames.Match(m, s));
        Field next = then.get(new StateNames.Match(m, s));
        Policy.Response response =
            new Policy.Response(
                m,
                s,
                action == null ? -1 : log.attempt(() -> action(action)).orElse(-1),
                next == null
                    ? Double.NaN
                    : log.attempt(() -> PERIOD.read(next)).orElse(Double.NaN));
        if (response.action() >= 0 || next != null) {
          responses.add(response);
        }
      }
    }
    return List.copyOf(responses);
  }

  /** The entries under a key by state. {@code mode.state} outranks the state's name alone. */
  private Map<StateNames.Match, Field> byState(Key<List<Field>> key) {
    Map<StateNames.Match, Field> entries = new HashMap<>();
    for (Field entry : log.attempt(() -> plan.all(key)).orElse(List.of())) {
      List<StateNames.Match> matches =
          log.attempt(() -> component.states().find(entry.key(), entry.keyAt())).orElse(List.of());
      if (matches.isEmpty() && key.equals(WHEN_FOUND)) {
        // The action can be wrong as well as the state.
        log.check(() -> action(entry));
      }
      for (StateNames.Match match : matches) {
        entries.merge(
            match, entry, (old, fresh) -> fresh.key().length() > old.key().length() ? fresh : old);
      }
    }
    return entries;
  }
}
