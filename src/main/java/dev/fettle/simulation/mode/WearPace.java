package dev.fettle.simulation.mode;

import dev.fettle.base.Units;
import dev.fettle.condition.Grid;
import dev.fettle.condition.Steps;
import dev.fettle.failure.Pace;
import dev.fettle.failure.rules.ChainEvaluator;
import dev.fettle.failure.rules.PaceRules;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.simulation.rulecache.PaceLookup;
import dev.fettle.simulation.rulecache.PageCache;
import dev.fettle.simulation.time.Usage;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The pace of one component's measured wear as a history goes on.
 *
 * <p>A pace that follows the calendar alone is a table over time, and needs no events. Rules that
 * read the component are evaluated at each grid point while it runs, and again whenever a job or a
 * new state changes what they read.
 */
final class WearPace {
  private final ModeContext context;
  private final Grid grid;
  private final ChainEvaluator.ComponentSnapshot moment = new ChainEvaluator.ComponentSnapshot();

  /** Just one of these two is null. */
  private final @Nullable Steps table;

  private final @Nullable RuleChain chain;
  private final PaceRules.@Nullable Fault faultOfTable;
  private final Map<Double, PaceLookup> lookups = new HashMap<>();
  private @Nullable PaceLookup lookup;
  private double periodOfLookup;
  private boolean gapReported;

  /** The rules' last result, and the time until which it holds. */
  private double present;

  private double holdsUntil;

  WearPace(ModeContext context, Pace pace) {
    this.context = context;
    grid = context.clock().grid();
    Pace.ByRules rules = pace instanceof Pace.ByRules given ? given : null;
    boolean stepwise = rules != null && !PaceRules.followCalendar(rules.chain());
    chain = rules != null && stepwise ? rules.chain() : null;
    table = stepwise ? null : pace.course(grid, 0, 0);
    faultOfTable = rules == null || stepwise ? null : rules.follow(grid, 0, 0).fault();
  }

  void startBlock() {
    gapReported = false;
  }

  void start() {
    present = 0;
    holdsUntil = table == null ? 0 : Units.NEVER;
    if (faultOfTable != null && !gapReported) {
      report(faultOfTable);
    }
  }

  private void report(PaceRules.Fault fault) {
    gapReported = true;
    String mode = context.componentName() + "." + context.mode().name();
    context.listener().warn(mode, fault.warningFor(mode));
  }

  /** Hears that something which the rules may read has changed. */
  void expire() {
    holdsUntil = table == null ? 0 : Units.NEVER;
  }

  /** Rules that do not read the state are not read again, so a threshold cannot move the path. */
  void stateChanged() {
    if (chain != null && chain.readsState()) {
      expire();
    }
  }

  /** Reads the rules if that is due, and returns the time at which it is next due. */
  double update(double now, int state, double inspectionPeriod) {
    if (chain == null || now < holdsUntil) {
      return holdsUntil;
    }
    Usage usage = context.usage();
    moment.point = Math.min(grid.lastUpTo(now), grid.size() - 1);
    moment.renewed = usage.renewedPoint();
    moment.age = grid.nearest(usage.virtualAge());
    moment.sinceAction = grid.nearest(usage.sinceAction());
    moment.actions = usage.actions();
    moment.state = state;
    if (lookup == null || inspectionPeriod != periodOfLookup) {
      periodOfLookup = inspectionPeriod;
      lookup =
          lookupFor(chain, chain.reads(RuleChain.BuiltIn.INSPECTION_PERIOD) ? inspectionPeriod : 0);
    }
    present = lookup.pace(moment);
    holdsUntil = moment.point + 1 < grid.size() ? grid.time(moment.point + 1) : Units.NEVER;
    return holdsUntil;
  }

  private PaceLookup lookupFor(RuleChain rules, double inspectionPeriod) {
    PageCache pages = context.options().fastPaths() ? context.options().pages() : null;
    return lookups.computeIfAbsent(
        inspectionPeriod, period -> new PaceLookup(rules, grid, period, pages, this::noteFault));
  }

  private void noteFault(PaceRules rules) {
    if (!gapReported || rules.isNegative()) {
      report(rules.fault(moment.point));
    }
  }

  /** The integral of the pace between two times, with no reading of the rules between them. */
  double between(double from, double to) {
    return table == null
        ? present * (to - from)
        : Math.max(0, table.integral(to) - table.integral(from));
  }

  /** When that integral from {@code now} reaches an amount above 0. */
  double timeAfter(double now, double amount) {
    return table == null
        ? now + amount / present
        : Math.max(now, table.timeOf(table.integral(now) + amount));
  }
}
