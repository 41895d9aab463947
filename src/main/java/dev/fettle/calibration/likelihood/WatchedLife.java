package dev.fettle.calibration.likelihood;

import dev.fettle.base.Units;

/**
 * The life of some like units, in hours. It ended between {@code lower} and {@code upper}, which
 * are equal if the time is exact. {@code upper} is infinite if the units had not failed.
 *
 * @param duty the index of its conditions among those of the records
 * @param entry the age from which it was watched
 * @param asset a number that the lives of one asset share; -1 if the records name none
 */
public record WatchedLife(
    int duty, double entry, double lower, double upper, long count, int asset) {
  public boolean failed() {
    return upper != Units.NEVER;
  }

  public boolean isExact() {
    return lower == upper;
  }

  /** The last age that its record speaks of. */
  public double end() {
    return failed() ? upper : lower;
  }

  public WatchedLife times(long units) {
    return new WatchedLife(duty, entry, lower, upper, units, asset);
  }
}
