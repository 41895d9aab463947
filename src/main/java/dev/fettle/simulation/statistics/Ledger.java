package dev.fettle.simulation.statistics;

import dev.fettle.base.Problem;
import dev.fettle.base.Units;
import dev.fettle.model.Setup;
import dev.fettle.result.figures.Figure;
import dev.fettle.simulation.listener.DropReason;
import dev.fettle.simulation.listener.Expense;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.listener.JobIdentity;
import dev.fettle.simulation.listener.JobKind;
import dev.fettle.simulation.statistics.Layout.Cost;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/** Books what happens in a history, and sums the histories of a block. Belongs to one thread. */
public final class Ledger implements HistoryListener {
  /** A plant with more quantities than this has only its figures summed by batch. */
  private static final int MOST_BY_BATCH = 3000;

  private static final int COSTS = Layout.FIGURES;
  private static final int FAILURES = Figure.FAILURES.ordinal();
  private static final int UNAVAILABILITY = Figure.UNAVAILABILITY.ordinal();
  private static final int UNPLANNED = Figure.UNPLANNED_UNAVAILABILITY.ordinal();
  private static final int UNRELIABILITY = Figure.UNRELIABILITY.ordinal();
  private static final int OUTAGES = Figure.OUTAGES.ordinal();
  private static final int SYSTEM_FAILURES = Figure.SYSTEM_FAILURES.ordinal();

  /** The present history's quantities; after {@link #historyEnded}, its figures are complete. */
  private final double[] tally;

  private final Layout layout;
  private final double outagePrice;
  private final double downtimePrice;
  private final boolean detailed;
  private final double crewsPerYear;
  private final double crewCost;

  private final TimeWeights weights;

  /** Null unless this is a long run. */
  private final @Nullable Drift drift;

  private final double end;

  private final @Nullable Accounts accounts;
  private final @Nullable Curves curves;

  /** Sums are taken about the block's first history, so that equal histories have no variance. */
  private final double[] shift;

  private final double[] sums;
  private final double[] squares;
  private final Map<String, Problem> warnings = new LinkedHashMap<>();
  private PlannedJobCounts plannedJobs = new PlannedJobCounts();
  private Moments.@Nullable ByBatch byBatch;
  private int histories;
  private long events;

  /** Without {@code detailed} it keeps only the figures and the costs by kind. */
  public Ledger(Setup setup, boolean detailed) {
    layout = new Layout(setup);
    this.detailed = detailed;
    outagePrice = setup.prices().outage();
    downtimePrice = setup.prices().downtime();
    end = setup.grid().mission();
    double decay = FastMath.log1p(setup.prices().discountRate()) / Units.YEAR;
    boolean tapered = setup.longRun() != null && setup.longRun().tapered();
    LongRunWindow window = layout.longRun && !tapered ? LongRunWindow.of(end, decay) : null;
    weights =
        tapered
            ? new TaperedWindow(end, decay)
            : window == null ? new MissionWeights(decay) : window;
    crewsPerYear = setup.crews().count() * setup.crews().yearlyCost();
    crewCost = crewsPerYear / Units.YEAR * weights.money(0, end);
    tally = new double[detailed ? layout.perHistory : Layout.YEARS];
    shift = new double[tally.length];
    sums = new double[tally.length];
    squares = new double[tally.length];
    accounts = detailed ? new Accounts(layout, tally) : null;
    drift = window == null ? null : new Drift(window, tally);
    curves = detailed && !layout.longRun ? new Curves(setup, layout) : null;
  }

  @Override
  public void jobFellDue(JobIdentity job, double time) {
    plannedJobs.fellDue(job, weights.count(time));
  }

  @Override
  public void jobDelayed(JobIdentity job, double time) {
    plannedJobs.delayed(job, weights.count(time));
  }

  @Override
  public void jobDropped(JobIdentity job, DropReason reason, double time) {
    plannedJobs.dropped(job, reason, weights.count(time));
  }

  @Override
  public void jobLeftWaiting(JobIdentity job, double time) {
    plannedJobs.leftWaiting(job, weights.count(time));
  }

  @Override
  public void jobStarted(JobIdentity job, int cause, double time) {
    double count = weights.count(time);
    double cost = job.price() * weights.money(time);
    tally[COSTS + job.kind().ordinal()] += cost;
    if (job.kind() != JobKind.REPAIR) {
      plannedJobs.started(job, count);
    }
    if (drift != null) {
      drift.add(Drift.Watched.COST, job.price(), time);
    }
    if (accounts != null) {
      accounts.jobStarted(job, cause, time, count, cost);
    }
  }

  @Override
  public void jobTakes(double hours, double time) {
    if (accounts != null) {
      accounts.worked(hours * weights.count(time), time);
    }
  }

  @Override
  public void failed(int component, int mode, double time) {
    double count = weights.count(time);
    tally[FAILURES] += count;
    if (drift != null) {
      drift.add(Drift.Watched.FAILURES, 1, time);
    }
    if (accounts != null) {
      accounts.failed(component, mode, time, count);
    }
  }

  @Override
  public void wasDown(int component, int cause, double from, double to, double systemHours) {
    if (accounts != null) {
      accounts.wasDown(
          component, cause, weights.hours(from, to), systemHours * meanWeight(from, to));
    }
  }

  @Override
  public void waited(int component, int cause, double forCrew, double forSpare, double time) {
    if (accounts != null) {
      double weight = meanWeight(Math.max(0, time - forCrew - forSpare), time);
      accounts.waited(component, cause, weight * forCrew, weight * forSpare);
    }
  }

  private double meanWeight(double from, double to) {
    return to > from ? weights.hours(from, to) / (to - from) : weights.count(to);
  }

  private void spreadOverYears(double perYear, double from, double to) {
    if (accounts != null) {
      accounts.spreadOverYears(perYear, from, to, weights);
    }
  }

  @Override
  public void sparesHeld(double perYear, double from, double to) {
    if (perYear > 0) {
      tally[COSTS + Cost.SPARES.ordinal()] += perYear / Units.YEAR * weights.money(from, to);
      spreadOverYears(perYear, from, to);
    }
  }

  @Override
  public void outageBegan(double time, boolean byFailure) {
    tally[OUTAGES] += weights.count(time);
    if (outagePrice > 0) {
      tally[COSTS + Cost.OUTAGES.ordinal()] += outagePrice * weights.money(time);
    }
    tally[SYSTEM_FAILURES] += byFailure ? weights.count(time) : 0;
    if (byFailure && tally[UNRELIABILITY] == 0 && !layout.longRun) {
      tally[UNRELIABILITY] = 1;
      if (curves != null) {
        curves.firstSystemFailure(time);
      }
    }
  }

  @Override
  public void paid(Expense expense, double price, double time) {
    Cost kind =
        switch (expense) {
          case CALL_OUT -> Cost.CREWS;
          case ORDER -> Cost.SPARES;
          case SHUTDOWN -> Cost.OUTAGES;
        };
    tally[COSTS + kind.ordinal()] += price * weights.money(time);
    if (accounts != null && kind != Cost.OUTAGES) {
      accounts.paid(price * weights.count(time), time);
    }
  }

  @Override
  public void systemWasDown(double from, double to, double share) {
    tally[Layout.DISCOUNTED_DOWNTIME] += share * weights.money(from, to);
    if (curves != null && to > from) {
      curves.outage(from, to, share);
    }
    if (drift != null) {
      drift.addDowntime(from, to, share);
      tally[UNAVAILABILITY] += share * weights.hours(from, to);
    }
  }

  @Override
  public void downtimeWasUnplanned(double from, double to, double share) {
    if (drift != null) {
      tally[UNPLANNED] += share * weights.hours(from, to);
    }
  }

  @Override
  public void stateChanged(int component, int mode, int from, int to, double time) {
    if (curves != null) {
      curves.stateChanged(layout.states[layout.componentOf[component]][mode], from, to, time);
    }
  }

  @Override
  public void warn(String subject, Problem problem) {
    warnings.putIfAbsent(subject, problem);
  }

  /** A figure of the history that has just ended. */
  public double figure(int ordinal) {
    return tally[ordinal];
  }

  @Override
  public void historyEnded(double allDowntime, double allUnplanned, int eventCount) {
    double downtime = layout.longRun ? tally[UNAVAILABILITY] : allDowntime;
    double unplanned = layout.longRun ? tally[UNPLANNED] : allUnplanned;
    events += eventCount;
    if (crewsPerYear > 0) {
      tally[COSTS + Cost.CREWS.ordinal()] += crewCost;
      spreadOverYears(crewsPerYear, 0, end);
    }
    tally[COSTS + Cost.DOWNTIME.ordinal()] = downtimePrice * tally[Layout.DISCOUNTED_DOWNTIME];
    double maintenance = 0;
    for (int kind = 0; kind <= Cost.SPARES.ordinal(); kind++) {
      maintenance += tally[COSTS + kind];
    }
    tally[Figure.MAINTENANCE_COST.ordinal()] = maintenance;
    tally[Figure.TOTAL_COST.ordinal()] =
        maintenance
            + tally[COSTS + Cost.DOWNTIME.ordinal()]
            + tally[COSTS + Cost.OUTAGES.ordinal()];
    tally[UNAVAILABILITY] = downtime / layout.mission;
    tally[UNPLANNED] = unplanned / layout.mission;
    tally[Figure.PLANNED_UNAVAILABILITY.ordinal()] =
        downtime - unplanned > 1e-12 * downtime ? (downtime - unplanned) / layout.mission : 0;
    if (curves != null) {
      curves.closeHistory();
    }
    if (accounts != null) {
      accounts.addModesToComponents();
    }
  }

  /** Notes the batch of the history that has ended, if the histories of a batch are stratified. */
  public void addToBatch(int batch) {
    if (byBatch == null) {
      byBatch = new Moments.ByBatch(tally.length > MOST_BY_BATCH ? Layout.YEARS : tally.length);
    }
    byBatch.add(batch, tally);
  }

  /** Adds the history that has ended to the block, and clears the tally for the next. */
  public void addToBlock() {
    if (histories++ == 0) {
      System.arraycopy(tally, 0, shift, 0, tally.length);
    }
    for (int i = 0; i < tally.length; i++) {
      double deviation = tally[i] - shift[i];
      sums[i] += deviation;
      squares[i] += deviation * deviation;
      tally[i] = 0;
    }
  }

  /** Hands the block over, and starts the next. */
  public BlockTotals takeBlock() {
    Moments moments = new Moments(detailed ? layout.size : tally.length, histories);
    for (int i = 0; i < tally.length; i++) {
      moments.set(i, shift[i], sums[i], squares[i]);
    }
    moments.setBatches(byBatch);
    byBatch = null;
    if (curves != null) {
      curves.drainInto(moments);
    }
    BlockTotals totals =
        new BlockTotals(moments, plannedJobs, events, new LinkedHashMap<>(warnings));
    plannedJobs = new PlannedJobCounts();
    Arrays.fill(sums, 0);
    Arrays.fill(squares, 0);
    warnings.clear();
    histories = 0;
    events = 0;
    return totals;
  }
}
