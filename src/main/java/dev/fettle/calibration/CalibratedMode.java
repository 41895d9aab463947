package dev.fettle.calibration;

import dev.fettle.calibration.likelihood.LifeRecords;
import dev.fettle.calibration.likelihood.TracedRecords;
import dev.fettle.calibration.likelihood.WatchedLife;
import dev.fettle.failure.Hazard;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A fuzzy mode with the values that calibration has given it, or one draw of them.
 *
 * @param base the parameters of its {@link BaseLaw}
 * @param baseHazard null if the base is as written, or there is none
 * @param rates per hour, or factors on the base
 */
public record CalibratedMode(
    RuleVersion rules, double[] base, @Nullable Hazard baseHazard, double[] rates) {

  CalibratedMode withRates(double[] others) {
    return new CalibratedMode(rules, base, baseHazard, others);
  }

  /** The log-likelihood of one unit of each life, with times in hours. */
  public Map<WatchedLife, Double> scores(LifeRecords records) {
    return new TracedRecords(records, rules.blocks()).scores(baseHazard, rates);
  }
}
