package dev.fettle.simulation.dependency;

import dev.fettle.simulation.component.Dependency;
import dev.fettle.simulation.component.Plant;
import dev.fettle.simulation.component.SimulatedComponent;
import dev.fettle.simulation.system.KnownStops;
import dev.fettle.simulation.system.SystemState;
import java.util.List;

/** No component runs while the system is known to be down. */
final class StopWhileDown implements Dependency {
  private final KnownStops stops;
  private final SystemState system;
  private final boolean alone;

  StopWhileDown(List<SimulatedComponent> components, Plant plant) {
    stops = plant.stops();
    system = plant.system();
    alone = components.size() == 1;
    stops.watch(() -> components.forEach(SimulatedComponent::bringUpToDate));
  }

  @Override
  public double ageingFactor(int component) {
    return stops.isStopped() ? 0 : 1;
  }

  @Override
  public boolean allowsFastPath(int component) {
    return alone || !system.isSinglePointOfFailure(component);
  }
}
