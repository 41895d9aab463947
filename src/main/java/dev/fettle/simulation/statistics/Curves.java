package dev.fettle.simulation.statistics;

import dev.fettle.model.Setup;
import java.util.Arrays;

/**
 * Sums a block's curves over time. A history touches only the steps at which something starts or
 * ends, so the cost follows the events and not the number of steps.
 */
final class Curves {
  private final Setup setup;
  private final Layout layout;
  private final double perLook;

  /** For each step, the sum and the sum of squares of the hours down, outside whole steps. */
  private final double[] hours;

  private final double[] squares;

  /**
   * For each step, the sum of the shares that are lost all through it, as a change from the last.
   */
  private final double[] whole;

  private final double[] wholeSquares;

  /** The change from look to look in the number of histories that have failed or are in a state. */
  private final int[] changes;

  private int openStep;
  private double openHours;

  Curves(Setup setup, Layout layout) {
    this.setup = setup;
    this.layout = layout;
    perLook = 1 / layout.lookStep;
    hours = new double[layout.curveSteps];
    squares = new double[layout.curveSteps];
    whole = new double[layout.curveSteps + 1];
    wholeSquares = new double[whole.length];
    changes = new int[layout.size - layout.reliability];
  }

  void outage(double from, double to, double share) {
    double width = layout.curveStep;
    int first = Math.min((int) (from / width), hours.length - 1);
    double border = (first + 1) * width;
    if (to <= border || first == hours.length - 1) {
      add(first, share * (to - from));
      return;
    }
    int last = Math.max(first + 1, Math.min((int) (to / width), hours.length - 1));
    add(first, share * Math.max(0, border - from));
    whole[first + 1] += share;
    whole[last] -= share;
    wholeSquares[first + 1] += share * share;
    wholeSquares[last] -= share * share;
    add(last, share * Math.max(0, to - last * width));
  }

  private void add(int step, double down) {
    if (step != openStep) {
      closeHistory();
      openStep = step;
    }
    openHours += down;
  }

  void closeHistory() {
    hours[openStep] += openHours;
    squares[openStep] += openHours * openHours;
    openHours = 0;
  }

  private int firstLookFrom(double time) {
    return Math.min((int) (time * perLook + (1 - 1e-9)), layout.looks - 1);
  }

  void firstSystemFailure(double time) {
    changes[firstLookFrom(time)]--;
  }

  void stateChanged(int start, int from, int to, double time) {
    int look = start - layout.reliability + firstLookFrom(time);
    changes[look + from * layout.looks]--;
    changes[look + to * layout.looks]++;
  }

  /** Writes the curves into a block's moments, and starts afresh. */
  void drainInto(Moments moments) {
    double downThroughout = 0;
    double squaresThroughout = 0;
    for (int step = 0; step < hours.length; step++) {
      // Rounding must not leave a little less than nothing.
      downThroughout = Math.max(0, downThroughout + whole[step]);
      squaresThroughout = Math.max(0, squaresThroughout + wholeSquares[step]);
      double perHour = 1 / Math.min(layout.curveStep, layout.mission - step * layout.curveStep);
      moments.set(
          layout.perHistory + step,
          0,
          downThroughout + hours[step] * perHour,
          squaresThroughout + squares[step] * perHour * perHour);
    }
    drainCounts(moments, layout.reliability, true, 1);
    for (int c = 0; c < layout.states.length; c++) {
      for (int m = 0; m < layout.states[c].length; m++) {
        int states = setup.components().get(c).modes().get(m).model().states().size();
        for (int s = 0; s < states; s++) {
          drainCounts(
              moments,
              layout.states[c][m] + s * layout.looks,
              s == 0,
              setup.components().get(c).count());
        }
      }
    }
    Arrays.fill(hours, 0);
    Arrays.fill(squares, 0);
    Arrays.fill(whole, 0);
    Arrays.fill(wholeSquares, 0);
    Arrays.fill(changes, 0);
  }

  private void drainCounts(Moments moments, int start, boolean allAtFirst, int copies) {
    long count = allAtFirst ? (long) copies * moments.count() : 0;
    for (int look = 0; look < layout.looks; look++) {
      count += changes[start - layout.reliability + look];
      moments.set(start + look, 0, (double) count / copies, (double) count / copies);
    }
  }
}
