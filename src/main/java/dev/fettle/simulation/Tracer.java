package dev.fettle.simulation;

import dev.fettle.base.InputException;
import dev.fettle.base.Numbers;
import dev.fettle.condition.Grid;
import dev.fettle.hazard.ChainReader;
import dev.fettle.hazard.FuzzyModel;
import dev.fettle.model.Component;
import dev.fettle.model.PolicyWords;
import dev.fettle.model.Setup;
import dev.fettle.result.Trace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Watches one history and writes down what happens. It changes nothing in it. */
public final class Tracer {
  private static final int MOST_EVENTS = 200_000;

  /** Readings are thinned to about this many times, and to this many rows over all modes. */
  private static final int MOST_TIMES = 2_000;

  private static final int MOST_ROWS = 100_000;

  /** A fuzzy mode's rules at one grid point, with the state before and after the reading. */
  public record Glimpse(
      String component,
      String mode,
      double time,
      FuzzyModel model,
      ChainReader reader,
      int before,
      int after) {}

  final boolean neverFails;

  private final Setup setup;
  private final Grid grid;
  private final int stride;
  private final List<Trace.Event> events = new ArrayList<>();
  private final List<Trace.Spell> spells = new ArrayList<>();
  private final List<Trace.Spell> outages = new ArrayList<>();
  private final Map<String, Integer> openSpells = new HashMap<>();
  private final Map<ModeRun, ModeLog> logs = new LinkedHashMap<>();
  private final List<Glimpse> glimpses = new ArrayList<>();
  private int nextPoint;
  private boolean glimpsing;

  Tracer(Setup setup, boolean neverFails) {
    this.setup = setup;
    this.neverFails = neverFails;
    grid = setup.grid();
    long times =
        Math.max(20, Math.min(MOST_TIMES, MOST_ROWS / Math.max(1, setup.models().count())));
    stride = (int) ((grid.size() + times - 1) / times);
  }

  /** Looks at the rules at this one point, and keeps nothing else. */
  void glimpseAt(int point) {
    nextPoint = point;
    glimpsing = true;
  }

  List<Glimpse> glimpses() {
    return glimpses;
  }

  /** Notes how things stand from the history's present instant, now over, until {@code time}. */
  void passTo(History history, double time) {
    for (Unit unit : history.units) {
      String kind =
          unit.failed ? "failed" : unit.down ? "maintenance" : unit.standingBy ? "standby" : "";
      extend(spells, unit.component.name(), kind, history.now, time);
    }
    extend(outages, "", history.isSystemDown() ? "down" : "", history.now, time);
    for (;
        nextPoint < grid.size() && grid.time(nextPoint) < time;
        nextPoint += glimpsing ? grid.size() : stride) {
      for (Unit unit : history.units) {
        for (ModeRun mode : unit.modes) {
          ModeLog log = log(mode);
          if (glimpsing) {
            log.glimpse(nextPoint).ifPresent(glimpses::add);
          } else {
            log.add(nextPoint);
          }
        }
      }
    }
  }

  private ModeLog log(ModeRun mode) {
    return logs.computeIfAbsent(mode, ModeLog::new);
  }

  private void extend(
      List<Trace.Spell> list, String component, String kind, double from, double to) {
    if (kind.isEmpty() || glimpsing) {
      return;
    }
    Integer open = openSpells.get(component);
    if (open != null && list.get(open).to() == from && list.get(open).kind().equals(kind)) {
      list.set(open, new Trace.Spell(component, kind, list.get(open).from(), to));
    } else {
      openSpells.put(component, list.size());
      list.add(new Trace.Spell(component, kind, from, to));
    }
  }

  void worsened(ModeRun mode, int before) {
    Component.FailureMode spec = mode.unit.component.modes().get(mode.index);
    log(mode).worsened(before);
    add(mode.unit, "state", spec.name(), spec.model().states().get(mode.state), null);
  }

  void failed(Unit unit, int mode) {
    add(unit, "failure", modeName(unit, mode), null, null);
  }

  void renewed(Unit unit) {
    add(unit, "renewal", null, null, null);
  }

  void jobStarted(JobRun job, boolean seen) {
    Unit unit = job.unit;
    if (job.kind != JobRun.Kind.INSPECTION) {
      add(unit, "action", modeName(unit, job.cause), null, job.job.name());
      return;
    }
    StringJoiner found = new StringJoiner(", ");
    for (ModeRun mode : unit.modes) {
      List<String> states = unit.component.modes().get(mode.index).model().states();
      if (!states.isEmpty()) {
        found.add(states.get(mode.state));
      }
    }
    add(
        unit,
        "inspection",
        null,
        !seen ? null : unit.failed ? "failed" : found.length() == 0 ? null : found.toString(),
        null);
  }

  private static @Nullable String modeName(Unit unit, int mode) {
    return mode == Unit.NO_MODE ? null : unit.component.modes().get(mode).name();
  }

  private void add(
      Unit unit,
      String kind,
      @Nullable String mode,
      @Nullable String state,
      @Nullable String action) {
    if (events.size() == MOST_EVENTS) {
      throw new InputException(
          unit.history.study,
          "this history has more than "
              + Numbers.readable(MOST_EVENTS)
              + " events, too many to trace. Shorten it with --set mission=...");
    }
    if (!glimpsing) {
      events.add(
          new Trace.Event(unit.history.now, unit.component.name(), kind, mode, state, action));
    }
  }

  Trace trace(String policy, @Nullable Integer history) {
    return new Trace(
        policy,
        PolicyWords.describe(setup),
        history,
        events,
        spells,
        outages,
        logs.values().stream().map(ModeLog::readings).toList());
  }
}
