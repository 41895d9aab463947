package dev.fettle.fit.repairs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fettle.fit.Estimate;
import dev.fettle.fit.StudyLines;
import dev.fettle.fit.repairs.RepairHistory.Stretch;
import dev.fettle.result.fit.Repairs;
import dev.fettle.result.fit.Repairs.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepairFitterTest {
  private static final int TRIALS = 150;

  private static Repairs fit(List<RepairHistory> histories) {
    return new RepairFitter(
            histories, Double.NaN, new StudyLines("h", "components.c.failure_modes.m"))
        .fit();
  }

  private static RepairHistory history(double end, double... failures) {
    List<Stretch> stretches = new ArrayList<>();
    double last = 0;
    for (double age : failures) {
      stretches.add(new Stretch(last, last, age, 1, 1));
      last = age;
    }
    if (end > last) {
      stretches.add(new Stretch(last, last, end, 0, 1));
    }
    return new RepairHistory("" + end + Arrays.toString(failures), stretches);
  }

  /** Assets with a Weibull law of scale 100, whose repairs multiply the virtual age by a factor. */
  private static List<RepairHistory> simulated(
      Random random, int assets, double end, double shape, double factor) {
    List<RepairHistory> histories = new ArrayList<>();
    for (int asset = 0; asset < assets; asset++) {
      DoubleStream.Builder failures = DoubleStream.builder();
      double virtual = 0;
      for (double age = 0; age < end; ) {
        double next =
            100
                * Math.pow(
                    Math.pow(virtual / 100, shape) - Math.log(random.nextDouble()), 1 / shape);
        age += next - virtual;
        virtual = factor * next;
        if (age < end) {
          failures.add(age);
        }
      }
      histories.add(history(end, failures.build().toArray()));
    }
    return histories;
  }

  /** Crow's estimates for assets that are all watched to the same age. */
  @Property(tries = 20, seed = "1")
  void thePowerLawHasItsClosedForm(
      @ForAll long seed,
      @ForAll @IntRange(min = 3, max = 8) int assets,
      @ForAll @DoubleRange(min = 0.8, max = 2.5) double shape) {
    List<RepairHistory> histories = simulated(new Random(seed), assets, 500, shape, 1);
    double[] ages =
        histories.stream()
            .flatMap(h -> h.stretches().stream())
            .filter(s -> s.failures() > 0)
            .mapToDouble(Stretch::to)
            .toArray();
    double crow = ages.length / Arrays.stream(ages).map(age -> Math.log(500 / age)).sum();
    Repairs repairs = fit(histories);
    assertThat(repairs.shape()).isCloseTo(crow, withinPercentage(1e-3));
    assertThat(repairs.scale())
        .isCloseTo(500 * Math.pow((double) assets / ages.length, 1 / crow), withinPercentage(1e-3));
    assertThat(repairs.trend().statistic())
        .isCloseTo(
            (Arrays.stream(ages).average().orElseThrow() - 250)
                / (500 / Math.sqrt(12.0 * ages.length)),
            within(1e-9));
    double[] mean = repairs.curve().mean();
    assertThat(mean[mean.length - 1]).isCloseTo((double) ages.length / assets, within(1e-9));
  }

  @Test
  void aFailureThatEndsTheWatchingIsNoEvidenceOfATrend() {
    Repairs repairs = fit(List.of(history(100, 25, 50, 75, 100)));
    assertThat(repairs.trend().statistic()).isCloseTo(0, within(1e-12));
    assertThat(repairs.trend().pValue()).isCloseTo(1, within(1e-9));
  }

  @Test
  void anAssetCountsOnlyWhileItIsWatched() {
    RepairHistory late =
        new RepairHistory(
            "late", List.of(new Stretch(0, 60, 80, 1, 1), new Stretch(80, 80, 100, 0, 1)));
    Repairs repairs =
        new RepairFitter(List.of(history(100, 30, 70), late), 2, new StudyLines("", "m")).fit();
    assertThat(repairs.scale())
        .isCloseTo(Math.sqrt((1e4 + 1e4 - 3600) / 3), withinPercentage(1e-6));
    assertThat(repairs.curve().mean()).containsExactly(0, 1, 1.5, 2, 2);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 3, AS_GOOD_AS_NEW, 'renews: true'",
    "1, 3, AS_BAD_AS_OLD, 'age_factor: 1}'",
    "0.5, 3, IN_BETWEEN, 'kijima: 2'",
    "0.5, 1, CANNOT_TELL, 'on_failure: {'"
  })
  void theVerdictFindsWhatRepairsDo(double factor, double shape, Verdict verdict, String line) {
    Repairs repairs = fit(simulated(new Random(2), 30, 400, shape, factor));
    assertThat(repairs.verdict()).isEqualTo(verdict);
    assertThat(repairs.onFailureLine()).contains(line);
    assertThat(factor).isBetween(repairs.ageFactor().low(), repairs.ageFactor().high());
    if (verdict == Verdict.IN_BETWEEN) {
      assertThat(repairs.law().shape()).isCloseTo(shape, withinPercentage(20));
      assertThat(
              repairs.law().scenarios().cells().get("components.c.on_failure.age_factor").stream()
                  .mapToDouble(Double::parseDouble)
                  .average()
                  .orElseThrow())
          .isCloseTo(repairs.ageFactor().estimate(), within(0.03));
    }
  }

  @Test
  void intervalsCoverTheTruthAndTheTrendTestKeepsItsLevel() {
    Random random = new Random(3);
    double[] shares = new double[4];
    for (int trial = 0; trial < TRIALS; trial++) {
      Estimate process =
          new VirtualAgeFit(simulated(random, 8, 250, 2, 1), 1, 2, Double.NaN).estimate();
      Repairs.AgeFactor factor = fit(simulated(random, 6, 400, 3, 0.4)).ageFactor();
      boolean[] hits = {
        process.interval(VirtualAgeFit.SCALE).get(0) < 100
            && 100 < process.interval(VirtualAgeFit.SCALE).get(1),
        process.interval(VirtualAgeFit.SHAPE).get(0) < 2
            && 2 < process.interval(VirtualAgeFit.SHAPE).get(1),
        factor.low() < 0.4 && 0.4 < factor.high(),
        FailureCounts.trend(simulated(random, 8, 500, 1, 1)).pValue() > 0.05
      };
      Arrays.setAll(shares, i -> shares[i] + (hits[i] ? 1.0 / TRIALS : 0));
    }
    assertThat(Arrays.stream(shares).boxed())
        .allSatisfy(share -> assertThat(share).isBetween(0.895, 0.995));
  }
}
