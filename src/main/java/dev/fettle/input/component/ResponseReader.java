package dev.fettle.input.component;

import dev.fettle.base.Spelling;
import dev.fettle.input.key.Form;
import dev.fettle.input.key.Forms;
import dev.fettle.input.key.Key;
import dev.fettle.input.key.Values;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.ReadLog;
import dev.fettle.model.Component;
import dev.fettle.model.Policy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Declares and reads what follows an inspection, in a plan or in one of its tasks. */
final class ResponseReader {
  static final Form<String> ACTION = Forms.name("the name of an action, or `none`");
  static final Form<Double> PERIOD = Forms.timeOrNever(Bound.POSITIVE);

  static final Key<List<Field>> WHEN_FOUND =
      Key.of(
              "when_found",
              Forms.dotted("state", ACTION),
              "The action to take when an inspection finds a state. `mode.state` outranks a"
                  + " state's name alone.")
          .optional("no action");
  static final Key<List<Field>> THEN_INSPECT_EVERY =
      Key.of(
              "then_inspect_every",
              Forms.dotted("state", PERIOD),
              "The time to the next inspection after a state has been found.")
          .optional("the usual period");
  static final Key<String> CLOCK =
      Key.of(
              "inspection_clock",
              Forms.words("calendar", "service"),
              "Whether the jobs keep to fixed dates, or start again at each renewal.")
          .orElse("calendar");

  private final Values values;
  private final ReadLog log;
  private final ComponentOutline component;

  /** The index of the inspection; -1 if it is not known. */
  private final int inspection;

  ResponseReader(Values values, ComponentOutline component, int inspection) {
    this.values = values;
    this.component = component;
    this.inspection = inspection;
    log = values.log();
  }

  List<Policy.Response> responses() {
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
                action == null ? -1 : log.attempt(() -> component.action(action)).orElse(-1),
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
    for (Field entry : log.attempt(() -> values.all(key)).orElse(List.of())) {
      List<StateNames.Match> matches = log.attempt(() -> visible(entry)).orElse(List.of());
      if (matches.isEmpty() && key.equals(WHEN_FOUND)) {
        // The action can be wrong as well as the state.
        log.check(() -> component.action(entry));
      }
      for (StateNames.Match match : matches) {
        entries.merge(
            match, entry, (old, fresh) -> fresh.key().length() > old.key().length() ? fresh : old);
      }
    }
    return entries;
  }

  /** The states that an entry means, among those that the inspection can see. */
  private List<StateNames.Match> visible(Field entry) {
    List<StateNames.Match> matches = component.states().find(entry.key(), entry.keyAt());
    Component whole = component.component();
    if (whole == null || inspection < 0) {
      return matches;
    }
    Component.Inspection looks = whole.inspections().get(inspection);
    List<StateNames.Match> seen =
        matches.stream().filter(match -> looks.finds().contains(match.mode())).toList();
    if (seen.isEmpty() && !entry.is(PolicyReader.NO_ACTION)) {
      throw entry.error(
          Spelling.quote(looks.job().name())
              + " cannot find "
              + Spelling.quote(entry.key())
              + ", because it does not see the mode "
              + Spelling.quote(whole.modes().get(matches.get(0).mode()).name())
              + ". Add that mode to its \"finds\", or respond in the task of another inspection.");
    }
    return seen;
  }
}
