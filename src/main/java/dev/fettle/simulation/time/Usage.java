package dev.fettle.simulation.time;

import dev.fettle.base.Units;
import dev.fettle.condition.Grid;
import dev.fettle.model.Job;

/**
 * How much a component has been used and maintained. This is all that its failure modes know of it.
 *
 * <p>The values hold at {@link #time}, which is brought up to date only when something happens to
 * the component. Times are hours.
 */
public final class Usage {
  private final double initialAge;
  private final Grid grid;
  private double time;
  private double ageingRate;
  private double virtualAge;
  private double ageAfterAction;
  private double sinceAction;
  private int actions;
  private double renewedAt;
  private int renewedPoint;
  private boolean beingRenewed;

  /** The running that people believe a component does while its failure is hidden. */
  private double supposedRate;

  private double supposedRunning;
  private double supposedAfterAction;

  public Usage(double initialAge, Clock clock) {
    this.initialAge = initialAge;
    grid = clock.grid();
  }

  /** Goes back to the start of the mission. */
  public void start() {
    time = 0;
    virtualAge = initialAge;
    ageAfterAction = initialAge;
    sinceAction = 0;
    actions = 0;
    renewedAt = -1;
    renewedPoint = 0;
    beingRenewed = false;
    forgetSupposedRunning();
  }

  public double time() {
    return time;
  }

  /** 1 while the component runs, 0 while it rests, and between those in warm standby. */
  public double ageingRate() {
    return ageingRate;
  }

  /** The running time since it was new, less what actions took off. */
  public double virtualAge() {
    return virtualAge;
  }

  /** The virtual age as far as people know. */
  public double seemingAge() {
    return virtualAge + supposedRunning;
  }

  /** The running time since the last action. */
  public double sinceAction() {
    return sinceAction;
  }

  /** The number of actions since it was new. */
  public int actions() {
    return actions;
  }

  /** When the last renewal ended; negative if there has been none. */
  public double renewedAt() {
    return renewedAt;
  }

  /** The grid point nearest to the last renewal. */
  public int renewedPoint() {
    return renewedPoint;
  }

  /** Whether a renewal that nothing can interrupt is under way, so that its state is irrelevant. */
  public boolean isBeingRenewed() {
    return beingRenewed;
  }

  public void setBeingRenewed(boolean value) {
    beingRenewed = value;
  }

  /** From now on it ages at this rate. */
  public void runAt(double rate) {
    ageingRate = rate;
    supposedRate = 0;
  }

  /** From now on it is failed, but people believe that it ages at this rate. */
  public void seemToRunAt(double rate) {
    ageingRate = 0;
    supposedRate = rate;
  }

  /** Lets time pass at the present rate. */
  public void advanceTo(double now) {
    double run = ageingRate * (now - time);
    virtualAge += run;
    sinceAction += run;
    supposedRunning += supposedRate * (now - time);
    time = now;
  }

  /** When it will have run so much longer. */
  public double timeAfter(double running) {
    return timeAfter(running, ageingRate);
  }

  private double timeAfter(double running, double rate) {
    if (rate == 0) {
      return Units.NEVER;
    }
    return running <= 0 ? time : time + (rate == 1 ? running : running / rate);
  }

  /** Whether, as far as people know, it has reached an age by a time before its next event. */
  public boolean seemsToHaveAge(double age, double at) {
    double gained = (ageingRate + supposedRate) * (at - time);
    return virtualAge + supposedRunning + gained >= age - 1e-13 * Math.max(age, at);
  }

  /** When it will reach an age, as far as people know. */
  public double timeOfSeemingAge(double age) {
    return seemsToHaveAge(age, time)
        ? time
        : tidy(timeAfter(age - (virtualAge + supposedRunning), ageingRate + supposedRate));
  }

  /**
   * Takes the rounding error out of a coming time that was summed from pieces of running. It can
   * then fall at the very same instant as a grid point or another component's calendar job.
   */
  public double tidy(double coming) {
    double rounded = Math.rint(coming * 1e6) / 1e6;
    boolean near = Math.abs(rounded - coming) <= (1 - Clock.SAME_INSTANT) * coming;
    return near && rounded >= time ? rounded : coming;
  }

  /** Takes the rounding error out of an age that has just been reached. */
  public void reachAge(double age) {
    if (supposedRunning == 0) {
      virtualAge = Math.max(virtualAge, age);
    }
  }

  /** The virtual age that a job with this effect would leave. */
  public double ageAfter(Job.Effect effect) {
    return effect.renews() ? 0 : effect.scale(virtualAge, ageAfterAction);
  }

  /** Takes the effect of an action or a repair that has just ended. */
  public void maintain(Job.Effect effect) {
    virtualAge = ageAfter(effect);
    ageAfterAction = virtualAge;
    supposedRunning = effect.scale(supposedRunning, supposedAfterAction);
    supposedAfterAction = supposedRunning;
    sinceAction = 0;
    actions = effect.renews() ? 0 : actions + 1;
    if (effect.renews()) {
      renewedAt = time;
      renewedPoint = grid.nearest(time);
    }
  }

  /** Forgets the running that was only supposed, now that the failure is over. */
  public void forgetSupposedRunning() {
    supposedRunning = 0;
    supposedAfterAction = 0;
  }
}
