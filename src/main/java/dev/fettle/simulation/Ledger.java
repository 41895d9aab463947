package dev.fettle.simulation;

import dev.fettle.base.Problem;
import dev.fettle.base.Units;
import dev.fettle.model.Setup;
import dev.fettle.result.Figure;
import dev.fettle.simulation.Layout.Cost;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/** Books what happens in a history, and sums the histories of a block. Belongs to one thread. */
final class Ledger {
  private static final int COSTS = Layout.FIGURES;
  private static final int FAILURES = Figure.FAILURES.ordinal();
  private static final int OUTAGES = Figure.OUTAGES.ordinal();
  private static final int SYSTEM_FAILURES = Figure.SYSTEM_FAILURES.ordinal();

  /** The present history's quantities; after {@link #close}, its figures are complete. */
  final double[] tally;

  private final Layout layout;
  private final double outagePrice;
  private final double downtimePrice;
  final boolean detailed;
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
  private int histories;
  private long events;

  /** Without {@code detailed} it keeps only the figures and the costs by kind. */
  Ledger(Setup setup, Layout layout, boolean detailed) {
    this.layout = layout;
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

  void jobStarted(int unit, JobRun job, double time) {
    double cost = job.price * worth(time);
    tally[COSTS + job.column] += cost;
    if (accounts != null) {
      accounts.jobStarted(unit, job, time, cost);
    }
  }

  void failed(int unit, int mode, double time) {
    tally[FAILURES]++;
    if (accounts != null) {
      accounts.failed(unit, mode, time);
    }
  }

  void wasDown(int unit, int cause, double hours, double systemHours) {
    if (accounts != null) {
      accounts.wasDown(unit, cause, hours, systemHours);
    }
  }

  void waited(int unit, int cause, double forCrew, double forSpare) {
    if (accounts != null) {
      accounts.waited(unit, cause, forCrew, forSpare);
    }
  }

  private void spreadOverYears(double perYear, double from, double to) {
    if (accounts != null) {
      accounts.spreadOverYears(perYear, from, to);
    }
  }

  /** Books spares that cost so much a year to hold. */
  void held(double perYear, double from, double to) {
    if (perYear > 0) {
      tally[COSTS + Cost.SPARES.ordinal()] += perYear / Units.YEAR * worth(from, to);
      spreadOverYears(perYear, from, to);
    }
  }

  void outageBegan(double time, boolean byFailure) {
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

  void outage(double from, double to) {
    tally[Layout.DISCOUNTED_DOWNTIME] += worth(from, to);
    if (curves != null && to > from) {
      curves.outage(from, to);
    }
  }

  void stateChanged(int unit, int mode, int from, int to, double time) {
    if (curves != null) {
      curves.stateChanged(layout.states[unit][mode], from, to, time);
    }
  }

  /** Keeps the block's first warning on each subject. */
  void warn(String subject, Problem problem) {
    warnings.putIfAbsent(subject, problem);
  }

  Map<String, Problem> warnings() {
    return warnings;
  }

  /** Completes the present history's figures. */
  void close(double downtime, double unplanned, int eventCount) {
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

  /** Adds the closed history to the block, and clears the tally for the next. */
  void file() {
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
  void drainInto(Block block) {
    Moments moments = new Moments(detailed ? layout.size : tally.length, histories);
    for (int i = 0; i < tally.length; i++) {
      moments.set(i, shift[i], sums[i], squares[i]);
    }
    if (curves != null) {
      curves.drainInto(moments);
    }
    block.moments = moments;
    block.events = events;
    block.warnings.putAll(warnings);
    Arrays.fill(sums, 0);
    Arrays.fill(squares, 0);
    warnings.clear();
    histories = 0;
    events = 0;
  }
}
