package dev.fettle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.analysis.Sweeper;
import dev.fettle.base.Monitor;
import dev.fettle.input.StudyFile;
import dev.fettle.model.study.Candidate;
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

/**
 * Compares the seal case with what Baraldi et al. (2010) report.
 *
 * <p>The case is a reconstruction, and parts of it were fitted to the paper's figures; see
 * docs/seal-case.md. A test with "fitted" in its name checks such a figure. It shows that the model
 * still expresses the paper's case, and is no independent evidence for the model or the paper.
 */
class SealCaseTest {
  /**
   * The peaks were not fitted themselves, but the first follows from the change of state that was
   * fitted to 12,600 h.
   */
  @Test
  void unavailabilityPeaksAtTheFittedChangeOfStateAndAt14000Hours() {
    Curve curve =
        Studies.evaluate(Studies.onDisk(Studies.SEALS), 100_000).details().unavailabilityCurve();
    double[] share = curve.mean();
    // The failure rate jumps when the state turns medium. The peak lasts some steps, then decays.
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

  /** This figure was not fitted. It follows from the model. */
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

  /**
   * The age terms were fitted to the change of state at 12,600 h and the replacement at 63,000 h.
   * The vibration record was fitted to the degrees of 0.5 at 55,000 h.
   */
  @Test
  void aHistoryWithoutFailuresHasTheFittedTimesAndDegrees() {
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

  /** The maintenance terms were fitted to give this optimum. */
  @Test
  void theBestInspectionPeriodIsTheFitted10000Hours() {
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
