package dev.fettle.calibration;

import dev.fettle.command.FinishedRun;
import dev.fettle.command.RunOptions;
import dev.fettle.command.calibration.CalibrateCommand;
import dev.fettle.command.flags.TableFlags;
import dev.fettle.command.records.LifeFlags;
import dev.fettle.result.calibration.Calibration;
import dev.fettle.testing.Studies;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** Rules with a closed form, and a plain model of them that shares no code with the product. */
record KnownRules(double[] rates, String choice, boolean blends, double shape, double oldAt) {
  static final double STEP = 50;
  static final double SCALE = 1000;

  static final String FCL =
      """
      (* A comment that must stay. *)
      FUNCTION_BLOCK wear
      VAR_INPUT load : REAL; age : REAL; END_VAR
      VAR_OUTPUT state : REAL; END_VAR
      FUZZIFY load
        TERM light := (20, 1) (90, 0);
        TERM heavy := (20, 0) (90, 1);
      END_FUZZIFY
      FUZZIFY age
        TERM young := (0, 1) (2010, 0);   // and so must this
        TERM old   := (0, 0) (2010, 1);
      END_FUZZIFY
      DEFUZZIFY state
        TERM good := 1e-4;
        TERM worn := 5e-4;
        TERM bad  := 2e-3;
        METHOD : COGS; DEFAULT := 0;
      END_DEFUZZIFY
      RULEBLOCK wear
        AND : PROD; ACCU : BSUM;
        RULE 1 : IF age IS young THEN state IS good;
        RULE 2 : IF age IS old AND load IS light THEN state IS worn;
        RULE 3 : IF age IS old AND load IS heavy THEN state IS bad;
      END_RULEBLOCK
      END_FUNCTION_BLOCK
      """;

  /** A life in hours. {@code upper} is infinite if it had not ended. */
  record Row(double entry, double lower, double upper, double load) {}

  static KnownRules plain(double... rates) {
    return new KnownRules(rates, "strongest", false, 0, 2010);
  }

  /** The study of this model. A shape of 0 means that there is no base. */
  String yaml() {
    return String.format(
        Locale.ROOT,
        """
        mission: 3000
        step: 50
        histories: 40
        conditions: {load: 50}
        components:
          unit:
            failure_modes:
              wear:
                model: fuzzy
                forward: wear.fcl
                state_choice: %s
                blend_rates: %s
                states: {good: %s, worn: %s, bad: %s}
                %s
        """,
        choice,
        blends,
        rates[0],
        rates[1],
        rates[2],
        shape > 0 ? "base: {model: weibull, scale: 1000 h, shape: " + shape + "}" : "");
  }

  private double base(double age) {
    return shape > 0 ? Math.pow(age / SCALE, shape) : age;
  }

  /** The rate or factor in each step, for a unit with this quantile. */
  double[] levels(double load, double quantile, double until) {
    double heavy = Math.max(0, Math.min(1, (load - 20) / 70));
    double[] levels = new double[(int) (until / STEP) + 1];
    int state = 0;
    for (int k = 0; k < levels.length; k++) {
      double old = Math.min(1, k * STEP / oldAt);
      double[] d = {1 - old, old * (1 - heavy), old * heavy};
      int chosen =
          choice.equals("strongest")
              ? (d[0] >= d[1] && d[0] >= d[2] ? 0 : d[1] >= d[2] ? 1 : 2)
              : (quantile <= d[0] ? 0 : quantile <= d[0] + d[1] ? 1 : 2);
      state = Math.max(state, chosen);
      levels[k] = blends ? d[0] * rates[0] + d[1] * rates[1] + d[2] * rates[2] : rates[state];
    }
    return levels;
  }

  double cumulative(double[] levels, double age) {
    double sum = 0;
    for (int k = 0; k * STEP < age; k++) {
      sum += levels[k] * (base(Math.min(age, (k + 1) * STEP)) - base(k * STEP));
    }
    return sum;
  }

  double logLikelihood(Row row) {
    boolean failed = Double.isFinite(row.upper);
    int quantiles = choice.equals("sampled") ? 2000 : 1;
    double ending = 0;
    double entering = 0;
    for (int q = 0; q < quantiles; q++) {
      double quantile = quantiles == 1 ? 0.3 : (q + 0.5) / quantiles;
      double[] levels = levels(row.load, quantile, failed ? row.upper : row.lower);
      double alive = Math.exp(-cumulative(levels, row.lower));
      double baseRate = shape > 0 ? shape * base(row.lower) / row.lower : 1;
      entering += Math.exp(-cumulative(levels, row.entry));
      ending +=
          row.lower == row.upper
              ? alive * levels[levels.length - 1] * baseRate
              : alive - (failed ? Math.exp(-cumulative(levels, row.upper)) : 0);
    }
    return Math.log(ending / entering);
  }

  /** Lives that are watched from new until they fail or reach a random age. */
  List<Row> simulate(int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Row> rows = new ArrayList<>();
    while (rows.size() < count) {
      double load = 15 + 10 * random.nextInt(9);
      double watched = Math.rint(random.nextDouble(500, 4000)) + 0.5;
      double[] levels = levels(load, choice.equals("sampled") ? random.nextDouble() : 0.3, watched);
      double needed = -Math.log(random.nextDouble());
      double low = 0;
      double high = watched;
      while (high - low > 1e-3) {
        double middle = (low + high) / 2;
        boolean before = cumulative(levels, middle) < needed;
        low = before ? middle : low;
        high = before ? high : middle;
      }
      rows.add(new Row(0, high, high < watched ? high : Double.POSITIVE_INFINITY, load));
    }
    return rows;
  }

  static String csv(List<Row> rows) {
    return rows.stream()
        .map(
            r ->
                r.entry
                    + ","
                    + r.lower
                    + ","
                    + (Double.isFinite(r.upper) ? r.upper : "")
                    + ","
                    + r.load
                    + "\n")
        .collect(Collectors.joining("", "entry (h),lower (h),upper (h),load\n", ""));
  }

  /** Calibrates the study of this model on some lives. */
  Calibration calibrate(List<Row> rows, String parts, double trust) {
    return calibrate(yaml(), FCL, csv(rows), parts, trust).result();
  }

  /** Calibrates a study whose rules are wear.fcl. Further files are given as name, text. */
  static FinishedRun<Calibration> calibrate(
      String yaml, String rules, String records, String parts, double trust, String... more) {
    List<String> files = new ArrayList<>(List.of("wear.fcl", rules, "lives.csv", records));
    files.addAll(List.of(more));
    CalibrateCommand.Request request =
        new CalibrateCommand.Request(
            Path.of("lives.csv"),
            files.contains("test.csv") ? Path.of("test.csv") : null,
            "",
            List.of(parts.split(",", -1)),
            trust);
    return new CalibrateCommand(request, new LifeFlags(), new TableFlags())
        .run(Studies.load(yaml, files.toArray(String[]::new)), RunOptions.of(List.of()));
  }
}
