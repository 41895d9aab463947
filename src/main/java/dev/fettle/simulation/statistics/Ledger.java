package dev.fettle.simulation.statistics;

import dev.fettle.base.Problem;
import dev.fettle.base.Units;
import dev.fettle.model.Setup;
import dev.fettle.result.figures.Figure;
import dev.fettle.simulation.listener.DropReason;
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
  private static final int COSTS = Layout.FIGURES;
  private static final int FAILURES = Figure.FAILURES.ordinal();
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

  /** The continuous discount rate, per hour. */
  private final double decay;

  private final @Nullable Accounts accounts;
  private final @Nullable Curves curves;

  /** Sums are taken about the block's first history, so that equal histories have no variance. */
  private final double[] shift;

  private final double[] sums;
  private final double[] squares;
  private final Map<String, Problem> warnings = new LinkedHashMap<>();
  private PlannedJobCounts plannedJobs = new PlannedJobCounts();
  private int histories;
  private long events;

  /** Without {@code detailed} it keeps only the figures and the costs by kind. */
  public Ledger(Setup setup, boolean detailed) {
    layout = new Layout(setup);
    this.detailed = detailed;
    outagePrice = setup.prices().outage();
    downtimePrice = setup.prices().downtime();
    decay = FastMath.log1p(setup.prices().discountRate()) / Units.YEAR;
    crewsPerYear = setup.crews().count() * setup.crews().yearlyCost();
    crewCost = crewsPerYear / Units.YEAR * worth(0, layout.mission);
    tally = new double[detailed ? layout.perHistory : Layout.YEARS];
    shift = new double[tally.length];
    sums = new double[tally.length];
    squares = new double[tally.length];
    accounts = detailed ? new Accounts(layout, tally) : null;
    curves = detailed ? new Curves(setup, layout) : null;
  }

  /** The present value of one unit of money at a time. */
  private double worth(double time) {
    return decay != 0 ? FastMath.exp(-decay * time) : 1;
  }

  /** The present value of one unit of money an hour between two times. */
  private double worth(double from, double to) {
    return decay != 0 ? -worth(from) * FastMath.expm1(-decay * (to - from)) / decay : to - from;
  }

  @Override
  public void jobFellDue(JobIdentity job) {
    plannedJobs.fellDue(job);
  }

  @Override
  public void jobDelayed(JobIdentity job) {
    plannedJobs.delayed(job);
  }

  @Override
  public void jobDropped(JobIdentity job, DropReason reason) {
    plannedJobs.dropped(job, reason);
  }

  @Override
  public void jobLeftWaiting(JobIdentity job) {
    plannedJobs.leftWaiting(job);
  }

  @Override
  public void jobStarted(JobIdentity job, int cause, double time) {
    double cost = job.price() * worth(time);
    tally[COSTS + job.kind().ordinal()] += cost;
    if (job.kind() != JobKind.REPAIR) {
      plannedJobs.started(job);
    }
    if (accounts != null) {
      accounts.jobStarted(job, cause, time, cost);
    }
  }

  @Override
  public void failed(int component, int mode, double time) {
    tally[FAILURES]++;
    if (accounts != null) {
      accounts.failed(component, mode, time);
    }
  }

  @Override
  public void wasDown(int component, int cause, double hours, double systemHours) {
    if (accounts != null) {
      accounts.wasDown(component, cause, hours, systemHours);
    }
  }

  @Override
  public void waited(int component, int cause, double forCrew, double forSpare) {
    if (accounts != null) {
      accounts.waited(component, cause, forCrew, forSpare);
    }
  }

  private void spreadOverYears(double perYear, double from, double to) {
    if (accounts != null) {
      accounts.spreadOverYears(perYear, from, to);
    }
  }

  @Override
  public void sparesHeld(double perYear, double from, double to) {
    if (perYear > 0) {
      tally[COSTS + Cost.SPARES.ordinal()] += perYear / Units.YEAR * worth(from, to);
      spreadOverYears(perYear, from, to);
    }
  }

  @Override
  public void outageBegan(double time, boolean byFailure) {
    tally[OUTAGES]++;
    if (outagePrice > 0) {
      tally[COSTS + Cost.OUTAGES.ordinal()] += outagePrice * worth(time);
    }
    if (byFailure && tally[SYSTEM_FAILURES]++ == 0) {
      tally[Figure.UNRELIABILITY.ordinal()] = 1;
      if (curves != null) {
        curves.firstSystemFailure(time);
      }
    }
  }

  @Override
  public void systemWasDown(double from, double to) {
    tally[Layout.DISCOUNTED_DOWNTIME] += worth(from, to);
    if (curves != null && to > from) {
      curves.outage(from, to);
    }
  }

  @Override
  public void stateChanged(int component, int mode, int from, int to, double time) {
    if (curves != null) {
      curves.stateChanged(layout.states[component][mode], from, to, time);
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
  public void historyEnded(double downtime, double unplanned, int eventCount) {
    events += eventCount;
    if (crewsPerYear > 0) {
      tally[COSTS + Cost.CREWS.ordinal()] = crewCost;
      spreadOverYears(crewsPerYear, 0, layout.mission);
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
    tally[Figure.UNAVAILABILITY.ordinal()] = downtime / layout.mission;
    tally[Figure.UNPLANNED_UNAVAILABILITY.ordinal()] = unplanned / layout.mission;
    tally[Figure.PLANNED_UNAVAILABILITY.ordinal()] =
        Math.max(0, downtime - unplanned) / layout.mission;
    if (curves != null && accounts != null) {
      curves.closeHistory();
      accounts.addModesToComponents();
    }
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
