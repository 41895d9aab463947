package dev.fettle.fit.wear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fettle.fit.StudyLines;
import dev.fettle.result.fit.WearGrowth.UnitPath;
import dev.fettle.result.study.Fits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WearFitterTest {
  private static final int TRIALS = 150;

  /** The level at an age t has the shape 20 (t / 1000)^exponent and the scale 0.5. */
  private static WearReadings simulated(
      RandomGenerator random, int units, double exponent, double error, double spread) {
    List<UnitPath> paths = new ArrayList<>();
    double[] times = {0, 100, 250, 400, 500, 700, 800, 1000};
    for (int unit = 0; unit < units; unit++) {
      double[] levels = new double[times.length];
      double speed = Math.exp(spread * random.nextGaussian());
      for (int i = 1; i < times.length; i++) {
        double shape =
            20 * (Math.pow(times[i] / 1000, exponent) - Math.pow(times[i - 1] / 1000, exponent));
        levels[i] = levels[i - 1] + new GammaDistribution(random, shape, 0.5 * speed).sample();
      }
      paths.add(
          new UnitPath(
              "u" + unit,
              times,
              Arrays.stream(levels).map(level -> level + error * random.nextGaussian()).toArray()));
    }
    return new WearReadings(paths);
  }

  private static Fits fit(WearReadings readings, double failsAt) {
    return new WearFitter(readings, failsAt, new StudyLines("h", "m")).fit();
  }

  @Property(tries = 10, seed = "1")
  void theFitSolvesTheLikelihoodEquations(@ForAll long seed) {
    WearReadings readings = simulated(new Well19937c(seed), 4, 1, 0, 0);
    Map<String, Double> found = fit(readings, Double.NaN).fits().get(0).parameters();
    double shape = found.get("shape");
    double scale = found.get("scale");
    assertThat(shape * scale * 4000)
        .isCloseTo(
            readings.steps().stream().mapToDouble(WearReadings.Step::growth).sum(),
            withinPercentage(1e-3));
    double score =
        readings.steps().stream()
            .mapToDouble(
                s ->
                    (s.to() - s.from())
                        * (Math.log(s.growth() / scale)
                            - Gamma.digamma(shape * (s.to() - s.from()))))
            .sum();
    assertThat(score / 4000).isCloseTo(0, within(1e-5));
  }

  /** The mean life tends to (level / scale + 1/2) / shape as the level grows. */
  @Test
  void theLifeFollowsFromTheLimit() {
    Fits.Fit fit = fit(simulated(new Well19937c(1), 10, 1, 0, 0), 15).fits().get(0);
    double shape = fit.parameters().get("shape");
    double scale = fit.parameters().get("scale");
    assertThat(fit.meanLife()).isCloseTo((15 / scale + 0.5) / shape, withinPercentage(0.01));
    assertThat(new GammaDistribution(shape * fit.b10(), scale).cumulativeProbability(15))
        .isCloseTo(0.9, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.6, 1.5})
  void growthThatIsNotSteadyGetsItsExponent(double exponent) {
    Fits fits = fit(simulated(new Well19937c(2), 40, exponent, 0, 0), 15);
    assertThat(fits.wear().steady()).isFalse();
    assertThat(fits.wear().exponent()).isCloseTo(exponent, withinPercentage(8));
    assertThat(fits.fits().get(0).studyLine()).contains("exponent: ");
    assertThat(fits.fits().get(0).notes())
        .anyMatch(note -> note.contains(exponent > 1 ? "speeds up" : "slows down"));
    assertThat(fits.fits().get(0).scenarios().cells())
        .containsOnlyKeys("m.growth.mean", "m.growth.sd", "m.exponent");
  }

  @Test
  void readingsThatFallHaveTheirErrorTakenOutOfTheScatter() {
    Fits fits = fit(simulated(new Well19937c(3), 300, 1, 0.8, 0), Double.NaN);
    assertThat(fits.wear().measurementError()).isCloseTo(0.8, withinPercentage(10));
    assertThat(fits.fits().get(0).parameters().get("shape")).isCloseTo(0.02, withinPercentage(20));
    assertThat(fits.fits().get(0).parameters().get("scale")).isCloseTo(0.5, withinPercentage(20));
  }

  /** Small steps are very skewed, which the normal law's own test would often take for a trend. */
  @Test
  void roundedReadingsKeepTheLevelOfTheTests() {
    RandomGenerator random = new Well19937c(6);
    int steady = 0;
    int covered = 0;
    for (int trial = 0; trial < 100; trial++) {
      List<UnitPath> paths = new ArrayList<>();
      for (int unit = 0; unit < 12; unit++) {
        double[] levels = new GammaDistribution(random, 0.5, 0.6).sample(12);
        Arrays.parallelPrefix(levels, Double::sum);
        paths.add(
            new UnitPath(
                "u" + unit,
                IntStream.rangeClosed(1, 12).asDoubleStream().toArray(),
                Arrays.stream(levels).map(level -> Math.round(10 * level) / 10.0).toArray()));
      }
      Fits fits = fit(new WearReadings(paths), Double.NaN);
      List<Double> shape = fits.fits().get(0).intervals().get("shape");
      steady += fits.wear().steady() ? 1 : 0;
      covered += shape.get(0) < 0.5 && 0.5 < shape.get(1) ? 1 : 0;
    }
    assertThat(steady).isGreaterThan(87);
    assertThat(covered).isGreaterThan(84);
  }

  @Test
  void unitsOfDifferentSpeedsAreNoticed() {
    assertThat(fit(simulated(new Well19937c(4), 20, 1, 0, 0.5), 15).wear().unitsDiffer()).isTrue();
    assertThat(fit(simulated(new Well19937c(4), 20, 1, 0, 0), 15).wear().unitsDiffer()).isFalse();
  }

  @Test
  void intervalsCoverTheTruthAndSteadyGrowthPassesAsSteady() {
    RandomGenerator random = new Well19937c(5);
    double[] shares = new double[3];
    for (int trial = 0; trial < TRIALS; trial++) {
      Fits fits = fit(simulated(random, 8, 1, 0, 0), Double.NaN);
      List<Double> shape = fits.fits().get(0).intervals().get("shape");
      List<Double> scale = fits.fits().get(0).intervals().get("scale");
      boolean[] hits = {
        shape.get(0) < 0.02 && 0.02 < shape.get(1),
        scale.get(0) < 0.5 && 0.5 < scale.get(1),
        fits.wear().steady()
      };
      Arrays.setAll(shares, i -> shares[i] + (hits[i] ? 1.0 / TRIALS : 0));
    }
    assertThat(Arrays.stream(shares).boxed())
        .allSatisfy(share -> assertThat(share).isBetween(0.895, 0.995));
  }
}
