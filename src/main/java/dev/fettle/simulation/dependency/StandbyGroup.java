package dev.fettle.simulation.dependency;

import dev.fettle.base.RandomStream;
import dev.fettle.base.StratifiedStream;
import dev.fettle.model.Structure;
import dev.fettle.simulation.component.Dependency;
import dev.fettle.simulation.component.Plant;
import dev.fettle.simulation.component.SimulatedComponent;
import dev.fettle.simulation.job.Mishaps;
import dev.fettle.simulation.system.SystemState;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Components of which some run while the others wait. The changeover is automatic, so it follows a
 * hidden failure too. A waiting member that is called on while failed is known to be failed.
 */
final class StandbyGroup implements Dependency {
  private final SimulatedComponent[] members;
  private final RandomStream[] switches;
  private final SystemState system;
  private final int need;
  private final double dormancy;
  private final double switchFailure;
  private final Mishaps mishaps;

  /** By the component's index. */
  private final boolean[] waiting;

  private int running;

  StandbyGroup(Structure.Standby standby, List<SimulatedComponent> members, Plant plant) {
    system = plant.system();
    mishaps = plant.mishaps();
    this.members = members.toArray(SimulatedComponent[]::new);
    switches =
        members.stream()
            .map(member -> new StratifiedStream(member.streamName(), "switches"))
            .toArray(RandomStream[]::new);
    waiting = new boolean[Collections.max(standby.members()) + 1];
    need = standby.need();
    dormancy = standby.dormancy();
    switchFailure = plant.options().neverFails() ? 0 : standby.switchFailure();
  }

  @Override
  public void start(long key) {
    running = need;
    for (int m = 0; m < members.length; m++) {
      waiting[members[m].index()] = m >= need;
      switches[m].restart(key);
    }
  }

  /** Calls on the waiting members in their order, until one has taken over. */
  @Override
  public void wentDown(int component) {
    if (waiting[component] || system.isShutDown()) {
      return;
    }
    waiting[component] = true;
    running--;
    for (int m = 0; m < members.length && running < need; m++) {
      SimulatedComponent next = members[m];
      if (next.index() != component
          && waiting[next.index()]
          && !next.availability().isKnownDown()) {
        callOn(next, switchFailure > 0 ? switches[m] : null);
      }
    }
  }

  /** A member that is back from a job is switched in without risk, if too few are running. */
  @Override
  public void returnedToService(int component) {
    for (int m = 0; m < members.length && running < need; m++) {
      if (members[m].index() == component && waiting[component] && !system.isShutDown()) {
        callOn(members[m], null);
      }
    }
  }

  /** Nothing is switched in a shutdown, so the changeovers come when the plant starts again. */
  @Override
  public void shutdownEnded() {
    for (SimulatedComponent member : members) {
      if (!member.availability().isKnownDown()) {
        returnedToService(member.index());
      }
    }
    for (SimulatedComponent member : members) {
      if (member.availability().isDown()) {
        wentDown(member.index());
      }
    }
  }

  /** {@code risk} is the stream that decides whether the switch fails; null if it cannot. */
  private void callOn(SimulatedComponent member, @Nullable RandomStream risk) {
    member.bringUpToDate();
    if (member.availability().isFailed()) {
      member.maintenance().revealFailure();
    } else if (risk != null
        && mishaps.draw(risk.nextDouble(), new double[] {switchFailure}) < switchFailure) {
      member.failFromOutside();
    } else {
      waiting[member.index()] = false;
      running++;
    }
  }

  @Override
  public double ageingFactor(int component) {
    return waiting[component] ? dormancy : 1;
  }

  @Override
  public boolean holdsInStandby(int component) {
    return waiting[component];
  }
}
