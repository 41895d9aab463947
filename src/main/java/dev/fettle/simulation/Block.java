package dev.fettle.simulation;

import dev.fettle.base.Monitor;
import dev.fettle.result.figures.Figure;
import dev.fettle.simulation.statistics.BlockTotals;
import dev.fettle.simulation.statistics.Layout;
import dev.fettle.simulation.statistics.Ledger;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;

/**
 * The share of an experiment that one thread runs in one go: a fixed run of histories or, if there
 * are scenarios, one scenario. Blocks are summed in order, so threads cannot change a result.
 */
final class Block {
  final Sample sample;
  final int index;
  final int scenario;
  final boolean detailed;

  /** Its histories are {@code first}, {@code first + stride} and so on, before {@code end}. */
  final int first;

  final int end;
  final int stride;

  /** For each batch that it touches, the sums of the figures. */
  final double[] batchSums;

  /** For each figure, how many histories had any of it. */
  final long[] nonZero = new long[Layout.FIGURES];

  Block(Sample sample, int index, int size) {
    this.sample = sample;
    this.index = index;
    Experiment experiment = sample.experiment;
    stride = experiment.scenarios();
    scenario = stride == 1 ? 0 : index;
    first = experiment.from() + (stride == 1 ? index * size : index);
    end = stride == 1 ? (int) Math.min(experiment.to(), (long) first + size) : experiment.to();
    // Spread evenly, so that Java compiles the engine once, for both kinds of block.
    int every = (experiment.to() - 1) / Sample.MOST_DETAILED + 1;
    detailed = experiment.detailed() && (stride > 1 || index % every == 0);
    batchSums = new double[(stride == 1 ? Sample.BATCHES : 1) * Layout.FIGURES];
  }

  /** Simulates its histories, which report to this ledger. */
  BlockTotals run(History history, Ledger ledger, Monitor monitor) {
    history.startBlock();
    IntToDoubleFunction figures = ledger::figure;
    for (int n = first; n < end; n += stride) {
      if (monitor.cancelled()) {
        throw new CancellationException();
      }

      history.run(sample.experiment.key(n));
      note(n, figures, ledger.figure(Figure.TOTAL_COST.ordinal()));
      if (stride == 1) {
        ledger.addToBatch(n % Sample.BATCHES);
      }
      ledger.addToBlock();
    }
    return ledger.takeBlock();
  }

  /**
   * Notes the figures of observation n, and the total cost of the single mission of that number.
   */
  void note(int n, IntToDoubleFunction figures, double missionCost) {
    int batch = stride == 1 ? n % Sample.BATCHES * Layout.FIGURES : 0;
    for (int f = 0; f < Layout.FIGURES; f++) {
      double figure = figures.applyAsDouble(f);
      batchSums[batch + f] += figure;
      nonZero[f] += figure == 0 ? 0 : 1;
    }
    if (n < sample.totalCosts.length) {
      sample.totalCosts[n] = missionCost;
    }
  }
}
