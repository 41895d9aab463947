package dev.fettle.simulation.component;

import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.system.KnownStops;
import dev.fettle.simulation.system.SystemState;
import dev.fettle.simulation.time.Clock;

/**
 * Whether a component is up, and what people know of that. It passes each change on to the system,
 * and books the component's downtime.
 */
public final class Availability {
  private final int component;
  private final Clock clock;
  private final SystemState system;
  private final KnownStops stops;
  private final HistoryListener listener;
  private boolean failed;
  private boolean known;
  private int failedMode;
  private boolean down;
  private boolean knownDown;

  /** The start and the cause of the downtime that has not been booked yet. */
  private double downSince;

  private int downCause;

  Availability(int component, Plant plant) {
    this.component = component;
    clock = plant.clock();
    system = plant.system();
    stops = plant.stops();
    listener = plant.listener();
  }

  void start() {
    failed = false;
    known = false;
    down = false;
    knownDown = false;
  }

  /** Whether it is failed, or under a job that is not online. */
  public boolean isDown() {
    return down;
  }

  /** Whether people know that it is down. */
  public boolean isKnownDown() {
    return knownDown;
  }

  public boolean isFailed() {
    return failed;
  }

  public boolean hasKnownFailure() {
    return known;
  }

  public boolean hasHiddenFailure() {
    return failed && !known;
  }

  public int failedMode() {
    return failedMode;
  }

  /** Counts a failure. {@link #goDown} follows, unless the repair takes the fast path. */
  void fail(int mode) {
    failed = true;
    failedMode = mode;
    system.countFailed(true);
    listener.failed(component, mode, clock.now());
  }

  /** Makes the failure known. */
  void detect() {
    known = true;
    setKnownDown(true, false);
  }

  /** Ends the failure. The component stays down until {@link #returnToService}. */
  void repair() {
    failed = false;
    known = false;
    system.countFailed(false);
  }

  void goDown(int cause) {
    down = true;
    downSince = clock.now();
    downCause = cause;
    system.setDown(component, true, failed);
  }

  /** Takes it out of service for a job, and says whether it was up until now. */
  boolean stopForJob(int cause, boolean opportunistic) {
    boolean wasUp = !down;
    if (wasUp) {
      goDown(cause);
    } else if (!failed) {
      bookDowntime();
      downCause = cause;
    }
    setKnownDown(true, opportunistic);
    return wasUp;
  }

  /** Ends its time out of service, unless it is known to be failed. Says whether that is news. */
  boolean returnToService() {
    boolean comesUp = down && !failed;
    if (comesUp) {
      bookDowntime();
      down = false;
      system.setDown(component, false, false);
    }
    boolean seemsToComeUp = knownDown && !known;
    setKnownDown(known, false);
    return comesUp || seemsToComeUp;
  }

  private void setKnownDown(boolean value, boolean opportunistic) {
    if (knownDown != value) {
      knownDown = value;
      stops.setKnownDown(component, value, failed && clock.isNow(downSince), opportunistic);
    }
  }

  /** Books the downtime so far of a component that is down. */
  void bookDowntime() {
    double now = clock.now();
    listener.wasDown(component, downCause, downSince, now, system.takeDowntimeShare(component));
    downSince = now;
  }
}
