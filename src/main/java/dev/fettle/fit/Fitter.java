package dev.fettle.fit;

import dev.fettle.condition.Grid;
import dev.fettle.failure.LifeLaw;
import dev.fettle.failure.survival.Survival;
import dev.fettle.result.fit.ScenarioColumns;
import dev.fettle.result.study.Fits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/** Fits life laws to records, and says how far each fit can be trusted. */
public final class Fitter {
  private static final int CURVE_POINTS = 160;
  private static final int MOST_RATES = 24;

  /** With this many failures, the normal law is close enough to the likelihood. */
  private static final int MANY_FAILURES = 100;

  /**
   * If the ends of a confidence interval differ by this factor or more, the user is told that the
   * parameter is barely determined.
   */
  private static final double WIDE_INTERVAL_RATIO = 100;

  private final LifeData data;
  private final LifeData shifted;
  private final ToDoubleFunction<LifeLaw> quickLikelihood;
  private final double location;
  private final double knownShape;
  private final StudyLines lines;
  private final Optional<GroupedRecords> classes;
  private final double[] times;

  /**
   * Takes records with at least one failure, all of them after the location.
   *
   * @param location a known failure-free time; 0 for none
   * @param knownShape NaN if the shape is to be fitted
   */
  public Fitter(LifeData records, double location, double knownShape, StudyLines lines) {
    this.location = location;
    this.knownShape = knownShape;
    this.lines = lines;
    data = records.merged();
    shifted = data.after(location);
    quickLikelihood = CondensedRecords.logLikelihoodOf(shifted);
    classes = GroupedRecords.of(data);
    double first = data.earliestFailure() / 2;
    double last = 1.05 * data.latest();
    // Evenly spaced times suit the reliability plot, and logarithmically spaced times suit the
    // probability plot. Both sets are included.
    times =
        IntStream.rangeClosed(0, CURVE_POINTS / 2)
            .boxed()
            .flatMapToDouble(
                i ->
                    DoubleStream.of(
                        2 * i * last / CURVE_POINTS,
                        first * FastMath.pow(last / first, 2.0 * i / CURVE_POINTS)))
            .sorted()
            .distinct()
            .toArray();
  }

  /** A law with its search, from which its doubt can be drawn. */
  private record Found(LawFamily family, Fits.Fit fit, Estimate estimate, Likelihood likelihood) {}

  public Fits fit(List<LawFamily> families) {
    List<Found> found =
        families.parallelStream()
            .map(this::find)
            .sorted(
                Comparator.<Found, Boolean>comparing(each -> !each.fit.converged())
                    .thenComparingDouble(each -> each.fit.aic()))
            .toList();
    Fits.Observed rates =
        classes.map(GroupedRecords::rates).or(this::rankRates).orElse(Fits.Observed.NONE);
    Fits.Observed reliability = Turnbull.reliability(data);
    return new Fits(
        lines.unit(),
        data.units(),
        data.failures(),
        Stream.concat(Stream.of(withDoubt(found.get(0))), found.stream().skip(1).map(Found::fit))
            .toList(),
        families.contains(LawFamily.CHALABI) ? estimators(rates) : List.of(),
        reliability,
        rates,
        times,
        LawBounds.positions(data, reliability),
        null,
        null,
        null,
        null);
  }

  private Found find(LawFamily family) {
    LikelihoodMaximiser search =
        new LikelihoodMaximiser(family, shifted, quickLikelihood, knownShape);
    LikelihoodMaximiser.Maximum found = search.maximise();
    return new Found(
        family, fit(family, found, search::isKnown), found.estimate(), search.withinRanges());
  }

  private Fits.Fit withDoubt(Found best) {
    if (!best.fit.converged() || !best.estimate.isDetermined()) {
      return best.fit;
    }
    List<double[]> draws =
        data.failures() >= MANY_FAILURES && data.rows().size() >= MANY_FAILURES / 2
            ? best.estimate.draws(lines.random())
            : best.likelihood.draws(best.estimate, data.rows().size(), lines.random());
    ScenarioColumns scenarios = ScenarioColumns.NONE;
    for (int index : best.estimate.free()) {
      scenarios =
          scenarios.and(
              lines.column(best.family.parameters().get(index), draws, logs -> logs[index]));
    }
    List<LifeLaw> laws =
        draws.stream()
            .map(
                logs -> best.family.law(Arrays.stream(logs).map(FastMath::exp).toArray(), location))
            .toList();
    return best.fit.with(LawBounds.of(laws, times), scenarios);
  }

  private Fits.Fit fit(LawFamily family, LikelihoodMaximiser.Maximum found, IntPredicate known) {
    double[] values = found.parameters().clone();
    int fitted = (int) IntStream.range(0, values.length).filter(known.negate()).count();
    Map<String, Double> errors = new LinkedHashMap<>();
    Map<String, List<Double>> intervals = new LinkedHashMap<>();
    List<String> notes = new ArrayList<>();
    List<String> uncertain = new ArrayList<>();
    boolean converged = found.converged();
    for (int i = 0; i < values.length; i++) {
      String name = family.parameters().get(i);
      double error = found.estimate().logError(i);
      if (known.test(i)) {
        values[i] = knownShape;
      } else if (found.atLimit()[i] && name.equals("alpha") && values[i] < 1) {
        values[i] = 0;
        notes.add(
            "alpha is on its bound of 0: the records would have the hazard start even lower. The"
                + " other intervals take that as given.");
      } else if (found.atLimit()[i]) {
        converged = false;
        notes.add(
            name
                + " runs to the end of its range, so the records do not determine it and this law"
                + " has no best fit.");
      } else if (Double.isNaN(error)) {
        converged = false;
        notes.add(
            name + " is barely determined: the likelihood is flat there, so it has no interval.");
      } else {
        errors.put(name, values[i] * error);
        intervals.put(name, Estimate.interval(values[i], error));
        uncertain.add(lines.uncertain(name, values[i], error));
        if (2 * Estimate.NORMAL_QUANTILE_975 * error >= FastMath.log(WIDE_INTERVAL_RATIO)) {
          notes.add(
              name
                  + " is barely determined: the ends of its interval are more than a hundredfold"
                  + " apart.");
        }
      }
    }
    if (!found.converged()) {
      notes.add("the search for the maximum did not converge; these are the best values found.");
    }
    LifeLaw law = family.law(values, location);
    Map<String, Double> parameters = named(family, values);
    return new Fits.Fit(
        family.key(),
        parameters,
        found.logLikelihood(),
        2 * fitted - 2 * found.logLikelihood(),
        converged,
        errors,
        intervals,
        test(law, fitted),
        mean(law),
        law.quantile(0.1),
        notes,
        lines.mode(family.key(), parameters),
        uncertain,
        Arrays.stream(times).map(law::cumulative).toArray(),
        Arrays.stream(times).map(law::hazard).toArray(),
        null,
        ScenarioColumns.NONE);
  }

  private static double mean(LifeLaw law) {
    return Survival.of(law, new Grid(1, 1), 1).meanLife();
  }

  private Fits.@Nullable ChiSquare test(LifeLaw law, int fitted) {
    return classes.map(grouped -> grouped.test(law, fitted)).orElse(null);
  }

  private Map<String, Double> named(LawFamily family, double[] values) {
    Map<String, Double> parameters = new LinkedHashMap<>();
    IntStream.range(0, values.length)
        .forEach(i -> parameters.put(family.parameters().get(i), values[i]));
    if (location > 0) {
      parameters.put("location", location);
    }
    return parameters;
  }

  /**
   * Returns the observed rates between successive failures. They exist only for one batch with
   * exact, distinct failure times and no suspension before the last failure.
   */
  private Optional<Fits.Observed> rankRates() {
    List<LifeData.Observation> failed =
        data.rows().stream().filter(row -> !row.survived()).toList();
    double last = failed.get(failed.size() - 1).upper();
    if (!data.rows().stream()
        .allMatch(
            row ->
                row.entry() == 0
                    && (row.survived()
                        ? row.lower() >= last
                        : row.isExact() && row.count() == 1))) {
      return Optional.empty();
    }
    Fits.Observed rates =
        ChalabiEstimators.rankRates(
            List.of(failed.stream().mapToDouble(row -> row.upper() - location).toArray()),
            data.units());
    return Optional.of(
        new Fits.Observed(
            Arrays.stream(rates.time()).map(time -> time + location).toArray(), rates.value()));
  }

  private List<Fits.Estimator> estimators(Fits.Observed all) {
    int[] usable =
        IntStream.range(0, all.time().length).filter(k -> all.time()[k] > location).toArray();
    Fits.Observed rates =
        new Fits.Observed(
            Arrays.stream(usable).mapToDouble(k -> all.time()[k] - location).toArray(),
            Arrays.stream(usable).mapToDouble(k -> all.value()[k]).toArray());
    if (usable.length == 0) {
      String why =
          "it needs grouped records, or the failure times of one batch without ties or early"
              + " suspensions";
      return List.of(none("quick", why), none("three_point", why));
    }
    String caveat =
        classes.isPresent() ? "" : "; rates between single failures are noisy and run high";
    return List.of(
        ChalabiEstimators.quick(rates)
            .map(
                values ->
                    estimator(
                        "quick", values, "from the first rate and the first plateau" + caveat))
            .orElse(none("quick", "the observed rates reach no plateau")),
        bestThreePoints(rates, caveat)
            .orElse(none("three_point", "no three observed rates lie on such a curve")));
  }

  /**
   * Applies the three-point estimator. The paper leaves the choice of the points to the reader, so
   * this takes the three that give the highest likelihood.
   */
  private Optional<Fits.Estimator> bestThreePoints(Fits.Observed rates, String caveat) {
    int stride = (rates.time().length - 1) / MOST_RATES + 1;
    record Triple(double[] values, String note, double logLikelihood) {}
    List<Triple> found = new ArrayList<>();
    for (int a = 0; a < rates.time().length; a += stride) {
      for (int b = a + stride; b < rates.time().length; b += stride) {
        for (int c = b + stride; c < rates.time().length; c += stride) {
          String note =
              "through the rates numbered "
                  + (a + 1)
                  + ", "
                  + (b + 1)
                  + " and "
                  + (c + 1)
                  + ", the most likely three"
                  + caveat;
          ChalabiEstimators.threePoint(
                  IntStream.of(a, b, c).mapToDouble(k -> rates.time()[k]).toArray(),
                  IntStream.of(a, b, c).mapToDouble(k -> rates.value()[k]).toArray())
              .ifPresent(
                  values ->
                      found.add(
                          new Triple(
                              values,
                              note,
                              quickLikelihood.applyAsDouble(LawFamily.CHALABI.law(values, 0)))));
        }
      }
    }
    return found.stream()
        .filter(each -> Double.isFinite(each.logLikelihood()))
        .max(Comparator.comparingDouble(Triple::logLikelihood))
        .map(best -> estimator("three_point", best.values(), best.note()));
  }

  private Fits.Estimator estimator(String name, double[] values, String note) {
    LifeLaw law = LawFamily.CHALABI.law(values, location);
    return new Fits.Estimator(
        name,
        named(LawFamily.CHALABI, values),
        data.logLikelihood(law),
        test(law, 3),
        values[1] == 1 ? note + "; with alpha 1 it is the exponential law" : note);
  }

  private static Fits.Estimator none(String name, String why) {
    return new Fits.Estimator(name, Map.of(), Double.NaN, null, "no estimate: " + why);
  }
}
