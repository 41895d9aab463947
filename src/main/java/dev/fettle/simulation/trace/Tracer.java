package dev.fettle.simulation.trace;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.condition.Grid;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.rules.ChainEvaluator;
import dev.fettle.model.PolicyDescription;
import dev.fettle.model.Setup;
import dev.fettle.result.study.Trace;
import dev.fettle.simulation.component.SimulatedComponent;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.listener.JobIdentity;
import dev.fettle.simulation.listener.JobKind;
import dev.fettle.simulation.mode.ModeProcess;
import dev.fettle.simulation.system.SystemState;
import dev.fettle.simulation.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Watches one history and writes down what happens. It changes nothing in it. */
public final class Tracer implements HistoryListener {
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
      ChainEvaluator reader,
      int before,
      int after) {}

  private final Location study;

  private final Setup setup;
  private final Grid grid;
  private final int stride;
  private final List<Trace.Event> events = new ArrayList<>();
  private final List<Trace.Spell> spells = new ArrayList<>();
  private final List<Trace.Spell> outages = new ArrayList<>();
  private final Map<String, Integer> openSpells = new HashMap<>();
  private final Map<ModeProcess, ModeLog> logs = new LinkedHashMap<>();
  private final Map<String, Problem> warnings = new LinkedHashMap<>();
  private final List<Glimpse> glimpses = new ArrayList<>();
  private List<SimulatedComponent> components = List.of();
  private BooleanSupplier systemDown = () -> false;
  private DoubleSupplier now = () -> 0;
  private int nextPoint;
  private boolean glimpsing;

  /** {@code study} is where to point if the history is too long to trace. */
  public Tracer(Setup setup, Location study) {
    this.setup = setup;
    this.study = study;
    grid = setup.grid();
    long times =
        Math.max(20, Math.min(MOST_TIMES, MOST_ROWS / Math.max(1, setup.models().count())));
    stride = (int) ((grid.size() + times - 1) / times);
  }

  /** Gives it the parts of the history that it looks at between events. */
  public void watch(List<SimulatedComponent> watched, SystemState system, Clock clock) {
    components = watched;
    systemDown = system::isDown;
    now = clock::now;
  }

  /** Looks at the rules at this one point, and keeps nothing else. */
  public void glimpseAt(int point) {
    nextPoint = point;
    glimpsing = true;
  }

  public List<Glimpse> glimpses() {
    return glimpses;
  }

  @Override
  public void timePasses(double from, double to) {
    for (SimulatedComponent component : components) {
      extend(spells, component.description().name(), spellKind(component), from, to);
    }
    extend(outages, "", systemDown.getAsBoolean() ? "down" : "", from, to);
    while (nextPoint < grid.size() && grid.time(nextPoint) < to) {
      for (SimulatedComponent component : components) {
        for (int mode = 0; mode < component.modes().count(); mode++) {
          if (glimpsing) {
            log(component, mode).glimpse(nextPoint).ifPresent(glimpses::add);
          } else {
            log(component, mode).add(nextPoint);
          }
        }
      }
      nextPoint += glimpsing ? grid.size() : stride;
    }
  }

  private static String spellKind(SimulatedComponent component) {
    if (component.availability().isDown()) {
      return component.availability().isFailed() ? "failed" : "maintenance";
    }
    return component.isInStandby() ? "standby" : "";
  }

  private ModeLog log(SimulatedComponent component, int mode) {
    return logs.computeIfAbsent(
        component.modes().get(mode), unused -> new ModeLog(component, mode, grid));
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

  @Override
  public void stateChanged(int component, int mode, int from, int to, double time) {
    if (to > from) {
      log(components.get(component), mode).worsened(from, now.getAsDouble());
      add(component, "state", modeName(component, mode), states(component, mode).get(to), null);
    }
  }

  @Override
  public void failed(int component, int mode, double time) {
    add(component, "failure", modeName(component, mode), null, null);
  }

  @Override
  public void renewed(int component) {
    add(component, "renewal", null, null, null);
  }

  @Override
  public void jobStarted(JobIdentity job, int cause, double time) {
    if (job.kind() != JobKind.INSPECTION) {
      add(job.component(), "action", modeName(job.component(), cause), null, job.name());
    }
  }

  @Override
  public void inspected(int component, boolean seen) {
    SimulatedComponent inspected = components.get(component);
    StringJoiner found = new StringJoiner(", ");
    for (int mode = 0; mode < inspected.modes().count(); mode++) {
      if (!states(component, mode).isEmpty()) {
        found.add(states(component, mode).get(inspected.modes().get(mode).state()));
      }
    }
    String finding = inspected.availability().isFailed() ? "failed" : found.toString();
    add(component, "inspection", null, seen && !finding.isEmpty() ? finding : null, null);
  }

  @Override
  public void warn(String subject, Problem problem) {
    warnings.putIfAbsent(subject, problem);
  }

  /** The first warning on each subject, by subject. */
  public Map<String, Problem> warnings() {
    return warnings;
  }

  private List<String> states(int component, int mode) {
    return setup.components().get(component).modes().get(mode).model().states();
  }

  private @Nullable String modeName(int component, int mode) {
    return mode == NO_MODE ? null : setup.components().get(component).modes().get(mode).name();
  }

  private void add(
      int component,
      String kind,
      @Nullable String mode,
      @Nullable String state,
      @Nullable String action) {
    if (events.size() == MOST_EVENTS) {
      throw new InputException(
          study,
          "this history has more than "
              + Numbers.readable(MOST_EVENTS)
              + " events, too many to trace. Shorten it with --set mission=...");
    }
    if (!glimpsing) {
      events.add(
          new Trace.Event(
              now.getAsDouble(),
              setup.components().get(component).name(),
              kind,
              mode,
              state,
              action));
    }
  }

  public Trace trace(String policy, @Nullable Integer history) {
    return new Trace(
        policy,
        PolicyDescription.describe(setup),
        history,
        events,
        spells,
        outages,
        logs.values().stream().map(ModeLog::readings).toList());
  }
}
