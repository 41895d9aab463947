package dev.fettle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.analysis.Sweeper;
import dev.fettle.base.Monitor;
import dev.fettle.input.StudyFile;
import dev.fettle.model.Candidate;
import dev.fettle.result.figures.Curve;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.study.Sweep;
import dev.fettle.result.study.Trace;
import dev.fettle.testing.Studies;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The seal case against what Baraldi et al. (2010) report. */
class SealCaseTest {
  @Test
  void unavailabilityPeaksAt12600And14000Hours() {
    Curve curve =
        Studies.evaluate(Studies.onDisk(Studies.SEALS), 100_000).details().unavailabilityCurve();
    double[] share = curve.mean();
    // Failures take over when the rules turn. That peak lasts some steps, and then decays.
    assertThat(share[127]).isGreaterThan(20 * share[124]).isGreaterThan(share[135]);
    assertThat(curve.times()[highest(share, 100, 138)]).isCloseTo(12_600, within(100.0));
    assertThat(curve.times()[highest(share, 130, 200)]).isCloseTo(14_000, within(100.0));
  }

  private static int highest(double[] values, int from, int to) {
    return IntStream.range(from, to)
        .boxed()
        .max(Comparator.comparingDouble(i -> values[i]))
        .orElseThrow();
  }

  @Test
  void theBadStateIsAllButNeverReached() {
    double[] bad =
        Studies.evaluate(Studies.onDisk(Studies.SEALS), 10_000)
            .details()
            .states()
            .get(0)
            .shares()
            .get("bad");
    assertThat(Arrays.stream(bad).average().orElseThrow()).isLessThan(0.001);
  }

  @Test
  void withoutFailuresTheSealsAreReplacedAtThe63000HourInspection() {
    Trace trace =
        new Simulator(1, Monitor.NONE)
            .trace(Studies.onDisk(Studies.SEALS).study(), Candidate.of("paper"), 1, null);
    assertThat(trace.events())
        .filteredOn(event -> event.kind().equals("state"))
        .first()
        .extracting(Trace.Event::time, Trace.Event::state)
        .containsExactly(12_600.0, "medium");
    assertThat(trace.events())
        .filteredOn(event -> event.kind().equals("renewal"))
        .extracting(Trace.Event::time)
        .containsExactly(63_000.0 + 2 + 24);
    assertThat(trace.readings().get(0).degrees().get("environment").values())
        .allSatisfy(degrees -> assertThat(degrees[550]).isCloseTo(0.5, within(0.06)));
  }

  @Test
  void theBestInspectionPeriodIs10000Hours() {
    StudyFile file = Studies.onDisk(Studies.SEALS);
    Sweep sweep =
        Sweeper.sweep(
            Studies.evaluator(file, 1, 4000),
            "paper",
            file.decisions("paper", List.of("seals.inspect_every=2000:20000:2000")));
    for (Figure figure : List.of(Figure.UNAVAILABILITY, Figure.MAINTENANCE_COST)) {
      assertThat(
              Collections.min(
                      sweep.policies(), Comparator.comparingDouble(p -> p.figure(figure).mean()))
                  .decisions())
          .containsEntry("seals.inspect_every", 10_000.0);
    }
  }

  @Test
  void aTracedHistoryIsOneOfThoseEvaluated() {
    StudyFile file = Studies.onDisk(Studies.SEALS);
    double traced =
        IntStream.range(0, 5)
            .mapToDouble(
                n ->
                    new Simulator(1, Monitor.NONE)
                        .trace(file.study(), Candidate.of("paper"), 1, n).outages().stream()
                            .mapToDouble(o -> o.to() - o.from())
                            .sum())
            .average()
            .orElseThrow();
    assertThat(traced / 100_000)
        .isCloseTo(Studies.evaluate(file, 5).unavailability().mean(), within(1e-12));
  }
}
