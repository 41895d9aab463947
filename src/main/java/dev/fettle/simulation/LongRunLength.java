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
 * @param hasPresentValue whether such a history covers all the costs that discounting leaves
 */
record LongRunLength(Setup setup, boolean isShort, boolean agesEndlessly, boolean hasPresentValue) {
  /** A history ends when a component that fails ever more often has failed about so many times. */
  private static final double MOST_FAILURES = 200;

  /** It may go on for so many, if discounting has made all later costs worthless by then. */
  private static final double MOST_FAILURES_IF_DISCOUNTED = 3000;

  /** About the most events that one history may have. */
  static final double MOST_EVENTS = 1e6;

  /** The length for a setup whose slowest cycle is taken to be {@code stretch} times as long. */
  static LongRunLength of(Setup setup, double stretch) {
    double wanted = stretch * setup.grid().mission() / LongRun.CYCLES_SHOWN * LongRunWindow.CYCLES;
    boolean readsRules = setup.readsRules();
    double most = MOST_EVENTS / TimeScales.eventRate(setup);
    if (readsRules) {
      most = Math.min(most, (Grid.MOST_STEPS - 1) * setup.grid().step());
    }
    double manyFailures = EndlessAgeing.timeOfFailures(setup, MOST_FAILURES);
    double horizon = LongRunWindow.horizon(setup.prices().discountRate());
    boolean hasPresentValue =
        manyFailures < Units.NEVER
            && horizon
                <= Math.min(most, EndlessAgeing.timeOfFailures(setup, MOST_FAILURES_IF_DISCOUNTED));
    double length = hasPresentValue ? horizon : Math.min(Math.min(wanted, most), manyFailures);
    Grid grid = new Grid(length, readsRules ? setup.grid().step() : length / 1000);
    return new LongRunLength(
        setup.over(grid), wanted > most, manyFailures < Units.NEVER, hasPresentValue);
  }
}
