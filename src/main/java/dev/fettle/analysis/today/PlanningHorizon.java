package dev.fettle.analysis.today;

import dev.fettle.base.Units;
import dev.fettle.condition.Grid;
import dev.fettle.model.EndlessAgeing;
import dev.fettle.model.LongRun;
import dev.fettle.model.Setup;
import dev.fettle.model.TimeScales;
import dev.fettle.simulation.statistics.LongRunWindow;
import dev.fettle.simulation.statistics.TaperedWindow;

/** How far ahead a plant has to be followed, until what is done today makes no more difference. */
final class PlanningHorizon {
  /** About the most events that one history may have. */
  private static final double MOST_EVENTS = 1e6;

  /** A history with so many events is quick, however long it is. */
  private static final double FEW_EVENTS = 500;

  /** A history ends when a component that fails ever more often has failed about so many times. */
  private static final double MOST_FAILURES = 200;

  private static final double MOST_FAILURES_IF_DISCOUNTED = 3000;

  private PlanningHorizon() {}

  /**
   * The length of the histories for a choice on one component. The cycles of the others would only
   * add noise, unless the choice can shift them.
   */
  static double of(Setup setup, int component) {
    Setup reached =
        SetupChanges.isLinked(setup, component) ? setup : SetupChanges.alone(setup, component);
    double cycle = TimeScales.slowest(reached, 0);
    double length = Math.min(TaperedWindow.CYCLES * cycle, longest(setup));
    // A part that outlasts any plant is not followed through several of its lives.
    return cycle > 2 * LongRun.REFERENCE_SPAN
        ? Math.min(
            length, Math.max(LongRun.REFERENCE_SPAN, FEW_EVENTS / TimeScales.eventRate(setup)))
        : length;
  }

  /** The longest histories that can be run, or that discounting leaves any use for. */
  static double longest(Setup setup) {
    double rate = setup.prices().discountRate();
    double worthless = rate > 0 ? 2 * LongRunWindow.horizon(rate) : Units.NEVER;
    double failures = rate > 0 ? MOST_FAILURES_IF_DISCOUNTED : MOST_FAILURES;
    return Math.min(
        Math.min(worthless, EndlessAgeing.timeOfFailures(setup, failures)), affordable(setup));
  }

  /** The longest histories that stay within the limits on events and steps. */
  static double affordable(Setup setup) {
    return Math.min(
        MOST_EVENTS / TimeScales.eventRate(setup),
        setup.readsRules() ? (Grid.MOST_STEPS - 1) * setup.grid().step() : Units.NEVER);
  }

  /** The setup with histories of this length, over which its costs taper off. */
  static Setup over(Setup setup, double length) {
    return new Setup(
        new Grid(length, setup.readsRules() ? setup.grid().step() : length / 1000),
        setup.prices(),
        setup.components(),
        setup.policies(),
        setup.structure(),
        setup.crews(),
        setup.spares(),
        setup.shutdowns(),
        new LongRun(0, true));
  }
}
