package dev.fettle.model;

import dev.fettle.failure.Distribution;
import java.util.List;

/**
 * An inspection, an action or a corrective repair.
 *
 * @param spare the index of the pool that it takes a spare from; -1 for none
 */
public record Job(
    String name, double cost, Distribution duration, boolean online, int spare, Effect effect) {
  /**
   * What a job does when it ends.
   *
   * @param sinceLastAction whether the age factor touches only the age gained since the last action
   *     (Kijima I), not the whole age (Kijima II)
   * @param restoresTo for each failure mode the state that it is restored to, or -1
   */
  public record Effect(
      boolean renews, double ageFactor, boolean sinceLastAction, List<Integer> restoresTo) {
    /** An age or a damage after the job, given what it was right after the last action. */
    public double scale(double amount, double afterLastAction) {
      double kept = sinceLastAction ? afterLastAction : 0;
      return ageFactor == 1 ? amount : kept + ageFactor * (amount - kept);
    }
  }
}
