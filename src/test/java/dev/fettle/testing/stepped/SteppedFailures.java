package dev.fettle.testing.stepped;

import dev.fettle.model.Component;
import dev.fettle.model.Structure;
import java.util.List;
import java.util.Optional;

/**
 * What follows a failure in {@link SteppedSimulator}: its repair, its spread and the changeover.
 */
final class SteppedFailures {
  private final Structure structure;
  private final List<SteppedPart> parts;
  private final SteppedClock clock;
  private final SteppedQueue queue;
  private final SteppedSystem system;

  SteppedFailures(
      Structure structure,
      List<SteppedPart> parts,
      SteppedClock clock,
      SteppedQueue queue,
      SteppedSystem system) {
    this.structure = structure;
    this.parts = parts;
    this.clock = clock;
    this.queue = queue;
    this.system = system;
    for (Structure.Standby group : structure.standbys()) {
      members(group).stream().skip(group.need()).forEach(part -> part.switchedIn = false);
    }
  }

  /** The mode is -1 if the part is tripped or fails to start. */
  void fail(SteppedPart part, int mode) {
    goDown(part, mode);
    passOn(part);
  }

  /**
   * A hazard has struck. With the chance beta that is not the part's own failure, and one in n of
   * those is a shock to the n members that are up.
   */
  boolean isCommon(SteppedPart part, int mode) {
    double draw = part.commonCauses.nextDouble();
    for (Structure.CommonCause group : structure.commonCauses()) {
      if (!group.members().contains(parts.indexOf(part))) {
        continue;
      }
      List<SteppedPart> up =
          group.members().stream().map(parts::get).filter(each -> !each.isDown()).toList();
      if (draw < group.beta() / up.size()) {
        up.forEach(each -> goDown(each, modeLike(each, part.component.modes().get(mode))));
        up.forEach(this::passOn);
      }
      draw -= group.beta();
      if (draw < 0) {
        return true;
      }
    }
    return false;
  }

  private static int modeLike(SteppedPart part, Component.FailureMode cause) {
    List<Component.FailureMode> modes = part.component.modes();
    int named = modes.stream().map(Component.FailureMode::name).toList().indexOf(cause.name());
    int alike = modes.stream().map(Component.FailureMode::hidden).toList().indexOf(cause.hidden());
    return named >= 0 ? named : Math.max(0, alike);
  }

  private void goDown(SteppedPart part, int mode) {
    part.add("failures", 1);
    part.failed = true;
    part.failedMode = mode;
    part.failedAt = clock.now;
    system.update(true, false);
    if (mode < 0 || !part.component.modes().get(mode).hidden()) {
      reveal(part);
    }
  }

  private void passOn(SteppedPart part) {
    structure.trips().get(parts.indexOf(part)).stream()
        .map(parts::get)
        .filter(other -> !other.isDown())
        .forEach(other -> fail(other, -1));
    takeOver(part);
  }

  void becomeKnown(SteppedPart part) {
    part.known = true;
    system.update(clock.now <= part.failedAt + SteppedClock.INSTANT, false);
    SteppedJob repair = part.repair();
    queue.drop(part, job -> repair == null || (repair.renews() && job.isNeedlessAfterRenewal()));
  }

  /** Makes a failure known, and calls for its repair. */
  void reveal(SteppedPart part) {
    if (part.job != null) {
      queue.interrupt(part);
    }
    becomeKnown(part);
    if (part.repair() != null) {
      queue.add(part, part.repair(), false);
    }
  }

  private List<SteppedPart> members(Structure.Standby group) {
    return group.members().stream().map(parts::get).toList();
  }

  private Optional<Structure.Standby> group(SteppedPart part) {
    return structure.standbys().stream().filter(group -> members(group).contains(part)).findFirst();
  }

  private boolean isShort(Structure.Standby group) {
    return members(group).stream().filter(part -> part.switchedIn).count() < group.need();
  }

  /** A part has gone down. */
  void takeOver(SteppedPart lost) {
    Structure.Standby group = group(lost).orElse(null);
    if (group != null && lost.switchedIn && !clock.isShutDown) {
      lost.switchedIn = false;
      for (SteppedPart next : members(group)) {
        if (next != lost && !next.isKnownDown() && !next.switchedIn && isShort(group)) {
          callOn(next, group.switchFailure());
        }
      }
    }
  }

  /** A part is back from a job. */
  void putBack(SteppedPart part) {
    if (!clock.isShutDown && !part.switchedIn && group(part).filter(this::isShort).isPresent()) {
      callOn(part, 0);
    }
  }

  /** The plant starts again after a shutdown. */
  void startPlant() {
    for (Structure.Standby group : structure.standbys()) {
      members(group).stream().filter(part -> !part.isKnownDown()).forEach(this::putBack);
      members(group).stream().filter(SteppedPart::isDown).forEach(this::takeOver);
    }
  }

  private void callOn(SteppedPart part, double risk) {
    if (part.failed) {
      reveal(part);
    } else if (risk > 0 && part.switches.nextDouble() < risk) {
      fail(part, -1);
    } else {
      part.switchedIn = true;
    }
  }

  /** How fast people believe that a part ages. */
  double seemingPace(SteppedPart part) {
    if (part.isKnownDown() || system.isHalted()) {
      return 0;
    }
    double pace = part.switchedIn ? 1 : group(part).orElseThrow().dormancy();
    for (Structure.SharedLoad load : structure.sharedLoads()) {
      List<SteppedPart> members = load.members().stream().map(parts::get).toList();
      if (members.contains(part)) {
        pace *=
            load.pace()
                .get((int) members.stream().filter(each -> each != part && each.isDown()).count());
      }
    }
    return pace;
  }

  double pace(SteppedPart part) {
    return part.failed ? 0 : seemingPace(part);
  }
}
