package dev.fettle;

import dev.fettle.result.figures.Difference;
import dev.fettle.result.study.WorkList;
import java.util.Optional;

/** One line of a work list. This class is immutable. */
public final class WorkItem {
  private final WorkList.Entry entry;

  WorkItem(WorkList.Entry entry) {
    this.entry = entry;
  }

  /**
   * Returns the asset that the job is for.
   *
   * @return its name, which is empty without a table of assets
   */
  public Optional<String> asset() {
    return Optional.ofNullable(entry.asset());
  }

  /**
   * Returns the component that the job is for.
   *
   * @return its name in the study
   */
  public String component() {
    return entry.component();
  }

  /**
   * Returns the job to do.
   *
   * @return the name of an action or an inspection
   */
  public String job() {
    return entry.work().job();
  }

  /**
   * Returns on how many of the component's copies to do the job.
   *
   * @return at least 1
   */
  public int copies() {
    return entry.work().copies();
  }

  /**
   * Returns when to do the job.
   *
   * @return the hours from today, which are 0 unless it waits for a shutdown or is put off
   */
  public double time() {
    return entry.work().time();
  }

  /**
   * Says whether the policy itself calls for the job.
   *
   * @return true if it is due by age or calendar, or is the policy's answer to the last finding
   */
  public boolean due() {
    return entry.due();
  }

  /**
   * Returns what the job saves against following the policy or, if it is due, against putting it
   * off.
   *
   * @return the saving in the study's currency, which is NaN for a job on the calendar
   */
  public Estimate saving() {
    Difference.Gap saving = entry.saving();
    return saving == null
        ? new Estimate(Double.NaN, Double.NaN)
        : new Estimate(saving.mean(), saving.standardError());
  }
}
