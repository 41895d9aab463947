package dev.fettle.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fettle.base.Units;
import dev.fettle.fit.LifeData.Observation;
import dev.fettle.fit.Quadrature.Point;
import dev.fettle.result.study.Fits;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Condensing many records must not change their fit. */
class ManyRecordsTest {
  @Property(tries = 30, seed = "3")
  void aGaussRuleKeepsTheFirstFivePowers(@ForAll long seed) {
    Random random = new Random(seed);
    int values = random.nextBoolean() ? 40 : 100_000;
    List<Point> points =
        IntStream.range(0, 2000)
            .mapToObj(i -> new Point(3.0 * random.nextInt(values) / values, 0, 1 + i % 7))
            .toList();
    List<Point> few = Quadrature.onLine(points);
    assertThat(few).hasSizeLessThan(120).allMatch(point -> point.weight() > 0);
    for (int power = 0; power <= 5; power++) {
      assertThat(moment(few, power)).isCloseTo(moment(points, power), withinPercentage(1e-8));
    }
  }

  private static double moment(List<Point> points, int power) {
    return points.stream().mapToDouble(point -> point.weight() * Math.pow(point.x(), power)).sum();
  }

  @Test
  void theLognormalLawHasItsClosedForm() {
    double[] logs = new Random(1).doubles(20_000).map(u -> 3 + 9 * u * u).toArray();
    List<Observation> rows = new ArrayList<>();
    double mean = 0;
    double square = 0;
    for (double log : logs) {
      rows.add(new Observation(Math.exp(log), Math.exp(log), 0, 1));
      mean += log / logs.length;
      square += log * log / logs.length;
    }
    double sigma = Math.sqrt(square - mean * mean);
    Fits.Fit fit =
        new Fitter(new LifeData(rows), 0, Double.NaN, new StudyLines("", "m"))
            .fit(List.of(LawFamily.LOGNORMAL))
            .fits()
            .get(0);
    assertThat(fit.parameters().get("median")).isCloseTo(Math.exp(mean), withinPercentage(1e-3));
    assertThat(fit.parameters().get("sigma")).isCloseTo(sigma, withinPercentage(1e-3));
    assertThat(fit.standardErrors().get("sigma"))
        .isCloseTo(sigma / Math.sqrt(2.0 * logs.length), withinPercentage(0.1));
    assertThat(fit.logLikelihood())
        .isCloseTo(
            -logs.length * (mean + Math.log(sigma * Math.sqrt(2 * Math.PI)) + 0.5), within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "EXPONENTIAL, 1, 0.5",
    "WEIBULL, 0.4, 0",
    "WEIBULL, 40, 0",
    "WEIBULL, 6, 1",
    "LOGNORMAL, 2, 0.5",
    "GAMMA, 2, 0.5",
    "CHALABI, 0.8, 0.5"
  })
  void theMaximumIsThatOfASearchOnEveryRow(LawFamily family, double shape, double inIntervals) {
    Random random = new Random(2);
    List<Observation> rows = new ArrayList<>();
    while (rows.size() < 1500) {
      double life = 1000 * Math.pow(random.nextExponential(), 1 / shape);
      double entry = random.nextBoolean() ? 0 : random.nextDouble(900);
      double end = entry + random.nextDouble(3000);
      double width = random.nextDouble() < inIntervals ? random.nextDouble(10, 400) : 0;
      double from = life - width * random.nextDouble();
      if (life > entry) {
        rows.add(
            life > end
                ? new Observation(end, Units.NEVER, entry, 3)
                : new Observation(Math.max(entry, from), from + width, entry, 1));
      }
    }
    LifeData data = new LifeData(rows);
    LikelihoodMaximiser.Maximum plain =
        new LikelihoodMaximiser(family, data, data::logLikelihood, Double.NaN).maximise();
    LikelihoodMaximiser.Maximum quick =
        new LikelihoodMaximiser(family, data, CondensedRecords.logLikelihoodOf(data), Double.NaN)
            .maximise();
    assertThat(quick.converged()).isTrue();
    assertThat(quick.logLikelihood())
        .isCloseTo(plain.logLikelihood(), within(1e-5))
        .isCloseTo(data.logLikelihood(family.law(quick.parameters(), 0)), within(1e-9));
    for (int i = 0; i < plain.parameters().length; i++) {
      assertThat(Math.log(quick.parameters()[i] / plain.parameters()[i]))
          .isCloseTo(0, within(0.005 * plain.estimate().logError(i)));
      assertThat(quick.estimate().logError(i))
          .isCloseTo(plain.estimate().logError(i), withinPercentage(0.5));
    }
  }
}
