package dev.fettle.calibration.likelihood;

import java.util.Arrays;

/**
 * How some of the units under one duty pass through the states, if they do not fail.
 *
 * @param share their share of those units; 1 unless states are sampled
 * @param starts the grid point at which each period begins, from 0 on
 * @param weights for each period, the weight of each state's rate in the hazard
 */
public record StatePath(double share, int[] starts, double[][] weights) {
  /** The period that holds a grid point. */
  public int periodAt(int point) {
    int found = Arrays.binarySearch(starts, point);
    return found >= 0 ? found : -found - 2;
  }
}
