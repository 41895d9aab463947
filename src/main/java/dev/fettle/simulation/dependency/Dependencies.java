package dev.fettle.simulation.dependency;

import dev.fettle.model.Structure;
import dev.fettle.simulation.component.Dependency;
import dev.fettle.simulation.component.Plant;
import dev.fettle.simulation.component.SimulatedComponent;
import java.util.ArrayList;
import java.util.List;

/** Turns a system's structure into dependencies between its components. */
public final class Dependencies {
  private Dependencies() {}

  /**
   * Makes the dependencies, and adds each to the components that it concerns. Trips come before
   * standby, so that a tripped component is never switched in.
   */
  public static List<Dependency> connect(
      Structure structure, List<SimulatedComponent> components, Plant plant) {
    List<Dependency> all = new ArrayList<>();
    for (SimulatedComponent source : components) {
      List<Integer> victims = structure.trips().get(source.index());
      if (!victims.isEmpty()) {
        all.add(attach(new Trip(pick(components, victims)), List.of(source)));
      }
    }
    for (Structure.Standby standby : structure.standbys()) {
      List<SimulatedComponent> members = pick(components, standby.members());
      all.add(attach(new StandbyGroup(standby, members, plant), members));
    }
    for (SimulatedComponent member : components) {
      List<Structure.CommonCause> groups =
          structure.commonCauses().stream()
              .filter(group -> group.members().contains(member.index()))
              .toList();
      if (!groups.isEmpty()) {
        all.add(
            attach(new CommonCauses(member, groups, components, plant.mishaps()), List.of(member)));
      }
    }
    for (Structure.SharedLoad load : structure.sharedLoads()) {
      List<SimulatedComponent> members = pick(components, load.members());
      all.add(attach(new SharedLoad(members, load.pace()), members));
    }
    if (structure.stops()) {
      all.add(attach(new StopWhileDown(components, plant), components));
    }
    return all;
  }

  private static List<SimulatedComponent> pick(List<SimulatedComponent> all, List<Integer> some) {
    return some.stream().map(all::get).toList();
  }

  private static Dependency attach(Dependency dependency, List<SimulatedComponent> concerned) {
    concerned.forEach(component -> component.add(dependency));
    return dependency;
  }
}
