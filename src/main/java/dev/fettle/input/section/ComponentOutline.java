package dev.fettle.input.section;

import dev.fettle.model.Component;
import dev.fettle.model.Job;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a policy has to know about a component. Most of it is known even if the component has a
 * mistake, so the policy can still be checked.
 *
 * @param inspectable false only if the component certainly has no inspection
 * @param component null if the component has a mistake
 */
record ComponentOutline(
    String name,
    Names actions,
    StateNames states,
    boolean inspectable,
    @Nullable Component component) {
  static ComponentOutline of(Component component) {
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
        component.inspection() != null,
        component);
  }

  /** The outline of a component that could not be read at all. */
  static ComponentOutline unknown(String name) {
    return new ComponentOutline(
        name, new Names(List.of(), false), new StateNames(List.of(), false), true, null);
  }
}
