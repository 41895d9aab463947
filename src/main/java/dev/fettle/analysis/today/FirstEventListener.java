package dev.fettle.analysis.today;

import dev.fettle.base.Units;
import dev.fettle.simulation.listener.HistoryListener;
import dev.fettle.simulation.listener.JobIdentity;
import dev.fettle.simulation.listener.JobKind;
import java.util.ArrayList;
import java.util.List;

/** Notes in each history when one copy of a component first fails, and its first planned job. */
final class FirstEventListener implements HistoryListener {
  /** The times are infinite for what did not happen. A job after the failure is not noted. */
  record First(double failure, double jobStart, String job) {}

  private static final First NOTHING = new First(Units.NEVER, Units.NEVER, "");

  private final int copy;
  private final List<First> histories = new ArrayList<>();
  private First present = NOTHING;

  FirstEventListener(int copy) {
    this.copy = copy;
  }

  List<First> histories() {
    return histories;
  }

  @Override
  public void failed(int component, int mode, double time) {
    if (component == copy && present.failure == Units.NEVER) {
      present = new First(time, present.jobStart, present.job);
    }
  }

  @Override
  public void jobStarted(JobIdentity job, int cause, double time) {
    if (job.component() == copy && job.kind() != JobKind.REPAIR && present.equals(NOTHING)) {
      present = new First(Units.NEVER, time, job.name());
    }
  }

  @Override
  public void historyEnded(double downtime, double unplannedDowntime, int events) {
    histories.add(present);
    present = NOTHING;
  }
}
