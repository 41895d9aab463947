package dev.fettle.simulation;

import dev.fettle.base.Problem;
import dev.fettle.base.StratifiedStream;
import dev.fettle.model.PolicyDescription;
import dev.fettle.model.Setup;
import dev.fettle.model.study.Candidate;
import dev.fettle.model.study.Study;
import dev.fettle.result.figures.Batches;
import dev.fettle.result.figures.Details;
import dev.fettle.result.figures.Estimated;
import dev.fettle.result.figures.Figure;
import dev.fettle.result.figures.PlannedJobs;
import dev.fettle.result.figures.PolicyResult;
import dev.fettle.simulation.statistics.BlockTotals;
import dev.fettle.simulation.statistics.DetailReader;
import dev.fettle.simulation.statistics.Drift;
import dev.fettle.simulation.statistics.Layout;
import dev.fettle.simulation.statistics.LongRunWindow;
import dev.fettle.simulation.statistics.Moments;
import dev.fettle.simulation.statistics.PlannedJobCounts;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.jspecify.annotations.Nullable;

/** What an experiment's histories came to. */
public final class Sample {
  static final int BATCHES = StratifiedStream.BATCHES;

  /** Percentiles, accounts, years and curves come from about this many histories at most. */
  static final int MOST_DETAILED = 200_000;

  final Experiment experiment;
  final double[] totalCosts;

  /** Null unless its rare figures are estimated by importance sampling. */
  final @Nullable Forcing forcing;

  private final Map<Integer, Finished> early = new HashMap<>();
  private final PlannedJobCounts plannedJobs = new PlannedJobCounts();
  private final Map<String, Problem> warnings = new LinkedHashMap<>();
  private final double[] batchSums;
  private final long[] nonZero = new long[Layout.FIGURES];

  /** For each figure, the sum over scenarios of its variance within them. */
  private final double[] within = new double[Layout.FIGURES];

  private final Moments moments = new Moments(Layout.YEARS, 0);
  private Moments details = new Moments(0, 0);
  private @Nullable UnobservedFigures unseen;
  private volatile boolean longRun;
  private volatile boolean isShort;
  private volatile boolean agesEndlessly;
  private volatile boolean costsEndlessly;
  private int merged;
  private long events;

  Sample(Experiment experiment) {
    this(experiment, null);
  }

  Sample(Experiment experiment, @Nullable Forcing forcing) {
    this.forcing = forcing;
    this.experiment = experiment;
    totalCosts = new double[experiment.detailed() ? Math.min(MOST_DETAILED, experiment.to()) : 0];
    batchSums = new double[batches() * Layout.FIGURES];
  }

  /** The setup that a scenario's histories run on. In a long run it gets its length here. */
  Setup setupOf(int scenario) {
    Setup setup = experiment.setups().apply(scenario);
    if (setup.longRun() == null || setup.longRun().tapered()) {
      return setup;
    }
    LongRunLength length = LongRunLength.of(setup, experiment.stretch());
    longRun = true;
    if (length.isShort()) {
      isShort = true;
    }
    if (length.agesEndlessly()) {
      agesEndlessly = true;
      if (!length.hasPresentValue()) {
        costsEndlessly = true;
      }
    }
    return length.setup();
  }

  /** Whether it is a long run that has not settled, and that longer histories could settle. */
  boolean needsLongerHistories() {
    // A cost that rises may rise steeply, so it gets less room.
    int direction = longRun && !isShort && !agesEndlessly ? Drift.direction(moments) : 0;
    return direction != 0
        && (double) events / histories() < LongRunLength.MOST_EVENTS / (direction > 0 ? 50 : 4);
  }

  /** Null unless it is a long run whose figures are not those of an average year. */
  public Estimated.@Nullable Trend trend(Figure figure) {
    if (!longRun || mean(figure) == 0) {
      return null;
    }
    if (agesEndlessly) {
      return figure.isMoney() && !costsEndlessly ? null : Estimated.Trend.GROWING;
    }
    int direction = Drift.direction(moments);
    if (direction > 0) {
      return Estimated.Trend.RISING;
    }
    return direction < 0 || isShort ? Estimated.Trend.UNSETTLED : null;
  }

  private boolean hasScenarios() {
    return experiment.scenarios() > 1;
  }

  int batches() {
    return hasScenarios() ? experiment.scenarios() : BATCHES;
  }

  private record Finished(Block block, BlockTotals totals) {}

  /** Takes a finished block, and sums as many blocks as are ready in order. */
  synchronized void take(Block finished, BlockTotals itsTotals) {
    early.put(finished.index, new Finished(finished, itsTotals));
    for (Finished next = early.remove(merged); next != null; next = early.remove(merged)) {
      Block block = next.block();
      BlockTotals totals = next.totals();
      if (merged++ == 0) {
        details = new Moments(block.detailed ? totals.moments().size() : 0, 0);
      }
      if (block.detailed) {
        details.add(totals.moments(), hasScenarios());
      }
      moments.add(totals.moments(), hasScenarios());
      for (int i = 0; i < block.batchSums.length; i++) {
        batchSums[block.scenario * Layout.FIGURES + i] += block.batchSums[i];
      }
      for (int f = 0; f < Layout.FIGURES; f++) {
        nonZero[f] += block.nonZero[f];
        within[f] += totals.moments().variance(f);
      }
      totals.warnings().forEach(warnings::putIfAbsent);
      plannedJobs.add(totals.plannedJobs());
      events += totals.events();
    }
  }

  public int histories() {
    return experiment.to() - experiment.from();
  }

  public long events() {
    return events;
  }

  /** The first warning on each subject, by subject. */
  public Map<String, Problem> warnings() {
    return Collections.unmodifiableMap(warnings);
  }

  public double mean(Figure figure) {
    return moments.mean(figure.ordinal());
  }

  public double standardError(Figure figure) {
    return moments.standardError(figure.ordinal());
  }

  /** The mean cost of inspections and planned actions. */
  public double plannedCost() {
    return moments.mean(Layout.FIGURES + Layout.Cost.INSPECTIONS.ordinal())
        + moments.mean(Layout.FIGURES + Layout.Cost.ACTIONS.ordinal());
  }

  /** The sum of a figure over each batch's histories. */
  public double[] batchSums(Figure figure) {
    return IntStream.range(0, batches())
        .mapToDouble(b -> batchSums[b * Layout.FIGURES + figure.ordinal()])
        .toArray();
  }

  private double[] batchMeans(Figure figure) {
    double[] sums = batchSums(figure);
    int histories = histories();
    return IntStream.range(0, Math.min(sums.length, histories))
        .mapToDouble(b -> sums[b] / ((histories - b - 1) / sums.length + 1))
        .toArray();
  }

  public Estimated estimate(Figure figure) {
    if (longRun && figure == Figure.UNRELIABILITY) {
      return Estimated.ABSENT;
    }
    int f = figure.ordinal();
    double leastError = longRun ? LongRunWindow.ACCURACY * moments.mean(f) : 0;
    return new Estimated(
        moments.mean(f),
        Math.max(leastError, moments.standardError(f)),
        spread(figure),
        rare(figure, mean(figure), seen(figure)),
        trend(figure),
        forcing != null && forcing.bounds().containsKey(figure)
            ? new Estimated.ImportanceSampling(forcedHistories())
            : null);
  }

  long forcedHistories() {
    return forcing == null ? 0 : (long) forcing.each() * histories();
  }

  /** The part of a figure's standard error that more histories would remove. */
  double noise(Figure figure) {
    return hasScenarios()
        ? Math.sqrt(within[figure.ordinal()] / histories() / experiment.scenarios())
        : standardError(figure);
  }

  /**
   * How many of its histories had any of a figure. If they have weights, it is at most the number
   * of equal events that would give the same error.
   */
  public long seen(Figure figure) {
    long count = nonZero[figure.ordinal()];
    if (forcing == null || !forcing.bounds().containsKey(figure) || count == 0) {
      return count;
    }
    double ratio = mean(figure) / noise(figure);
    return (long) Math.min((double) count, Math.max(1, ratio * ratio));
  }

  /** Splits the variance between scenarios into the simulation's noise and the real spread. */
  private Estimated.@Nullable Spread spread(Figure figure) {
    if (!hasScenarios()) {
      return null;
    }
    int f = figure.ordinal();
    double noise = within[f] / histories();
    double seen = moments.variance(f);
    double real = Math.max(0, seen - noise);
    // The scenarios' means are wider apart than their true figures, by the noise in each.
    double shrink = seen > 0 ? Math.sqrt(real / seen) : 0;
    Percentile scenarios = new Percentile();
    scenarios.setData(batchMeans(figure));
    double mean = moments.mean(f);
    return new Estimated.Spread(
        Math.sqrt(noise / experiment.scenarios()),
        Math.sqrt(real),
        mean + shrink * (scenarios.evaluate(5) - mean),
        mean + shrink * (scenarios.evaluate(95) - mean));
  }

  /**
   * The one-sided 95% Poisson bound on the number of histories with the event, times their mean
   * size; null if the figure is common, or zero by design.
   *
   * @param mean with {@code seen}, over all the histories up to this sample's last
   */
  public Estimated.@Nullable Rare rare(Figure figure, double mean, long seen) {
    int histories = experiment.to();
    if (seen >= Estimated.Rare.FEW || 2 * seen > histories) {
      return null;
    }
    double each = seen == 0 ? unseen().size(figure) / histories : mean / seen;
    double bound = Estimated.Rare.most(seen) * each;
    if (forcing != null) {
      // A few weighted events say nothing of those that were missed, but ordinary histories do.
      bound = Math.max(bound, forcing.bounds().getOrDefault(figure, 0.0));
    }
    return bound == 0
        ? null
        : new Estimated.Rare(seen, figure.isShare() ? Math.min(1, bound) : bound);
  }

  private UnobservedFigures unseen() {
    if (unseen == null) {
      unseen = new UnobservedFigures(setupOf(0));
    }
    return unseen;
  }

  /** What became of its planned jobs. */
  public List<PlannedJobs> plannedJobs() {
    return plannedJobs.means(histories());
  }

  /** Its figures as the result of a candidate of this study. */
  public PolicyResult result(String name, Candidate candidate, Study study) {
    Setup nominal = study.nominal(candidate);

    Details details =
        experiment.detailed()
            ? new DetailReader(nominal, moments, this.details, totalCosts, batches()).details()
            : null;
    Batches batches =
        new Batches(
            batchMeans(Figure.UNAVAILABILITY),
            batchMeans(Figure.MAINTENANCE_COST),
            batchMeans(Figure.TOTAL_COST));
    return PolicyResult.of(
        name,
        candidate.decisions(),
        PolicyDescription.describe(nominal, study.times()),
        this::estimate,
        plannedJobs(),
        details,
        batches);
  }
}
