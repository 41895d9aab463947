package dev.fettle.input.section;

import dev.fettle.base.Spelling;
import dev.fettle.base.Units;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.model.Component;
import dev.fettle.model.Job;
import dev.fettle.model.Policy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads what a policy says about one component. */
final class PolicyReader {
  private final Field field;
  private final Component component;
  private final List<String> actions;

  private PolicyReader(Field field, Component component) {
    this.field = field;
    this.component = component;
    actions = component.actions().stream().map(Job::name).toList();
  }

  static Policy read(Field field, Component component) {
    field.allow(
        "inspect_every",
        "first_inspection",
        "inspection_clock",
        "when_found",
        "then_inspect_every",
        "at_age",
        "every",
        "on_opportunity");
    PolicyReader reader = new PolicyReader(field, component);
    return new Policy(
        reader.inspections(),
        reader.trigger("at_age", "age", Bound.POSITIVE),
        reader.trigger("every", "period", Bound.POSITIVE),
        reader.trigger("on_opportunity", "min_age", Bound.NOT_NEGATIVE));
  }

  /** The shortest age or period at which this policy renews the component; infinite if none. */
  static double replacementInterval(Field policy, Field component) {
    double shortest = Units.NEVER;
    for (Map.Entry<String, String> keys : Map.of("at_age", "age", "every", "period").entrySet()) {
      Optional<Field> trigger = policy.find(keys.getKey()).filter(Field::isMapping);
      boolean renews =
          trigger
              .flatMap(t -> t.find("do"))
              .flatMap(name -> component.find("actions").flatMap(all -> all.find(name.text())))
              .map(action -> action.flag("renews", false))
              .orElse(false);
      if (renews) {
        shortest =
            Math.min(
                shortest,
                trigger
                    .flatMap(t -> t.find(keys.getValue()))
                    .map(time -> time.hoursOrNever(Bound.POSITIVE))
                    .orElse(Units.NEVER));
      }
    }
    return shortest;
  }

  private Policy.@Nullable Trigger trigger(String key, String timeKey, Bound bound) {
    Field trigger = field.find(key).orElse(null);
    if (trigger == null || trigger.is("never")) {
      return null;
    }
    if (!trigger.isMapping()) {
      throw trigger.error(
          Spelling.quote(key)
              + " takes a time and an action, as in {"
              + timeKey
              + ": 8000 h, do: "
              + (actions.isEmpty() ? "replace" : actions.get(actions.size() - 1))
              + "}.");
    }
    double hours = trigger.allow(timeKey, "do").get(timeKey).hoursOrNever(bound);
    int action = hours == Units.NEVER && !trigger.has("do") ? -1 : action(trigger.get("do"));
    if (hours == Units.NEVER || action < 0) {
      return null;
    }
    Job.Effect effect = component.actions().get(action).effect();
    if (key.equals("at_age")
        && effect.sinceLastAction()
        && effect.ageFactor() > 0
        && effect.ageFactor() < 1) {
      trigger.warn(
          "endless",
          "with kijima: 1 this action leaves the age closer to the limit each time, so it comes"
              + " ever more often. Start it with \"every\", or use kijima: 2.");
    }
    return new Policy.Trigger(hours, action);
  }

  private int action(Field name) {
    if (actions.isEmpty() && !name.is("none")) {
      throw name.error(
          Spelling.quote(component.name())
              + " has no action "
              + Spelling.quote(name.text())
              + ". Describe it under the component's \"actions\".");
    }
    return name.is("none") ? -1 : name.indexIn(actions, "action");
  }

  private Policy.@Nullable Inspections inspections() {
    double period =
        field
            .find("inspect_every")
            .map(time -> time.hoursOrNever(Bound.POSITIVE))
            .orElse(Units.NEVER);
    double first =
        field
            .find("first_inspection")
            .map(time -> time.hoursOrNever(Bound.NOT_NEGATIVE))
            .orElse(period);
    boolean serviceClock = field.word("inspection_clock", "calendar", "service").equals("service");
    List<Policy.Response> responses = responses();
    if (field.has("inspect_every") ? period == Units.NEVER : first == Units.NEVER) {
      if (!field.has("inspect_every") && !responses.isEmpty()) {
        field.warn(
            "no_effect",
            Spelling.quote(component.name())
                + " is never inspected, so nothing is ever found. Add inspect_every.");
      }
      return null;
    }
    if (component.inspection() == null) {
      throw field
          .get(field.has("inspect_every") ? "inspect_every" : "first_inspection")
          .error(
              Spelling.quote(component.name())
                  + " has no inspection to carry out. Add inspection: {cost: ..., duration: ...} to"
                  + " the component.");
    }
    return new Policy.Inspections(first, period, serviceClock, responses);
  }

  private List<Policy.Response> responses() {
    Map<StateNames.Match, Field> found = byState("when_found");
    Map<StateNames.Match, Field> then = byState("then_inspect_every");
    List<Policy.Response> responses = new ArrayList<>();
    for (int m = 0; m < component.modes().size(); m++) {
      for (int s = 0; s < component.modes().get(m).model().states().size(); s++) {
        Field action = found.get(new StateNames.Match(m, s));
        Field next = then.get(new StateNames.Match(m, s));
        Policy.Response response =
            new Policy.Response(
                m,
                s,
                action == null ? -1 : action(action),
                next == null ? Double.NaN : next.hoursOrNever(Bound.POSITIVE));
        if (response.action() >= 0 || next != null) {
          responses.add(response);
        }
      }
    }
    return List.copyOf(responses);
  }

  /** The entries under a key by state; {@code mode.state} outranks the state's name alone. */
  private Map<StateNames.Match, Field> byState(String key) {
    Map<StateNames.Match, Field> entries = new HashMap<>();
    for (Field entry : field.entries(key)) {
      for (StateNames.Match match :
          new StateNames(component.modes()).find(entry.key(), entry.keyAt())) {
        entries.merge(
            match, entry, (old, fresh) -> fresh.key().length() > old.key().length() ? fresh : old);
      }
    }
    return entries;
  }
}
