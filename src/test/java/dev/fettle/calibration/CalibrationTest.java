package dev.fettle.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fettle.Calibrating;
import dev.fettle.Fettle;
import dev.fettle.Result;
import dev.fettle.base.Numbers;
import dev.fettle.calibration.KnownRules.Row;
import dev.fettle.command.FinishedRun;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.input.StudyFile;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Study;
import dev.fettle.result.calibration.Calibration;
import dev.fettle.testing.Cli;
import dev.fettle.testing.Studies;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class CalibrationTest {
  private static final KnownRules EXPERT = KnownRules.plain(1e-4, 5e-4, 2e-3);

  /** With a test file, nothing is fitted more than once. */
  private static Calibration once(KnownRules expert, List<Row> rows, String parts, double trust) {
    String test = KnownRules.csv(rows.subList(0, 2));
    return KnownRules.calibrate(
            expert.yaml(), KnownRules.FCL, KnownRules.csv(rows), parts, trust, "test.csv", test)
        .result();
  }

  /**
   * The truth is drawn from the prior, so 95% is exact. Of 120 intervals, fewer than 106 or all 120
   * would cover about 3 times in 1,000. A base is kept at the expert's value, which is easier to
   * cover.
   */
  @ParameterizedTest
  @CsvSource({"strongest, false, 0", "strongest, true, 2", "sampled, false, 0"})
  void intervalsCoverTheTruth(String choice, boolean blends, double shape) {
    double[] rates = shape > 0 ? new double[] {0.1, 0.3, 1} : EXPERT.rates();
    KnownRules expert = new KnownRules(rates, choice, blends, shape, 2010);
    Random random = new Random(5);
    int covered = 0;
    for (int seed = 0; seed < 40; seed++) {
      double[] truth =
          Arrays.stream(rates)
              .map(rate -> -rate * Math.log(random.nextDouble() * random.nextDouble()) / 2)
              .toArray();
      List<Row> rows = new KnownRules(truth, choice, blends, shape, 2010).simulate(60, seed);
      Calibration result = once(expert, rows, shape > 0 ? "rates,base" : "rates", 2);
      for (int s = 0; s < 3; s++) {
        Calibration.State state = result.states().get(s);
        covered += state.low() <= truth[s] && truth[s] <= state.high() ? 1 : 0;
      }
    }
    assertThat(covered).isBetween(106, shape > 0 ? 120 : 119);
  }

  @Test
  void soundRulesAreSeldomContradicted() {
    long contradicted =
        IntStream.range(0, 40)
            .mapToObj(seed -> once(EXPERT, EXPERT.simulate(80, seed), "rates,rules", 2))
            .peek(
                result ->
                    assertThat(result.rules())
                        .allMatch(r -> r.concludes().equals(r.concludesAsWritten())))
            .filter(
                result -> result.rules().stream().anyMatch(r -> r.verdict().equals("contradicted")))
            .count();
    assertThat(contradicted).isLessThanOrEqualTo(5);
  }

  @Test
  void theBaseIsFound() {
    KnownRules truth = new KnownRules(new double[] {0.1, 0.3, 1}, "strongest", true, 3, 2010);
    KnownRules expert = new KnownRules(truth.rates(), "strongest", true, 1.5, 2010);
    Calibration result = once(expert, truth.simulate(800, 1), "base", 2);
    assertThat(result.base())
        .extracting(Calibration.BaseParameter::name)
        .containsExactly("scale", "shape");
    assertThat(1000.0).isBetween(result.base().get(0).low(), result.base().get(0).high());
    assertThat(3.0).isBetween(result.base().get(1).low(), result.base().get(1).high());
    assertThat(result.base().get(1).value()).isCloseTo(3, withinPercentage(8));
    assertThat(result.states()).allMatch(state -> state.rate() == state.rateAsWritten());
  }

  @Test
  void sharedBreakPointsMoveTogetherAndTheRestOfTheFileStays() {
    KnownRules truth = new KnownRules(EXPERT.rates(), "strongest", false, 0, 3200);
    String records = KnownRules.csv(truth.simulate(600, 2));
    FinishedRun<Calibration> run =
        KnownRules.calibrate(EXPERT.yaml(), KnownRules.FCL, records, "terms", 2);
    List<Calibration.MovedPoint> points = run.result().breakPoints();
    // The state turns at the middle between the two points of the age.
    assertThat(points.get(2).value() + points.get(3).value()).isCloseTo(3200, withinPercentage(6));
    String rules = text(run, "wear.fcl");
    String number = "[\\d.]+(?=, [01]\\))";
    assertThat(rules.replaceAll(number, "#")).isEqualTo(KnownRules.FCL.replaceAll(number, "#"));
    String last = Numbers.exact(points.get(3).value());
    assertThat(rules).contains("(" + last + ", 0);   // and so", "(" + last + ", 1);");
    assertThat(run.result().validation().leads().get("as_written").sign()).isEqualTo(1);
    assertThat(handedBack(run).study().scenarios()).isEqualTo(200);
    assertThat(Studies.evaluate(handedBack(run), 400).failures().mean()).isBetween(0.3, 1.0);
  }

  @Test
  void aWrongConclusionIsMended() {
    String wrong = KnownRules.FCL.replace("heavy THEN state IS bad", "heavy THEN state IS good");
    String records = KnownRules.csv(EXPERT.simulate(200, 3));
    FinishedRun<Calibration> run = KnownRules.calibrate(EXPERT.yaml(), wrong, records, "rules", 2);
    assertThat(text(run, "wear.fcl")).isEqualTo(KnownRules.FCL);
    assertThat(run.report().summary())
        .contains("Rule 3 now concludes \"bad\" in place of \"good\".");
  }

  private static String text(FinishedRun<Calibration> run, String name) {
    return new String(run.files().get(name), StandardCharsets.UTF_8);
  }

  private static StudyFile handedBack(FinishedRun<Calibration> run) {
    return StudyFile.load(
        path -> run.files().get(path.normalize().toString()),
        Path.of("calibrated.yaml"),
        List.of());
  }

  /**
   * The rates are in the study or in the rule file, per hour or per day, with or without a base.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "time_unit: days",
        "states: {worn: 3 /year}",
        "time_unit: days, states: {good: 0.001}",
        "states: {good: 1, worn: 2, bad: 3}, base: {model: weibull, scale: 1 year, shape: 1.2}"
      })
  void theStudyThatIsHandedBackIsTheCalibratedModel(String keys) {
    String yaml =
        """
        mission: 3000
        step: 50
        histories: 40
        conditions: {load: 50}
        components: {unit: {failure_modes: {wear: {model: fuzzy, forward: wear.fcl, KEYS}}}}
        uncertain: {components.unit.failure_modes.wear.states.bad: {uniform: {min: 0.001, max: 0.003}}}
        """
            .replace("KEYS", keys);
    String records = KnownRules.csv(EXPERT.simulate(80, 4));
    FinishedRun<Calibration> run =
        KnownRules.calibrate(yaml, KnownRules.FCL, records, "rates,base", 2);
    FinishedRun<Calibration> again =
        KnownRules.calibrate(
            text(run, "calibrated.yaml"),
            text(run, "wear.fcl"),
            records,
            "rates,base",
            2,
            "scenarios.csv",
            text(run, "scenarios.csv"));
    assertThat(again.result().asWritten().logLikelihood())
        .isCloseTo(run.result().calibrated().logLikelihood(), within(0.01));
    assertThat(text(run, "inputs/wear.fcl")).isEqualTo(KnownRules.FCL);
    assertThat(handedBack(again).scenarios().tablePaths()).doesNotHaveDuplicates().isNotEmpty();
  }

  @Test
  void theScenariosAreDrawsOfThePosterior() {
    FinishedRun<Calibration> run =
        KnownRules.calibrate(
            EXPERT.yaml(), KnownRules.FCL, "time (h),event,count\n500,1,6\n1000,0,7\n", "rates", 2);
    Study study = handedBack(run).study();
    double[] rates =
        IntStream.range(0, study.scenarios())
            .mapToObj(n -> study.resolver().scenario(Candidate.of("run_to_failure"), 1, n))
            .mapToDouble(
                s -> ((FuzzyModel) s.components().get(0).modes().get(0).model()).rates().get(0))
            .toArray();
    assertThat(
            new KolmogorovSmirnovTest()
                .kolmogorovSmirnovTest(new GammaDistribution(8, 1 / 30_000.0), rates))
        .isGreaterThan(0.01);
  }

  /** Two assets make two folds, so each is scored with the exponential law of the other. */
  @Test
  void anAssetStaysInOneFold() {
    String records = "asset,time (h),event\na,300,1\nb,900,1\na,100,1\nb,700,0\na,200,1\nb,400,1\n";
    Calibration result =
        KnownRules.calibrate(EXPERT.yaml(), KnownRules.FCL, records, "rates", 2).result();
    assertThat(result.validation().folds()).isEqualTo(2);
    assertThat(result.yardsticks().get("exponential").testLogLikelihood())
        .isCloseTo(3 * Math.log(0.001) - 0.6 + 2 * Math.log(0.005) - 10, within(1e-4));
  }

  @Test
  void itSaysSoIfAPlainWeibullDoesAsWell() {
    KnownRules weibull =
        new KnownRules(new double[] {0.3, 0.3, 0.3}, "strongest", false, 2.5, 2010);
    String records = KnownRules.csv(weibull.simulate(300, 6));
    FinishedRun<Calibration> run =
        KnownRules.calibrate(EXPERT.yaml(), KnownRules.FCL, records, "rates", 2);
    assertThat(run.report().summary()).contains("do not show that the rules add anything");
    // With equal factors and a free base, the rules are the Weibull law, by other code.
    assertThat(run.result().yardsticks().get("weibull").logLikelihood())
        .isCloseTo(
            once(weibull, weibull.simulate(300, 6), "base", 0).calibrated().logLikelihood(),
            within(1e-3));
  }

  @Test
  void theShippedExampleFindsTheRuleThatIsOut() {
    Result result =
        Fettle.load(Path.of("policies/slurry-pump.yaml"))
            .histories(100)
            .calibrate(Calibrating.on(Path.of("policies/data/slurry-pump-lives.csv")));
    JsonNode states = new Cli(0, result.json(), "").json().get("states");
    JsonNode eroded = states.get(2);
    assertThat(2.0 / 8760).isBetween(eroded.get("low").asDouble(), eroded.get("high").asDouble());
    assertThat(result.summary()).contains("The records contradict rule 5", "per year when eroded");
    assertThat(result.warnings()).isEmpty();
  }
}
