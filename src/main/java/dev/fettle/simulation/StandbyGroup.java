package dev.fettle.simulation;

import dev.fettle.base.RandomStream;
import dev.fettle.model.Structure;
import java.util.Arrays;

/** Switches the members of one standby group in and out. */
final class StandbyGroup {
  final double dormancy;

  private final Unit[] members;
  private final RandomStream[] switches;
  private final int need;
  private final double switchFailure;
  private int running;

  StandbyGroup(Structure.Standby standby, Unit[] units, boolean neverFails) {
    members = standby.members().stream().map(m -> units[m]).toArray(Unit[]::new);
    switches =
        Arrays.stream(members)
            .map(unit -> new RandomStream(unit.component.name(), "switches"))
            .toArray(RandomStream[]::new);
    need = standby.need();
    dormancy = standby.dormancy();
    switchFailure = neverFails ? 0 : standby.switchFailure();
    for (Unit member : members) {
      member.group = this;
    }
  }

  void start(long key) {
    running = need;
    for (int m = 0; m < members.length; m++) {
      members[m].standingBy = m >= need;
      switches[m].restart(key);
    }
  }

  /** Has the first waiting member take over from one that has gone down. */
  void lose(Unit member) {
    if (member.standingBy) {
      return;
    }
    member.standingBy = true;
    running--;
    for (int m = 0; m < members.length && running < need; m++) {
      Unit next = members[m];
      if (next.standingBy && !next.down) {
        next.touch();
        if (switchFailure > 0 && switches[m].nextDouble() < switchFailure) {
          next.fail(Unit.NO_MODE, false);
        } else {
          next.standingBy = false;
          running++;
        }
      }
    }
  }

  /** Takes back a member that is up again. */
  void regain(Unit member) {
    if (running < need) {
      member.standingBy = false;
      running++;
    }
  }
}
