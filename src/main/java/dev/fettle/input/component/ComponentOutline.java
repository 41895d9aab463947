package dev.fettle.input.component;

import dev.fettle.base.Spelling;
import dev.fettle.input.tree.Field;
import dev.fettle.model.Component;
import dev.fettle.model.Job;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a policy has to know about a component. Most of it is known even if the component has a
 * mistake, so the policy can still be checked.
 *
 * @param component null if the component has a mistake
 */
public record ComponentOutline(
    String name,
    Names actions,
    StateNames states,
    Names inspections,
    @Nullable Component component) {
  public static ComponentOutline of(Component component) {
    List<String> actions = new ArrayList<>();
    for (Job action : component.actions()) {
      actions.add(action.name());
    }
    List<StateNames.Mode> modes = new ArrayList<>();
    for (Component.FailureMode mode : component.modes()) {
      modes.add(new StateNames.Mode(mode.name(), mode.model().states()));
    }
    return new ComponentOutline(
        component.name(),
        new Names(actions, true),
        new StateNames(modes, true),
        new Names(component.inspections().stream().map(each -> each.job().name()).toList(), true),
        component);
  }

  /** The outline of a component that could not be read at all. */
  public static ComponentOutline unknown(String name) {
    return new ComponentOutline(
        name,
        new Names(List.of(), false),
        new StateNames(List.of(), false),
        new Names(List.of(), false),
        null);
  }

  /** When an inspection without a first time is due: one period after the last test, or at once. */
  double firstDue(int inspection, double period) {
    Component own = component;
    if (own == null || inspection < 0) {
      return period;
    }
    double ago =
        own.inspections().get(inspection).finds().stream()
            .mapToDouble(mode -> own.modes().get(mode).lastTested())
            .filter(tested -> tested > 0)
            .max()
            .orElse(0);
    return Math.max(0, period - ago);
  }

  /** The index of the action that a value names; -1 for none. */
  int action(Field reference) {
    if (reference.is(PolicyReader.NO_ACTION)) {
      return -1;
    }
    if (actions.complete() && actions.names().isEmpty()) {
      throw reference.error(
          Spelling.quote(name)
              + " has no action "
              + Spelling.quote(reference.text())
              + ". Describe it under the component's \"actions\", or write none.");
    }
    List<String> choices = new ArrayList<>(actions.names());
    choices.add(PolicyReader.NO_ACTION);
    return new Names(choices, actions.complete()).indexOf(reference, "action");
  }
}
