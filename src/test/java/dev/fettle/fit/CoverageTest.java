package dev.fettle.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fettle.base.Units;
import dev.fettle.fit.LifeData.Observation;
import dev.fettle.result.study.Fits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The doubt that a fit reports, against records that are simulated from a known law. */
@Tag("slow")
class CoverageTest {
  private static final double SCALE = 1000;
  private static final double SHAPE = 2;
  private static final int TRIALS = 200;

  private static LifeData weibullLives(Random random, int units, double watched) {
    List<Observation> rows = new ArrayList<>();
    for (int i = 0; i < units; i++) {
      double life = SCALE * Math.pow(-Math.log(random.nextDouble()), 1 / SHAPE);
      rows.add(
          life < watched
              ? new Observation(life, life, 0, 1)
              : new Observation(watched, Units.NEVER, 0, 1));
    }
    return new LifeData(rows);
  }

  private static Fits.Fit fit(LifeData data, LawFamily family, double shape) {
    return new Fitter(data, 0, shape, new StudyLines("", "m")).fit(List.of(family)).fits().get(0);
  }

  private static double[] draws(Fits.Fit fit, String key) {
    return fit.scenarios().cells().get("m." + key).stream()
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static List<Double> middle(double[] draws) {
    double[] sorted = Arrays.stream(draws).sorted().toArray();
    return List.of(sorted[25], sorted[974]);
  }

  @ParameterizedTest
  @CsvSource({"8, 1e9, 0.85", "60, 700, 0.9"})
  void intervalsAndDrawsCoverTheTruth(int units, double watched, double leastOfIntervals) {
    Random random = new Random(units);
    Map<String, Double> covered = new TreeMap<>();
    for (int trial = 0; trial < TRIALS; trial++) {
      Fits.Fit fit = fit(weibullLives(random, units, watched), LawFamily.WEIBULL, Double.NaN);
      int middle = fit.bounds().time().length / 2;
      Map.of(
              "interval of scale", Map.entry(SCALE, fit.intervals().get("scale")),
              "interval of shape", Map.entry(SHAPE, fit.intervals().get("shape")),
              "draws of scale", Map.entry(SCALE, middle(draws(fit, "scale"))),
              "draws of shape", Map.entry(SHAPE, middle(draws(fit, "shape"))),
              "draws of B10",
                  Map.entry(SCALE * Math.pow(-Math.log(0.9), 1 / SHAPE), fit.bounds().b10()),
              "draws of the band",
                  Map.entry(
                      Math.pow(fit.bounds().time()[middle] / SCALE, SHAPE),
                      List.of(fit.bounds().low()[middle], fit.bounds().high()[middle])))
          .forEach(
              (name, pair) ->
                  covered.merge(
                      name,
                      pair.getValue().get(0) <= pair.getKey()
                              && pair.getKey() <= pair.getValue().get(1)
                          ? 1.0 / TRIALS
                          : 0,
                      Double::sum));
    }
    covered.forEach(
        (name, share) ->
            assertThat(share)
                .as(name)
                .isBetween(name.startsWith("draws") ? 0.905 : leastOfIntervals, 0.995));
  }

  /**
   * With a known shape k, 2 (sum of t^k) / scale^k is chi-square with two degrees for each failure.
   */
  @Test
  void aKnownShapeGivesTheClosedForm() {
    LifeData data =
        new LifeData(
            List.of(
                new Observation(300, 300, 0, 1),
                new Observation(800, 800, 0, 1),
                new Observation(1000, Units.NEVER, 0, 6)));
    double sum = Math.pow(300, 2.5) + Math.pow(800, 2.5) + 6 * Math.pow(1000, 2.5);
    Fits.Fit fit = fit(data, LawFamily.WEIBULL, 2.5);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.parameters().get("shape")).isEqualTo(2.5);
    assertThat(fit.parameters().get("scale"))
        .isCloseTo(Math.pow(sum / 2, 0.4), withinPercentage(1e-3));
    assertThat(fit.aic()).isCloseTo(2 - 2 * fit.logLikelihood(), within(1e-9));
    assertThat(fit.scenarios().cells()).containsOnlyKeys("m.scale");
    ChiSquaredDistribution chiSquare = new ChiSquaredDistribution(4);
    List<Double> ends = middle(draws(fit, "scale"));
    assertThat(ends.get(0))
        .isCloseTo(
            Math.pow(2 * sum / chiSquare.inverseCumulativeProbability(0.975), 0.4),
            withinPercentage(6));
    assertThat(ends.get(1))
        .isCloseTo(
            Math.pow(2 * sum / chiSquare.inverseCumulativeProbability(0.025), 0.4),
            withinPercentage(15));
  }

  /** For a gamma law of shape k, the logarithms have the correlation -1 / sqrt(k trigamma(k)). */
  @ParameterizedTest
  @ValueSource(ints = {60, 400})
  void theDrawsKeepTheCorrelation(int units) {
    Fits.Fit fit = fit(weibullLives(new Random(1), units, 1e9), LawFamily.GAMMA, Double.NaN);
    double shape = fit.parameters().get("shape");
    double found =
        new PearsonsCorrelation()
            .correlation(
                Arrays.stream(draws(fit, "shape")).map(Math::log).toArray(),
                Arrays.stream(draws(fit, "scale")).map(Math::log).toArray());
    assertThat(found).isCloseTo(-1 / Math.sqrt(shape * Gamma.trigamma(shape)), within(0.02));
  }
}
