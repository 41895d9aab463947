package dev.fettle.simulation.dependency;

import dev.fettle.base.RandomStream;
import dev.fettle.base.StratifiedStream;
import dev.fettle.model.Component;
import dev.fettle.model.Structure;
import dev.fettle.simulation.component.Dependency;
import dev.fettle.simulation.component.SimulatedComponent;
import dev.fettle.simulation.job.Mishaps;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The beta-factor model, as one member of some groups meets it.
 *
 * <p>The member's modes keep their whole hazard h, and each time that one strikes, a draw says what
 * that is. With n members up, it is a shock with the chance beta / n, so shocks come at beta times
 * the mean of their hazards. It is the member's own failure with the chance 1 - beta, and otherwise
 * nothing. This thinning is exact for any hazard.
 */
final class CommonCauses implements Dependency {
  private final List<Structure.CommonCause> groups;
  private final List<SimulatedComponent> components;
  private final RandomStream draws;
  private final Mishaps mishaps;
  private final double[] betas;

  /** {@code groups} are those that have this member, and {@code components} are all. */
  CommonCauses(
      SimulatedComponent member,
      List<Structure.CommonCause> groups,
      List<SimulatedComponent> components,
      Mishaps mishaps) {
    this.mishaps = mishaps;
    betas = groups.stream().mapToDouble(Structure.CommonCause::beta).filter(b -> b > 0).toArray();
    this.groups = groups;
    this.components = components;
    draws = new StratifiedStream(member.streamName(), "common causes");
  }

  @Override
  public void start(long key) {
    draws.restart(key);
  }

  @Override
  public boolean takesOverFailure(int component, int mode) {
    double draw = mishaps.draw(draws.nextDouble(), betas);
    for (Structure.CommonCause group : groups) {
      if (draw < group.beta()) {
        List<SimulatedComponent> up = new ArrayList<>();
        for (int member : group.members()) {
          if (!components.get(member).availability().isDown()) {
            up.add(components.get(member));
          }
        }
        if (draw * up.size() < group.beta()) {
          shock(up, components.get(component).description().modes().get(mode));
        }
        return true;
      }
      draw -= group.beta();
    }
    return false;
  }

  /** All fail before any standby is called on, since they fail at one instant. */
  private static void shock(List<SimulatedComponent> struck, Component.FailureMode cause) {
    for (SimulatedComponent member : struck) {
      member.failBy(counterpart(member.description().modes(), cause));
    }
    struck.forEach(SimulatedComponent::passOnFailure);
  }

  /** The mode of the same name, or else the first that is as hidden, or else the first. */
  static int counterpart(List<Component.FailureMode> modes, Component.FailureMode cause) {
    return IntStream.concat(
            IntStream.range(0, modes.size()).filter(m -> modes.get(m).name().equals(cause.name())),
            IntStream.range(0, modes.size()).filter(m -> modes.get(m).hidden() == cause.hidden()))
        .findFirst()
        .orElse(0);
  }
}
