package dev.fettle.calibration.evidence;

import dev.fettle.base.Monitor;
import dev.fettle.calibration.CalibratedMode;
import dev.fettle.calibration.CalibrationProblem;
import dev.fettle.calibration.Calibrator;
import dev.fettle.calibration.likelihood.LifeRecords;
import dev.fettle.calibration.likelihood.WatchedLife;
import dev.fettle.result.calibration.Calibration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** Scores the rules and the plain laws on lives that they were not fitted to. */
public final class Scores {
  public static final String AS_WRITTEN = "as_written";
  public static final String CALIBRATED = "calibrated";

  /** Some like units, with the log-likelihood of one of them under each model. */
  private record Scored(WatchedLife life, Map<String, Double> byModel) {}

  private final CalibrationProblem problem;
  private final Covariates covariates;
  private final double logOfUnit;
  private final Map<String, PlainLaw> laws;
  private final List<Scored> scored = new ArrayList<>();
  private String method = "none";
  private int folds;

  /** The records' unit of time is {@code hoursPerUnit} long. */
  public Scores(CalibrationProblem problem, double hoursPerUnit) {
    this.problem = problem;
    covariates = new Covariates(problem.records());
    logOfUnit = FastMath.log(hoursPerUnit);
    laws = lawsFor(problem.records());
  }

  private Map<String, PlainLaw> lawsFor(LifeRecords records) {
    Map<String, PlainLaw> fitted = new LinkedHashMap<>();
    for (PlainLaw.Kind kind : PlainLaw.Kind.values()) {
      fitted.put(kind.key(), new PlainLaw(kind, records, covariates));
    }
    return fitted;
  }

  /** Scores on other lives, with the models that were fitted to all the records. */
  public void test(List<WatchedLife> lives, CalibratedMode calibrated) {
    method = "test_file";
    scored.addAll(score(lives, calibrated, laws));
  }

  /** Fits every model again without each fold of the lives, and scores it on that fold. */
  public void crossValidate(List<WatchedLife> lives, long seed, int threads, Monitor monitor) {
    List<List<WatchedLife>> parts = Folds.of(lives, seed);
    if (parts.size() < 2) {
      return;
    }
    method = "cross_validation";
    folds = parts.size();
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, folds));
    try {
      List<CompletableFuture<List<Scored>>> runs =
          IntStream.range(0, folds)
              .mapToObj(fold -> CompletableFuture.supplyAsync(() -> without(parts, fold), pool))
              .toList();
      for (int fold = 0; fold < folds; fold++) {
        monitor.progress("Cross-validating", fold, folds);
        scored.addAll(runs.get(fold).join());
      }
    } catch (CompletionException failed) {
      throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
    } finally {
      pool.shutdownNow();
    }
  }

  private List<Scored> without(List<List<WatchedLife>> parts, int held) {
    LifeRecords rest =
        problem
            .records()
            .of(
                IntStream.range(0, parts.size())
                    .filter(fold -> fold != held)
                    .boxed()
                    .flatMap(fold -> parts.get(fold).stream())
                    .toList());
    return score(parts.get(held), new Calibrator(problem.on(rest)).mostProbable(), lawsFor(rest));
  }

  private List<Scored> score(
      List<WatchedLife> lives, CalibratedMode calibrated, Map<String, PlainLaw> plain) {
    LifeRecords held = problem.records().of(lives);
    Map<WatchedLife, Double> before = problem.asWritten().scores(held);
    Map<WatchedLife, Double> after = calibrated.scores(held);
    List<Scored> all = new ArrayList<>();
    for (WatchedLife life : held.lives()) {
      Map<String, Double> byModel = new HashMap<>();
      byModel.put(AS_WRITTEN, Objects.requireNonNull(before.get(life)));
      byModel.put(CALIBRATED, Objects.requireNonNull(after.get(life)));
      plain.forEach((key, law) -> byModel.put(key, law.score(life)));
      all.add(new Scored(life, byModel));
    }
    return all;
  }

  private double inUnit(WatchedLife life, double logLikelihood) {
    return life.count() * (logLikelihood + (life.isExact() ? logOfUnit : 0));
  }

  /** A model's log-likelihood on the lives that were held out; NaN if there were none. */
  public double of(String model) {
    return scored.isEmpty()
        ? Double.NaN
        : scored.stream().mapToDouble(each -> inUnit(each.life, score(each, model))).sum();
  }

  private static double score(Scored each, String model) {
    return Objects.requireNonNull(each.byModel.get(model));
  }

  public Map<String, Calibration.Yardstick> yardsticks() {
    Map<String, Calibration.Yardstick> all = new LinkedHashMap<>();
    List<WatchedLife> lives = problem.records().lives();
    laws.forEach(
        (key, law) ->
            all.put(
                key,
                new Calibration.Yardstick(
                    lives.stream().mapToDouble(life -> inUnit(life, law.score(life))).sum(),
                    of(key))));
    return all;
  }

  public Calibration.Validation validation() {
    long units = scored.stream().mapToLong(each -> each.life.count()).sum();
    Map<String, Calibration.Lead> leads = new LinkedHashMap<>();
    if (units > 0) {
      leads.put(AS_WRITTEN, lead(AS_WRITTEN, units));
      laws.keySet().forEach(key -> leads.put(key, lead(key, units)));
    }
    return new Calibration.Validation(
        method,
        folds,
        units,
        scored.stream()
            .filter(each -> each.life.failed())
            .mapToLong(each -> each.life.count())
            .sum(),
        leads);
  }

  /** The error is that of Vuong's test, from the spread of the differences among the units. */
  private Calibration.Lead lead(String other, long units) {
    double sum = 0;
    double squares = 0;
    for (Scored each : scored) {
      double difference = score(each, CALIBRATED) - score(each, other);
      sum += each.life.count() * difference;
      squares += each.life.count() * difference * difference;
    }
    return new Calibration.Lead(sum, Math.sqrt(Math.max(0, squares - sum * sum / units)));
  }
}
