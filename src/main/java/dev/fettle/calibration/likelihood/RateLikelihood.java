package dev.fettle.calibration.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * The log-likelihood of lives as a function of the states' rates, with times in hours. All that
 * does not depend on the rates is summed once, as the lives are added.
 */
public final class RateLikelihood {
  private enum Ending {
    SURVIVAL,
    EXACT,
    INTERVAL
  }

  /**
   * One factor of the likelihood: a mean over groups of units, to the power {@code count}.
   *
   * @param before for each group and state, the exposure that was survived
   * @param last for each group and state, its weight at an exact failure, or its exposure within
   *     the interval of one
   */
  private record Factor(
      double count, Ending ending, double[] shares, double[] before, double[] last) {}

  private static final double[] ONE_GROUP = {1};

  private final int states;
  private final double[] nothing;

  /** The exposure survived by the lives that have only one path. */
  private final double[] survived;

  /** The exposure of all lives, as expected before their fate is known. */
  private final double[] exposure;

  private final List<Factor> factors = new ArrayList<>();
  private double logOfBase;
  private boolean mixed;

  RateLikelihood(int states) {
    this.states = states;
    nothing = new double[states];
    survived = new double[states];
    exposure = new double[states];
  }

  void add(DutyModel model, WatchedLife life) {
    double count = (double) life.count();
    List<Exposure> groups = model.groups();
    DutyModel.Age entry = model.age(life.entry());
    DutyModel.Age lower = model.age(life.lower());
    Ending ending =
        !life.failed() ? Ending.SURVIVAL : life.isExact() ? Ending.EXACT : Ending.INTERVAL;
    DutyModel.Age upper = ending == Ending.INTERVAL ? model.age(life.upper()) : lower;
    double[] last = new double[life.failed() ? groups.size() * states : 0];
    for (int g = 0; g < groups.size(); g++) {
      Exposure group = groups.get(g);
      group.addTo(exposure, 0, upper, count * group.share());
      group.addTo(exposure, 0, entry, -count * group.share());
      if (ending == Ending.EXACT) {
        System.arraycopy(group.weightsAt(lower.point()), 0, last, g * states, states);
      } else if (ending == Ending.INTERVAL) {
        group.addTo(last, g * states, upper, 1);
        group.addTo(last, g * states, lower, -1);
      }
    }
    if (ending == Ending.EXACT) {
      logOfBase += count * FastMath.log(model.baseHazard(life.lower()));
    }
    if (groups.size() == 1) {
      groups.get(0).addTo(survived, 0, lower, count);
      groups.get(0).addTo(survived, 0, entry, -count);
      if (life.failed()) {
        addFailure(count, ending, last);
      }
      return;
    }
    mixed = true;
    double[] shares = groups.stream().mapToDouble(Exposure::share).toArray();
    factors.add(new Factor(count, ending, shares, exposures(groups, lower), last));
    if (life.entry() > 0) {
      // The units that lived to be watched are no longer a fair draw.
      factors.add(new Factor(-count, Ending.SURVIVAL, shares, exposures(groups, entry), nothing));
    }
  }

  /** Failures in a row often have the same weights, and are then one factor. */
  private void addFailure(double count, Ending ending, double[] last) {
    for (int f = factors.size() - 1; f >= Math.max(0, factors.size() - states); f--) {
      Factor like = factors.get(f);
      if (like.ending == ending && like.shares.length == 1 && Arrays.equals(like.last, last)) {
        factors.set(f, new Factor(like.count + count, ending, ONE_GROUP, nothing, last));
        return;
      }
    }
    factors.add(new Factor(count, ending, ONE_GROUP, nothing, last));
  }

  private double[] exposures(List<Exposure> groups, DutyModel.Age age) {
    double[] all = new double[groups.size() * states];
    for (int g = 0; g < groups.size(); g++) {
      groups.get(g).addTo(all, g * states, age, 1);
    }
    return all;
  }

  /** The hours, or the base hazard, that the lives have spent in a state. */
  public double exposure(int state) {
    double all = Arrays.stream(exposure).sum();
    return exposure[state] > 1e-12 * all ? exposure[state] : 0;
  }

  /** Whether each rate has a likelihood of its own, which is that of a Poisson count. */
  public boolean isPoisson() {
    return !mixed
        && factors.stream()
            .allMatch(
                factor ->
                    factor.ending == Ending.EXACT
                        && Arrays.stream(factor.last).anyMatch(weight -> weight == 1));
  }

  /** A measure of the work that one evaluation takes. */
  public long size() {
    return 1 + factors.stream().mapToLong(factor -> factor.shares.length).sum();
  }

  /** Returns the log-likelihood, and puts its derivative by each rate into {@code slopes}. */
  public double logLikelihood(double[] rates, double[] slopes) {
    double sum = logOfBase - product(rates, survived, 0);
    Arrays.setAll(slopes, state -> -survived[state]);
    double[] own = new double[states];
    for (Factor factor : factors) {
      sum += factor.count * logOf(factor, rates, own);
      for (int s = 0; s < states; s++) {
        slopes[s] += factor.count * own[s];
      }
    }
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
  }

  private double logOf(Factor factor, double[] rates, double[] slopes) {
    int groups = factor.shares.length;
    double least = Double.POSITIVE_INFINITY;
    for (int g = 0; g < groups; g++) {
      least = Math.min(least, product(rates, factor.before, g * states));
    }
    Arrays.fill(slopes, 0);
    double mean = 0;
    for (int g = 0; g < groups; g++) {
      int at = g * states;
      double alive = factor.shares[g] * FastMath.exp(least - product(rates, factor.before, at));
      double ends = 1;
      if (factor.ending != Ending.SURVIVAL) {
        double hazard = product(rates, factor.last, at);
        ends = factor.ending == Ending.EXACT ? hazard : -FastMath.expm1(-hazard);
        double growth = factor.ending == Ending.EXACT ? alive : alive * (1 - ends);
        for (int s = 0; s < states; s++) {
          slopes[s] += growth * factor.last[at + s];
        }
      }
      mean += alive * ends;
      for (int s = 0; s < states; s++) {
        slopes[s] -= alive * ends * factor.before[at + s];
      }
    }
    for (int s = 0; s < states; s++) {
      slopes[s] /= mean;
    }
    return FastMath.log(mean) - least;
  }

  private double product(double[] rates, double[] values, int offset) {
    double sum = 0;
    for (int s = 0; s < states; s++) {
      sum += rates[s] * values[offset + s];
    }
    return sum;
  }
}
