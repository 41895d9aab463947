package dev.fettle.simulation.mode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.base.RandomStream;
import dev.fettle.base.StratifiedStream;
import dev.fettle.condition.Grid;
import dev.fettle.failure.Distribution;
import dev.fettle.failure.FailureModel;
import dev.fettle.failure.MultiStateModel;
import dev.fettle.failure.life.Weibull;
import dev.fettle.model.Component;
import dev.fettle.model.Job;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.rulecache.PageCache;
import dev.fettle.simulation.time.Clock;
import dev.fettle.simulation.time.EventKind;
import dev.fettle.simulation.time.Usage;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A failure mode alone, with no component, plant or event list around it. */
class FailureModesTest {
  private final Grid grid = new Grid(1e6, 1000);
  private final Clock clock = new Clock(grid, grid.mission());
  private final Usage usage = new Usage(0, clock);

  private FailureModes started(FailureModel model) {
    FailureModes modes =
        new FailureModes(
            List.of(
                new ModeContext(
                    0,
                    "pump",
                    "pump",
                    0,
                    new Component.FailureMode("wear", model, false),
                    usage,
                    clock,
                    new HistoryListener() {},
                    new HistoryOptions(false, false, true, new PageCache(1 << 20)))));
    usage.start();
    modes.start(7);
    usage.runAt(1);
    return modes;
  }

  private static double threshold() {
    RandomStream stream = new StratifiedStream("pump", "wear", "failures");
    stream.restart(7);
    return stream.nextExponential();
  }

  @Test
  void aWeibullModeFailsWhenItsCumulativeHazardReachesTheThreshold() {
    assertThat(started(new Weibull(900, 2, 0)).get(0).plan(0, 1e6))
        .isCloseTo(900 * Math.sqrt(threshold()), within(1e-9));
  }

  @Test
  void anActionLeavesTheHazardThatIsLeftAsItWas() {
    FailureModes modes = started(new Weibull(900, 2, 0));
    double half = 450 * Math.sqrt(threshold());
    modes.advanceTo(half);
    modes.maintain(new Job.Effect(true, 1, false, List.of(-1)));
    // A quarter of the threshold has been met by half of the life.
    assertThat(modes.get(0).plan(half, 1e6))
        .isCloseTo(half + 900 * Math.sqrt(0.75 * threshold()), within(1e-9));
  }

  @Test
  void aStageLastsLongerInWarmStandby() {
    ModeProcess mode =
        started(
                new MultiStateModel(
                    List.of(
                        new MultiStateModel.Stage("good", new Distribution.Fixed(100), 0),
                        new MultiStateModel.Stage("worn", new Distribution.Fixed(50), 0))))
            .get(0);
    usage.runAt(0.25);
    assertThat(mode.plan(0, 1e6)).isEqualTo(400);
    assertThat(mode.plannedKind()).isEqualTo(EventKind.READING);
  }
}
