package dev.fettle.failure.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.failure.LifeLaw;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What every life law must do. Each comes with one value of H from a closed form or a table. */
class LifeLawContractTest {
  static Stream<Arguments> laws() {
    return Stream.of(
        Arguments.of(new Exponential(0.002), 700, 1.4),
        Arguments.of(new Weibull(1000, 2.5, 0), 4000, 32),
        Arguments.of(new Weibull(1000, 0.5, 200), 450, 0.5),
        // One standard deviation above the median leaves a tail of 0.158655.
        Arguments.of(new Lognormal(500, 0.7), 500 * Math.exp(0.7), -Math.log(0.158655254)),
        Arguments.of(Lognormal.withMean(100, 40), 100 / Math.sqrt(1.16), Math.log(2)),
        // Erlang: R = exp(-x) (1 + x + x^2 / 2). Shape 1/2: R = erfc(sqrt(x)).
        Arguments.of(new GammaLaw(3, 100), 200, 2 - Math.log(5)),
        Arguments.of(new GammaLaw(3, 100), 100_000, 1000 - Math.log(501_001)),
        Arguments.of(new GammaLaw(0.5, 100), 100, -Math.log(0.157299207)),
        Arguments.of(new Chalabi(0.003, 0.3, 0.012, 0), 100, 0.177709),
        Arguments.of(new Chalabi(0.000052, 6.15385, 0.170901, 18), 80, 0.00479212),
        Arguments.of(new Chalabi(0.003, 0, 0.01, 0), 100, 0.3 * Math.exp(-1)),
        // Half is left at the mean, out of the 0.841345 or all but nothing that lie above 0.
        Arguments.of(new CutNormal(600, 600), 600, -Math.log(0.5 / 0.841344746)),
        Arguments.of(new CutNormal(1000, 20), 1000, Math.log(2)),
        Arguments.of(new Gompertz(1e-5, 2000), 8000, 1e-5 * 2000 / Math.log(2) * 15),
        Arguments.of(new WearLaw(4.66731e-5, 40_000, 2), 10_000, 0.47664),
        Arguments.of(new AgeingMotor(23175.1, 1.71812e6), 26_280, 1.47348));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void hasItsKnownValue(LifeLaw law, double age, double cumulative) {
    assertThat(law.cumulative(age)).isCloseTo(cumulative, withinPercentage(0.001));
    assertThat(law.cumulative(0)).isZero();
  }

  @ParameterizedTest
  @MethodSource("laws")
  void theHazardIntegratesToTheCumulativeHazard(LifeLaw law) {
    double[] ages = DoubleStream.of(0.01, 0.3, 0.7, 0.9999).map(law::quantile).toArray();
    for (int i = 1; i < ages.length; i++) {
      double integral =
          new IterativeLegendreGaussIntegrator(8, 1e-9, 1e-14)
              .integrate(10_000_000, law::hazard, ages[i - 1], ages[i]);
      assertThat(integral)
          .isCloseTo(law.cumulative(ages[i]) - law.cumulative(ages[i - 1]), withinPercentage(1e-4));
    }
  }

  @ParameterizedTest
  @MethodSource("laws")
  void theInverseUndoesItFarIntoBothTails(LifeLaw law) {
    for (double cumulative = 1e-5; cumulative < 5000; cumulative *= 1.037) {
      assertThat(law.cumulative(law.inverse(cumulative)))
          .isCloseTo(cumulative, withinPercentage(1e-4));
    }
    assertThat(law.ageAfter(50, Units.NEVER)).isInfinite();
  }

  @ParameterizedTest
  @MethodSource("laws")
  void samplesFollowTheLaw(LifeLaw law) {
    RandomStream random = new RandomStream("contract");
    double[] shares =
        DoubleStream.generate(() -> -Math.expm1(-law.cumulative(law.sample(random))))
            .limit(20_000)
            .toArray();
    // Kolmogorov's critical value at the 0.1% level.
    assertThat(
            new KolmogorovSmirnovTest()
                .kolmogorovSmirnovStatistic(new UniformRealDistribution(), shares))
        .isLessThan(1.95 / Math.sqrt(shares.length));
  }
}
