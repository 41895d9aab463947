package dev.fettle.failure.wear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fettle.base.RandomStream;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GammaPathTest {
  private static final int PATHS = 10_000;

  private static GammaPath path(long key) {
    GammaPath path = new GammaPath(new RandomStream("test"));
    path.restart(RandomStream.key(1, key));
    return path;
  }

  private static double[] sample(ToDoubleFunction<GammaPath> value) {
    return IntStream.range(0, PATHS).mapToDouble(i -> value.applyAsDouble(path(i))).toArray();
  }

  /** Kolmogorov's statistic stays below this in 999 samples of 1,000. */
  private static void assertUniform(double[] shares) {
    assertThat(
            new KolmogorovSmirnovTest()
                .kolmogorovSmirnovStatistic(new UniformRealDistribution(), shares))
        .isLessThan(1.95 / Math.sqrt(PATHS));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0.3",
    "0.2, 0.7",
    "0.9, 1.4",
    "0, 12.5",
    "5.5, 6.25",
    "3, 300.7",
    "1000000.5, 1000003"
  })
  void growthHasTheGammaLawAndForgetsThePast(double from, double to) {
    GammaDistribution law = new GammaDistribution(to - from, 1);
    double[] growth =
        sample(path -> law.cumulativeProbability(path.heightAt(to) - path.heightAt(from)));
    assertUniform(growth);
    if (from > 0) {
      assertThat(new PearsonsCorrelation().correlation(growth, sample(path -> path.heightAt(from))))
          .isCloseTo(0, within(4 / Math.sqrt(PATHS)));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 0.05, 1, 12.5, 4000})
  void firstPassageHasTheLawOfTheGammaTail(double height) {
    assertUniform(sample(path -> Gamma.regularizedGammaQ(path.passage(height), height)));
  }

  @Property(tries = 300, seed = "1")
  void passageIsTheJumpThatCrossesWhateverWasAskedBefore(@ForAll long seed) {
    Random random = new Random(seed);
    double height = Math.exp(14 * random.nextDouble() - 5);
    GammaPath asked = path(seed);
    for (int i = 0; i < 10; i++) {
      asked.heightAt(2 * height * random.nextDouble());
      asked.passage(2 * height * random.nextDouble());
    }
    double passage = asked.passage(height);
    assertThat(passage).isEqualTo(path(seed).passage(height));
    assertThat(asked.heightAt(passage))
        .isGreaterThanOrEqualTo(height)
        .isEqualTo(path(seed).heightAt(passage));
    assertThat(asked.heightAt(Math.nextDown(passage))).isLessThan(height);
  }

  @ParameterizedTest
  @CsvSource({
    "0.01, 0.001",
    "0.5, 3",
    "9.375, 12.5",
    "60, 12.5",
    "2001000, 2000000",
    "1997000, 2000000"
  })
  void cumulativeHazardIsThatOfTheGammaLaw(double position, double height) {
    double expected = -Math.log(Gamma.regularizedGammaP(position, height));
    assertThat(FirstPassage.cumulative(position, height))
        .isCloseTo(expected, within(1e-6 * expected));
  }

  /** The exponential integrals E1(0.5), E1(1) and E1(5), from the tables. */
  @ParameterizedTest
  @CsvSource({"0.5, 0.5597736", "1, 0.2193839", "5, 0.001148296"})
  void hazardAtTheStartIsTheRateOfLargeJumps(double height, double rate) {
    assertThat(FirstPassage.hazard(0, height)).isCloseTo(rate, within(1e-5 * rate));
  }

  @ParameterizedTest
  @CsvSource({"5, 0", "14, 0", "30, 0", "10, 8", "30, 8", "0.5, 8"})
  void heightOfASurvivorHasTheCutGammaLaw(double position, double least) {
    RandomStream random = new RandomStream("survivors");
    double below = Gamma.regularizedGammaP(position, least);
    assertUniform(
        sample(
            unused ->
                (Gamma.regularizedGammaP(
                            position, FirstPassage.drawBetween(position, least, 12.5, random))
                        - below)
                    / (Gamma.regularizedGammaP(position, 12.5) - below)));
  }
}
