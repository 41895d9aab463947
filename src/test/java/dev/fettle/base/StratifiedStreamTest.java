package dev.fettle.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StratifiedStreamTest {
  private static double draw(RandomStream stream, long seed, int history, int number) {
    stream.restart(StratifiedStream.historyKey(seed, history));
    IntStream.range(0, number).forEach(skipped -> stream.nextLong());
    return stream.nextDouble();
  }

  @Property(tries = 40, seed = "1")
  void aBatchHasOneNumberInEachStratum(@ForAll long seed, @ForAll @IntRange(max = 40) int number) {
    RandomStream stream = StratifiedStream.beside("quantiles", "pump", "failures");
    assertThat(
            IntStream.range(0, 512).map(i -> (int) (512 * draw(stream, seed, 7 + 100 * i, number))))
        .doesNotHaveDuplicates();
  }

  /** Two numbers of one history, from one stream or from two, fill the square evenly over seeds. */
  @ParameterizedTest
  @CsvSource({"false, 0, 1", "false, 3, 19", "true, 0, 0", "true, 2, 2"})
  void withinAHistoryNumbersAreIndependent(boolean twoStreams, int first, int second) {
    RandomStream one = new StratifiedStream("pump", "failures");
    RandomStream other =
        twoStreams ? StratifiedStream.beside("quantiles", "pump", "failures") : one;
    long[] cells = new long[64];
    for (int seed = 0; seed < 20_000; seed++) {
      cells[
          (int) (8 * draw(one, seed, 305, first)) * 8
              + (int) (8 * draw(other, seed, 305, second))]++;
    }
    double[] even = new double[cells.length];
    Arrays.fill(even, 1);
    assertThat(new ChiSquareTest().chiSquareTest(even, cells)).isGreaterThan(0.001);
  }

  @Test
  void exponentialAndNormalDrawsAreTheQuantilesOfTheUniformOnes() {
    RandomStream stream = new StratifiedStream("pump");
    NormalDistribution normal = new NormalDistribution();
    for (int history = 0; history < 3000; history++) {
      double uniform = draw(stream, 1, history, 0);
      stream.restart(StratifiedStream.historyKey(1, history));
      assertThat(Math.exp(-stream.nextExponential())).isCloseTo(uniform, within(1e-14));
      stream.restart(StratifiedStream.historyKey(1, history));
      assertThat(normal.cumulativeProbability(stream.nextNormal()))
          .isCloseTo(uniform, within(1e-14));
    }
  }

  @Property(tries = 500, seed = "2")
  void theQuickLogarithmIsRight(@ForAll long seed) {
    Random random = new Random(seed * 7919);
    double small = Math.exp(-36 * random.nextDouble());
    for (double x : new double[] {small, 1 - small / 2, Math.nextDown(1.0), 0.5}) {
      assertThat(QuickLog.minusLog(x)).isCloseTo(-Math.log(x), within(1e-14)).isNotNegative();
    }
  }
}
