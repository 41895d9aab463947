package dev.fettle.report.view.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunOptions;
import dev.fettle.command.study.TraceCommand;
import dev.fettle.input.StudyFile;
import dev.fettle.result.study.Trace;
import dev.fettle.testing.RandomStudies;
import dev.fettle.testing.Studies;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TraceTimelineTest {
  /** The statistics count lost hours as they happen, and a trace's page adds up its stretches. */
  @Property(tries = 120, seed = "18")
  void theHoursLostInTracesAreThoseOfTheSameHistoriesInAnEvaluation(@ForAll long seed) {
    RandomStudies random = new RandomStudies(seed);
    StudyFile file = random.load();
    double share = 0;
    for (int history = 1; history <= 2; history++) {
      FinishedRun<Trace> run =
          new TraceCommand("p", history).run(file, RunOptions.of(List.of()).withSeed(1));
      TraceTimeline timeline = new TraceTimeline(run.outcome().terms(), run.result());
      share += timeline.hoursLost() / timeline.terms().timeShown() / 2;
      assertThat(timeline.charts()).hasSize(timeline.terms().partialOutput() ? 2 : 1);
    }
    assertThat(share)
        .as(random.yaml)
        .isCloseTo(Studies.evaluate(file, 2).unavailability().mean(), within(1e-9));
  }
}
