package dev.fettle.model.study;

import java.util.List;

/**
 * The calendar periods of a searched policy. Jobs whose periods are multiples of each other fall
 * due together, and can share a stop.
 *
 * @param varied the places of the decisions that are periods
 * @param fixed the hours of the periods that the search leaves as they are
 */
public record Periods(List<Integer> varied, List<Double> fixed) {
  public static final Periods NONE = new Periods(List.of(), List.of());

  /** Whether some varied period has another to line up with. */
  public boolean canLineUp() {
    return !varied.isEmpty() && varied.size() + fixed.size() > 1;
  }
}
