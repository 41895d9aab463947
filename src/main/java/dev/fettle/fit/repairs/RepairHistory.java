package dev.fettle.fit.repairs;

import java.util.List;

/**
 * One asset from new, with its stretches in order of age.
 *
 * @param name the asset's name. A renewed asset has several histories of the same name.
 */
public record RepairHistory(String name, List<Stretch> stretches) {
  /**
   * A time of watching without a repair inside it. All ages count from new.
   *
   * @param repaired the age at the last repair before it; 0 if there was none
   * @param failures the number of failures at its end
   * @param count the number of like assets that it stands for
   */
  public record Stretch(double repaired, double from, double to, long failures, long count) {}

  long failures() {
    return stretches.stream().mapToLong(Stretch::failures).sum();
  }

  /** The number of assets that this history stands for. */
  long count() {
    return stretches.stream().mapToLong(Stretch::count).max().orElse(0);
  }

  /** Whether any asset was watched after a repair, and there are enough failures. */
  public static boolean showRepairs(List<RepairHistory> histories, long fewestFailures) {
    return histories.stream().mapToLong(RepairHistory::failures).sum() >= fewestFailures
        && histories.stream()
            .flatMap(history -> history.stretches.stream())
            .anyMatch(stretch -> stretch.repaired > 0);
  }
}
