package dev.fettle.simulation.rare;

import dev.fettle.failure.Distribution;
import dev.fettle.failure.FailureModel;
import dev.fettle.failure.MeasuredWear;
import dev.fettle.failure.MultiStateModel;
import dev.fettle.model.Component;
import dev.fettle.model.Setup;
import dev.fettle.simulation.component.SimulatedComponent;
import java.util.ArrayList;
import java.util.List;

/**
 * Counts how often histories take the random steps to a failure that cannot be forced: measured
 * wear reaches its limit, or a mode reaches its last stage. If they hardly ever do, forced
 * histories say nothing about that route, and it may be the main one. Belongs to one thread.
 */
public final class UnforcedRoutes {
  /** A route is known once so many histories have taken it. */
  private static final int ENOUGH = 5;

  /** The last stage of a mode that has no stages. */
  private static final int NONE = -1;

  /** One mode of a component, whose copies count together. */
  private static final class Route {
    private final int firstCopy;
    private final int endCopy;
    private final int mode;
    private final int lastStage;
    private boolean taken;
    private int histories;

    Route(int firstCopy, int copies, int mode, int lastStage) {
      this.firstCopy = firstCopy;
      this.endCopy = firstCopy + copies;
      this.mode = mode;
      this.lastStage = lastStage;
    }

    void struck(int copy, int by) {
      taken |= lastStage == NONE && by == mode && firstCopy <= copy && copy < endCopy;
    }

    void look(List<SimulatedComponent> components) {
      for (int c = firstCopy; lastStage != NONE && c < endCopy; c++) {
        taken |= components.get(c).modes().get(mode).state() == lastStage;
      }
    }

    void historyEnded() {
      histories += taken ? 1 : 0;
      taken = false;
    }

    boolean isKnown() {
      return histories >= ENOUGH;
    }
  }

  private final List<Route> unknown = new ArrayList<>();

  private UnforcedRoutes() {}

  /** Watches nothing. */
  public static UnforcedRoutes none() {
    return new UnforcedRoutes();
  }

  /** Watches all the routes of a setup. */
  public static UnforcedRoutes of(Setup setup) {
    UnforcedRoutes routes = new UnforcedRoutes();
    int copy = 0;
    for (Component component : setup.components()) {
      for (int m = 0; m < component.modes().size(); m++) {
        FailureModel model = component.modes().get(m).model();
        if (model instanceof MeasuredWear) {
          routes.unknown.add(new Route(copy, component.count(), m, NONE));
        } else if (model instanceof MultiStateModel staged && hasRandomEarlierStage(staged)) {
          routes.unknown.add(new Route(copy, component.count(), m, staged.stages().size() - 1));
        }
      }
      copy += component.count();
    }
    return routes;
  }

  private static boolean hasRandomEarlierStage(MultiStateModel model) {
    return model.stages().subList(0, model.stages().size() - 1).stream()
        .anyMatch(stage -> !(stage.lasts() instanceof Distribution.Fixed));
  }

  /** Hears that a mode has struck. */
  public void struck(int copy, int mode) {
    for (Route route : unknown) {
      route.struck(copy, mode);
    }
  }

  /** Looks at the components' stages between two events. */
  public void look(List<SimulatedComponent> components) {
    for (Route route : unknown) {
      route.look(components);
    }
  }

  public void historyEnded() {
    unknown.forEach(Route::historyEnded);
    unknown.removeIf(Route::isKnown);
  }

  /** Whether enough histories have taken each route. */
  public boolean areKnown() {
    return unknown.isEmpty();
  }
}
