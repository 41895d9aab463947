package dev.fettle.simulation.system;

import dev.fettle.model.Component;
import dev.fettle.model.Setup;
import dev.fettle.simulation.time.Clock;
import java.util.ArrayList;
import java.util.List;

/**
 * Whether the system is down as far as people know. Its fault tree counts a component with a hidden
 * failure as up. People can only use, or react to, a stop that they know of.
 */
public final class KnownStops {
  private final Clock clock;
  private final SystemState system;
  private final FaultTree tree;
  private final List<Runnable> observers = new ArrayList<>();
  private boolean watched;
  private double endedAt;
  private boolean opportunityToOffer;
  private boolean stoppedBeforeShutdown;

  public KnownStops(Setup setup, Clock clock, SystemState system) {
    this.system = system;
    watched =
        setup.components().stream()
            .flatMap(component -> component.modes().stream())
            .anyMatch(Component.FailureMode::hidden);
    this.clock = clock;
    tree = new FaultTree(setup.structure(), clock, false);
  }

  /**
   * Has stops followed from the next history on. Without hidden failures, they are not unless
   * somebody asks for it.
   */
  public void watch() {
    watched = true;
  }

  /** The same, and calls an observer whenever a stop begins or ends. */
  public void watch(Runnable observer) {
    watch();
    observers.add(observer);
  }

  /** Starts a history, with every component up. */
  public void start() {
    if (watched) {
      tree.start();
      endedAt = -1;
      opportunityToOffer = false;
    }
  }

  public boolean isStopped() {
    return tree.isDown();
  }

  /**
   * Notes that a component is now known to be down, or no longer is.
   *
   * @param byFailure whether it has failed at this very instant
   * @param opportunistic whether it goes down for a job that an earlier stop called for. A stop
   *     that such a job begins is no opportunity, or those jobs could start one another for ever.
   */
  public void setKnownDown(int component, boolean down, boolean byFailure, boolean opportunistic) {
    if (!watched || !tree.set(component, down)) {
      return;
    }
    if (!system.isShutDown()) {
      if (!down) {
        endedAt = clock.now();
      } else if (!clock.isNow(endedAt)) {
        opportunityToOffer |= !opportunistic;
        system.knownStopBegan(byFailure);
      }
    }
    for (int i = 0; i < observers.size(); i++) {
      observers.get(i).run();
    }
  }

  /** Notes that a planned shutdown has begun or ended. Work that overruns it is no opportunity. */
  public void shutdownChanged() {
    if (!watched) {
      return;
    }
    if (system.isShutDown()) {
      stoppedBeforeShutdown = tree.isDown();
    } else if (tree.isDown() && !stoppedBeforeShutdown) {
      system.knownStopBegan(false);
    }
  }

  /** Makes the shutdown that has just begun an opportunity, unless it carries on another stop. */
  public void offerShutdown() {
    opportunityToOffer |= watched && !stoppedBeforeShutdown;
  }

  /** Notes the end of a job that has kept one component down while all others were up. */
  public void passedIsolatedJob(int component) {
    if (watched && system.isSinglePointOfFailure(component)) {
      endedAt = clock.now();
    }
  }

  /** Whether a new stop has begun since this was last asked. Each stop is reported once. */
  public boolean takeOpportunity() {
    boolean offered = opportunityToOffer;
    opportunityToOffer = false;
    return offered;
  }
}
