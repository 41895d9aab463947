package dev.fettle.simulation;

import dev.fettle.base.Location;
import dev.fettle.base.Monitor;
import dev.fettle.base.RandomStream;
import dev.fettle.model.Setup;
import dev.fettle.result.figures.Figure;
import dev.fettle.simulation.mode.HistoryOptions;
import dev.fettle.simulation.rare.ForcingPlan;
import dev.fettle.simulation.statistics.BlockTotals;
import dev.fettle.simulation.statistics.Ledger;
import dev.fettle.simulation.statistics.WeightedHistories;
import java.util.concurrent.CancellationException;

/**
 * Runs a block whose rare figures are estimated by importance sampling.
 *
 * <p>Each observation starts from an ordinary history that has none of the rare figures. Each of a
 * few forced histories that has one then takes its place, by the share that its weight gives it.
 * All quantities are mixed by the same shares, so breakdowns add up, and what is the same in every
 * history stays exact. A {@link Sample} treats the observations as it treats histories.
 */
final class WeightedBlock {
  /** Only in a scenario in which the figures are not rare at all can so many tries fail. */
  private static final int MOST_TRIES = 200;

  private final Block block;
  private final Forcing forcing;
  private final Ledger ledger;
  private final History ordinary;
  private final ForcedHistory forced;

  /** Runs a forced history again with all its details, if it turns out to count. */
  private final ForcedHistory replay;

  private final WeightedHistories observations = new WeightedHistories();

  WeightedBlock(Block block, Forcing forcing, HistoryOptions options) {
    this.block = block;
    this.forcing = forcing;
    Setup setup = block.sample.setupOf(block.scenario);
    Location study = block.sample.experiment.study();
    ledger = new Ledger(setup, block.detailed);
    ordinary = new History(setup, study, ledger, options, block.detailed);
    ordinary.startBlock();
    ForcingPlan plan =
        forcing.plan().suits(setup)
            ? forcing.plan()
            : ForcedHistory.broadPlan(setup, study, options);
    forced = new ForcedHistory(setup, study, options, false, plan);
    replay = block.detailed ? new ForcedHistory(setup, study, options, true, plan) : forced;
  }

  BlockTotals run(Monitor monitor) {
    for (int n = block.first; n < block.end; n += block.stride) {
      long key = block.sample.experiment.key(n);
      ordinary.run(key);
      double missionCost = ledger.figure(Figure.TOTAL_COST.ordinal());
      for (int tries = 1; tries < MOST_TRIES && forcing.isRare(ledger); tries++) {
        observations.passOver(ledger);
        ordinary.run(RandomStream.key(key, -2L * tries));
      }
      observations.begin(ledger);
      for (int k = 0; k < forcing.each(); k++) {
        if (monitor.cancelled()) {
          throw new CancellationException();
        }
        addForced(RandomStream.key(key, -2L * k - 1));
      }
      block.note(n, observations::figure, missionCost);
      if (block.stride == 1) {
        observations.addToBatch(n % Sample.BATCHES);
      }
      observations.end();
    }
    return observations.totals();
  }

  private void addForced(long key) {
    double weight = forced.run(key);
    boolean counts = weight > 0 && forcing.isRare(forced.ledger);
    if (!counts || block.detailed) {
      observations.passOver(forced.ledger);
    }
    if (counts) {
      if (block.detailed) {
        replay.run(key);
      }
      observations.mixIn(replay.ledger, weight / forcing.each());
    }
  }
}
