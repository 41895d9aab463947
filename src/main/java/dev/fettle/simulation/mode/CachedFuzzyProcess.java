package dev.fettle.simulation.mode;

import dev.fettle.base.Units;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.model.Job;
import dev.fettle.simulation.rulecache.StateLookup;
import dev.fettle.simulation.rulecache.TransitionCache;
import java.util.HashMap;
import java.util.Map;

/**
 * A fuzzy mode that takes the rules' results from the cache. A running component jumps straight to
 * the first grid point at which the rules change its state. A component at rest cannot fail, so it
 * catches up on its readings when something next happens to it.
 */
class CachedFuzzyProcess extends FuzzyProcess {
  private static final int NONE = -1;

  StateLookup lookup;

  private final Map<Double, StateLookup> byInspectionPeriod = new HashMap<>();
  private final boolean blends;
  private final boolean readsInspectionPeriod;

  /** The first point that is not known to leave the state as it is, its time and its outcome. */
  private int scanned;

  private double scannedTime;
  private int outcome;

  CachedFuzzyProcess(ModeContext context, FuzzyModel model) {
    super(context, model);
    blends = model.blends();
    readsInspectionPeriod = model.chain().reads(RuleChain.BuiltIn.INSPECTION_PERIOD);
    lookup = lookupFor(0);
  }

  private StateLookup lookupFor(double period) {
    return byInspectionPeriod.computeIfAbsent(
        period, unused -> new StateLookup(model, usage, grid, period, context.options().pages()));
  }

  @Override
  void start(long key) {
    super.start(key);
    inspectionPeriodChanged();
  }

  @Override
  final void inspectionPeriodChanged() {
    if (readsInspectionPeriod && lookup.inspectionPeriod() != inspectionPeriod()) {
      lookup = lookupFor(inspectionPeriod());
    }
    scanned = NONE;
  }

  /** The first point that the history has not come to yet. */
  private int firstAhead(double now) {
    int last = grid.lastUpTo(now);
    return Math.min(
        grid.size(), clock.haveRulesBeenRead() || grid.time(last) < now ? last + 1 : last);
  }

  @Override
  void advance(double from, double to) {
    super.advance(from, to);
    if (unreadTime <= to) {
      if (usage.ageingRate() == 0 && !usage.isBeingRenewed()) {
        catchUp(firstAhead(to));
      } else {
        markRead(firstAhead(to));
      }
    }
  }

  /** Reads every point before {@code end}. */
  final void catchUp(int end) {
    while (unread < end) {
      lookup.setState(state(), gapReported);
      lookup.setAgesAt(unreadTime);
      if (blends) {
        lookup.open(unread);
      }
      take(unread, lookup.outcome(unread, quantile));
    }
  }

  @Override
  public double plan(double now, double horizon) {
    if (usage.ageingRate() == 0) {
      return planWhileDown();
    }
    double failure = failureTime(now);
    double reading = nextReading(failure < horizon ? failure : horizon);
    return planned(reading <= failure, reading <= failure ? reading : failure);
  }

  /** In a trace even a component at rest has an event at every point, to keep them in order. */
  @Override
  public final double planWhileDown() {
    if (!context.options().traced() || usage.isBeingRenewed()) {
      return Units.NEVER;
    }
    scanned = NONE;
    return planned(true, unreadTime);
  }

  /** The time of the first reading that changes the state. It need not look past {@code until}. */
  final double nextReading(double until) {
    if (usage.ageingRate() != 1) {
      return nextReadingInStandby(until);
    }
    if (lookup.setPresentAges() || scanned < unread) {
      lookup.setState(state(), gapReported);
      scanned = unread;
      scannedTime = unreadTime;
      outcome = TransitionCache.OPEN;
    }
    if (outcome == TransitionCache.OPEN && scannedTime <= until) {
      long transition = lookup.nextTransition(scanned, until, quantile);
      scanned = TransitionCache.to(transition);
      scannedTime = timeOf(scanned);
      outcome = TransitionCache.outcome(transition);
    }
    return outcome == TransitionCache.OPEN ? Units.NEVER : scannedTime;
  }

  /** In warm standby the age falls ever further behind the time, so each point is looked up. */
  private double nextReadingInStandby(double until) {
    lookup.setState(state(), gapReported);
    scanned = NONE;
    for (int point = unread, last = lookup.lastUpTo(until); point <= last; point++) {
      lookup.setAgesAt(grid.time(point));
      if (lookup.outcome(point, quantile) != state()) {
        return grid.time(point);
      }
    }
    return Units.NEVER;
  }

  @Override
  public final void read() {
    if (scanned == NONE || blends || outcome == StateLookup.NO_RULE_FIRES) {
      catchUp(unread + 1);
    } else {
      take(scanned, outcome);
    }
  }

  /** Takes the outcome of a reading. For a blended rate or a gap, the point's page is open. */
  private void take(int point, int result) {
    boolean gap = result == StateLookup.NO_RULE_FIRES;
    factor = blends ? lookup.blendedRate(point) : gap ? factor : rates[result];
    if (gap) {
      reportGap(point, lookup.describeInputs(point));
    } else {
      enter(result, grid.time(point));
    }
    markRead(point + 1);
    scanned = NONE;
  }

  @Override
  final void maintain(Job.Effect effect, double newAge) {
    super.maintain(effect, newAge);
    scanned = NONE;
  }
}
