package dev.fettle.simulation.system;

import dev.fettle.model.Setup;
import dev.fettle.model.Structure;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * Whether the system is really down, with its outages and its downtime.
 *
 * <p>One stop is one outage: if the system comes up and goes down again at the same instant, the
 * outage goes on. A hidden failure can keep the system down while people stop and start the plant
 * for other reasons. Each such stop after the first is an outage of its own, or a hidden failure
 * would save the cost of them all.
 *
 * <p>A planned shutdown is neither downtime nor an outage. Work that overruns it begins an outage,
 * unless the system was down before the shutdown already.
 */
public final class SystemState {
  private final Clock clock;
  private final HistoryListener listener;
  private final FaultTree tree;
  private final boolean[] singlePointsOfFailure;
  private final boolean sharesDowntime;

  /** Null if the system has its whole output or none. */
  private final @Nullable OutputTree output;

  /** The share of the output that counts as lost, and since when it has been that. */
  private double loss;

  private double lossSince;
  private boolean shutDown;
  private boolean downBeforeShutdown;
  private double upSince;
  private boolean outageHasKnownStop;
  private double unplannedDowntime;
  private int componentsFailed;
  private int componentsDown;

  /** With {@code sharesDowntime}, it also works out each component's share of the downtime. */
  public SystemState(Setup setup, Clock clock, HistoryListener listener, boolean sharesDowntime) {
    this.clock = clock;
    this.listener = listener;
    this.sharesDowntime = sharesDowntime;
    Structure structure = setup.structure();
    singlePointsOfFailure = new boolean[structure.copies()];
    tree = new FaultTree(structure, clock, sharesDowntime && !structure.hasPartialOutput());
    output = structure.hasPartialOutput() ? new OutputTree(structure, tree) : null;
    for (int c = 0; c < singlePointsOfFailure.length; c++) {
      singlePointsOfFailure[c] = tree.set(c, true);
      tree.set(c, false);
    }
  }

  /** Starts a history, with every component up. */
  public void start() {
    tree.start();
    if (output != null) {
      output.start();
    }
    loss = output == null ? 0 : output.loss();
    lossSince = 0;
    shutDown = false;
    upSince = -1;
    unplannedDowntime = 0;
    componentsFailed = 0;
    componentsDown = 0;
  }

  /** Whether it has no output, at a time at which it should have. */
  public boolean isDown() {
    return tree.isDown() && !shutDown;
  }

  /** The share of the output that counts as lost. */
  public double loss() {
    return loss;
  }

  public boolean isShutDown() {
    return shutDown;
  }

  /** Notes that a planned shutdown begins or ends. */
  public void setShutDown(boolean value) {
    shutDown = value;
    if (value) {
      downBeforeShutdown = tree.isDown();
    } else if (tree.isDown() && !downBeforeShutdown) {
      beginOutage(false);
    }
    setLoss(presentLoss());
  }

  private double presentLoss() {
    return shutDown ? 0 : output != null ? output.loss() : tree.isDown() ? 1 : 0;
  }

  private void setLoss(double share) {
    if (share != loss) {
      if (loss > 0) {
        listener.systemWasDown(lossSince, clock.now(), loss);
      }
      loss = share;
      lossSince = clock.now();
    }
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
    if (loss > 0) {
      addDowntimeUpTo(time);
    }
    clock.moveTo(time);
  }

  private void addDowntimeUpTo(double time) {
    double hours = (time - clock.now()) * loss;
    tree.addDowntime(hours);
    if (output != null && sharesDowntime) {
      output.shareOut(hours);
    }
    if (componentsFailed > 0) {
      unplannedDowntime += hours;
      listener.downtimeWasUnplanned(clock.now(), time, loss);
    }
  }

  /** Notes that a component has failed, or that its failure is over. */
  public void countFailed(boolean failed) {
    componentsFailed += failed ? 1 : -1;
  }

  /** Notes that a component has gone down or come up. */
  public void setDown(int component, boolean down, boolean byFailure) {
    componentsDown += down ? 1 : -1;
    boolean changes = tree.set(component, down);
    if (output != null) {
      output.set(component, down);
    }
    if (changes && !shutDown) {
      if (!down) {
        upSince = clock.now();
      } else if (!clock.isNow(upSince)) {
        beginOutage(byFailure);
      }
    }
    setLoss(presentLoss());
  }

  private void beginOutage(boolean byFailure) {
    outageHasKnownStop = false;
    listener.outageBegan(clock.now(), byFailure);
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

  /**
   * Goes to the end of a job that keeps one component down while all others are up, and gives the
   * downtime that this brings the system. The fault tree need not be told of such a job.
   */
  public double passIsolatedJob(int component, double end) {
    boolean stops = singlePointsOfFailure[component];
    double lost = stops ? end - clock.now() : 0;
    if (stops) {
      if (!clock.isNow(upSince)) {
        beginOutage(componentsFailed > 0);
      }
      setLoss(1);
      outageHasKnownStop = true;
      addDowntimeUpTo(end);
    }
    if (end > clock.now()) {
      clock.moveTo(end);
    }
    if (stops) {
      upSince = clock.now();
      setLoss(0);
    }
    return lost;
  }

  /** A component's share of the system's downtime since it was last asked. */
  public double takeDowntimeShare(int component) {
    return output == null ? tree.takeDowntimeShare(component) : output.takeShare(component);
  }

  /** Reports the history's downtime. The clock stands at the mission's end. */
  public void finish() {
    setLoss(0);
    listener.historyEnded(tree.downtime(), unplannedDowntime, clock.events());
  }
}
