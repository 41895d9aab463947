package dev.fettle.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fettle.calibration.KnownRules.Row;
import dev.fettle.command.FinishedRun;
import dev.fettle.result.calibration.Calibration;
import dev.fettle.testing.Studies;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LikelihoodTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** Every way of choosing a state, with and without a base, on every kind of record. */
  @Property(tries = 30, seed = "1")
  void itIsThatOfAPlainModel(@ForAll long seed) {
    Random random = new Random(seed * 7919);
    double shape = random.nextBoolean() ? 0 : 0.7 + 2 * random.nextDouble();
    KnownRules rules =
        new KnownRules(
            shape > 0 ? new double[] {0.1, 0.4, 1} : new double[] {1e-4, 5e-4, 2e-3},
            List.of("strongest", "sampled", "{quantile: 0.3}").get(random.nextInt(3)),
            random.nextInt(3) == 0,
            shape,
            2010);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < 9; i++) {
      double lower = 100 + 2000 * random.nextDouble();
      double upper = i % 3 == 0 ? lower : i % 3 == 1 ? NEVER : lower + 600 * random.nextDouble();
      rows.add(
          new Row(
              i % 2 * lower * random.nextDouble(), lower, upper, 10 + 90 * random.nextDouble()));
    }
    assertThat(rules.calibrate(rows, "rates", 2).asWritten().logLikelihood())
        .isCloseTo(
            rows.stream().mapToDouble(rules::logLikelihood).sum(),
            within(rules.choice().equals("sampled") ? 0.01 : 1e-7));
  }

  @ParameterizedTest
  @ValueSource(strings = {"strongest", "sampled"})
  void aSurvivorIsAsLikelyAsInTheSimulator(String choice) {
    String yaml = new KnownRules(new double[] {0.1, 0.2, 0.5}, choice, false, 1.5, 2010).yaml();
    Calibration result =
        KnownRules.calibrate(yaml, KnownRules.FCL, "time (h),event\n3000,0\n", "rates", 2).result();
    Studies.assertAgrees(
        Studies.evaluate(Studies.load(yaml, "wear.fcl", KnownRules.FCL), 40_000).unreliability(),
        1 - Math.exp(result.asWritten().logLikelihood()));
    assertThat(result.asWritten().expectedFailures())
        .isCloseTo(-result.asWritten().logLikelihood(), within(1e-9));
  }

  /** Under a heavy load, the state is good until 1,050 h and then bad. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 2, 30})
  void plainStatesHaveTheGammaPosterior(double trust) {
    List<Row> rows =
        List.of(
            new Row(0, 400, 400, 95),
            new Row(200, 1250, 1250, 95),
            new Row(0, 1650, 1650, 95),
            new Row(1100, 2000, NEVER, 95));
    Calibration result = KnownRules.plain(1e-4, 5e-4, 2e-3).calibrate(rows, "rates", trust);
    double[][] expertFailuresHours = {{1e-4, 1, 400 + 850 + 1050}, {2e-3, 2, 200 + 600 + 900}};
    for (int i = 0; i < 2; i++) {
      double[] known = expertFailuresHours[i];
      double hours = trust / known[0] + known[2];
      GammaDistribution posterior = new GammaDistribution(trust + known[1], 1);
      Calibration.State state = result.states().get(2 * i);
      assertThat(state.rate()).isCloseTo((trust + known[1]) / hours, withinPercentage(0.01));
      assertThat(state.low())
          .isCloseTo(posterior.inverseCumulativeProbability(0.025) / hours, withinPercentage(0.1));
      assertThat(state.high())
          .isCloseTo(posterior.inverseCumulativeProbability(0.975) / hours, withinPercentage(0.1));
      assertThat(result.rules().get(2 * i).seen()).isEqualTo(known[1]);
      assertThat(result.rules().get(2 * i).expected()).isCloseTo(known[0] * known[2], within(1e-9));
    }
    assertThat(result.states().get(1).hasEvidence()).isFalse();
    assertThat(result.states().get(1).rate()).isEqualTo(5e-4);
    assertThat(result.rules().get(1).verdict()).isEqualTo("no_evidence");
    assertThat(result.yardsticks().get("exponential").logLikelihood())
        .isCloseTo(3 * Math.log(3 / 4000.0) - 3, within(1e-6));
  }

  @Test
  void livesWithoutAFailureAreEvidenceToo() {
    String yaml = KnownRules.plain(1e-4, 5e-4, 2e-3).yaml();
    String records = "time (h),event,count\n1000,0,100\n";
    Calibration result = KnownRules.calibrate(yaml, KnownRules.FCL, records, "rates", 2).result();
    assertThat(result.states().get(0).rate()).isCloseTo(2 / (2e4 + 1e5), withinPercentage(0.01));
    assertThat(result.rules().get(0).verdict()).isEqualTo("contradicted");
    FinishedRun<Calibration> alone =
        KnownRules.calibrate(yaml, KnownRules.FCL, records, "rates", 0);
    assertThat(alone.result().states().get(0).rate()).isZero();
    assertThat(alone.outcome().warnings()).anyMatch(text -> text.contains("could never fail"));
  }

  @Test
  void aRateOfZeroGivesWayToAFailure() {
    Calibration result =
        KnownRules.plain(0, 5e-4, 2e-3)
            .calibrate(List.of(new Row(0, 300, 300, 50), new Row(0, 700, NEVER, 50)), "rates", 2);
    assertThat(result.asWritten().logLikelihood()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(result.states().get(0).rate()).isCloseTo(1e-3, withinPercentage(0.01));
  }

  /**
   * With a rate r, a failure within w hours is expected to take 1/r - w / (exp(r w) - 1) of them.
   */
  @Test
  void aFailureInAnIntervalIsWatchedUntilItIsExpected() {
    Calibration result =
        KnownRules.plain(2e-3, 2e-3, 2e-3)
            .calibrate(List.of(new Row(0, 330, 1730, 50)), "rates", 2);
    assertThat(result.asWritten().expectedFailures())
        .isCloseTo(2e-3 * 330 + 1 - 2.8 / Math.expm1(2.8), within(1e-9));
    assertThat(result.asWritten().inAll().seen()).isCloseTo(1, within(1e-9));
  }

  @Test
  void likelihoodsAreInTheRecordsUnit() {
    String yaml = KnownRules.plain(1e-4, 1e-4, 1e-4).yaml();
    Calibration result =
        KnownRules.calibrate(yaml, KnownRules.FCL, "age (days),event\n10,1\n30,0\n", "rates", 2)
            .result();
    assertThat(result.asWritten().logLikelihood())
        .isCloseTo(Math.log(24e-4) - 40 * 24e-4, within(1e-9));
  }

  /** The logged load falls to light long before the age matters, so that life is a light one. */
  @Test
  void aCellMayBeANumberATermOrARecord() {
    KnownRules rules = KnownRules.plain(1e-4, 5e-4, 2e-3);
    String records =
        "time (h),event,load,colour\n"
            + "1500,1,Heavy,red\n"
            + "1700,1,logs/a.csv,red\n"
            + "1300,0,75,blue\n"
            + "1400,1,,red\n";
    String log = "time (h),amps\n0,95\n100,10\n1700,10\n";
    FinishedRun<Calibration> run =
        KnownRules.calibrate(rules.yaml(), KnownRules.FCL, records, "rates", 2, "logs/a.csv", log);
    assertThat(run.result().asWritten().logLikelihood())
        .isCloseTo(
            Stream.of(
                    new Row(0, 1500, 1500, 90),
                    new Row(0, 1700, 1700, 10),
                    new Row(0, 1300, NEVER, 75),
                    new Row(0, 1400, 1400, 50))
                .mapToDouble(rules::logLikelihood)
                .sum(),
            within(1e-9));
    assertThat(run.outcome().warnings())
        .anyMatch(text -> text.contains("passed over: colour"))
        .anyMatch(text -> text.startsWith("lives.csv:5") && text.contains("1 row without a value"));
    assertThat(run.files()).containsKey("inputs/logs/a.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hevy | lives.csv:3: \"hevy\" is neither a number nor a term",
        "b.csv | lives.csv:3: there is no file \"b.csv\"",
        "a.csv | ends at 900 h, before the life of lives.csv:3 does at 1,700 h",
        "80 kN | lives.csv:3: \"80 kN\" in column \"load\""
      })
  void aBadCellIsRefusedAtItsLine(String cell, String message) {
    String records = "time (h),event,load\n1500,1,40\n1700,1," + cell + "\n";
    String yaml = KnownRules.plain(1e-4, 5e-4, 2e-3).yaml();
    String log = "time (h),load\n0,95\n300,95\n600,95\n900,10\n";
    assertThatThrownBy(
            () -> KnownRules.calibrate(yaml, KnownRules.FCL, records, "rates", 2, "a.csv", log))
        .hasMessageContaining(message);
  }

  @Test
  void aFailureByAnotherModeIsASuspension() {
    String yaml = KnownRules.plain(1e-4, 1e-4, 1e-4).yaml();
    String records = "time (h),event,Failure mode\n100,1,Wear\n200,1,seal\n400,0,\n";
    assertThat(
            KnownRules.calibrate(yaml, KnownRules.FCL, records, "rates", 2)
                .result()
                .asWritten()
                .logLikelihood())
        .isCloseTo(Math.log(1e-4) - 0.07, within(1e-9));
    assertThatThrownBy(
            () ->
                KnownRules.calibrate(
                    yaml, KnownRules.FCL, records.replace("Wear", "rust"), "rates", 2))
        .hasMessageContaining("none is named \"wear\"");
  }

  @Test
  void aRandomConditionNeedsAColumn() {
    String yaml =
        KnownRules.plain(1e-4, 5e-4, 2e-3).yaml().replace("load: 50", "load: {one_of: [20, 90]}");
    assertThatThrownBy(
            () -> KnownRules.calibrate(yaml, KnownRules.FCL, "time (h),event\n100,1\n", "rates", 2))
        .hasMessageContaining("at random");
  }
}
