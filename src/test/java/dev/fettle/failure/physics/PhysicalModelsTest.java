package dev.fettle.failure.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.failure.survival.Survival;
import dev.fettle.input.StudyFile;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Setting;
import dev.fettle.testing.Studies;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Check values that were computed apart from this code, from the formulas of
 * docs/failure-models.md. The series is 18 + 8 sin(2 pi k / 8760) + 5 sin(2 pi k / 24) in hour k.
 */
class PhysicalModelsTest {
  private static final double END = 26_280;
  private static final String SERIES =
      "time,t\n"
          + IntStream.range(0, 26_280)
              .mapToObj(
                  k ->
                      k
                          + ","
                          + (18
                              + 8 * Math.sin(2 * Math.PI * k / 8760)
                              + 5 * Math.sin(2 * Math.PI * k / 24))
                          + "\n")
              .collect(Collectors.joining());
  private static final String BEARING =
      "model: bearing, dynamic_rating: 4490, fatigue_limit: 146, speed: 3000, mean_diameter: 36,"
          + " viscosity_40: 46, viscosity_100: 6.8, contamination: 0.5, temperature_rise: 50";
  private static final String TRACTION =
      "model: operating_factors, rate: 1e-5, site: rail, humidity: 80, air_temperature: 27,"
          + " altitude: 1.5, temperature: 42, load_factor: 0.75, cycles_per_hour: 2, cycle_hours:"
          + " 0.05";
  private static final Candidate POLICY = Candidate.of("run_to_failure");

  private static StudyFile study(String mode, String rest) {
    String conditions =
        mode.contains("ambient") ? "conditions: {ambient: {file: s.csv, column: t}}\n" : "";
    return Studies.load(
        "mission: 26280\n"
            + conditions
            + "components: {u: {failure_modes: {m: {"
            + mode
            + "}}"
            + rest
            + "}}",
        "s.csv",
        SERIES);
  }

  private static Survival life(String mode) {
    Setup setup = study(mode, "").study().nominal(POLICY);
    return Survival.of(setup.models().findFirst().orElseThrow(), setup.grid(), END);
  }

  /** Asserts some of a mode's intermediate values, given as "name value, name value". */
  private static void assertWorkings(StudyFile file, Candidate policy, String expected) {
    List<Worksheet.Line> lines = file.workings(policy).get("components.u.failure_modes.m");
    for (String pair : expected.split(", ")) {
      double value =
          lines.stream()
              .filter(line -> line.name().equals(pair.split(" ")[0]))
              .findFirst()
              .orElseThrow()
              .value();
      assertClose(value, Double.parseDouble(pair.split(" ")[1]));
    }
  }

  private static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, withinPercentage(0.001));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 3574.42, 6.36355e6",
    "10, 12598.6, 3.15226e6",
    "20, 38827.6, 1.63821e6",
    "30, 78255, 888951",
    "40, 80224.8, 501593",
    "50, 55234.8, 293234",
    "60, 34605.7, 177043",
    "70, 21700.9, 110083",
    "80, 13890.4, 70315.9",
    "90, 9099.43, 46037.6",
    "100, 6095.43, 30834.4",
    "110, 4169.05, 21088.6",
    "120, 2907.05, 14704.7",
    "130, 2063.64, 10438.4",
    "140, 1489.43, 7533.93"
  })
  void characteristicLives(double celsius, double bearings, double windings) {
    assertClose(HandbookMotor.bearingLife(celsius), bearings);
    assertClose(HandbookMotor.windingLife(celsius), windings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "model: mil_217_motor, temperature: 50, life_cycle: 87600 | lambda_p 10.2417e-6",
        "model: mil_217_motor, temperature: 20 | lambda_p 8.34082e-6",
        "model: mil_217_motor, motor_type: servo, temperature: 40, life_cycle: 76000 | lambda_p"
            + " 5.36965e-6, lambda_1 1",
        "model: mil_217_motor, temperature: ambient | alpha_B 23175.1, alpha_W 1.71812e6, lambda_p"
            + " 22.7792e-6",
        "model: insulation, life: 20000, at_temperature: 155, temperature: 130, shape: 2 | life"
            + " 113137",
        "model: insulation, life: 20000, at_temperature: 155, temperature: ambient,"
            + " temperature_rise: 110, shape: 2 | life_used 0.224659",
        "model: bearing, dynamic_rating: 55300, load: 4000, fatigue_limit: 1340, speed: 1800,"
            + " mean_diameter: 72.5, viscosity_40: 120, viscosity_100: 12, contamination: 0.55,"
            + " temperature: 80 | L10h 24466.5, nu 21.5504, nu1 12.4568, kappa 1.73001, a_ISO"
            + " 10.8179",
        "model: bearing, dynamic_rating: 55300, load: 10000, fatigue_limit: 1340, speed: 3000,"
            + " mean_diameter: 72.5, viscosity_40: 20, viscosity_100: 4, contamination: 0.8,"
            + " temperature: 40 | L10h 939.513, nu1 9.64901, kappa 2.07275, a_ISO 4.82076, L10mh"
            + " 4529.16",
        BEARING
            + ", load: 450, temperature: 18 | nu1 13.6931, nu 15.8043, kappa 1.15418, L10h 5518.6,"
            + " a_ISO 5.60606, L10mh 30937.6",
        BEARING + ", load: 900, temperature: 18 | L10h 689.825, a_ISO 2.09271, L10mh 1443.6",
        BEARING + ", load: 450, life_factor: none, shape: 3 | eta 11684.3",
        TRACTION
            + " | k_mech 1.54, k_hum 1.6, k_alt 1.05, k_exp 1.64, k_cyc 1.1, K 4.66731, lambda_c"
            + " 4.66731e-5",
        "model: operating_factors, rate: 1e-5, altitude: 1, temperature: 10, load_factor: 0.2 |"
            + " k_alt 1, k_exp 0.1",
        TRACTION
            + ", wear: {exponent: 1.2}, readiness: {failure_free: 4000, scheduled_maintenance: 24,"
            + " unplanned_repair: 60} | tau 14678, readiness 0.994036, operational_availability"
            + " 0.979432"
      })
  void intermediateValues(String mode, String expected) {
    assertWorkings(study(mode, ""), POLICY, expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "model: mil_217_motor, temperature: ambient | 26280 | 0.598638",
        "model: mil_217_motor, temperature: ambient, method: stepwise | 26280 | 0.528215",
        "model: mil_217_motor, temperature: ambient, method: ageing | 26280 | 1.47348",
        "model: mil_217_motor, temperature: ambient, part: windings | 26280 | 0.00180768",
        BEARING + ", load: 900, life_factor: none, shape: 3 | 26280 | 5825.55",
        TRACTION + ", wear: {exponent: 1.2} | 10000 | 0.632754",
        TRACTION + ", wear: {exponent: 2} | 500 | 0.0728632"
      })
  void cumulativeHazards(String mode, double time, double cumulative) {
    assertClose(life(mode).cumulative(time), cumulative);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        TRACTION + " | 21425.6",
        TRACTION + ", wear: {exponent: 1.2} | 11365.1",
        TRACTION + ", wear: {exponent: 2} | 693.503",
        TRACTION + ", wear: {exponent: 2, scale: 40000} | 17016.7",
        "model: chalabi, rate: 0.003, alpha: 0.3, beta: 0.012 | 383.833",
        "model: weibull, scale: 100, shape: 0.25 | 2400"
      })
  void meanLives(String mode, double mean) {
    assertClose(life(mode).meanLife(), mean);
  }

  @ParameterizedTest
  @CsvSource({
    "450, 3, instantaneous, 0.00216253, 0.0954814, 6.50404e-6",
        "450, 3, cumulative, 0.00309351, 0.0835247, 8.39334e-6",
    "450, 1.5, instantaneous, 0.0170308, 0.0939518, 4.4223e-6",
        "450, 1.5, cumulative, 0.0180536, 0.0938094, 4.71342e-6",
    "450, 1.11111111111, instantaneous, 0.0282516, 0.0965664, 3.54752e-6",
        "450, 1.11111111111, cumulative, 0.0285224, 0.0966766, 3.59814e-6",
    "900, 3, instantaneous, 20.583, 765.963, 0.0663577",
        "900, 3, cumulative, 27.5762, 744.558, 0.0782636",
    "900, 1.5, instantaneous, 1.62293, 8.79697, 4.46686e-4",
        "900, 1.5, cumulative, 1.70454, 8.85703, 4.655e-4",
    "900, 1.11111111111, instantaneous, 0.821573, 2.80157, 1.08301e-4",
        "900, 1.11111111111, cumulative, 0.828286, 2.80747, 1.09298e-4"
  })
  void bearingsUnderTheSeries(
      int load, String shape, String exposure, double afterAYear, double atTheEnd, double hazard) {
    Survival life =
        life(
            BEARING
                + ", temperature: ambient, load: "
                + load
                + ", shape: "
                + shape
                + ", exposure: "
                + exposure);
    assertClose(life.cumulative(8760), afterAYear);
    assertClose(life.cumulative(END), atTheEnd);
    assertClose(life.hazard(END), hazard);
    if (load == 900) {
      assertClose(
          life.b10(),
          exposure.equals("cumulative")
              ? 1274.94
              : shape.equals("3") ? 1185.3 : shape.equals("1.5") ? 1241.65 : 1265.65);
    }
  }

  @Test
  void lifeFactors() {
    double[][] iso = {{0.3, 0.329722, 0.157548}, {0.7, 2.38293, 0.39426}, {2, 15.1127, 0.933685}};
    for (double[] row : iso) {
      assertClose(Lubrication.isoFactor(true, row[0], 0.2), row[1]);
      assertClose(Lubrication.isoFactor(false, row[0], 0.2), row[2]);
    }
    assertThat(List.of(Lubrication.isoFactor(true, 4, 2), Lubrication.isoFactor(false, 4, 2)))
        .containsOnly(50.0);
    Map.of(
            0.1, 0.10013, 0.2, 0.164698, 0.4, 0.243788, 0.6, 0.501203, 1.0, 1.14367, 1.5, 1.44534,
            2.0, 1.70178, 3.0, 2.13454, 4.0, 2.50075)
        .forEach((kappa, a23) -> assertClose(Lubrication.a23(kappa), a23));
    assertClose(
        Lubrication.interpolate(
            List.of(
                new Lubrication.Point(0.1, 0.1),
                new Lubrication.Point(1, 1),
                new Lubrication.Point(4, 2.5)),
            2),
        1.58114);
    assertClose(Lubrication.ratedViscosity(500, 36), 43.1436);
    assertClose(Lubrication.reliabilityFactor(0.99), 0.248332);
  }

  @Test
  void aDailyCycleCountsUnderACoarseStep() {
    // 2 h at 100 degrees, half an hour at 60, 8 h at 20 and half an hour at 60.
    String cycle = "time,t\n0,100\n0.5,100\n1,100\n1.5,100\n2,60\n2.5,20\n10.5,60\n";
    StudyFile file =
        Studies.load(
            "mission: 44000\n"
                + "step: 1 year\n"
                + "conditions: {t: {file: c.csv, column: t, repeat: true}}\n"
                + "components: {u: {failure_modes: {m: {model: mil_217_motor, temperature: t,"
                + " life_cycle: 43800}}}}",
            "c.csv",
            cycle);
    assertWorkings(file, POLICY, "alpha_B 19536.4, alpha_W 145899, lambda_p 28.8718e-6");
  }

  @Test
  void theLifeCycleFollowsThePolicysReplacementInterval() {
    StudyFile file =
        Studies.load(
            "mission: 200000\n"
                + "components: {u: {failure_modes: {m: {model: mil_217_motor, temperature: 50}},"
                + " actions: {new: {renews: true}, grease: {}}}}\n"
                + "policies: {p: {u: {at_age: {age: 10 years, do: new}, every: {period: 500, do:"
                + " grease}}}}");
    assertWorkings(file, Candidate.of("p"), "life_cycle 87600, lambda_p 10.2417e-6");
    Candidate sooner =
        Candidate.of("p").with(Setting.of("u.at_age.age", 8760, Location.of("test")));
    assertThat(file.study().nominal(sooner).components())
        .isNotEqualTo(file.study().nominal(Candidate.of("p")).components());
  }

  /** Under minimal repair the expected number of failures is the cumulative hazard. */
  @ParameterizedTest
  @CsvSource({"instantaneous, 8.79697", "cumulative, 8.85703"})
  void theEngineMeetsTheCumulativeHazard(String exposure, double failures) {
    Studies.assertAgrees(
        Studies.evaluate(
                study(
                    BEARING + ", temperature: ambient, load: 900, exposure: " + exposure,
                    ", on_failure: {age_factor: 1}"),
                40_000)
            .failures(),
        failures);
  }

  @Test
  void thinningIsExactForALoadThatIsMostlyOff() {
    // Loaded for the first 10 h of every 1,000, with H = (t / 1460.54)^3 while it is.
    String load =
        "time,n\n"
            + IntStream.range(0, 100)
                .mapToObj(row -> row * 10 + "," + (row == 0 ? 900 : 0) + "\n")
                .collect(Collectors.joining());
    StudyFile file =
        Studies.load(
            "mission: 10000\n"
                + "conditions: {n: {file: n.csv, column: n, repeat: true}}\n"
                + "components: {u: {failure_modes: {m: {model: bearing, dynamic_rating: 4490,"
                + " speed: 3000, load: n, life_factor: none, shape: 3, exposure: instantaneous}},"
                + " on_failure: {age_factor: 1}}}",
            "n.csv",
            load);
    Studies.assertAgrees(
        Studies.evaluate(file, 40_000).failures(),
        IntStream.range(0, 10)
            .mapToDouble(
                k -> (Math.pow(1000 * k + 10, 3) - Math.pow(1000 * k, 3)) / Math.pow(1460.54, 3))
            .sum());
  }

  @Test
  void anAgeFactorScalesTheDamage() {
    // D rises by 1 in the first 1,000 h and by 2 in the next; halved in between, H = 1 + (2.5^2 -
    // 0.5^2).
    StudyFile file =
        Studies.load(
            """
            mission: 2000
            conditions: {t: {file: t.csv, column: t}}
            components: {u: {failure_modes: {m: {model: insulation, life: 1000, at_temperature: 100, temperature: t, shape: 2}}, actions: {dry: {age_factor: 0.5}}, on_failure: {age_factor: 1}}}
            policies: {p: {u: {every: {period: 1000, do: dry}}}}\
            """,
            "t.csv",
            "time,t\n0,100\n1000,110\n2000,110");
    Studies.assertAgrees(Studies.evaluate(file, 40_000).failures(), 7);
  }

  @Test
  void aStagedLifeIsTheSumOfItsStages() {
    Survival life =
        life(
            "model: stages, states: {a: {lasts: {exponential: {mean: 1000}}}, b: {lasts:"
                + " {exponential: {mean: 200}}}}");
    assertThat(Math.exp(-life.cumulative(800)))
        .isCloseTo(1.25 * Math.exp(-0.8) - 0.25 * Math.exp(-4), within(0.005));
    assertThat(life.meanLife()).isCloseTo(1200, withinPercentage(0.5));
  }

  @Test
  void aFuzzyLifeFollowsItsStates() {
    // The seal case was fitted to turn medium at 12,600 h; see docs/seal-case.md.
    Setup seals = Studies.onDisk(Studies.SEALS).study().nominal(Candidate.of("paper"));
    assertClose(
        Survival.of(seals.models().findFirst().orElseThrow(), seals.grid(), 7000)
            .cumulative(20_000),
        12_600 * 1e-5 + 7400 * 5e-4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "model: mil_217_motor, temperature: 150 | leaves the handbook's table",
        BEARING + ", load: 3600, temperature: 18 | half the dynamic rating",
        BEARING + ", load: 450, temperature: 200 | below 2 mm",
        "model: operating_factors, rate: 1e-5, humidity: 99, air_temperature: 30 | humidity table"
      })
  void extrapolationWarns(String mode, String warning) {
    assertThat(study(mode, "").warnings())
        .extracting(Problem::message)
        .filteredOn(message -> message.contains(warning))
        .hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "model: mil_217_motor, temperature: -273 | above -273",
        "model: operating_factors, rate: 1e-5, temperature: 71, load_factor: 0.5 | at most 70",
        "model: operating_factors, rate: 1e-5, temperature: 30, load_factor: ambient | the"
            + " condition \"ambient\" reaches",
        "model: operating_factors, rate: 1e-5, altitude: 1500 | in kilometres",
        "model: operating_factors, rate: 1e-5, humidity: 80 | Give both, or neither",
        BEARING + ", load: 450, temperature: 18, life_factor: [[1, 1], [0.5, 2]] | rise"
      })
  void impossibleInputsAreRefused(String mode, String message) {
    assertThatThrownBy(() -> study(mode, ""))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
