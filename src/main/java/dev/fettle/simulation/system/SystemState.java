package dev.fettle.simulation.system;

import dev.fettle.model.Setup;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.time.Clock;

/**
 * Whether the system is really down, with its outages and its downtime.
 *
 * <p>One stop is one outage: if the system comes up and goes down again at the same instant, the
 * outage goes on. A hidden failure can keep the system down while people stop and start the plant
 * for other reasons. Each such stop after the first is an outage of its own, or a hidden failure
 * would save the cost of them all.
 */
public final class SystemState {
  private final Clock clock;
  private final HistoryListener listener;
  private final FaultTree tree;
  private final boolean[] singlePointsOfFailure;
  private double downSince;
  private double upSince;
  private boolean outageHasKnownStop;
  private double unplannedDowntime;
  private int componentsFailed;
  private int componentsDown;

  /** With {@code sharesDowntime}, it also works out each component's share of the downtime. */
  public SystemState(Setup setup, Clock clock, HistoryListener listener, boolean sharesDowntime) {
    this.clock = clock;
    this.listener = listener;
    singlePointsOfFailure = new boolean[setup.components().size()];
    tree = new FaultTree(setup.structure(), singlePointsOfFailure.length, clock, sharesDowntime);
    for (int c = 0; c < singlePointsOfFailure.length; c++) {
      singlePointsOfFailure[c] = tree.set(c, true);
      tree.set(c, false);
    }
  }

  /** Starts a history, with every component up. */
  public void start() {
    tree.start();
    upSince = -1;
    unplannedDowntime = 0;
    componentsFailed = 0;
    componentsDown = 0;
  }

  public boolean isDown() {
    return tree.isDown();
  }

  public boolean areAllComponentsUp() {
    return componentsDown == 0;
  }

  /** Whether the system is down when this component alone is. */
  public boolean isSinglePointOfFailure(int component) {
    return singlePointsOfFailure[component];
  }

  /** Lets time pass while nothing changes. */
  public void passTimeTo(double time) {
    if (tree.isDown()) {
      addDowntimeUpTo(time);
    }
    clock.moveTo(time);
  }

  private void addDowntimeUpTo(double time) {
    double hours = time - clock.now();
    tree.addDowntime(hours);
    if (componentsFailed > 0) {
      unplannedDowntime += hours;
      listener.downtimeWasUnplanned(clock.now(), time);
    }
  }

  /** Notes that a component has failed, or that its failure is over. */
  public void countFailed(boolean failed) {
    componentsFailed += failed ? 1 : -1;
  }

  /** Notes that a component has gone down or come up. */
  public void setDown(int component, boolean down, boolean byFailure) {
    componentsDown += down ? 1 : -1;
    if (tree.set(component, down)) {
      if (down) {
        goDown(byFailure);
      } else {
        comeUp();
      }
    }
  }

  private void goDown(boolean byFailure) {
    downSince = clock.now();
    if (!clock.isNow(upSince)) {
      outageHasKnownStop = false;
      listener.outageBegan(downSince, byFailure);
    }
  }

  /** Notes that a stop has begun that people know of. */
  void knownStopBegan(boolean byFailure) {
    if (tree.isDown()) {
      if (outageHasKnownStop) {
        listener.outageBegan(clock.now(), byFailure);
      }
      outageHasKnownStop = true;
    }
  }

  private void comeUp() {
    upSince = clock.now();
    listener.systemWasDown(downSince, upSince);
  }

  /**
   * Goes to the end of a job that keeps one component down while all others are up, and gives the
   * downtime that this brings the system. The fault tree need not be told of such a job.
   */
  public double passIsolatedJob(int component, double end) {
    boolean stops = singlePointsOfFailure[component];
    double lost = stops ? end - clock.now() : 0;
    if (stops) {
      goDown(componentsFailed > 0);
      outageHasKnownStop = true;
      addDowntimeUpTo(end);
    }
    if (end > clock.now()) {
      clock.moveTo(end);
    }
    if (stops) {
      comeUp();
    }
    return lost;
  }

  /** A component's share of the system's downtime since it was last asked. */
  public double takeDowntimeShare(int component) {
    return tree.takeDowntimeShare(component);
  }

  /** Reports the history's downtime. The clock stands at the mission's end. */
  public void finish() {
    if (tree.isDown()) {
      listener.systemWasDown(downSince, clock.now());
    }
    listener.historyEnded(tree.downtime(), unplannedDowntime, clock.events());
  }
}
