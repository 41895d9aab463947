package dev.fettle.simulation;

import dev.fettle.base.Units;
import dev.fettle.condition.Grid;
import dev.fettle.model.EndlessAgeing;
import dev.fettle.model.LongRun;
import dev.fettle.model.Setup;
import dev.fettle.model.TimeScales;
import dev.fettle.simulation.statistics.LongRunWindow;

/**
 * How long the histories of a plant that runs on for ever are.
 *
 * @param setup the setup with a grid of that length
 * @param isShort whether a limit on the work keeps it below what the plant's cycles call for
 * @param agesEndlessly whether some component fails ever more often
 */
record LongRunLength(Setup setup, boolean isShort, boolean agesEndlessly) {
  /** About the most events that one history may have. */
  static final double MOST_EVENTS = 1e6;

  /** The length for a setup whose slowest cycle is taken to be {@code stretch} times as long. */
  static LongRunLength of(Setup setup, double stretch) {
    double wanted = stretch * setup.grid().mission() / LongRun.CYCLES_SHOWN * LongRunWindow.CYCLES;
    boolean readsRules = setup.fuzzyModels().findAny().isPresent();
    double most = MOST_EVENTS / TimeScales.eventRate(setup);
    if (readsRules) {
      most = Math.min(most, (Grid.MOST_STEPS - 1) * setup.grid().step());
    }
    double manyFailures = EndlessAgeing.timeOfManyFailures(setup);
    double length = Math.min(Math.min(wanted, most), manyFailures);
    Grid grid = new Grid(length, readsRules ? setup.grid().step() : length / 1000);
    return new LongRunLength(setup.over(grid), wanted > most, manyFailures < Units.NEVER);
  }
}
