package dev.fettle.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fettle.base.InputException;
import dev.fettle.base.RandomStream;
import dev.fettle.base.Units;
import dev.fettle.failure.LifeLaw;
import dev.fettle.failure.life.Chalabi;
import dev.fettle.fit.LifeData.Observation;
import dev.fettle.input.file.InputFile;
import dev.fettle.input.lives.LifeDataReader;
import dev.fettle.input.lives.LifeOptions;
import dev.fettle.input.table.TableOptions;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.result.study.Fits;
import dev.fettle.testing.Studies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitterTest {
  private static LifeData records(String csv) {
    return LifeDataReader.read(
            new InputFile(Path.of("r.csv"), Studies.bytes(csv)),
            TableOptions.NONE,
            LifeOptions.NONE)
        .data();
  }

  private static LifeData motors() throws IOException {
    return records(Files.readString(Path.of("policies/data/submersible-motor-failures.csv")));
  }

  private static Fits.Fit fit(LifeData data, LawFamily family) {
    return new Fitter(data, 0, Double.NaN, new StudyLines("day", "m"))
        .fit(List.of(family))
        .fits()
        .get(0);
  }

  private static void assertClose(Collection<Double> actual, double percent, double... expected) {
    assertThat(actual)
        .zipSatisfy(
            Arrays.stream(expected).boxed().toList(),
            (a, e) -> assertThat(a).isCloseTo(e, within(Math.abs(e) * percent / 100)));
  }

  /** Values computed apart from this code for the 197 motors. */
  @ParameterizedTest
  @CsvSource({
    "EXPONENTIAL, 0.00253586, -339.218, 680.436, 11.4802, 6, 0.0746218",
    "WEIBULL, 429.012 1.25934, -333.594, 671.188, 2.91966, 4, 0.571358",
    "CHALABI, 0.00313056 0 0.0107663, -333.238, 672.477, 0.734734, 3, 0.865005"
  })
  void groupedMotors(
      LawFamily family,
      String parameters,
      double likelihood,
      double aic,
      double chiSquare,
      int freedom,
      double p)
      throws IOException {
    Fits.Fit fit = fit(motors(), family);
    assertClose(
        fit.parameters().values(),
        0.1,
        Arrays.stream(parameters.split(" ")).mapToDouble(Double::parseDouble).toArray());
    assertClose(List.of(fit.logLikelihood(), fit.aic()), 0.0003, likelihood, aic);
    assertClose(
        List.of(
            fit.chiSquare().statistic(),
            (double) fit.chiSquare().degreesOfFreedom(),
            fit.chiSquare().pValue()),
        1,
        chiSquare,
        freedom,
        p);
    assertThat(fit.notes()).hasSize(family == LawFamily.CHALABI ? 1 : 0);
  }

  @Test
  void chalabisEstimatorsOnTheMotors() throws IOException {
    Fits fits =
        new Fitter(motors(), 0, Double.NaN, new StudyLines("day", "m"))
            .fit(List.of(LawFamily.CHALABI));
    assertClose(
        Arrays.stream(fits.rates().value()).boxed().toList(),
        0.001,
        1.78418e-3,
        2.96679e-3,
        2.92851e-3,
        2.54653e-3,
        3.10078e-3,
        2.81889e-3,
        3.44531e-3,
        10.3359e-3);
    Fits.Estimator quick = fits.estimators().get(0);
    assertClose(quick.parameters().values(), 0.001, 0.00292851, 0.609244, 0.0105438);
    assertClose(
        List.of(quick.logLikelihood(), quick.chiSquare().statistic()), 0.001, -336.328, 6.30517);
    Function<int[], Optional<double[]>> through =
        k ->
            ChalabiEstimators.threePoint(
                Arrays.stream(k).mapToDouble(i -> fits.rates().time()[i - 1]).toArray(),
                Arrays.stream(k).mapToDouble(i -> fits.rates().value()[i - 1]).toArray());
    assertClose(
        Arrays.stream(through.apply(new int[] {1, 3, 5}).orElseThrow()).boxed().toList(),
        0.001,
        0.0031313,
        0.309328,
        0.00489287);
    assertThat(through.apply(new int[] {1, 2, 3})).isEmpty();
    assertThat(through.apply(new int[] {1, 2, 5})).isEmpty();
    Chalabi printed = new Chalabi(0.003, 0.3, 0.012, 0);
    assertClose(
        List.of(
            motors().logLikelihood(printed),
            GroupedRecords.of(motors()).orElseThrow().test(printed, 3).statistic(),
            printed.quantile(0.5)),
        0.001,
        -334.416,
        2.76359,
        287.531);
  }

  @Test
  void chalabisWorkedExamples() {
    Fits.Observed ranks =
        ChalabiEstimators.rankRates(
            List.of(new double[] {10, 30, 70}, new double[] {20, 50, 80}), 10);
    assertThat(ranks.time()).containsExactly(15, 40, 75);
    assertThat(ranks.value())
        .containsExactly(new double[] {0.0075, 0.00462963, 0.00364583}, within(1e-8));
    assertClose(
        Arrays.stream(
                ChalabiEstimators.threePoint(
                        new double[] {100, 200, 400}, new double[] {0.005, 0.003, 0.0021})
                    .orElseThrow())
            .boxed()
            .toList(),
        0.001,
        0.00198495,
        5.51182,
        0.0108868);
    assertClose(
        Arrays.stream(ChalabiEstimators.fromPlateau(0.00032, 0.000052, 33)).boxed().toList(),
        0.001,
        0.000052,
        6.15385,
        0.170901);
  }

  @Test
  void closedFormsAreFoundWithTheirErrors() {
    // Three failures in 10 + 15 + 30 + 2 x 40 hours watched.
    Fits.Fit constant =
        fit(
            records("time,event,entry,count\n10,F,0,1\n20,failed,5,1\n30,1,,1\n50,S,10,2"),
            LawFamily.EXPONENTIAL);
    assertClose(
        List.of(constant.parameters().get("rate"), constant.standardErrors().get("rate")),
        0.01,
        3 / 135.0,
        Math.sqrt(3) / 135);
    // The logarithms are 1, 2, 3 and 6: mean 3, and variance 3.5.
    Fits.Fit lognormal =
        fit(
            new LifeData(
                DoubleStream.of(1, 2, 3, 6)
                    .map(Math::exp)
                    .mapToObj(t -> new Observation(t, t, 0, 1))
                    .toList()),
            LawFamily.LOGNORMAL);
    assertClose(lognormal.parameters().values(), 0.001, Math.exp(3), Math.sqrt(3.5));
    assertClose(
        lognormal.standardErrors().values(),
        0.1,
        Math.exp(3) * Math.sqrt(3.5 / 4),
        Math.sqrt(3.5 / 8));
  }

  @Property(tries = 24, seed = "4")
  void aKnownLawIsRecoveredFromCensoredAndTruncatedRecords(
      @ForAll long seed, @ForAll LawFamily family) {
    double[] truth =
        switch (family) {
          case EXPONENTIAL -> new double[] {0.01};
          case WEIBULL, LOGNORMAL -> new double[] {100, 1.3};
          case GAMMA -> new double[] {2.5, 40};
          case NORMAL -> new double[] {90, 50};
          case GOMPERTZ -> new double[] {0.003, 50};
          case CHALABI -> new double[] {0.01, 4, 0.05};
        };
    RandomStream random = new RandomStream();
    random.restart(seed);
    List<Observation> rows = new ArrayList<>();
    while (rows.size() < 1500) {
      double life = family.law(truth, 0).sample(random);
      double entry = 10 * random.nextInt(3);
      double from = 10 * Math.floor(life / 10);
      if (life > entry) {
        rows.add(
            life > 150
                ? new Observation(150, Units.NEVER, entry, 1)
                : random.nextInt(9) == 0
                    ? new Observation(life, life, entry, 1)
                    : new Observation(from, from + 10, entry, 1));
      }
    }
    Fits fits =
        new Fitter(new LifeData(rows), 0, Double.NaN, new StudyLines("", "m")).fit(List.of(family));
    for (int i = 0; i < truth.length; i++) {
      String name = family.parameters().get(i);
      assertThat(fits.fits().get(0).parameters().get(name))
          .isCloseTo(truth[i], within(4 * fits.fits().get(0).standardErrors().get(name)));
    }
    assertThat(fits.observed().value()[fits.observed().value().length - 1])
        .isCloseTo(Math.exp(-family.law(truth, 0).cumulative(150)), within(0.05));
  }

  @Test
  void theObservedReliabilityIsTheProductLimit() {
    assertThat(
            Turnbull.reliability(
                    records("time,event,entry\n1,1,0\n2,0,0\n3,1,0\n4,1,2.5\n5,0,0").merged())
                .value())
        .containsExactly(new double[] {0.75, 0.5, 0.25}, within(1e-12));
  }

  @Test
  void aFitWithNoMaximumSaysSoAndStopsNoOther() {
    List<Fits.Fit> fits =
        new Fitter(records("time\n50\n50\n50"), 0, Double.NaN, new StudyLines("", "m"))
            .fit(List.of(LawFamily.values()))
            .fits();
    assertThat(fits.get(0).model()).isEqualTo("exponential");
    assertThat(fits)
        .filteredOn(fit -> fit.model().equals("weibull"))
        .singleElement()
        .satisfies(
            fit ->
                assertThat(fit.notes().toString()).contains("shape runs to the end of its range"));
  }

  @Test
  void itsLinesPasteIntoAStudy() throws IOException {
    for (LawFamily family : LawFamily.values()) {
      Fits.Fit fit = fit(motors(), family);
      Setup setup =
          Studies.load("mission: 1\ncomponents: {u: {failure_modes: {m: " + fit.studyLine() + "}}}")
              .study()
              .nominal(Candidate.of("run_to_failure"));
      assertThat(((LifeLaw) setup.models().findFirst().orElseThrow()).quantile(0.1))
          .isCloseTo(24 * fit.b10(), withinPercentage(0.01));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,event/5,0/7,S | no failure",
        "time,event/5,maybe | r.csv:2: \"maybe\"",
        "time/-1 | not a possible age",
        "time/0 | failures at age 0",
        "lower,upper/9,3 | Swap them",
        "time,entry/3,9 | first seen",
        "time,kaputt/3,1/4,0 | may say which units failed",
        "when,cost/3,4 | need a column"
      })
  void impossibleRecordsAreRefused(String csv, String message) {
    assertThatThrownBy(() -> records(csv.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
