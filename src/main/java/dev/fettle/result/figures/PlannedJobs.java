package dev.fettle.result.figures;

/**
 * What became of one planned job of one component, as mean counts over the mission. The jobs that
 * were done, dropped or still waiting at the end add up to those that fell due.
 *
 * @param kind {@code inspection} or {@code action}
 * @param done those that were started
 * @param delayed those of the done jobs that started later than they fell due
 */
public record PlannedJobs(
    String component,
    String job,
    String kind,
    double due,
    double done,
    double delayed,
    double dropped,
    double waiting,
    Reasons droppedBecause) {

  /**
   * The dropped jobs by their reason.
   *
   * @param renewed the job before it renewed the component anyway
   * @param stillWaiting the same job was still waiting from an earlier time, or had had its turn in
   *     that shutdown
   * @param neverRepaired the component had failed, and has no repair
   */
  public record Reasons(double renewed, double stillWaiting, double neverRepaired) {}
}
