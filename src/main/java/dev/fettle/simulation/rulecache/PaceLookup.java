package dev.fettle.simulation.rulecache;

import dev.fettle.condition.Grid;
import dev.fettle.failure.rules.ChainEvaluator;
import dev.fettle.failure.rules.PaceRules;
import dev.fettle.failure.rules.RuleChain;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The pace that rules give a component at a grid point, from the cache if it is there. It belongs
 * to one thread.
 */
public final class PaceLookup {
  private static final int PAGE_BITS = 5;
  private static final int PAGE = 1 << PAGE_BITS;

  /** A page's name has room for fewer actions than this. */
  private static final int MOST_ACTIONS = 1 << 10;

  private final PaceRules rules;
  private final PageCache.@Nullable Table table;
  private final Consumer<PaceRules> faults;
  private final boolean readsCalendar;
  private final boolean readsRenewal;
  private final boolean readsAge;
  private final boolean readsSinceAction;
  private final boolean readsActions;
  private final boolean readsState;
  private long[] page = new long[2];

  /**
   * Without {@code pages}, the rules are evaluated every time. A reading with a fault is never
   * cached, and {@code faults} is shown the rules after each.
   */
  public PaceLookup(
      RuleChain chain,
      Grid grid,
      double inspectionPeriod,
      @Nullable PageCache pages,
      Consumer<PaceRules> faults) {
    this.faults = faults;
    rules = new PaceRules(chain, grid, inspectionPeriod);
    double periodRead = chain.reads(RuleChain.BuiltIn.INSPECTION_PERIOD) ? inspectionPeriod : 0;
    table =
        pages == null
            ? null
            : pages.table(new PageCache.Key(chain, grid, periodRead, null, List.of()));
    readsCalendar = chain.readsRecord() || chain.reads(RuleChain.BuiltIn.TIME);
    readsRenewal = chain.readsRenewal();
    readsAge = chain.reads(RuleChain.BuiltIn.AGE);
    readsSinceAction = chain.reads(RuleChain.BuiltIn.SINCE_ACTION);
    readsActions = chain.reads(RuleChain.BuiltIn.ACTIONS);
    readsState = chain.readsState();
  }

  public double pace(ChainEvaluator.ComponentSnapshot moment) {
    int actions = readsActions ? moment.actions : 0;
    if (table == null || actions >= MOST_ACTIONS) {
      return evaluate(moment);
    }
    // The times rise together while a component runs, so a page is named by their differences.
    int lead =
        readsCalendar
            ? moment.point
            : readsAge ? moment.age : readsSinceAction ? moment.sinceAction : 0;
    long first =
        Long.MIN_VALUE
            | (long) (lead >> PAGE_BITS) << 37
            | (readsRenewal ? (long) moment.renewed << 16 : 0)
            | (readsState ? (long) moment.state << 10 : 0)
            | actions;
    long second =
        Long.MIN_VALUE
            | (readsAge ? Integer.toUnsignedLong(moment.age - lead) << 31 : 0)
            | (readsSinceAction ? (moment.sinceAction - lead) & Integer.MAX_VALUE : 0);
    if (page[0] != first || page[1] != second) {
      page = table.page(first, second, 2 + PAGE);
    }
    int slot = 2 + (lead & (PAGE - 1));
    // An entry holds the complement of the pace's bits, so that 0 means that it is not known.
    long known = page[slot];
    if (known != 0) {
      return Double.longBitsToDouble(~known);
    }
    double pace = evaluate(moment);
    if (!rules.hasFault()) {
      page[slot] = ~Double.doubleToRawLongBits(pace);
    }
    return pace;
  }

  private double evaluate(ChainEvaluator.ComponentSnapshot moment) {
    double pace = rules.read(moment);
    if (rules.hasFault()) {
      faults.accept(rules);
    }
    return pace;
  }
}
