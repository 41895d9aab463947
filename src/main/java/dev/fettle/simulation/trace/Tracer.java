package dev.fettle.simulation.trace;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Numbers;
import dev.fettle.base.Problem;
import dev.fettle.base.Units;
import dev.fettle.base.words.TimeWords;
import dev.fettle.condition.Grid;
import dev.fettle.failure.FailureModel;
import dev.fettle.failure.rules.ChainEvaluator;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.model.PolicyDescription;
import dev.fettle.model.Setup;
import dev.fettle.result.study.Trace;
import dev.fettle.simulation.component.SimulatedComponent;
import dev.fettle.simulation.listener.Findings;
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
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Watches one history and writes down what happens. It changes nothing in it. */
public final class Tracer implements HistoryListener {
  private static final int MOST_EVENTS = 200_000;

  /** Readings are thinned to about this many times, and to this many rows over all modes. */
  private static final int MOST_TIMES = 2_000;

  private static final int MOST_ROWS = 100_000;

  /** A mode's rules at one grid point, with the state before and after the reading. */
  public record Glimpse(
      String component,
      String mode,
      double time,
      FailureModel model,
      RuleChain chain,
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
  private final List<Trace.Spell> shutdowns = new ArrayList<>();
  private final List<Trace.Output> reducedOutput = new ArrayList<>();
  private final Map<List<String>, Integer> openSpells = new HashMap<>();
  private final Map<ModeProcess, ModeLog> logs = new LinkedHashMap<>();
  private final Map<String, Problem> warnings = new LinkedHashMap<>();
  private final List<Glimpse> glimpses = new ArrayList<>();
  private List<SimulatedComponent> components = List.of();
  private @Nullable SystemState system;
  private DoubleSupplier now = () -> 0;
  private int nextPoint;
  private boolean glimpsing;

  /** {@code study} is where to point if the history is too long to trace. */
  public Tracer(Setup setup, Location study) {
    this.setup = setup;
    this.study = study;
    grid = setup.grid();
    long times =
        Math.max(
            20,
            Math.min(
                MOST_TIMES,
                MOST_ROWS
                    / setup.components().stream()
                        .mapToLong(c -> (long) c.count() * c.modes().size())
                        .sum()));
    stride = (int) ((grid.size() + times - 1) / times);
  }

  /** Gives it the parts of the history that it looks at between events. */
  public void watch(List<SimulatedComponent> watched, SystemState system, Clock clock) {
    components = watched;
    this.system = system;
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
      extend(spells, component.name(), spellKind(component), from, to);
    }
    watchSystem(Objects.requireNonNull(system), from, to);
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

  private void watchSystem(SystemState state, double from, double to) {
    extend(outages, "", state.isDown() ? "down" : "", from, to);
    extend(shutdowns, "", state.isShutDown() ? "shutdown" : "", from, to);
    if (state.loss() > 0 && !state.isDown() && !glimpsing) {
      Trace.Output part = new Trace.Output(Units.tidy(1 - state.loss()), from, to);
      int last = reducedOutput.size() - 1;
      if (last >= 0
          && reducedOutput.get(last).to() == from
          && reducedOutput.get(last).share() == part.share()) {
        reducedOutput.set(last, new Trace.Output(part.share(), reducedOutput.get(last).from(), to));
      } else {
        reducedOutput.add(part);
      }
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
    Integer open = openSpells.get(List.of(component, kind));
    if (open != null && list.get(open).to() == from) {
      list.set(open, new Trace.Spell(component, kind, list.get(open).from(), to));
    } else {
      openSpells.put(List.of(component, kind), list.size());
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
  public void inspected(int component, Findings findings) {
    StringJoiner found = new StringJoiner(", ");
    for (int mode = 0; mode < components.get(component).modes().count(); mode++) {
      if (findings.state(mode) != Findings.UNSEEN && !Double.isNaN(findings.level(mode))) {
        log(components.get(component), mode).measured(now.getAsDouble(), findings.level(mode));
      }
      if (!states(component, mode).isEmpty() && findings.state(mode) != Findings.UNSEEN) {
        found.add(states(component, mode).get(findings.state(mode)));
      }
    }
    String finding = findings.foundFailure() ? "failed" : found.toString();
    String name = findings.name().equals("inspection") ? null : findings.name();
    add(component, "inspection", null, finding.isEmpty() ? null : finding, name);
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
    return components.get(component).description().modes().get(mode).model().states();
  }

  private @Nullable String modeName(int component, int mode) {
    return mode == NO_MODE
        ? null
        : components.get(component).description().modes().get(mode).name();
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
              now.getAsDouble(), components.get(component).name(), kind, mode, state, action));
    }
  }

  public Trace trace(String policy, @Nullable Integer history, TimeWords times) {
    return new Trace(
        policy,
        PolicyDescription.describe(setup, times),
        history,
        events,
        spells,
        outages,
        shutdowns,
        reducedOutput,
        components.stream()
            .flatMap(
                each ->
                    IntStream.range(0, each.modes().count())
                        .mapToObj(mode -> log(each, mode).readings()))
            .toList());
  }
}
