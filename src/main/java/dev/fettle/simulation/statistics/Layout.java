package dev.fettle.simulation.statistics;

import dev.fettle.base.Units;
import dev.fettle.condition.Grid;
import dev.fettle.model.Component;
import dev.fettle.model.Setup;
import dev.fettle.result.figures.Figure;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.listener.JobKind;
import java.util.List;

/**
 * Where each quantity of a history stands in one flat array: the figures, the costs by kind, the
 * years and the accounts. A block's summary continues with the curves.
 */
public final class Layout {
  /** What money is spent on. The first three follow {@link JobKind}. */
  public enum Cost {
    INSPECTIONS,
    ACTIONS,
    REPAIRS,
    CREWS,
    SPARES,
    DOWNTIME,
    OUTAGES
  }

  /** The columns of a year (the first five) and of an account. They start as {@link JobKind}. */
  enum Column {
    INSPECTIONS,
    ACTIONS,
    REPAIRS,
    FAILURES,
    COST,
    DOWNTIME,
    SYSTEM_DOWNTIME,
    CREW_WAIT,
    SPARE_WAIT
  }

  public static final int FIGURES = Figure.ALL.size();
  static final int DISCOUNTED_DOWNTIME = FIGURES + Cost.values().length;
  static final int DRIFT = DISCOUNTED_DOWNTIME + 1;
  public static final int YEARS = DRIFT + Drift.SIZE;

  /** A year goes on with its hours of work, and then with the spares taken from each pool. */
  static final int YEAR_WORK = Column.COST.ordinal() + 1;

  static final int YEAR_SPARES = YEAR_WORK + 1;
  static final int COLUMNS = Column.values().length;

  private static final int MOST_YEAR_ROWS = 100;
  private static final int MOST_CURVE_STEPS = 2000;

  /** The time that the figures are for: the mission or, in a long run, one year. */
  final double mission;

  final boolean longRun;
  final int yearsPerRow;
  final int yearRows;
  final int yearColumns;

  /** For each component its account, which those of its modes follow. */
  final int[] accounts;

  /** For each copy, the index of its component. The copies share its accounts and its curves. */
  final int[] componentOf;

  /** The length of one history's array. */
  final int perHistory;

  final double curveStep;
  final int curveSteps;

  /** How many times the reliability and the states are looked at, from 0 to the mission's end. */
  final int looks;

  final double lookStep;
  final int reliability;

  /** For each component and mode, where its first state's shares start. */
  final int[][] states;

  final int size;

  Layout(Setup setup) {
    Grid grid = setup.grid();
    longRun = setup.longRun() != null;
    mission = longRun ? Units.YEAR : grid.mission();
    double years = Math.ceil(mission / Units.YEAR - 1e-9);
    yearsPerRow = (int) Math.max(1, Math.ceil(years / MOST_YEAR_ROWS));
    yearRows = (int) Math.max(1, Math.ceil(years / yearsPerRow));
    List<Component> components = setup.components();
    componentOf = setup.componentOfCopy();
    accounts = new int[components.size()];
    yearColumns = YEAR_SPARES + setup.spares().size();
    int next = YEARS + yearRows * yearColumns;
    for (int c = 0; c < accounts.length; c++) {
      accounts[c] = next;
      next += (1 + components.get(c).modes().size()) * COLUMNS;
    }
    perHistory = next;
    int stride = (grid.size() + MOST_CURVE_STEPS - 1) / MOST_CURVE_STEPS;
    curveStep = grid.time(stride);
    curveSteps = (grid.size() + stride - 1) / stride;
    looks = setup.models().filter(model -> !model.states().isEmpty()).count() > 20 ? 21 : 201;
    lookStep = mission / (looks - 1);
    reliability = perHistory + curveSteps;
    next = reliability + looks;
    states = new int[accounts.length][];
    for (int c = 0; c < accounts.length; c++) {
      states[c] = new int[components.get(c).modes().size()];
      for (int m = 0; m < states[c].length; m++) {
        states[c][m] = next;
        next += components.get(c).modes().get(m).model().states().size() * looks;
      }
    }
    // An average year has no curves.
    size = longRun ? perHistory : next;
  }

  /** The account of a mode or, for {@link HistoryListener#NO_MODE}, of the component. */
  int account(int component, int mode) {
    return accounts[component] + (mode + 1) * COLUMNS;
  }

  double yearRowHours() {
    return yearsPerRow * Units.YEAR;
  }
}
