package dev.fettle.simulation.statistics;

import dev.fettle.base.Units;
import dev.fettle.model.Job;
import dev.fettle.simulation.listener.JobIdentity;
import dev.fettle.simulation.statistics.Layout.Column;

/** Books a detailed history by year, component and failure mode, in its ledger's tally. */
final class Accounts {
  private final Layout layout;
  private final double[] tally;
  private final double perYearRow;

  Accounts(Layout layout, double[] tally) {
    this.layout = layout;
    this.tally = tally;
    perYearRow = 1 / layout.yearRowHours();
  }

  private int yearRow(double time) {
    int row = (int) (time * perYearRow + 1e-12);
    return Layout.YEARS + Math.min(row, layout.yearRows - 1) * layout.yearColumns;
  }

  private int account(int copy, int cause) {
    return layout.account(layout.componentOf[copy], cause);
  }

  void paid(double price, double time) {
    tally[yearRow(time) + Column.COST.ordinal()] += price;
  }

  /** A year gets the job's price, and an account its present value. */
  void jobStarted(JobIdentity job, int cause, double time, double count, double presentValue) {
    int column = job.kind().ordinal();
    int year = yearRow(time);
    tally[year + column] += count;
    tally[year + Column.COST.ordinal()] += count * job.price();
    for (int i = 0; i < job.parts().size(); i++) {
      Job.Part part = job.parts().get(i);
      tally[year + Layout.YEAR_SPARES + part.pool()] += count * part.count();
    }
    int account = account(job.component(), cause);
    tally[account + column] += count;
    tally[account + Column.COST.ordinal()] += presentValue;
  }

  void worked(double hours, double time) {
    tally[yearRow(time) + Layout.YEAR_WORK] += hours;
  }

  void failed(int component, int mode, double time, double count) {
    tally[yearRow(time) + Column.FAILURES.ordinal()] += count;
    tally[account(component, mode) + Column.FAILURES.ordinal()] += count;
  }

  void wasDown(int component, int cause, double hours, double systemHours) {
    int account = account(component, cause);
    tally[account + Column.DOWNTIME.ordinal()] += hours;
    tally[account + Column.SYSTEM_DOWNTIME.ordinal()] += systemHours;
  }

  void waited(int component, int cause, double forCrew, double forSpare) {
    tally[account(component, cause) + Column.CREW_WAIT.ordinal()] += forCrew;
    tally[account(component, cause) + Column.SPARE_WAIT.ordinal()] += forSpare;
  }

  void spreadOverYears(double perYear, double from, double to, TimeWeights weights) {
    if (layout.longRun) {
      tally[Layout.YEARS + Column.COST.ordinal()] += perYear * weights.hours(from, to) / Units.YEAR;
      return;
    }
    double length = layout.yearRowHours();
    for (int row = (int) (from / length); row < layout.yearRows && row * length < to; row++) {
      double hours = Math.min(to, (row + 1) * length) - Math.max(from, row * length);
      tally[Layout.YEARS + row * layout.yearColumns + Column.COST.ordinal()] +=
          perYear * hours / Units.YEAR;
    }
  }

  void addModesToComponents() {
    for (int c = 0; c < layout.accounts.length; c++) {
      int own = layout.accounts[c];
      for (int m = 1; m <= layout.states[c].length; m++) {
        for (int column = 0; column < Layout.COLUMNS; column++) {
          tally[own + column] += tally[own + m * Layout.COLUMNS + column];
        }
      }
    }
  }
}
