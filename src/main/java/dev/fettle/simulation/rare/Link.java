package dev.fettle.simulation.rare;

import dev.fettle.base.Units;
import dev.fettle.simulation.rare.ForcingPlan.Table;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/** A failure or a stop in a history, taken as a link of a chain, and the law of what follows it. */
final class Link {
  /** What can follow a link. A partner is one that was up when the link's instant was over. */
  enum Sequel {
    NOTHING,
    /** A partner fails at any time before the first of the jobs under way is over. */
    PARTNER_DURING_JOB,
    /** A partner fails after a delay. */
    PARTNER,
    /** Any other failure comes after a delay, such as one that needs the same crew or spare. */
    OTHER
  }

  /** Less appeal than this is only what rounding has left over. */
  private static final double NO_APPEAL = 1e-12;

  private static final BitSet NONE = new BitSet();

  final int source;
  final double time;

  /** The likelihood ratio of all the chains that lead to it. */
  private double likelihood;

  /**
   * How many times as likely bad luck makes the draws for mishaps that follow it in its instant.
   */
  private double badLuckRatio = 1;

  private final ForcingPlan plan;
  private final int copy;

  /** The copies that were down when its instant was over. */
  private BitSet down = NONE;

  /** The hours until the first job ends, on its own component or on a partner that is down. */
  private double jobsLast;

  private double partnersAppeal;
  private double othersAppeal;

  /** The probability of each sequel but the first. */
  private double duringJob;

  private double partner;
  private double other;

  Link(ForcingPlan plan, int source, double time, double likelihood) {
    this.plan = plan;
    this.source = source;
    this.time = time;
    this.likelihood = likelihood;
    copy = plan.sources.copy(source);
  }

  double likelihood() {
    return likelihood;
  }

  /** Hears of a draw for mishaps, whose outcome is so many times as likely with bad luck. */
  void drew(double ratio) {
    badLuckRatio *= ratio;
  }

  /** Fixes what can follow it, once its instant is over. A failure of the system ends a chain. */
  void settle(BitSet nowDown, IntToDoubleFunction jobEnd, boolean systemDown) {
    likelihood *= 1 + plan.shares(Table.LUCK, source).of(ForcingPlan.BAD_LUCK) * (badLuckRatio - 1);
    if (systemDown && !plan.sources.isStops(source)) {
      return;
    }
    down = nowDown;
    partnersAppeal = plan.partnersAppeal[copy];
    othersAppeal = plan.othersAppeal[copy];
    jobsLast = Units.NEVER;
    for (int c = down.nextSetBit(0); c >= 0; c = down.nextSetBit(c + 1)) {
      boolean isPartner = plan.sources.arePartners(copy, c);
      partnersAppeal -= isPartner ? plan.ownAppeal[c] : 0;
      othersAppeal += isPartner ? plan.ownAppeal[c] : 0;
      if (isPartner || c == copy) {
        jobsLast = Math.min(jobsLast, jobEnd.applyAsDouble(c) - time);
      }
    }
    Shares sequels = plan.shares(Table.SEQUEL, source);
    if (partnersAppeal > NO_APPEAL) {
      double share = sequels.of(Sequel.PARTNER_DURING_JOB.ordinal());
      duringJob = jobsLast > 0 && jobsLast < Units.NEVER ? share : 0;
      partner = sequels.of(Sequel.PARTNER.ordinal()) + (share - duringJob);
    }
    other = othersAppeal > NO_APPEAL ? sequels.of(Sequel.OTHER.ordinal()) : 0;
  }

  boolean canBeFollowed() {
    return partner + other > 0;
  }

  /** What follows it, for a uniform random number. */
  Sequel sequelAt(double uniform) {
    if (uniform < duringJob + partner) {
      return uniform < duringJob ? Sequel.PARTNER_DURING_JOB : Sequel.PARTNER;
    }
    return uniform < duringJob + partner + other ? Sequel.OTHER : Sequel.NOTHING;
  }

  /** The source that follows it, for a sequel and a uniform random number. */
  int targetAt(Sequel sequel, double uniform) {
    boolean ofPartner = sequel != Sequel.OTHER;
    Shares appeal = plan.shares(Table.APPEAL, 0);
    double left = uniform * (ofPartner ? partnersAppeal : othersAppeal);
    int last = -1;
    for (int target = 0; target < plan.sources.count() && left >= 0; target++) {
      if (isPartner(target) == ofPartner && appeal.of(target) > 0) {
        left -= appeal.of(target);
        last = target;
      }
    }
    return last;
  }

  private boolean isPartner(int target) {
    int its = plan.sources.copy(target);
    return plan.sources.arePartners(copy, its) && !down.get(its);
  }

  /** The time that lies this share of the way to the end of the first job. */
  double duringJobAt(double share) {
    return time + share * jobsLast;
  }

  /** The probability density that a failure of this source is forced to follow it at a time. */
  double density(int target, double at) {
    double appeal = plan.shares(Table.APPEAL, 0).of(target);
    double delay = at - time;
    if (!isPartner(target)) {
      return other == 0 ? 0 : appeal / othersAppeal * other * density(Table.OTHER_DELAY, delay);
    }
    double inJob = delay < jobsLast ? duringJob / jobsLast : 0;
    return partner == 0
        ? 0
        : appeal / partnersAppeal * (inJob + partner * density(Table.PARTNER_DELAY, delay));
  }

  private double density(Table delays, double delay) {
    return plan.delays.density(plan.shares(delays, source), delay);
  }

  /** The probability that no failure has been forced to follow it by a time. */
  double isLastUntil(double at) {
    double delay = at - time;
    return 1
        - (delay < jobsLast ? delay / jobsLast : 1) * duringJob
        - partner * (1 - plan.delays.beyond(plan.shares(Table.PARTNER_DELAY, source), delay))
        - other * (1 - plan.delays.beyond(plan.shares(Table.OTHER_DELAY, source), delay));
  }
}
