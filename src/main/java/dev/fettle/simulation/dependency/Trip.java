package dev.fettle.simulation.dependency;

import dev.fettle.simulation.component.Dependency;
import dev.fettle.simulation.component.SimulatedComponent;
import java.util.List;

/** When one component fails, it makes others fail too, unless they are already down. */
final class Trip implements Dependency {
  private final List<SimulatedComponent> victims;

  Trip(List<SimulatedComponent> victims) {
    this.victims = victims;
  }

  @Override
  public void failed(int component) {
    for (SimulatedComponent victim : victims) {
      if (!victim.availability().isDown()) {
        victim.failFromOutside();
      }
    }
  }
}
