package dev.fettle.simulation;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Spelling;
import dev.fettle.condition.Grid;
import dev.fettle.model.Setup;
import dev.fettle.model.Structure;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Runs histories of one setup, one after another, from event to event. Belongs to one thread. */
final class History {
  static final int MOST_EVENTS = 20_000_000;

  final Grid grid;
  final double mission;
  final PageCache pages;
  final Ledger ledger;
  final Agenda agenda;
  final Workshop workshop;
  final Unit[] units;
  final @Nullable Tracer tracer;
  final boolean neverFails;

  double now;

  /** Whether the rules have had their turn at this instant. */
  boolean rulesRead;

  /** Whether this is the first history of a block, whose result may not depend on earlier ones. */
  boolean opensBlock;

  /** Whether the system's downtime is being shared out among its components. */
  boolean blames;

  /** The system's downtime so far. */
  double downtime;

  final Location study;
  private final TreeNode[] nodes;
  private final TreeNode top;
  private final StandbyGroup[] groups;
  private final Unit[] opportunists;
  private final boolean stops;

  /** The agenda's slots are the spare pools, then the units. */
  private final int pools;

  /** The last of the other units that the present event has touched. */
  private @Nullable Unit touched;

  private boolean systemDown;
  private boolean outageBegan;
  private double outageStart;
  private double unplannedDowntime;
  private int failedUnits;
  private int unitsDown;
  private int events;

  /** The number of events when time last passed. */
  private int standstill;

  History(Setup setup, Location study, PageCache pages, Ledger ledger, @Nullable Tracer tracer) {
    this.study = study;
    this.pages = pages;
    this.ledger = ledger;
    this.tracer = tracer;
    neverFails = tracer != null && tracer.neverFails;
    grid = setup.grid();
    mission = grid.mission();
    Structure structure = setup.structure();
    stops = structure.stops();
    int count = setup.components().size();
    pools = setup.spares().size();
    agenda = new Agenda(pools + count);
    workshop = new Workshop(this, setup);
    nodes = TreeNode.build(this, count, structure);
    top = nodes[structure.top()];
    units = new Unit[count];
    Arrays.setAll(units, u -> new Unit(this, u, setup, nodes[u]));
    for (Unit unit : units) {
      unit.tripped =
          structure.trips().get(unit.index).stream().map(u -> units[u]).toArray(Unit[]::new);
    }
    groups =
        structure.standbys().stream()
            .map(s -> new StandbyGroup(s, units, neverFails))
            .toArray(StandbyGroup[]::new);
    opportunists =
        Arrays.stream(units)
            .filter(unit -> unit.policy.onOpportunity() != null)
            .toArray(Unit[]::new);
    for (Unit unit : units) {
      nodes[unit.index].flip(true);
      unit.vital = top.down;
      nodes[unit.index].flip(false);
      boolean stirsOthers = unit.vital && count > 1 && (stops || opportunists.length > 0);
      unit.solitary =
          tracer == null && unit.group == null && unit.tripped.length == 0 && !stirsOthers;
    }
  }

  /** Runs the history with this {@link RandomStream#key key} into the ledger. */
  void run(long key) {
    start(key);
    for (double time = agenda.time(); time < mission; time = agenda.time()) {
      if (time > now) {
        if (tracer != null) {
          tracer.passTo(this, time);
        }
        moveTo(time);
      }
      int slot = agenda.slot();
      if (++events > MOST_EVENTS || events - standstill > 10_000 + 100 * units.length) {
        throw endless(slot, events > MOST_EVENTS);
      }
      int phase = agenda.phase();
      rulesRead |= phase > Phase.READING;
      if (slot < pools) {
        workshop.spareArrives(slot);
        concludeEvent();
      } else {
        Unit unit = units[slot - pools];
        unit.act(phase);
        concludeEvent();
        unit.plan();
      }
    }
    finish();
  }

  private void start(long key) {
    blames = ledger.detailed;
    now = 0;
    rulesRead = false;
    systemDown = false;
    downtime = 0;
    unplannedDowntime = 0;
    failedUnits = 0;
    unitsDown = 0;
    events = 0;
    standstill = 0;
    for (TreeNode node : nodes) {
      node.reset();
    }
    workshop.start(key);
    for (StandbyGroup group : groups) {
      group.start(key);
    }
    for (Unit unit : units) {
      unit.start(key);
    }
  }

  private void moveTo(double time) {
    if (systemDown) {
      downtime += time - now;
      unplannedDowntime += failedUnits > 0 ? time - now : 0;
    }
    now = time;
    rulesRead = false;
    standstill = events;
  }

  /** Whether every component is up, and nothing happens to any but this one up to a time. */
  boolean isCalm(Unit unit, double until) {
    return unitsDown == 0
        && until < mission
        && workshop.isIdle()
        && until < agenda.firstBesides(pools + unit.index);
  }

  /** Goes to the end of a job that a unit has done while all was {@link #isCalm calm}. */
  void passJob(Unit unit, int cause, double end) {
    double hours = end - now;
    double lost = unit.vital ? hours : 0;
    downtime += lost;
    unplannedDowntime += unit.failed ? lost : 0;
    ledger.wasDown(unit.index, cause, hours, lost);
    if (end > now) {
      moveTo(end);
    }
    events++;
  }

  private void concludeEvent() {
    workshop.dispatch();
    if (outageBegan) {
      offerOpportunity();
    }
    for (; touched != null; touched = touched.touchedBefore) {
      touched.plan();
    }
  }

  private void offerOpportunity() {
    for (Unit unit : opportunists) {
      unit.takeOpportunity();
    }
    workshop.dispatch();
    outageBegan = false;
  }

  private void finish() {
    if (tracer != null) {
      tracer.passTo(this, mission);
    }
    moveTo(mission);
    if (systemDown) {
      ledger.outage(outageStart, mission);
    }
    for (Unit unit : units) {
      if (unit.down) {
        unit.bookDowntime();
      } else if (unit.pace == 0) {
        // Its rules have not been read since it came to rest.
        unit.touch();
      }
    }
    touched = null;
    workshop.finish();
    ledger.close(downtime, unplannedDowntime, events);
  }

  void touched(Unit unit) {
    unit.touchedBefore = touched;
    touched = unit;
  }

  void schedule(Unit unit, double time, int phase) {
    agenda.set(pools + unit.index, time, phase);
  }

  boolean isSystemDown() {
    return systemDown;
  }

  boolean isHalted() {
    return stops && systemDown;
  }

  void failed(Unit unit, int mode) {
    failedUnits++;
    ledger.failed(unit.index, mode, now);
    if (tracer != null) {
      tracer.failed(unit, mode);
    }
  }

  void repaired() {
    failedUnits--;
  }

  /** Follows the fault tree's top after a component has gone down or come up. */
  void treeChanged(boolean down, boolean byFailure) {
    unitsDown += down ? 1 : -1;
    if (top.down == systemDown) {
      return;
    }
    systemDown = top.down;
    if (systemDown) {
      outageStart = now;
      outageBegan = opportunists.length > 0;
      ledger.outageBegan(now, byFailure);
    } else {
      ledger.outage(outageStart, now);
    }
    for (int u = 0; stops && u < units.length; u++) {
      units[u].touch();
    }
  }

  private InputException endless(int slot, boolean timePasses) {
    String who =
        slot < pools ? "a spare pool" : Spelling.quote(units[slot - pools].component.name());
    return new InputException(
        study,
        timePasses
            ? "one history has more than "
                + Numbers.readable(MOST_EVENTS)
                + " events by "
                + Numbers.significant(now, 6)
                + " h, the last of them for "
                + who
                + ". Check the units of its periods, lives and rates, or shorten the mission."
            : "the study loops at "
                + Numbers.significant(now, 6)
                + " h without time passing: "
                + who
                + " fails or is maintained again and again. Give its jobs a duration, or an effect"
                + " that removes the cause (renews, restores_to or age_factor).");
  }
}
