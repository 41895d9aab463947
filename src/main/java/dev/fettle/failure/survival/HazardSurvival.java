package dev.fettle.failure.survival;

import dev.fettle.base.Units;
import dev.fettle.failure.Hazard;
import dev.fettle.failure.LifeLaw;
import dev.fettle.failure.physics.ProportionalHazard;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The life distribution of a model without states. A proportional hazard is summed over rows, of
 * which there can be many, so each sum continues from the nearest earlier result.
 */
final class HazardSurvival implements Survival {
  private final Hazard model;
  private final NavigableMap<Double, Double> known = new TreeMap<>(Map.of(0.0, 0.0));

  HazardSurvival(Hazard model) {
    this.model = model;
  }

  @Override
  public double cumulative(double time) {
    if (!(model instanceof ProportionalHazard)) {
      return model.accruedSinceNew(0, time);
    }
    Map.Entry<Double, Double> before = Objects.requireNonNull(known.floorEntry(time));
    double accruedHazard =
        before.getValue() == Units.NEVER
            ? Units.NEVER
            : before.getValue() + model.accruedSinceNew(before.getKey(), time);
    known.put(time, accruedHazard);
    return accruedHazard;
  }

  @Override
  public double hazard(double time) {
    return model.rate(model.wear(0, 0, time, 1), time);
  }

  @Override
  public boolean isClosedForm() {
    return model instanceof LifeLaw;
  }
}
