package dev.fettle.model;

import dev.fettle.failure.Distribution;
import java.util.List;

/**
 * An inspection, an action or a corrective repair.
 *
 * @param parts the spares that it takes
 * @param delay the time from calling for it until it can start
 * @param waitsForShutdown whether it starts only once the plant has been shut down
 */
public record Job(
    String name,
    double cost,
    Distribution duration,
    boolean online,
    List<Part> parts,
    Effect effect,
    Distribution delay,
    boolean waitsForShutdown) {
  /** So many spares from the pool with this index. */
  public record Part(int pool, int count) {}

  /** Whether time can pass before it may start, even with a crew and its spares at hand. */
  public boolean isPutOff() {
    return waitsForShutdown || !delay.equals(new Distribution.Fixed(0));
  }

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
