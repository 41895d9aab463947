package dev.fettle.fit.wear;

import static dev.fettle.fit.wear.GrowthLikelihood.ERROR;
import static dev.fettle.fit.wear.GrowthLikelihood.EXPONENT;
import static dev.fettle.fit.wear.GrowthLikelihood.MEAN;
import static dev.fettle.fit.wear.GrowthLikelihood.SD;

import dev.fettle.base.Numbers;
import dev.fettle.fit.Estimate;
import dev.fettle.fit.StudyLines;
import dev.fettle.fit.wear.GrowthLikelihood.Readings;
import dev.fettle.fit.wear.WearReadings.Step;
import dev.fettle.result.fit.ScenarioColumns;
import dev.fettle.result.fit.WearGrowth;
import dev.fettle.result.fit.WearGrowth.UnitPath;
import dev.fettle.result.study.Fits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/** Fits a gamma process to readings of wear, and checks whether the readings behave like one. */
public final class WearFitter {
  public static final String MODEL = "gamma_process";

  /** Half of the 95% point of chi-square with one degree of freedom. */
  private static final double SIGNIFICANT_GAIN = 1.920729;

  /** Half of its 98% point, for a test at the 1% level of a value that cannot be below 0. */
  private static final double GAIN_OF_ERRORS = 2.705947;

  /** With fewer steps than this, no further parameter is fitted and no test is made. */
  private static final int FEW_STEPS = 6;

  /** With this many steps, the normal law is close enough to the likelihood. */
  private static final int MANY_STEPS = 200;

  private static final int MOST_PATHS = 40;
  private static final int BAND_POINTS = 60;

  private final WearReadings readings;
  private final List<Step> steps;
  private final double failsAt;
  private final StudyLines lines;
  private final double latest;
  private final double per;
  private final List<String> notes = new ArrayList<>();

  /**
   * Takes readings that grow on the whole, with two steps or more and some scatter.
   *
   * @param failsAt the growth at which a unit fails; NaN if it is not known
   */
  public WearFitter(WearReadings readings, double failsAt, StudyLines lines) {
    this.readings = readings;
    this.failsAt = failsAt;
    this.lines = lines;
    steps = readings.steps();
    latest = steps.stream().mapToDouble(Step::to).max().orElseThrow();
    per = FastMath.pow(10, Math.floor(FastMath.log10(latest)));
  }

  public Fits fit() {
    long falls = steps.stream().filter(step -> step.growth() <= 0).count();
    GrowthLikelihood model =
        new GrowthLikelihood(steps, per, falls > 0 ? Readings.WITH_ERRORS : Readings.EXACT);
    Estimate steady = model.maximise(true);
    boolean enough = steps.size() >= FEW_STEPS;
    Estimate curved = enough ? model.maximise(false) : steady;
    boolean isSteady =
        model.at(curved) - model.at(steady) <= SIGNIFICANT_GAIN
            || Math.abs(curved.logs()[EXPONENT])
                < Estimate.NORMAL_QUANTILE_975 * curved.logError(EXPONENT);
    steady = model.withSomeScatter(steady);
    Estimate chosen = isSteady ? steady : model.withSomeScatter(curved);
    double error =
        falls > 0 && !Double.isNaN(chosen.logError(ERROR)) ? chosen.value(ERROR) : Double.NaN;
    if (!enough) {
      notes.add(
          "there are too few readings to check that the growth is steady, and the intervals are"
              + " rough.");
    } else if (!isSteady) {
      noteExponent(curved);
    }
    if (falls > 0) {
      noteFalls(falls, chosen);
    } else if (enough) {
      checkErrors(isSteady);
    }
    boolean unitsDiffer = enough && checkUnits(chosen.value(EXPONENT));
    WearGrowth growth =
        new WearGrowth(
            steps.size() + (long) readings.units().size(),
            failsAt,
            error,
            enough ? curved.value(EXPONENT) : Double.NaN,
            curved.interval(EXPONENT),
            isSteady,
            unitsDiffer,
            readings.units().stream().limit(MOST_PATHS).toList(),
            band(chosen));
    return Fits.ofWear(
        lines.unit(), readings.units().size(), fit(model, steady, chosen, falls > 0), growth);
  }

  private void noteExponent(Estimate curved) {
    notes.add(
        "the growth is not steady: it "
            + (curved.value(EXPONENT) > 1 ? "speeds up" : "slows down")
            + " with age. The line for a study therefore has an exponent of "
            + Numbers.significant(curved.value(EXPONENT), 3)
            + ", while the shape and the scale are those of steady growth.");
  }

  private void noteFalls(long falls, Estimate chosen) {
    notes.add(
        Numbers.count(falls, "reading is", "readings are")
            + " not above the one before, which exact readings of a gamma process always are. So"
            + " the fit allows for an error in each reading, and rests on the mean and the variance"
            + " of the growth alone.");
    if (Double.isNaN(chosen.logError(SD))) {
      notes.add(
          "the errors explain all the scatter, so the readings do not show how much the growth"
              + " itself varies. Its sd is set to a value that they just allow, one standard error"
              + " above 0. Read the units for longer to learn more.");
    }
  }

  /** An error in a reading adds to one step what it takes from the next. */
  private void checkErrors(boolean steady) {
    GrowthLikelihood exact = new GrowthLikelihood(steps, per, Readings.NORMAL);
    GrowthLikelihood noisy = new GrowthLikelihood(steps, per, Readings.WITH_ERRORS);
    Estimate found = noisy.maximise(steady);
    if (noisy.at(found) - exact.at(exact.maximise(steady)) > GAIN_OF_ERRORS) {
      notes.add(
          "a large step tends to follow a small one, as if each reading had an error of about "
              + Numbers.significant(found.value(ERROR), 2)
              + ". The fit takes the readings as exact. With that error, the sd of the growth would"
              + " be "
              + Numbers.significant(found.value(SD), 3)
              + ".");
    }
  }

  /** An analysis of variance of the speeds, between and within the units. */
  private boolean checkUnits(double exponent) {
    double within = 0;
    double ofUnits = 0;
    double allGrowth = 0;
    double allTime = 0;
    for (UnitPath unit : readings.units()) {
      double[] clock =
          Arrays.stream(unit.time()).map(t -> FastMath.pow(t / per, exponent)).toArray();
      int last = clock.length - 1;
      double time = clock[last] - clock[0];
      double growth = unit.level()[last] - unit.level()[0];
      for (int i = 1; i <= last; i++) {
        double length = clock[i] - clock[i - 1];
        within +=
            FastMath.pow(unit.level()[i] - unit.level()[i - 1] - growth / time * length, 2)
                / length;
      }
      ofUnits += growth * growth / time;
      allGrowth += growth;
      allTime += time;
    }
    double between = Math.max(0, ofUnits - allGrowth * allGrowth / allTime);
    int units = readings.units().size();
    boolean differ =
        units > 1
            && steps.size() > units
            && Beta.regularizedBeta(
                    within / (within + between), (steps.size() - units) / 2.0, (units - 1) / 2.0)
                < 0.01;
    if (differ) {
      notes.add(
          "some units wear faster than others throughout. A gamma process has one speed for all, so"
              + " it understates how much their lives differ. Fit like units together, or explain"
              + " the difference with a pace. Failing that, an sd of "
              + Numbers.significant(Math.sqrt(between / (units - 1)), 3)
              + " matches the spread of the units' whole growth.");
    }
    return differ;
  }

  private Fits.Fit fit(
      GrowthLikelihood model, Estimate steady, Estimate chosen, boolean withErrors) {
    Map<String, Double> parameters = new LinkedHashMap<>();
    parameters.put("shape", shape(steady, per) / per);
    parameters.put("scale", scale(steady));
    Map<String, Double> errors = new LinkedHashMap<>();
    Map<String, List<Double>> intervals = new LinkedHashMap<>();
    parameters.forEach(
        (name, value) -> {
          double error =
              steady.logError(
                  name.equals("shape") ? new double[] {2, -2, 0, 0} : new double[] {-1, 2, 0, 0});
          if (!Double.isNaN(steady.logError(SD))) {
            errors.put(name, value * error);
            intervals.put(name, Estimate.interval(value, error));
          }
        });
    List<String> uncertain = new ArrayList<>();
    ScenarioColumns scenarios = ScenarioColumns.NONE;
    List<double[]> draws =
        withErrors || steps.size() >= MANY_STEPS || !chosen.isDetermined()
            ? chosen.draws(lines.random())
            : model.likelihood().draws(chosen, 4 * steps.size(), lines.random());
    for (int index : List.of(MEAN, SD, EXPONENT)) {
      String key = List.of("growth.mean", "growth.sd", "exponent").get(index);
      if (!Double.isNaN(chosen.logError(index))) {
        uncertain.add(lines.uncertain(key, chosen.value(index), chosen.logError(index)));
        scenarios = scenarios.and(lines.column(key, draws, logs -> logs[index]));
      }
    }
    boolean limited = !Double.isNaN(failsAt);
    return new Fits.Fit(
        MODEL,
        parameters,
        model.at(steady),
        (withErrors ? 6 : 4) - 2 * model.at(steady),
        steady.isDetermined(),
        errors,
        intervals,
        null,
        limited ? meanLife(chosen) : Double.NaN,
        limited ? lifeQuantile(chosen, 0.1) : Double.NaN,
        notes,
        line(chosen),
        uncertain,
        new double[0],
        new double[0],
        null,
        scenarios);
  }

  private String line(Estimate chosen) {
    return "{model: "
        + MODEL
        + ", growth: {mean: "
        + Numbers.rounded(chosen.value(MEAN), 6)
        + ", sd: "
        + Numbers.rounded(chosen.value(SD), 6)
        + ", per: "
        + lines.value("per", per)
        + "}"
        + (chosen.logs()[EXPONENT] == 0
            ? ""
            : ", exponent: " + Numbers.rounded(chosen.value(EXPONENT), 6))
        + ", fails_at: "
        + (Double.isNaN(failsAt) ? "LEVEL" : Numbers.rounded(failsAt, 6))
        + "}";
  }

  /** The shape of the level's gamma distribution at an age. */
  private double shape(Estimate fit, double age) {
    return FastMath.pow(fit.value(MEAN) / fit.value(SD), 2)
        * FastMath.pow(age / per, fit.value(EXPONENT));
  }

  private static double scale(Estimate fit) {
    return fit.value(SD) * fit.value(SD) / fit.value(MEAN);
  }

  /** The chance that the level at an age is below a given one. */
  private double below(Estimate fit, double age, double level) {
    double shape = shape(fit, age);
    double size = level / scale(fit);
    // Wilson and Hilferty's cube root is as good as exact where the series would be slow.
    return shape > 1e5
        ? Erf.erfc(-(FastMath.cbrt(size / shape) - 1 + 1 / (9 * shape)) * Math.sqrt(4.5 * shape))
            / 2
        : size > 1e7 ? 1 : Gamma.regularizedGammaP(shape, size);
  }

  private double lifeQuantile(Estimate fit, double share) {
    return root(age -> 1 - below(fit, age, failsAt) - share, per);
  }

  /** The area under the reliability, by the midpoint rule between two far quantiles. */
  private double meanLife(Estimate fit) {
    double from = lifeQuantile(fit, 1e-9);
    double step = (lifeQuantile(fit, 1 - 1e-9) - from) / 2000;
    return from
        + step
            * IntStream.range(0, 2000)
                .mapToDouble(i -> below(fit, from + (i + 0.5) * step, failsAt))
                .sum();
  }

  /** Where a rising function passes 0, by bisection on a logarithmic scale. */
  private static double root(DoubleUnaryOperator rising, double typical) {
    double low = typical * 1e-12;
    double high = typical * 1e12;
    for (int i = 0; i < 50; i++) {
      double middle = Math.sqrt(low * high);
      if (rising.applyAsDouble(middle) < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private WearGrowth.Band band(Estimate fit) {
    double[] ages =
        IntStream.rangeClosed(0, BAND_POINTS).mapToDouble(i -> latest * i / BAND_POINTS).toArray();
    DoubleFunction<double[]> point =
        share ->
            Arrays.stream(ages)
                .map(
                    age ->
                        age == 0
                            ? 0
                            : root(level -> below(fit, age, level) - share, fit.value(MEAN)))
                .toArray();
    return new WearGrowth.Band(
        ages,
        Arrays.stream(ages).map(age -> shape(fit, age) * scale(fit)).toArray(),
        point.apply(0.05),
        point.apply(0.95));
  }
}
