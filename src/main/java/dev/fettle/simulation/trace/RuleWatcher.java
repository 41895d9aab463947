package dev.fettle.simulation.trace;

import dev.fettle.condition.Grid;
import dev.fettle.failure.FailureModel;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.model.Component;
import dev.fettle.model.Setup;
import dev.fettle.simulation.component.SimulatedComponent;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.mode.ModeProcess;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Follows histories to see what the rules do in them. It changes nothing in a history. */
public final class RuleWatcher implements HistoryListener {
  /** Each mode is read at no more points of one history than this. */
  private static final int MOST_POINTS = 4000;

  /** By the indices of the component and of the mode. Only a component's first copy is watched. */
  private final Map<List<Integer>, RuleUse> uses = new HashMap<>();

  /** For each watched mode, the state that it last left for a worse one, and when. */
  private final Map<ModeProcess, double[]> worsened = new HashMap<>();

  private final Map<ModeProcess, RuleUse> watched = new LinkedHashMap<>();
  private List<SimulatedComponent> copies = List.of();
  private Grid grid = new Grid(1, 1);
  private int nextPoint;
  private long readings;

  /** Gives it the components of the next history. */
  public void watch(Setup setup, List<SimulatedComponent> simulated) {
    grid = setup.grid();
    copies = simulated;
    nextPoint = 0;
    watched.clear();
    worsened.clear();
    for (int c = 0, copy = 0; c < setup.components().size(); c++) {
      Component component = setup.components().get(c);
      for (int m = 0; m < component.modes().size(); m++) {
        FailureModel model = component.modes().get(m).model();
        RuleChain chain = model.rules().orElse(null);
        if (chain != null) {
          watched.put(
              simulated.get(copy).modes().get(m),
              uses.computeIfAbsent(List.of(c, m), unused -> new RuleUse(model, chain, grid)));
        }
      }
      copy += component.count();
    }
  }

  @Override
  public void stateChanged(int component, int mode, int from, int to, double time) {
    if (to > from) {
      worsened.put(copies.get(component).modes().get(mode), new double[] {from, time});
    }
  }

  @Override
  public void timePasses(double from, double to) {
    for (;
        nextPoint < grid.size() && grid.time(nextPoint) < to;
        nextPoint += grid.size() / MOST_POINTS + 1) {
      watched.forEach(
          (process, use) -> {
            double[] change = worsened.get(process);
            boolean justNow = change != null && change[1] == grid.time(nextPoint);
            int state = justNow && change != null ? (int) change[0] : process.state();
            use.read(process, grid, nextPoint, Math.min(state, process.state()));
          });
      readings += watched.size();
    }
  }

  /** How many times it has read rules. */
  public long readings() {
    return readings;
  }

  /** What the rules of a mode did; empty if it has none. */
  public Optional<RuleUse> of(int component, int mode) {
    return Optional.ofNullable(uses.get(List.of(component, mode)));
  }
}
