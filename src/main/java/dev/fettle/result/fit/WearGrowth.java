package dev.fettle.result.fit;

import java.util.List;

/**
 * What readings of wear show besides the steady gamma process.
 *
 * @param failsAt the growth from new at which a unit fails; NaN if it was not given
 * @param measurementError the standard deviation of a reading; NaN if the readings are taken as
 *     exact
 * @param exponent the power of the age that fits the mean level best; NaN if there are too few
 *     readings
 * @param exponentInterval 95%; empty if there is none
 * @param steady false if the records rule out an exponent of 1, at the 5% level
 * @param unitsDiffer whether some units wear faster than others throughout, at the 1% level
 * @param paths the readings of the first units, as growth from new
 * @param band the level that the study's line gives, with the range of 90% of the units
 */
public record WearGrowth(
    long readings,
    double failsAt,
    double measurementError,
    double exponent,
    List<Double> exponentInterval,
    boolean steady,
    boolean unitsDiffer,
    List<UnitPath> paths,
    Band band) {
  /** One unit's readings. */
  public record UnitPath(String unit, double[] time, double[] level) {}

  /** The mean level at some times, with its 5% and 95% points. */
  public record Band(double[] time, double[] mean, double[] low, double[] high) {}
}
