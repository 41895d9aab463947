package dev.fettle.failure.survival;

import dev.fettle.base.Units;
import dev.fettle.condition.Grid;
import dev.fettle.failure.FailureModel;
import dev.fettle.failure.FuzzyModel;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.LifeLaw;
import dev.fettle.failure.MeasuredWear;
import dev.fettle.failure.MultiStateModel;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * The life distribution of a failure mode in a component that is new at time 0, always runs and is
 * never maintained. Not thread-safe.
 */
public interface Survival {
  /** A life longer than this many hours counts as endless. */
  double ENDLESS = 1e14;

  /** Returns the cumulative hazard at a time of 0 or more. */
  double cumulative(double time);

  /** Returns the hazard rate per hour at a time of 0 or more. */
  double hazard(double time);

  /**
   * Returns the life distribution of any model. Fuzzy rules that have the inspection period as an
   * input are given {@code inspectionPeriod}.
   */
  static Survival of(FailureModel model, Grid grid, double inspectionPeriod) {
    return model.accept(
        new FailureModel.Visitor<Survival>() {
          @Override
          public Survival lifeLaw(LifeLaw law) {
            return new HazardSurvival(law);
          }

          @Override
          public Survival hazard(Hazard hazard) {
            return new HazardSurvival(hazard);
          }

          @Override
          public Survival multiState(MultiStateModel stages) {
            return new MultiStateSurvival(stages);
          }

          @Override
          public Survival fuzzy(FuzzyModel fuzzy) {
            return new FuzzySurvival(fuzzy, grid, inspectionPeriod);
          }

          @Override
          public Survival measuredWear(MeasuredWear wear) {
            return WearSurvival.of(wear, grid, inspectionPeriod);
          }
        });
  }

  /** Combines competing failure modes, whose hazards add up. */
  static Survival inSeries(List<Survival> modes) {
    return modes.size() == 1
        ? modes.get(0)
        : new Survival() {
          @Override
          public double cumulative(double time) {
            return modes.stream().mapToDouble(mode -> mode.cumulative(time)).reduce(0, Double::sum);
          }

          @Override
          public double hazard(double time) {
            return modes.stream().mapToDouble(mode -> mode.hazard(time)).reduce(0, Double::sum);
          }
        };
  }

  /**
   * Whether the cumulative hazard is a formula that stays valid and quick at any time, however
   * late.
   */
  default boolean isClosedForm() {
    return false;
  }

  /**
   * Returns the time at which the cumulative hazard reaches a value, or infinity if it never does.
   */
  default double timeOf(double cumulative) {
    double high = 1;
    while (cumulative(high) < cumulative) {
      high *= 4;
      if (high > (isClosedForm() ? 1e250 : ENDLESS)) {
        return Units.NEVER;
      }
    }
    double low = 0;
    for (int round = 0; round < 200 && high - low > 1e-11 * high; round++) {
      double middle = (low + high) / 2;
      if (cumulative(middle) < cumulative) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** Returns the B10 life, the time by which 10% have failed. */
  default double b10() {
    return timeOf(-FastMath.log(0.9));
  }

  /**
   * Returns the mean life, which is the integral of the reliability. Simpson's rule on a
   * logarithmic time axis is applied until the reliability is negligible. If it never is, the mean
   * is infinite.
   */
  default double meanLife() {
    double end = timeOf(isClosedForm() ? 600 : 40);
    if (end == Units.NEVER) {
      return isClosedForm() || timeOf(20) == Units.NEVER ? end : integrate(ENDLESS);
    }
    return integrate(end);
  }

  private double integrate(double end) {
    int cells = 2000;
    double start = timeOf(1e-7);
    double width = FastMath.log(end / start) / cells;
    double sum = 0;
    for (int i = 0; i <= cells; i++) {
      double time = start * FastMath.exp(i * width);
      sum +=
          (i == 0 || i == cells ? 1 : i % 2 == 1 ? 4 : 2) * time * FastMath.exp(-cumulative(time));
    }
    return start + sum * width / 3;
  }
}
