package dev.fettle.testing.stepped;

import dev.fettle.model.Setup;
import dev.fettle.result.figures.Figure;
import java.util.List;

/** The outages, the opportunities and the downtime of {@link SteppedSimulator}. */
final class SteppedSystem {
  /** Tells one stop from the next. It is not told of changes during a shutdown. */
  private static final class Stop {
    private boolean isOn;
    private double endedAt = -1;

    /** Says whether the system has just gone down, after being up for some time. */
    boolean begins(boolean down, double now) {
      boolean begins = down && !isOn && now > endedAt + SteppedClock.INSTANT;
      endedAt = isOn && !down ? now : endedAt;
      isOn = down;
      return begins;
    }
  }

  /** Whether a stop has begun that the tasks have not yet been offered. */
  boolean offersOpportunity;

  private final Setup setup;
  private final List<SteppedPart> parts;
  private final SteppedClock clock;
  private final SteppedAccounts accounts;
  private final SteppedTree tree;
  private final SteppedTree knownTree;
  private final Stop real = new Stop();
  private final Stop known = new Stop();

  /** The stops that people have known of since the system last went down. */
  private int knownStops;

  private boolean shutdownToOffer;

  SteppedSystem(
      Setup setup, List<SteppedPart> parts, SteppedClock clock, SteppedAccounts accounts) {
    this.setup = setup;
    this.parts = parts;
    this.clock = clock;
    this.accounts = accounts;
    tree = new SteppedTree(setup.structure(), parts, SteppedPart::isDown);
    knownTree = new SteppedTree(setup.structure(), parts, SteppedPart::isKnownDown);
  }

  /** Whether no component runs. */
  boolean isHalted() {
    return clock.isShutDown || (setup.structure().stops() && knownTree.isDown());
  }

  /** A component has gone down or come up, or its failure has become known. */
  void update(boolean byFailure, boolean byOpportunisticJob) {
    tree.update(clock.now);
    knownTree.update(clock.now);
    if (clock.isShutDown) {
      return;
    }
    boolean isNew = real.begins(tree.isDown(), clock.now);
    knownStops = isNew ? 0 : knownStops;
    if (known.begins(knownTree.isDown(), clock.now)) {
      offersOpportunity |= !byOpportunisticJob;
      isNew |= tree.isDown() && ++knownStops > 1;
    }
    if (isNew) {
      countOutage();
      if (byFailure) {
        accounts.systemFails();
      }
    }
  }

  private void countOutage() {
    accounts.add(Figure.OUTAGES, 1);
    accounts.payNow("outages", setup.prices().outage());
  }

  void shutdownBegan() {
    accounts.payNow("outages", setup.shutdowns().cost());
    shutdownToOffer = !knownTree.isDown();
  }

  /** Makes a shutdown that has just begun an opportunity, and says whether it did. */
  boolean offersShutdown() {
    offersOpportunity = shutdownToOffer;
    shutdownToOffer = false;
    return offersOpportunity;
  }

  /** Whatever keeps the system down now counts as a stop, but offers no opportunity. */
  void shutdownEnded() {
    real.isOn &= tree.isDown();
    known.isOn &= knownTree.isDown();
    update(false, true);
  }

  void passUntil(double next) {
    if (clock.isShutDown || tree.loss() == 0) {
      return;
    }
    double lost = tree.loss() * (next - clock.now);
    accounts.add(Figure.UNAVAILABILITY, lost / setup.grid().mission());
    accounts.add(
        parts.stream().anyMatch(part -> part.failed)
            ? Figure.UNPLANNED_UNAVAILABILITY
            : Figure.PLANNED_UNAVAILABILITY,
        lost / setup.grid().mission());
    accounts.payUntil(next, "downtime", tree.loss() * setup.prices().downtime());
    tree.share(setup.structure().top(), lost);
  }
}
