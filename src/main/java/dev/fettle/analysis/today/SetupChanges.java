package dev.fettle.analysis.today;

import dev.fettle.model.Component;
import dev.fettle.model.Job;
import dev.fettle.model.Policy;
import dev.fettle.model.Setup;
import dev.fettle.model.Structure;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes one component out of a setup, or puts a changed one in. */
final class SetupChanges {
  private SetupChanges() {}

  /** The number of a component's first copy, as the structure counts them. */
  static int firstCopy(Setup setup, int component) {
    return setup.components().stream().limit(component).mapToInt(Component::count).sum();
  }

  /** Whether it and the other components can change each other's ageing, failures or jobs. */
  static boolean isLinked(Setup setup, int component) {
    Structure structure = setup.structure();
    int[] owners = setup.componentOfCopy();
    Stream<List<Integer>> groups =
        Stream.of(
                structure.standbys().stream().map(Structure.Standby::members),
                structure.commonCauses().stream().map(Structure.CommonCause::members),
                structure.sharedLoads().stream().map(Structure.SharedLoad::members),
                structure.trips().stream(),
                IntStream.range(0, owners.length)
                    .filter(copy -> !structure.trips().get(copy).isEmpty())
                    .mapToObj(List::of))
            .flatMap(each -> each);
    return structure.stops()
        || groups.flatMap(List::stream).anyMatch(copy -> owners[copy] == component)
        || setup.policies().stream()
            .flatMap(policy -> policy.tasks().stream())
            .anyMatch(task -> task.trigger() == Policy.Trigger.OPPORTUNITY);
  }

  /** A plant of one copy of the component, with the same crews, spares and shutdowns. */
  static Setup alone(Setup setup, int component) {
    Component own = setup.components().get(component);
    return with(
        setup,
        List.of(copy(own, own.name(), own.actions())),
        List.of(setup.policies().get(component)),
        new Structure(List.of(), 0, List.of(), List.of(List.of()), List.of(), List.of(), false));
  }

  /**
   * The plant in which the first {@code copies} of a component have other actions and another
   * policy. Each copy keeps its random streams, since it keeps their name.
   */
  static Setup changed(Setup setup, int component, int copies, List<Job> actions, Policy policy) {
    List<Component> components = new ArrayList<>(setup.components());
    List<Policy> policies = new ArrayList<>(setup.policies());
    Component own = components.remove(component);
    Policy usual = policies.remove(component);
    for (int copy = 0; copy < own.count(); copy++) {
      String name = copy == 0 ? own.name() : own.nameOf(copy);
      components.add(component + copy, copy(own, name, copy < copies ? actions : own.actions()));
      policies.add(component + copy, copy < copies ? policy : usual);
    }
    return with(setup, List.copyOf(components), List.copyOf(policies), setup.structure());
  }

  private static Component copy(Component own, String name, List<Job> actions) {
    return new Component(
        name, 1, own.modes(), own.initialAge(), own.inspections(), actions, own.onFailure());
  }

  static Setup with(
      Setup setup, List<Component> components, List<Policy> policies, Structure structure) {
    return new Setup(
        setup.grid(),
        setup.prices(),
        components,
        policies,
        structure,
        setup.crews(),
        setup.spares(),
        setup.shutdowns(),
        setup.longRun());
  }
}
