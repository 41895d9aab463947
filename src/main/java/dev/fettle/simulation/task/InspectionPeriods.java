package dev.fettle.simulation.task;

import dev.fettle.base.Units;
import dev.fettle.simulation.mode.FailureModes;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Tells each of a component's modes what its rules read as {@code inspection_period}: the shortest
 * time between inspections among the tasks that can see it.
 */
final class InspectionPeriods {
  private final FailureModes modes;

  /** For each mode, the places in {@link #periods} of the tasks that can see it. */
  private final int[][] watchers;

  private double[] periods = {};

  InspectionPeriods(FailureModes modes) {
    this.modes = modes;
    watchers = new int[modes.count()][0];
  }

  /** Adds a task that can see these modes. The result takes the task's present period. */
  DoubleConsumer add(List<Integer> finds) {
    int place = periods.length;
    periods = Arrays.copyOf(periods, place + 1);
    periods[place] = Units.NEVER;
    int[] seen = finds.stream().mapToInt(Integer::intValue).toArray();
    for (int mode : seen) {
      watchers[mode] = Arrays.copyOf(watchers[mode], watchers[mode].length + 1);
      watchers[mode][watchers[mode].length - 1] = place;
    }
    return hours -> set(place, seen, hours);
  }

  private void set(int place, int[] seen, double hours) {
    if (periods[place] == hours) {
      return;
    }
    periods[place] = hours;
    for (int mode : seen) {
      double shortest = Units.NEVER;
      for (int watcher : watchers[mode]) {
        shortest = Math.min(shortest, periods[watcher]);
      }
      modes.get(mode).setInspectionPeriod(shortest);
    }
  }
}
