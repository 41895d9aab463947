package dev.fettle.fit.repairs;

import static dev.fettle.fit.repairs.VirtualAgeFit.SCALE;
import static dev.fettle.fit.repairs.VirtualAgeFit.SHAPE;

import dev.fettle.base.Numbers;
import dev.fettle.base.RandomStream;
import dev.fettle.fit.Estimate;
import dev.fettle.fit.Likelihood;
import dev.fettle.fit.StudyLines;
import dev.fettle.result.fit.Repairs;
import dev.fettle.result.fit.Repairs.Verdict;
import dev.fettle.result.fit.ScenarioColumns;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * Fits the power-law process, and tests whether repairs are as good as new or as bad as old. Both
 * are ends of one family, in which a repair multiplies the virtual age by a factor.
 */
public final class RepairFitter {
  /** Half of the 95% point of chi-square with one degree of freedom. */
  private static final double SIGNIFICANT_DROP = 1.920729;

  /** Kijima's first model must gain this much log-likelihood over the second, a study's default. */
  private static final double CLEAR_GAIN = 1;

  private static final int FACTORS = 40;
  private static final int HALVINGS = 12;

  /** With this many failures, the normal law is close enough to the likelihood. */
  private static final int MANY_FAILURES = 200;

  private final List<RepairHistory> histories;
  private final double knownShape;
  private final StudyLines lines;
  private final long failures;

  /**
   * Takes histories that {@link RepairHistory#showRepairs show repairs}.
   *
   * @param knownShape NaN if the shape is to be fitted
   */
  public RepairFitter(List<RepairHistory> histories, double knownShape, StudyLines lines) {
    this.histories = histories;
    this.knownShape = knownShape;
    this.lines = lines;
    failures = histories.stream().mapToLong(RepairHistory::failures).sum();
  }

  public Repairs fit() {
    List<VirtualAgeFit> first = profile(1);
    List<VirtualAgeFit> second = profile(2);
    List<VirtualAgeFit> profile =
        best(first).logLikelihood() > best(second).logLikelihood() + CLEAR_GAIN ? first : second;
    VirtualAgeFit best = best(profile);
    VirtualAgeFit asNew = profile.get(0);
    VirtualAgeFit asOld = profile.get(profile.size() - 1);
    double least = best.logLikelihood() - SIGNIFICANT_DROP;
    boolean mayBeNew = asNew.logLikelihood() >= least;
    boolean mayBeOld = asOld.logLikelihood() >= least;
    Verdict verdict =
        mayBeNew
            ? (mayBeOld ? Verdict.CANNOT_TELL : Verdict.AS_GOOD_AS_NEW)
            : (mayBeOld ? Verdict.AS_BAD_AS_OLD : Verdict.IN_BETWEEN);
    boolean renews = mayBeNew && asNew.logLikelihood() >= asOld.logLikelihood() - 1e-9;
    boolean between = verdict == Verdict.IN_BETWEEN;
    List<Double> ends =
        Stream.concat(allowed(first, least), allowed(second, least)).sorted().toList();
    Estimate process = asOld.estimate();
    Map<String, List<Double>> intervals = new LinkedHashMap<>();
    intervals.put("shape", process.interval(SHAPE));
    intervals.put("scale", process.interval(SCALE));
    intervals.values().removeIf(List::isEmpty);
    return new Repairs(
        Double.isNaN(knownShape) ? process.value(SHAPE) : knownShape,
        process.value(SCALE),
        intervals,
        histories.stream()
            .collect(Collectors.toMap(RepairHistory::name, RepairHistory::count, Math::max))
            .values()
            .stream()
            .mapToLong(Long::longValue)
            .sum(),
        failures,
        asOld.logLikelihood(),
        FailureCounts.trend(histories),
        verdict,
        new Repairs.AgeFactor(
            best.factor(),
            ends.get(0),
            ends.get(ends.size() - 1),
            best.kijima(),
            best.logLikelihood(),
            asNew.logLikelihood()),
        "on_failure: {" + (renews ? "renews: true" : effect(between ? best : asOld)) + "}",
        renews ? null : between ? law(best, jointDraws(profile)) : law(asOld, draws(asOld)),
        FailureCounts.curve(histories));
  }

  private VirtualAgeFit fit(double factor, int kijima) {
    return new VirtualAgeFit(histories, factor, kijima, knownShape);
  }

  /**
   * The fits for factors from 0 to 1, in order. The factors lie closer together at the ends, where
   * the likelihood changes fastest, and around the best one.
   */
  private List<VirtualAgeFit> profile(int kijima) {
    List<VirtualAgeFit> fits = new ArrayList<>();
    // Very many failures give a sharp peak, which the halvings find from a coarser start.
    int factors = failures > 10 * MANY_FAILURES ? FACTORS / 5 : FACTORS;
    for (int i = 0; i <= factors; i++) {
      fits.add(fit((1 - FastMath.cos(Math.PI * i / factors)) / 2, kijima));
    }
    for (int round = 0; round < HALVINGS; round++) {
      int place = fits.indexOf(best(fits));
      for (int gap = Math.min(place + 1, fits.size() - 1); gap >= Math.max(1, place); gap--) {
        fits.add(gap, fit((fits.get(gap - 1).factor() + fits.get(gap).factor()) / 2, kijima));
      }
    }
    return fits;
  }

  /** Among fits that differ only by rounding, the first is taken. */
  private static VirtualAgeFit best(List<VirtualAgeFit> fits) {
    return fits.stream()
        .reduce((a, b) -> b.logLikelihood() > a.logLikelihood() + 1e-9 ? b : a)
        .orElseThrow();
  }

  /** The factors whose likelihood reaches a level, with the points where the profile crosses it. */
  private static Stream<Double> allowed(List<VirtualAgeFit> profile, double least) {
    Stream.Builder<Double> factors = Stream.builder();
    for (int i = 0; i < profile.size(); i++) {
      VirtualAgeFit here = profile.get(i);
      VirtualAgeFit before = profile.get(Math.max(0, i - 1));
      if (here.logLikelihood() >= least) {
        factors.add(here.factor());
      }
      if ((here.logLikelihood() >= least) != (before.logLikelihood() >= least)) {
        double share =
            (least - before.logLikelihood()) / (here.logLikelihood() - before.logLikelihood());
        factors.add(before.factor() + share * (here.factor() - before.factor()));
      }
    }
    return factors.build();
  }

  private static String effect(VirtualAgeFit fit) {
    return "age_factor: "
        + Numbers.rounded(fit.factor(), 4)
        + (fit.factor() < 1 ? ", kijima: " + fit.kijima() : "");
  }

  private Repairs.Law law(VirtualAgeFit fit, ScenarioColumns scenarios) {
    Estimate estimate = fit.estimate();
    Map<String, Double> parameters = new LinkedHashMap<>();
    List<String> uncertain = new ArrayList<>();
    for (int index : new int[] {SCALE, SHAPE}) {
      parameters.put(key(index), estimate.value(index));
      if (!Double.isNaN(estimate.logError(index))) {
        uncertain.add(lines.uncertain(key(index), estimate.value(index), estimate.logError(index)));
      }
    }
    return new Repairs.Law(
        estimate.value(SHAPE),
        estimate.value(SCALE),
        lines.mode("weibull", parameters),
        uncertain,
        scenarios);
  }

  private static String key(int index) {
    return index == SCALE ? "scale" : "shape";
  }

  private ScenarioColumns draws(VirtualAgeFit fit) {
    Estimate estimate = fit.estimate();
    if (!estimate.isDetermined()) {
      return ScenarioColumns.NONE;
    }
    return columns(
        failures >= MANY_FAILURES
            ? estimate.draws(lines.random())
            : fit.likelihood().draws(estimate, fit.stretches(), lines.random()));
  }

  private ScenarioColumns columns(List<double[]> draws) {
    ScenarioColumns scale = lines.column("scale", draws, logs -> logs[SCALE]);
    return Double.isNaN(knownShape)
        ? scale.and(lines.column("shape", draws, logs -> logs[SHAPE]))
        : scale;
  }

  /** Draws the factor by its likelihood, and then the law that goes with that factor. */
  private ScenarioColumns jointDraws(List<VirtualAgeFit> profile) {
    double top = best(profile).logLikelihood();
    double[] upTo = new double[profile.size() + 1];
    for (int i = 0; i < profile.size(); i++) {
      double width =
          profile.get(Math.min(i + 1, profile.size() - 1)).factor()
              - profile.get(Math.max(i - 1, 0)).factor();
      upTo[i + 1] = upTo[i] + width * FastMath.exp(profile.get(i).logLikelihood() - top);
    }
    RandomStream random = lines.random();
    Map<Integer, Estimate> estimates = new HashMap<>();
    List<double[]> draws = new ArrayList<>();
    List<String> factors = new ArrayList<>();
    while (draws.size() < Likelihood.DRAWS) {
      double target = random.nextDouble() * upTo[profile.size()];
      int place =
          IntStream.range(0, profile.size())
              .filter(i -> upTo[i + 1] >= target)
              .findFirst()
              .orElseThrow();
      draws.add(estimates.computeIfAbsent(place, i -> profile.get(i).estimate()).draw(random));
      factors.add(Numbers.rounded(profile.get(place).factor(), 4));
    }
    return columns(draws)
        .and(
            new ScenarioColumns(Map.of(lines.componentPath() + ".on_failure.age_factor", factors)));
  }
}
