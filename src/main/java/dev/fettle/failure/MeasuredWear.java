package dev.fettle.failure;

import dev.fettle.base.Location;
import dev.fettle.failure.rules.RuleChain;
import dev.fettle.fuzzy.inference.RuleBase;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;

/**
 * Wear whose level can be measured, and grows as a gamma process. The component fails at the moment
 * when the level reaches {@code failsAt}.
 *
 * <p>The process has a clock of its own, which counts running hours times the pace. Between two
 * times on that clock, the level grows by {@link #scale} times a gamma variable whose shape is the
 * difference of their {@link #shapeAt shapes}.
 *
 * @param thresholds the states, with rising levels from 0; empty if it has none
 * @param initialLevel the level at the start of the mission; NaN if it follows from the age
 */
public record MeasuredWear(
    Growth growth, double failsAt, List<Threshold> thresholds, double initialLevel, Pace pace)
    implements FailureModel {
  /** A new part's level after {@code per} hours has this mean and standard deviation. */
  public record Growth(double mean, double sd, double per, double exponent) {}

  /** A state, and the level at which it begins. */
  public record Threshold(String state, double level) {}

  /** The scale of the gamma law of any growth. */
  public double scale() {
    return growth.sd / growth.mean * growth.sd;
  }

  private double shapePerPeriod() {
    return growth.mean / growth.sd * (growth.mean / growth.sd);
  }

  /** The shape of the gamma law of a new part's level, at a time on the process's clock. */
  public double shapeAt(double clock) {
    return shapePerPeriod() * power(clock / growth.per, growth.exponent);
  }

  /** The inverse of {@link #shapeAt}. */
  public double clockAt(double shape) {
    return growth.per * power(shape / shapePerPeriod(), 1 / growth.exponent);
  }

  private static double power(double base, double exponent) {
    return exponent == 1 ? base : FastMath.pow(base, exponent);
  }

  /** The derivative of {@link #shapeAt}. */
  public double shapeRate(double clock) {
    return shapePerPeriod()
        * growth.exponent
        / growth.per
        * FastMath.pow(clock / growth.per, growth.exponent - 1);
  }

  /** The index of the state that a level is in; 0 if there are no states. */
  public int stateAt(double level) {
    int state = 0;
    while (state + 1 < thresholds.size() && level >= thresholds.get(state + 1).level) {
      state++;
    }
    return state;
  }

  /** The level at which a state gives way to the next, or to the failure. */
  public double endOf(int state) {
    return state + 1 < thresholds.size() ? thresholds.get(state + 1).level : failsAt;
  }

  @Override
  public List<String> states() {
    return thresholds.stream().map(Threshold::state).toList();
  }

  @Override
  public Optional<RuleChain> rules() {
    return pace instanceof Pace.ByRules paced ? Optional.of(paced.chain()) : Optional.empty();
  }

  @Override
  public MeasuredWear withRules(Location block, RuleBase rules) {
    return rules()
        .map(chain -> new Pace.ByRules(chain.withRules(block, rules)))
        .map(other -> new MeasuredWear(growth, failsAt, thresholds, initialLevel, other))
        .orElse(this);
  }

  @Override
  public <T> T accept(Visitor<T> visitor) {
    return visitor.measuredWear(this);
  }
}
