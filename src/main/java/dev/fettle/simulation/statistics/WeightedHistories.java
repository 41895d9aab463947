package dev.fettle.simulation.statistics;

import dev.fettle.base.Problem;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Sums observations of which each is a weighted mean of histories. Each method that is given a
 * ledger takes the one history that has just ended out of it.
 */
public final class WeightedHistories {
  /** The errors of later quantities are those of independent histories, which are no smaller. */
  private static final int MOST_BY_BATCH = 1000;

  private final PlannedJobCounts plannedJobs = new PlannedJobCounts();
  private final Map<String, Problem> warnings = new LinkedHashMap<>();
  private Moments all = new Moments(0, 0);
  private Moments.@Nullable ByBatch byBatch;
  private long events;

  /** The present observation, and the history that it began with. */
  private Moments present = new Moments(0, 0);

  private Moments first = present;
  private PlannedJobCounts firstJobs = new PlannedJobCounts();
  private double firstShare;

  /** Leaves a history out. */
  public void passOver(Ledger ledger) {
    take(ledger);
  }

  private BlockTotals take(Ledger ledger) {
    ledger.addToBlock();
    BlockTotals history = ledger.takeBlock();
    events += history.events();
    return history;
  }

  /** Begins an observation with a history that has the whole weight. */
  public void begin(Ledger ledger) {
    BlockTotals history = take(ledger);
    history.warnings().forEach(warnings::putIfAbsent);
    first = history.moments();
    firstJobs = history.plannedJobs();
    firstShare = 1;
    present = new Moments(first.size(), 0);
    present.add(first, true);
  }

  /** Moves a share of the weight from the first history to this one. */
  public void mixIn(Ledger ledger, double share) {
    BlockTotals history = take(ledger);
    history.warnings().forEach(warnings::putIfAbsent);
    present.shift(share, first, history.moments());
    plannedJobs.add(history.plannedJobs(), share);
    firstShare -= share;
  }

  /** A figure of the present observation. */
  public double figure(int ordinal) {
    return present.mean(ordinal);
  }

  /** Notes the batch of the present observation, whose first history was a stratified one. */
  public void addToBatch(int batch) {
    if (byBatch == null) {
      byBatch = new Moments.ByBatch(Math.min(present.size(), MOST_BY_BATCH));
    }
    present.addMeansTo(byBatch, batch);
  }

  public void end() {
    plannedJobs.add(firstJobs, firstShare);
    if (all.count() == 0) {
      all = new Moments(present.size(), 0);
    }
    all.add(present, true);
  }

  public BlockTotals totals() {
    all.setBatches(byBatch);
    return new BlockTotals(all, plannedJobs, events, warnings);
  }
}
