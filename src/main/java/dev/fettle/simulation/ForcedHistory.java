package dev.fettle.simulation;

import dev.fettle.base.Location;
import dev.fettle.base.RandomStream;
import dev.fettle.model.Setup;
import dev.fettle.simulation.component.Dependency;
import dev.fettle.simulation.component.SimulatedComponent;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.mode.HistoryOptions;
import dev.fettle.simulation.rare.FailureChain;
import dev.fettle.simulation.rare.ForcingPlan;
import dev.fettle.simulation.rare.PlannedStops;
import dev.fettle.simulation.rare.UnforcedRoutes;
import dev.fettle.simulation.statistics.Ledger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Steps through histories, and forces the failures of a {@link FailureChain} in between. It hears
 * of the components as a dependency does, but changes nothing else. Belongs to one thread.
 */
final class ForcedHistory implements Dependency {
  final Ledger ledger;
  private final History history;
  private final List<SimulatedComponent> components;
  private final FailureChain chain;
  private final RandomStream causes = new RandomStream("forced failures", "causes");

  /** The components that have gone down, and have not yet been seen to be up again. */
  private final BitSet down = new BitSet();

  /** The component that a hazard has struck in the present event, and whether that was forced. */
  private int struck;

  private boolean forcing;

  private UnforcedRoutes routes = UnforcedRoutes.none();

  ForcedHistory(
      Setup setup, Location study, HistoryOptions options, boolean detailed, ForcingPlan plan) {
    ledger = new Ledger(setup, detailed);
    chain = new FailureChain(plan, setup.grid().mission());
    history = new History(setup, study, ledger, options, detailed, List.of(this), chain);
    components = history.components();
    history.startBlock();
  }

  /** Shows the histories from now on to these routes. */
  void showTo(UnforcedRoutes watched) {
    routes = watched;
  }

  /** The plan that a pilot starts from. */
  static ForcingPlan broadPlan(Setup setup, Location study, HistoryOptions options) {
    List<PlannedStops.Stop> stops = new ArrayList<>();
    HistoryListener listener =
        new HistoryListener() {
          @Override
          public void wasDown(
              int component, int cause, double from, double to, double systemHours) {
            stops.add(new PlannedStops.Stop(component, from));
          }
        };
    HistoryOptions neverFails =
        new HistoryOptions(true, false, options.fastPaths(), options.pages());
    new History(setup, study, listener, neverFails, false).run(0);
    stops.sort(Comparator.comparingDouble(PlannedStops.Stop::time));
    return ForcingPlan.broad(setup, stops);
  }

  /**
   * Runs the history that has this key, and gives its weight. That is 0 if a failure was to be
   * forced on a component that could not fail, since no real history is like that.
   */
  double run(long key) {
    down.clear();
    struck = -1;
    boolean possible = chain.start(key);
    causes.restart(key);
    history.start(key);
    double mission = history.clock().mission();

    while (possible) {
      routes.look(components);
      double next = history.nextTime();
      if (next > history.clock().now() && chain.isUnsettled()) {
        settle();
      }
      struck = -1;
      forcing = chain.nextTime() < next;
      if (Math.min(chain.nextTime(), next) >= mission) {
        break;
      } else if (forcing) {
        possible =
            history.force(
                chain.nextComponent(), chain.nextMode(), chain.nextTime(), causes.nextDouble());
      } else {
        history.step();
      }
    }
    history.finish();
    routes.historyEnded();
    return possible ? chain.weight() : 0;
  }

  private void settle() {
    for (int c = down.nextSetBit(0); c >= 0; c = down.nextSetBit(c + 1)) {
      down.set(c, components.get(c).availability().isDown());
    }
    chain.settle(
        history.clock().now(),
        (BitSet) down.clone(),
        c -> components.get(c).maintenance().jobEnd(),
        history.system().isDown());
  }

  /** The choices of the last history's chain. */
  ForcingPlan.Path path() {
    return chain.path();
  }

  /** The number of events in the last history. */
  int events() {
    return history.clock().events();
  }

  @Override
  public void struck(int component, int mode) {
    routes.struck(component, mode);
    double hazard = components.get(component).modes().get(mode).failureRate();
    if (hazard > 0) {
      struck = component;
      chain.struck(component, mode, history.clock().now(), hazard, forcing);
    }
  }

  @Override
  public void wentDown(int component) {
    down.set(component);
    if (component != struck) {
      chain.stopped(component, history.clock().now());
    }
  }
}
