package dev.fettle.simulation.dependency;

import dev.fettle.simulation.component.Dependency;
import dev.fettle.simulation.component.SimulatedComponent;
import java.util.List;

/** Components that carry one load, so that the others age faster while some are down. */
final class SharedLoad implements Dependency {
  private final List<SimulatedComponent> members;

  /** By the number of members that are down. */
  private final double[] pace;

  private int down;

  SharedLoad(List<SimulatedComponent> members, List<Double> pace) {
    this.members = members;
    this.pace = pace.stream().mapToDouble(Double::doubleValue).toArray();
  }

  @Override
  public void start(long key) {
    down = 0;
  }

  @Override
  public void wentDown(int component) {
    recount();
  }

  @Override
  public void returnedToService(int component) {
    recount();
  }

  private void recount() {
    down = 0;
    for (SimulatedComponent member : members) {
      member.bringUpToDate();
      down += member.availability().isDown() ? 1 : 0;
    }
  }

  /** A member whose failure is hidden seems to run as if it were up. */
  @Override
  public double ageingFactor(int component) {
    for (int m = 0; down > 0 && m < members.size(); m++) {
      if (members.get(m).index() == component && members.get(m).availability().isDown()) {
        return pace[down - 1];
      }
    }
    return pace[down];
  }
}
